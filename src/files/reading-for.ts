// Says on whose behalf a run takes things in, so that `--watch` can tell which tests a changed file affects.
import type { AsyncLocalStorage } from 'node:async_hooks';
import { findFile } from './find-file.js';

export interface Readers {
  current(): string | undefined;
  /** For each name of a cookie, who was the first to get it. */
  byCookie: Map<string, string | undefined>;
}

let storage: AsyncLocalStorage<string> | undefined;
const byCookie: Readers['byCookie'] = new Map();

/** `reader` is the path of a test file or an init script. Unless readers are followed, this only calls `work`. */
export function readingFor<T>(reader: string, work: () => T): T {
  return storage ? storage.run(reader, work) : work();
}

/** For a file whose content may come from a cache, so that each of its readers is seen to look for it. */
export function reliesOn(path: string): void {
  if (storage) findFile(path);
}

/** No file's text shows that it gets a cookie, which later files may then need. */
export function noteCookie(name: string | undefined): void {
  if (storage && name !== undefined && !byCookie.has(name)) byCookie.set(name, storage.getStore());
}

export function followReaders(): Readers {
  storage ??= new (process.getBuiltinModule('node:async_hooks').AsyncLocalStorage)<string>();
  return { current: () => storage?.getStore(), byCookie };
}
