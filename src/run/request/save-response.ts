import { existsSync } from 'node:fs';
import { dirname, join, parse, resolve } from 'node:path';
import { writeAtomically } from '../../files/write-atomically.js';
import { toFault } from '../../model/fault.js';
import type { Request } from '../../model/suite.js';
import type { RequestRun } from './state.js';

/** JetBrains' `>> path`, which numbers the file rather than replace one, and `>>! path`. */
export function saveResponse(requestRun: RequestRun, { path, overwrite }: NonNullable<Request['saveResponse']>): void {
  const body = requestRun.caseRun.trace?.response?.body;
  if (!body) return;
  let target = resolve(dirname(requestRun.file), requestRun.expand(path));
  const { dir, name, ext } = parse(target);
  for (let number = 1; !overwrite && existsSync(target); number++) target = join(dir, `${name}-${number}${ext}`);
  try {
    writeAtomically(target, body);
  } catch (error) {
    throw toFault(error, path.span);
  }
}
