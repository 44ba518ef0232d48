import { readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { isFolder } from '../../files/stat.js';

/** The folders, each with a final slash, and the wanted files that start as typed. */
export function pathsStarting(typed: string, patterns: string[]): string[] {
  const folder = typed.slice(0, typed.lastIndexOf('/') + 1);
  const start = typed.slice(folder.length);
  const real = folder.startsWith('~/') ? join(homedir(), folder.slice(2)) : folder || '.';
  const expression = patterns.map((pattern) => pattern.replaceAll('.', '\\.').replaceAll('*', '.*')).join('|');
  const wanted = new RegExp(`^(?:${expression})$`, 'i');
  const names = namesIn(real).filter((name) => name.startsWith(start) && (start !== '' || !name.startsWith('.')));
  if (start === '..') names.push(start);
  return names.flatMap((name) => {
    if (isFolder(join(real, name))) return `${folder}${name}/`;
    return wanted.test(name) ? folder + name : [];
  });
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}
