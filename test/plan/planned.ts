import { relative } from 'node:path';
import { assemblePlan } from '../../src/plan/assemble.js';
import { folderWith } from '../support/cli.js';

export const get = 'GET http://h\n';
export const tp = `--- HTTP\n${get}`;
export const hitspec = `${get}>>>\nexpect status 200\n<<<\n`;
export const httptest = '{ "groups": [{ "requests": [{ "url": "http://h" }] }] }';

/** Options that are functions get the project's folder. */
export async function planOf(files, options = {}) {
  const folder = typeof files === 'string' ? files : folderWith(files);
  const given = typeof options === 'function' ? options(folder) : options;
  const plan = await assemblePlan({ root: folder, workingDirectory: folder, paths: [], ...given });
  const short = (path) => path && relative(folder, path).replaceAll('\\', '/');
  const suites = plan.suites.map(({ suite }) => suite);
  return {
    ...plan,
    short,
    first: plan.suites[0],
    files: suites.map(({ file }) => short(file)),
    dialects: suites.map(({ dialect }) => dialect),
    requests: suites.flatMap(({ cases }) => cases.flatMap(({ requests }) => requests)),
    problems: suites.flatMap(({ problems }) =>
      problems.map(({ severity, span, message }) => `${severity} ${short(span.file)}:${span.line} ${message}`),
    ),
  };
}

export const each = (names, content) => Object.fromEntries(names.map((name) => [name, content]));
