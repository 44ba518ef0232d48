import { rmSync } from 'node:fs';
import { fileFault } from '../files/file-fault.js';
import { Folders } from '../plan/discovery/folders.js';

/** Removes the cache of the nearest `.teapie` folder. Gives its path, if there was one. */
export function clearCache(workingDirectory: string): string | undefined {
  const folders = new Folders();
  const home = folders.nearest(workingDirectory, ['.teapie'], 'folder');
  const cache = home && folders.find(home, ['cache'], 'folder');
  if (!cache) return undefined;
  try {
    rmSync(cache, { recursive: true });
    return cache;
  } catch (error) {
    throw fileFault('write', cache, error);
  }
}
