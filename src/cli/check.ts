import { checkFiles } from '../engine/check/check-files.js';
import type { Options } from '../model/options.js';
import { formatProblem } from '../report/parts/problems.js';
import type { Secrets } from '../secrets/secrets.js';
import { counted } from '../text/counted.js';
import { stdout } from './output.js';

export async function check(options: Options, secrets: Secrets): Promise<number> {
  const { files, problems } = await checkFiles(options, secrets);
  for (const problem of problems) stdout.print(`${formatProblem(problem)}\n`);
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  const found = `${counted(errors, 'error')}, ${counted(problems.length - errors, 'warning')}`;
  stdout.print(`Checked ${counted(files, 'file')}: ${problems.length === 0 ? 'no problems' : found}.\n`);
  return errors > 0 ? 2 : 0;
}
