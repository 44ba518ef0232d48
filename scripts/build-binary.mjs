// Builds build/tprun, one file that needs no Node.
//   --out <dir>  build into <dir> instead
import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { buildTprun, executableName } from './binary/executable.mjs';

const { values } = parseArgs({ options: { out: { type: 'string' } } });
const folder = resolve(values.out ?? fileURLToPath(new URL('../build', import.meta.url)));
const binary = join(folder, executableName('tprun'));
await buildTprun(binary);
console.log(`Built ${binary} (${Math.round(statSync(binary).size / 2 ** 20)} MiB).`);
