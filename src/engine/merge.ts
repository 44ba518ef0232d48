import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import picomatch from 'picomatch';
import { relativePath } from '../files/relative-path.js';
import { isFile, isFolder } from '../files/stat.js';
import { Fault } from '../model/fault.js';
import type { Options } from '../model/options.js';
import type { RunResult } from '../model/result.js';
import { mergeResults } from '../report/merge.js';
import { readResults } from '../report/read-results.js';
import { redactResult } from '../secrets/redact-result.js';
import { ConsoleFiles } from './console-files.js';
import { writeReports } from './report-files.js';
import { emptyResult, learnGivenSecrets, runErrorOf, type Session } from './session.js';

/** Joins the JSON results that `options.paths` names (files, folders or globs) and writes the report files. */
export async function executeMerge(options: Options, session: Session): Promise<RunResult> {
  learnGivenSecrets(options, session.secrets);
  let result = emptyResult();
  try {
    const paths = options.paths.flatMap((written) => resultFiles(written, options));
    result = mergeResults(paths.map((path) => ({ path: relativePath(path, options.root), result: readResults(path) })));
  } catch (error) {
    result.errors.push(runErrorOf(error, options.root));
  }
  const redacted = redactResult(result, session.secrets);
  new ConsoleFiles(options).finish(redacted, session.secrets);
  await writeReports(redacted, options);
  return redacted;
}

function resultFiles(written: string, options: Options): string[] {
  const path = resolve(options.workingDirectory, written);
  if (isFile(path)) return [path];

  const { base, glob } = isFolder(path) ? { base: written, glob: '**/*.json' } : picomatch.scan(written);
  const folder = resolve(options.workingDirectory, base);
  const names = glob !== '' && isFolder(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : [];
  const files = names
    .filter((name) => picomatch.isMatch(name.replaceAll('\\', '/'), glob))
    .map((name) => join(folder, name))
    // The result of an earlier merge may lie among its shards.
    .filter((file) => file !== options.reportJson && isFile(file));
  if (files.length === 0) throw new Fault('usage', `No result file matches '${written}'.`);
  return files.sort();
}
