import { execFile } from 'node:child_process';
import { win32 } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { annotationsOf, neutralise } from '../../src/report/annotations.js';
import { ConsoleReporter } from '../../src/report/console.js';
import { curlCommand } from '../../src/report/parts/exchange-text.js';
import { formatProblem } from '../../src/report/parts/problems.js';
import { pathWithin } from '../../src/report/placement/workspace.js';
import { startApi } from '../support/api.js';
import { aFailure, aRun, aTest, runFullOf, spanAt } from './results.js';

function printed(result, style = {}) {
  let text = '';
  const write = (piece) => {
    text += piece;
  };
  const reporter = new ConsoleReporter(write, { color: false, live: false, verbose: false, quiet: false, ...style });
  reporter.onEvent({ type: 'start', suites: result.suites.length });
  for (const suite of result.suites) {
    reporter.onEvent({ type: 'suiteStart', file: suite.file });
    for (const test of suite.tests) {
      if (test.exchange?.detail) reporter.onEvent({ type: 'exchange', exchange: test.exchange });
      for (const line of test.output ?? []) reporter.onEvent({ type: 'log', level: 'info', text: line });
      reporter.onEvent({ type: 'test', test });
    }
    reporter.onEvent({ type: 'suiteEnd', suite });
  }
  reporter.finish(result);
  return text;
}

function frameOf(line, marked, columns = 80) {
  const span = { ...spanAt(7), column: line.indexOf(marked) + 1, length: marked.length };
  const result = aRun([aFailure({ span, excerpt: { firstLine: 7, lines: [line] } })]);
  return printed(result, { quiet: true, columns }).split('\n').slice(2, 4);
}

const wrongTotal = aFailure(
  {
    excerpt: { firstLine: 23, lines: ['{', '    Equal(29.98, (double)order.total);', '}'] },
    expected: '29.98',
    actual: '24.98',
  },
  {
    name: 'total includes tax',
    group: 'Create order',
    exchange: { method: 'POST', url: 'http://localhost:8080/orders', status: 201, durationMs: 12.2, attempts: 1 },
  },
);
const result = aRun([wrongTotal, aTest(), aTest({ status: 'skipped', skipReason: 'Not today.' })]);
const ending = `FAIL  Create order > total includes tax
  --> tests/orders.tp:24:5
24 |     Equal(29.98, (double)order.total);
   |     ^^^^^
  The values differ.
  expected: 29.98
    actual: 24.98
  POST http://localhost:8080/orders -> 201 in 12 ms

1 passed, 1 failed, 1 skipped (3 tests) in 0.4 s
`;
const listing = `tests/orders.tp
  ✗ Create order > total includes tax (12 ms)
  ✓ is listed (12 ms)
  - is listed (skipped: Not today.)
`;

test('lists each test, then shows the failures and the totals', () => {
  expect(printed(result)).toBe(`${listing}\n${ending}`);
});

test('quiet prints only the failures and the totals', () => {
  expect(printed(result, { quiet: true })).toBe(ending);
});

test('a line of progress is shown and erased, and leaves the same text', () => {
  const text = printed(result, { live: true });
  expect(text).toContain('0/1 files, 2 run, 1 not passed');
  expect(
    text
      .split('\r\x1b[K')
      .map((piece, at, all) => (at < all.length - 1 ? piece.replace(/[^\n]*$/, '') : piece))
      .join(''),
  ).toBe(printed(result));
});

test('carets stay under the span past tabs, wide and combining characters', () => {
  expect(frameOf('\t"注文😀e\u0301" == 注文', '== 注文')).toEqual([
    ' 7 |     "注文😀e\u0301" == 注文',
    `   | ${' '.repeat(14)}^^^^^^^`,
  ]);
});

test.each([0, 30, 3000, 5000])('a very long line is windowed around a span at offset %i', (offset) => {
  const [source, carets] = frameOf(`${'a'.repeat(offset)}HERE${'b'.repeat(5000 - offset)}`, 'HERE');
  expect(source.length).toBeLessThanOrEqual(80);
  expect(source.slice(carets.indexOf('^'), carets.length)).toBe('HERE');
});

test('long values are shown from their first difference', () => {
  const same = 'x'.repeat(9000);
  const text = printed(aRun([aFailure({ expected: `${same}left${same}`, actual: `${same}right${same}` })]));
  expect(text).toMatch(/expected: …x{40}leftx+… \(\d+ more characters\)\n {4}actual: …x{40}right/);
});

test('shows a diff, the callers and a hint of several lines', () => {
  const failure = { diff: ' {\n-  "a": 1\n+  "a": 2\n }', callers: [spanAt(9, 'a.tp')], hint: 'First.\nSecond.' };
  expect(printed(aRun([aFailure(failure)]))).toContain(
    '  -  "a": 1\n  +  "a": 2\n   }\n  called from a.tp:9:5\n  hint: First.\n        Second.\n',
  );
});

test("control characters in users' text never reach the terminal", () => {
  const text = printed(runFullOf('a\x1b[2Jb\rc\x07\x9b\u202e'), { verbose: true });
  expect(text).toContain('a\\u001b[2Jb\\rc\\u0007\\u009b\\u202e');
  expect(text).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
});

test.skipIf(process.platform === 'win32').for(['{"note": "it\'s $HOME `id`"}\n@file', "a\r\nb\\n'\x1b"])(
  'the curl command repeats a request with the body %j',
  async (body, { skip, onTestFinished }) => {
    const shell = (command) => promisify(execFile)('bash', ['-c', command], { env: { PATH: process.env.PATH } });
    await shell('command -v curl').catch(() => skip());
    const api = await startApi({}, onTestFinished);
    const request = {
      headers: [
        ['X-Note', "it's"],
        ['Content-Length', '1'],
      ] as any,
      body,
      bytes: body.length,
    };
    await shell(
      curlCommand(
        { method: 'PUT', url: `${api.url}/a?ids[]=1&b=2`, durationMs: 0, attempts: 1, detail: { request } },
        100,
      ),
    );
    expect(api.received).toMatchObject([{ method: 'PUT', url: '/a?ids[]=1&b=2', body, headers: { 'x-note': "it's" } }]);
  },
);

test('a problem is one line', () => {
  const problem = {
    severity: 'warning',
    message: 'Odd\nname.',
    hint: 'Rename it.',
    span: spanAt(2, 'a.http'),
  } as const;
  expect(formatProblem(problem)).toBe('a.http:2:5: warning: Odd name. Rename it.');
});

test('neutralise breaks both forms of command and leaves other colons alone', () => {
  expect(neutralise('::a::\n \t:::b\r\u0085::c x ##[d] http://[::1]/')).toBe(
    ': :a::\n \t: ::b\r\u0085: :c x ## [d] http://[::1]/',
  );
});

test('failures on one line share one annotation', () => {
  const tests = [aFailure({ actual: 'one' }), aFailure({ actual: 'two' }, { name: 'other' })];
  expect(annotationsOf(aRun(tests), { pathOf: (file) => file })).toMatchObject([
    { title: 'is listed (and 1 more)', message: expect.stringMatching(/one.*other.*two/s) },
  ]);
});

test('annotation paths are right on Windows, and a file outside the workspace yields to its caller', () => {
  const tests = [
    aFailure(),
    aFailure({ span: spanAt(1, '../../../lib.csx'), callers: [spanAt(8, 'a.tp')] }),
    aFailure({ span: spanAt(1, 'E:/lib.csx') }),
  ];
  const pathOf = (file) => pathWithin('D:\\a\\shop', win32.resolve('d:\\a\\shop\\api', file), win32);
  const annotations = annotationsOf(aRun(tests), { pathOf });
  expect(annotations.map(({ span }) => span?.file)).toEqual(['api/tests/orders.tp', 'api/a.tp', undefined]);
  expect(annotations[2].message).toContain('at E:/lib.csx:1');
});
