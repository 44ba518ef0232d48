// Builds dist/ with ncc.
//   --check        fail if dist/ is not what the source builds
//   --out <dir>    build into <dir> instead
//   --quick <dir>  build into <dir> with esbuild, in a second, for `TPRUN_DIST=<dir> npm test`
import { execFile } from 'node:child_process';
import { copyFileSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs, promisify } from 'node:util';
import { build, transform } from 'esbuild';
import { assets } from './assets.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const fronts = ['cli', 'action'];

async function withNcc(entry, folder) {
  const ncc = join(root, 'node_modules/@vercel/ncc/dist/ncc/cli.js');
  const flags = ['--minify', '--transpile-only', '--no-cache', '--quiet', '--target', 'es2022'];
  const args = [ncc, 'build', entry, '--out', folder, '--license', 'licenses.txt', ...flags];
  await promisify(execFile)(process.execPath, args, { cwd: root });
  // ncc minifies the entry alone.
  for (const name of readdirSync(folder).filter((each) => each.endsWith('.index.js'))) {
    const file = join(folder, name);
    const options = { minifyWhitespace: true, minifySyntax: true, legalComments: 'none', target: 'es2022' };
    writeFileSync(file, (await transform(readFileSync(file, 'utf8'), options)).code);
  }
}

async function withEsbuild(entry, folder) {
  await build({
    absWorkingDir: root,
    entryPoints: { index: entry },
    outdir: folder,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    mainFields: ['module', 'main'],
    banner: {
      js: "import { createRequire as bannerRequire } from 'node:module'; const require = bannerRequire(import.meta.url);",
    },
  });
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }\n');
}

async function bundle(target, bundler, names = fronts) {
  await Promise.all(
    names.map(async (front) => {
      const folder = join(target, front);
      rmSync(folder, { recursive: true, force: true });
      await bundler(`src/${front}/main.ts`, folder);
      for (const asset of assets) copyFileSync(asset, join(folder, basename(asset)));
    }),
  );
}

function differingFiles(left, right) {
  const filesIn = (folder) => (existsSync(folder) ? readdirSync(folder) : []);
  const same = (a, b) => existsSync(a) && existsSync(b) && readFileSync(a).equals(readFileSync(b));
  return fronts.flatMap((front) =>
    [...new Set([...filesIn(join(left, front)), ...filesIn(join(right, front))])]
      .map((name) => join(front, name))
      .filter((file) => !same(join(left, file), join(right, file))),
  );
}

const { values, positionals } = parseArgs({
  options: { check: { type: 'boolean' }, out: { type: 'string' }, quick: { type: 'string' } },
  allowPositionals: true,
});
const chosen = positionals.length > 0 ? positionals : fronts;
if (values.quick) {
  await bundle(resolve(values.quick), withEsbuild, chosen);
} else if (values.check) {
  const fresh = mkdtempSync(join(tmpdir(), 'tprun-dist-'));
  await bundle(fresh, withNcc);
  const stale = differingFiles(fresh, join(root, 'dist'));
  rmSync(fresh, { recursive: true });
  console.log(
    stale.length === 0 ? 'dist/ is current.' : `dist/ is stale; run \`npm run bundle\`.\n${stale.join('\n')}`,
  );
  process.exitCode = stale.length === 0 ? 0 : 1;
} else {
  await bundle(resolve(values.out ?? join(root, 'dist')), withNcc, chosen);
}
