import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

/**
 * The absolute path under which a file or folder exists. Where the exact path does not, backslashes count as
 * slashes and letter case is ignored, as on the Windows machine where the path may have been written.
 */
export function findFile(path: string): string | undefined {
  const exact = resolve(path);
  return existsSync(exact) ? exact : findLoosely(resolve(path.replaceAll('\\', '/')));
}

function findLoosely(path: string): string | undefined {
  const missing: string[] = [];
  let found: string | undefined = path;
  for (; !existsSync(found); found = dirname(found)) {
    if (dirname(found) === found) return undefined;
    missing.push(basename(found));
  }
  for (const name of missing.reverse()) found = found && entryIn(found, name);
  return found;
}

function entryIn(folder: string, name: string): string | undefined {
  if (existsSync(join(folder, name))) return join(folder, name);
  const wanted = name.normalize().toLowerCase();
  try {
    const match = readdirSync(folder).find((entry) => entry.normalize().toLowerCase() === wanted);
    return match !== undefined && existsSync(join(folder, match)) ? join(folder, match) : undefined;
  } catch {
    return undefined;
  }
}
