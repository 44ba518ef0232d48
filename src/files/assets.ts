import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A file that ships with tprun: inside the single binary, beside the bundle, or in its package when run from source. */
export function readAsset(name: string, packageName: string): Uint8Array {
  const sea = process.getBuiltinModule('node:sea');
  if (sea.isSea()) return new Uint8Array(sea.getRawAsset(name) as ArrayBuffer);
  const folder = dirname(fileURLToPath(import.meta.url));
  const beside = join(folder, name);
  return readFileSync(existsSync(beside) ? beside : [folder, '..', '..', 'node_modules', packageName, name].join('/'));
}
