// Builds a .NET project of this folder when its sources have changed, and runs the oracle.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const folder = dirname(fileURLToPath(import.meta.url));

export function runOracle(args, input) {
  return spawnSync('dotnet', [build(folder, 'Oracle'), ...args], {
    input,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    env: { ...process.env, TZ: 'UTC' },
  });
}

/**
 * Gives the path of the project's assembly. Each version of the sources gets its own folder, moved into place whole,
 * so runs side by side cannot clash.
 */
export function build(project, assembly) {
  const hash = createHash('sha256');
  for (const name of readdirSync(project).sort()) {
    if (/\.cs(proj)?$/.test(name)) hash.update(readFileSync(join(project, name)));
  }
  const built = join(folder, 'bin', hash.digest('hex').slice(0, 12));
  if (!existsSync(built)) {
    const scratch = join(folder, 'obj', String(process.pid));
    const output = join(scratch, 'output');
    const options = ['-c', 'Release', '--disable-build-servers', '--artifacts-path', scratch, '-o', output];
    const { status, error } = spawnSync('dotnet', ['build', project, '-v', 'quiet', ...options], { stdio: 'inherit' });
    if (status === 0 && !existsSync(built)) {
      mkdirSync(dirname(built), { recursive: true });
      renameSync(output, built);
    }
    rmSync(scratch, { recursive: true, force: true });
    if (status !== 0) throw new Error(error ? 'Recording needs the .NET 10 SDK.' : `${assembly} did not build.`);
  }
  return join(built, `${assembly}.dll`);
}
