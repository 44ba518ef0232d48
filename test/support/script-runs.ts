import { expect } from 'vitest';
import { type Route, startApi } from './api.js';
import { type Files, runFiles } from './cli.js';

const order =
  '{"id":9007199254740993,"total":24.98,"count":2,"paid":true,"note":null,"state":"open","lines":[{"sku":"A-1"},{"sku":"B-2"}]}';

export interface Setup {
  args?: string[];
  routes?: Record<string, Route>;
}

/** Runs files against a server whose address is `{{api}}`, and whose `/order` answers with `order`. */
export async function run(files: Files, { args = [], routes = {} }: Setup = {}) {
  const api = await startApi({ '/order': { body: order, headers: { 'X-Tag': ['a', 'b'] } }, ...routes });
  return { ...(await runFiles(files, ['--var', `api=${api.url}`, ...args])), api, files };
}

export type Run = Awaited<ReturnType<typeof run>>;

/** A `.tp` case that gets `/order`. */
export function testCase(script: string, language = '', name = '') {
  return `--- TESTCASE ${name}\n--- HTTP\n# @name order\nGET {{api}}/order\n--- TEST ${language}\n${script}\n`;
}

/** Each line that ends in `// !` has exactly one failure, and no other line has any. */
export function expectMarkedFailures({ files, places, output }: Run) {
  const marked = Object.entries(files).flatMap(([file, text]) =>
    String(text)
      .split('\n')
      .flatMap((line, index) => (/\/\/ !("?,?)$/.test(line) ? `${file}:${index + 1}` : [])),
  );
  expect(marked).not.toEqual([]);
  expect(places.toSorted(), output).toEqual(marked.toSorted());
}

export function expectGreen({ code, output, tests }: Run, count: number) {
  expect(code, output).toBe(0);
  expect(tests.filter(({ status }) => status === 'passed')).toHaveLength(count);
}

/** The places of the lines that end in `// ?`. */
export function markedForWarning(files: Files) {
  return Object.entries(files)
    .flatMap(([file, text]) =>
      String(text)
        .split('\n')
        .flatMap((line, index) => (line.endsWith('// ?') ? `${file}:${index + 1}` : [])),
    )
    .sort();
}

/** Each line that ends in `// ?` has exactly one warning, and no other line has any. */
export function expectMarkedWarnings({ files, results }: Run) {
  const warnings: any[] = results.suites.flatMap((suite: any) => suite.warnings);
  expect(warnings.map(({ span }) => `${span.file}:${span.line}`).sort()).toEqual(markedForWarning(files));
}

/** A `.tp` file for each script. */
export function filesOf(scripts: string[], language: string) {
  return Object.fromEntries(
    scripts.map((script, index) => [`${language || 'cs'}${index}.tp`, testCase(script, language)]),
  );
}
