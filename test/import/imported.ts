import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { Received } from '../support/api.js';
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

/** Follows no link, which a recursive `readdirSync` does in some versions of Node. */
function pathsIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    return entry.isDirectory() ? pathsIn(path) : entry.isFile() ? [path] : [];
  });
}

export function filesIn(folder: string): Record<string, string> {
  const paths = pathsIn(folder);
  return Object.fromEntries(
    paths.sort().map((path) => [relative(folder, path).replaceAll('\\', '/'), readFileSync(path, 'utf8')]),
  );
}

/** Each is its name and content, and for a file also the file's name and type. */
export function partsOf({ body, headers }: Received) {
  const [, boundary] = headers['content-type']!.split('boundary=');
  return `\r\n${body}`
    .split(`\r\n--${boundary}`)
    .slice(1, -1)
    .map((part) => {
      const [, head, content] = /^(.*?)\r\n\r\n(.*)$/s.exec(part)!;
      const [, name, fileName] = /; name="([^"]*)"(?:; filename="([^"]*)")?/.exec(head)!;
      const type = /^Content-Type: ([^\r]*)/m.exec(head)?.[1];
      return [name.replaceAll('%22', '"'), content, ...(fileName ? [fileName, type] : [])];
    });
}
