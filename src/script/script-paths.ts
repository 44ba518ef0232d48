import { dirname, join, resolve } from 'node:path';

/**
 * Where a path that a script loads or imports leads. Either slash works, and `$teapie` stands for the .teapie folder;
 * `undefined` when it is named and there is none.
 */
export function pathFrom(written: string, importer: string, teapieFolder: string | undefined): string | undefined {
  const path = written.replaceAll('\\', '/');
  if (!/^\$teapie(\/|$)/i.test(path)) return resolve(dirname(importer), path);
  return teapieFolder && resolve(join(teapieFolder, path.slice('$teapie'.length)));
}
