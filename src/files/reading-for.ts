// Says on whose behalf the disk is read, so that `--watch` can tell which tests a changed file affects.
import type { AsyncLocalStorage } from 'node:async_hooks';
import { findFile } from './find-file.js';

let readers: AsyncLocalStorage<string> | undefined;

/** `reader` is the path of a test file or an init script. Unless readers are followed, this only calls `work`. */
export function readingFor<T>(reader: string, work: () => T): T {
  return readers ? readers.run(reader, work) : work();
}

/** For a file whose content may come from a cache, so that each of its readers is seen to look for it. */
export function reliesOn(path: string): void {
  if (readers) findFile(path);
}

/** Gives a function that names the reader of the moment. */
export function followReaders(): () => string | undefined {
  readers ??= new (process.getBuiltinModule('node:async_hooks').AsyncLocalStorage)<string>();
  return () => readers?.getStore();
}
