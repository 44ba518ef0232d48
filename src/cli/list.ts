import { listFiles } from '../commands/list.js';
import { dialects } from '../model/dialect.js';
import type { Options } from '../model/options.js';
import { type Request, requestLineOf } from '../model/suite.js';
import { formatProblem } from '../report/parts/problems.js';
import type { Secrets } from '../secrets/secrets.js';
import { counted } from '../text/counted.js';
import { stdout } from './output.js';

export async function list(options: Options, secrets: Secrets): Promise<number> {
  const { files, lanes } = await listFiles(options, secrets);
  const print = (line: string): void => stdout.print(`${secrets.redact(line).replace(/\p{Cc}/gu, ' ')}\n`);
  let requestCount = 0;
  for (const { file, dialect, lane, cases, errors } of files) {
    print(`${file}  (${dialect}, lane ${lane})`);
    for (const error of errors) print(`  ${formatProblem(error)}`);
    const showsCases = cases.length > 1 || dialects[dialect].testUnit === 'case';
    for (const { name, requests } of errors.length > 0 ? [] : cases) {
      if (showsCases) print(`  ${name}`);
      for (const request of requests) print(`${showsCases ? '    ' : '  '}${describe(request)}`);
      requestCount += requests.length;
    }
  }
  print('');
  lanes.forEach((reasons, index) => {
    if (reasons.length > 0) print(`The files of lane ${index + 1} stay in order: ${reasons.join('; ')}.`);
  });
  print(
    `${counted(requestCount, 'request')} in ${counted(files.length, 'file')}, on ${counted(lanes.length, 'lane')}.`,
  );
  return files.some(({ errors }) => errors.length > 0) ? 2 : 0;
}

function describe(request: Request): string {
  const { title, tags, skip } = request;
  const target = request.call ? `run ${request.url.text}` : requestLineOf(request);
  const parts = [
    title === target ? target : `${title}: ${target}`,
    tags && `[${tags.join(', ')}]`,
    request.dependsOn && `(needs ${request.dependsOn.map(({ name }) => name).join(', ')})`,
    request.templateReads && '(from a template, expanded in the run)',
    skip !== undefined && '(skipped)',
  ];
  return parts.filter(Boolean).join('  ');
}
