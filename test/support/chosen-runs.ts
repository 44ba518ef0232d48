// Runs parts of one project again and again, in this process, and tells what was sent and reported.
import { runFiles } from '../../src/commands/run.js';
import type { Options } from '../../src/model/options.js';
import { exitCodeOf } from '../../src/model/result.js';
import { titleOf } from '../../src/report/outcome.js';
import { Secrets } from '../../src/secrets/secrets.js';
import { type Route, startApi } from './api.js';
import { folderWith } from './cli.js';

/** `BASE` in the files stands for the server. */
export async function projectWith(files: Record<string, string>, routes: Record<string, Route> = {}) {
  const api = await startApi(routes);
  const folder = folderWith(
    Object.fromEntries(Object.entries(files).map(([path, text]) => [path, text.replaceAll('BASE', api.url)])),
  );
  const run = async (paths: string[], options: Partial<Options> = {}) => {
    api.received.length = 0;
    const session = { secrets: new Secrets(), signal: new AbortController().signal, onEvent: () => {} };
    const result = await runFiles({ root: folder, workingDirectory: folder, paths, ...options }, session);
    return {
      result,
      code: exitCodeOf(result),
      sent: api.received.map(({ url }) => url).join(' '),
      tests: result.suites.flatMap(({ tests }) => tests.map(titleOf)),
      error: result.errors.map(({ message, hint }) => `${message} ${hint ?? ''}`.trim()).join('\n'),
      warnings: (result.warnings ?? []).map(({ message }) => message),
    };
  };
  /** `file:line` of the first line that holds the text. */
  const at = (file: string, text: string) =>
    `${file}:${files[file].split('\n').findIndex((line) => line.includes(text)) + 1}`;
  return { api, folder, run, at };
}
