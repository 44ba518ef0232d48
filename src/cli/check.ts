import { dirname, resolve } from 'node:path';
import { checkFiles } from '../commands/check.js';
import { isFile } from '../files/stat.js';
import { refuseUsage } from '../model/fault.js';
import type { Options } from '../model/options.js';
import { problemOfWarning } from '../report/outcome.js';
import { formatProblem } from '../report/parts/problems.js';
import type { Secrets } from '../secrets/secrets.js';
import { counted } from '../text/counted.js';
import { stdout } from './output.js';

export async function check(options: Options, secrets: Secrets): Promise<number> {
  const checked = await checkFiles({ ...options, paths: withRequestFiles(options) }, secrets);
  const problems = [...checked.warnings.map(problemOfWarning), ...checked.problems];
  for (const problem of problems) stdout.print(`${formatProblem(problem)}\n`);
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  const found = `${counted(errors, 'error')}, ${counted(problems.length - errors, 'warning')}`;
  stdout.print(`Checked ${counted(checked.files, 'file')}: ${problems.length === 0 ? 'no problems' : found}.\n`);
  if (errors > 0) return 2;
  if (!options.strict || problems.length === 0) return 0;
  stdout.print('The check is strict, so a warning fails it.\n');
  return 1;
}

/** TeaPie's `compile` takes a script. Here a script is checked with the requests that it belongs to. */
function withRequestFiles({ paths, workingDirectory }: Options): string[] {
  const exists = (path: string): boolean => isFile(resolve(workingDirectory, path));
  if (!paths.every((path) => /\.csx$/i.test(path) && exists(path))) return paths;
  return paths.map((script) => {
    const stem = script.replace(/-(?:init|test)\.csx$/i, '');
    const hint = `Name the tests that use it, as in: tprun check ${dirname(script)}`;
    return (
      [`${stem}-req.http`, `${stem}.http`].find(exists) ??
      refuseUsage(`The script '${script}' has no request file, and is not checked by itself.`, hint)
    );
  });
}
