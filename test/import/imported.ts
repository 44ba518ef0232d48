import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { type Files, folderWith, runCli } from '../support/cli.js';

/** Imports into `out` in a new folder with these files. */
export async function importInto(files: Files, args: string[]) {
  const cwd = folderWith(files);
  const run = await runCli(['import', args[0], '-o', 'out', ...args.slice(1)], { cwd });
  if (run.code !== 0) throw new Error(run.output);
  const written = filesIn(join(cwd, 'out'));
  const { 'http-client.private.env.json': secrets, ...committed } = written;
  const marks = [...run.stdout.matchAll(/^ {2}out.(\S+):(\d+): (.*)$/gm)].map(([, file, line, text]) => ({
    place: `out/${file.replaceAll('\\', '/')}:${line}`,
    text,
  }));
  return { ...run, cwd, written, marks, secrets, committed: Object.entries(committed).flat().join('\n') };
}

export function filesIn(folder: string): Record<string, string> {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(
    paths.sort().map((path) => [relative(folder, path).replaceAll('\\', '/'), readFileSync(path, 'utf8')]),
  );
}

export async function partsOf({ bytes, headers }: { bytes: Buffer; headers: { 'content-type'?: string } }) {
  const form = await new Response(new Uint8Array(bytes), {
    headers: { 'content-type': headers['content-type']! },
  }).formData();
  return Promise.all(
    [...form].map(async ([name, value]) =>
      typeof value === 'string' ? [name, value] : [name, await value.text(), value.name, value.type],
    ),
  );
}
