// The shell command that runs one failed test again.
import { posix } from 'node:path';
import { cached, groupBy } from '../model/maps.js';
import {
  didNotLoad,
  type RerunOption,
  type RunResult,
  type SuiteResult,
  type TestResult,
  wholeFileTests,
} from '../model/result.js';
import { isThreshold } from './load/summary.js';
import { titleOf } from './outcome.js';

/** No quoting of these means the same in bash, zsh and fish, and a reader could not see all of them. */
const unquotable = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\\]+/gu;

/**
 * One line for a POSIX shell at the root of the checkout. A shell variable stands in for whatever may be secret.
 * `test` is one of `suite`. Undefined for what is no test of a file, and where a path cannot be quoted.
 */
export function rerunCommandOf(test: TestResult, suite: SuiteResult, result: RunResult): string | undefined {
  if (suite.file === '' || isThreshold(test, result)) return undefined;
  if (!result.suites.some(({ file }) => file === suite.file)) return undefined;
  const { directory = '.', options = [] } = suite.rerun ?? {};
  const { path, name } = targetOf(test, suite);
  const given: RerunOption[] = [
    ...(name === undefined ? [] : [{ flag: 'name', value: name.replace(unquotable, '*').replace(/\*+/g, '*') }]),
    ...(result.environment && !options.some(({ flag }) => flag === 'env')
      ? [{ flag: 'env', value: result.environment }]
      : []),
    ...options,
  ];
  const command = ['tprun', quotedPath(pathFrom(directory, path)), ...given.map(wordsOf)].join(' ');
  const whole = directory === '.' ? command : `(cd ${quotedPath(directory)} && ${command})`;
  return whole.replaceAll(`'\\''`, '').search(unquotable) === -1 ? whole : undefined;
}

/** Whether `file:line` can name the test: it stands in its own file, or in the test script beside that. */
export function hasOwnPlace({ span }: TestResult, { file }: SuiteResult): boolean {
  const stem = file.replace(/(?:-req)?\.\w+$/i, '');
  return span.file === file || /^-(?:test|init)\.\w+$/i.test(span.file.replace(stem, ''));
}

function targetOf(test: TestResult, suite: SuiteResult): { path: string; name?: string } {
  if (Object.values<string>(wholeFileTests).includes(test.name) || (didNotLoad(test) && !hasOwnPlace(test, suite)))
    return { path: suite.file };
  if (!hasOwnPlace(test, suite)) return { path: suite.file, name: titleOf(test) };
  const { file, line, column } = test.span;
  const sharesLine = sharedLinesOf(suite).has(`${line}:${file}`);
  const path = `${file}:${line}${sharesLine ? `:${column}` : ''}`;
  // The turns of a list may have other names next time.
  const isRow = /^row .*:\d+$/.test(test.failures[0]?.turn ?? '');
  return isRow ? { path, name: titleOf(test) } : { path };
}

const sharedLines = new WeakMap<SuiteResult, Set<string>>();

/** The lines on which several tests start. They are found once, since a file may have thousands of failures. */
function sharedLinesOf(suite: SuiteResult): Set<string> {
  return cached(sharedLines, suite, () => {
    const lines = groupBy(suite.tests, ({ span }) => `${span.line}:${span.file}`);
    const isShared = (tests: TestResult[]): boolean => tests.some(({ span }) => span.column !== tests[0]?.span.column);
    return new Set([...lines].flatMap(([line, tests]) => (isShared(tests) ? line : [])));
  });
}

function pathFrom(directory: string, path: string): string {
  return directory === '.' || /^(?:\/|[a-z]:)/i.test(path) ? path : posix.relative(directory, path);
}

function wordsOf({ flag, value, variable }: RerunOption): string {
  const start = quoted(`--${flag}`);
  if (variable !== undefined) return `${start} ${value ? quoted(value) : ''}"$${variable.replace(/\W/g, '_')}"`;
  if (value === undefined) return start;
  return `${start}${value.startsWith('-') ? '=' : ' '}${quoted(value)}`;
}

function quotedPath(path: string): string {
  return quoted(path.startsWith('-') ? `./${path}` : path);
}

function quoted(text: string): string {
  return /^[\w./-][\w./:=,@+-]*$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}
