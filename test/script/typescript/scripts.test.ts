import { describe, expect, it } from 'vitest';
import { folderWith, runCli } from '../../support/cli.js';
import { expectGreen, expectMarkedFailures, run, testCase } from '../../support/script-runs.js';

const ts = (script: string, name = '') => testCase(script, 'ts', name);

/** A statement that holds, and one that does not. */
const assertions = [
  ['equal({ sku: "A-1" }, body.lines[0])', 'equal("2", body.count)'],
  ['equal(9007199254740993n, body.id)', 'equal(9007199254740992n, body.id)'],
  ['equal(2n, body.count)', 'equal({ sku: "A-1", more: 1 }, body.lines[0])'],
  ['equal(new Date(5), new Date(5))', 'equal(new Map([[1, 2]]), new Map([[1, 3]]))'],
  ['notEqual(3, body.count)', 'notEqual([1], [1])'],
  ['same(body, body)', 'same({}, {})'],
  ['notSame({}, {})', 'notSame(body, body)'],
  ['equivalent({ lines: [{}, { sku: "B-2" }] }, body)', 'equivalent({ lines: [{}] }, body)'],
  ['jsonContains(tp.response.text(), \'{"count":3,"paid":true}\', "COUNT")', 'jsonContains(body, { gone: null })'],
  ['isTrue(body.paid)', 'isTrue("yes")'],
  ['isFalse(false)', 'isFalse(body.missing)'],
  ['isNull(body.note)', 'isNull(body.nose)'],
  ['notNull(0)', 'notNull(body.missing)'],
  ['notNullOrEmpty(body.state)', 'notNullOrEmpty("")'],
  ['isType("number", body.id)', 'isType("object", body.lines)'],
  ['empty([])', 'empty(body.lines)'],
  ['notEmpty(body.state)', 'notEmpty([])'],
  ['equal("B-2", single(body.lines, (line: any) => line.sku > "B").sku)', 'single(body.lines)'],
  ['all(body.lines, (line: any) => notNull(line.sku))', 'all(body.lines, (line: any) => line.sku === "A-1")'],
  ['contains({ sku: "B-2" }, body.lines)', 'contains("closed", body.state)'],
  ['doesNotContain("x", body.state)', 'doesNotContain((line: any) => line.sku, body.lines)'],
  ['startsWith("op", body.state)', 'startsWith("en", body.state)'],
  ['endsWith("en", body.state)', 'endsWith("en", body.missing)'],
  ['matches(/^o/g, body.state)', 'matches("undefined", body.missing)'],
  ['doesNotMatch(/x/, body.state)', 'doesNotMatch("p", body.state)'],
  ['greaterThan(1, body.id)', 'greaterThan(2, body.count)'],
  ['greaterThanOrEqual(2, body.count)', 'greaterThanOrEqual(0, body.note)'],
  ['lessThan(3, body.count)', 'lessThan(3, "1")'],
  ['lessThanOrEqual(2, body.count)', 'lessThanOrEqual(1, body.count)'],
  ['inRange(body.total, 24, 25)', 'inRange(body.total, 1, 2)'],
  ['notInRange(body.total, 1, 2)', 'notInRange(body.total, 24, 25)'],
  ['equal("x", throws(RangeError, () => { throw new RangeError("x"); }).message)', 'throws(() => 1)'],
  ['await throwsAsync(Error, async () => JSON.parse("{"))', 'await throwsAsync(async () => 1)'],
  ['assert.deepEqual(body.lines, structuredClone([{ sku: "A-1" }, { sku: "B-2" }]))', 'assert(body.note)'],
  ['console.assert(body.paid)', 'console.assert(body.note)'],
  ['return body.count === 2', 'return body.count === 3'],
  ['equal(tp.response.text(), JSON.stringify(body))', 'fail("on purpose")'],
];

const testsOf = (statements: string[], mark = '') =>
  statements
    .map((code, index) => `tp.test("t${index}", async () => { const body = tp.response.json(); ${code}; });${mark}`)
    .join('\n');

describe('assertions', () => {
  it('pass when they hold', async () => {
    expectGreen(await run({ 'a.tp': ts(testsOf(assertions.map(([holds]) => holds))) }), assertions.length);
  });

  it('fail at their line when they do not', async () => {
    const failing = assertions.map(([, fails]) => fails);
    const result = await run({ 'a.tp': ts(testsOf(failing, ' // !')) });
    expectMarkedFailures(result);
    expect(new Set(result.statuses)).toEqual(new Set(['failed']));
  });

  it('give expected, actual and the column in the source', async () => {
    const script = `import { strictEqual } from 'node:assert';
tp.test('own', () => { const n: number = tp.response.json<{ id: number }>().id; equal(1, n); });
tp.test('node', () => strictEqual(tp.response.status as number, 201));`;
    const { failures } = await run({ 'a.tp': ts(script) });
    expect(failures).toMatchObject([
      { kind: 'assertion', expected: '1', actual: '9007199254740993', span: { line: 7, column: 81, length: 5 } },
      { kind: 'assertion', expected: '201', actual: '200', span: { line: 8, column: 23, length: 11 } },
    ]);
  });
});

describe('tp', () => {
  it('shows requests and responses', async () => {
    const script = `tp.test('all', () => {
  const { status, ok, headers } = tp.responses.order;
  equal([200, true, 'a, b', ['a', 'b'], null], [status, ok, headers.get('x-TAG'), headers.getAll('X-Tag'), headers.get('no')]);
  equal('GET', tp.request.method);
  endsWith('/order', tp.requests.order.url);
  equal(tp.response.text().length, tp.response.bytes().length);
  isTrue(tp.response.json().lines instanceof Array);
});
tp.test.skip('not now', () => fail());`;
    expect((await run({ 'a.tp': ts(script) })).statuses).toEqual(['passed', 'skipped']);
  });

  it('names what a script got wrong', async () => {
    const result = await run({
      'a.tp': ts(`tp.test('a', () => notEqual(500, tp.response.statusCode)); // !
tp.test('b', () => tp.responses.odrer); // !
tp.test('c', () => tp.setVariable('id', tp.response.json().ID)); // !
tp.test('d', () => { throw 'text'; }); // !`),
      'b.tp': ts('equal(200, tp.response.status); // !'),
      'c.tp': ts("tp.registerRetryStrategy('s', { retries: 1 }); // !"),
    });
    expectMarkedFailures(result);
    expect(result.failures.map(({ message }) => message)).toEqual([
      expect.stringContaining("has no 'statusCode'. It has status,"),
      expect.stringContaining('Named so far: order.'),
      expect.stringContaining("'id' is undefined"),
      'The script threw "text".',
      'This test case has no response yet.',
      "There is no option 'retries'.",
    ]);
  });

  it('keeps variables, with every digit, for later requests', async () => {
    const result = await run(
      {
        '.teapie/env.json': '{"$shared":{"size":3},"eu":{"region":"eu-1"}}',
        'a.tp': `${ts(
          `tp.test('stores', () => {
  tp.setVariable('id', tp.response.json().id, 'orders');
  tp.setVariable('line', { sku: 'A-1', at: new Date(0) });
  tp.testCaseVariables.set('size', 4);
  equal([4, 3, 'none'], [tp.getVariable('size'), tp.globalVariables.get('size'), tp.getVariable('gone', 'none')]);
  tp.setEnvironment('eu');
  equal('eu eu-1', tp.expand(tp.environmentName + ' {{region}}'));
});`,
          'first',
        )}--- TESTCASE second
--- HTTP
POST {{api}}/orders/{{id}}

{{line}}
--- TEST js
tp.test('removes', () => {
  isTrue(tp.removeVariablesWithTag('orders') && tp.removeVariable('line'));
  isFalse(tp.containsVariable('id') || tp.collectionVariables.has('line'));
});`,
      },
      {},
    );
    expectGreen(result, 2);
    expect(result.api.received[1]).toMatchObject({
      url: '/orders/9007199254740993',
      body: '{"sku":"A-1","at":"1970-01-01T00:00:00.000Z"}',
    });
  });

  it('registers functions, auth, retries, directives and reporters from init.ts', async () => {
    const result = await run(
      {
        '.teapie/init.ts': `tp.registerFunction('$twice', (n: string) => Number(n) * 2);
tp.registerDefaultAuthProvider('key', async (request) => { await tp.sleep(1); request.headers.set('X-Key', tp.execFunction('$twice', 4)); });
tp.configureOAuth2Provider({ tokenUrl: tp.getVariable('api') + '/token', clientId: 'shop', parameters: { scope: 'a b' } });
tp.registerRetryStrategy('busy', {
  maxRetries: 4,
  shouldRetry: ({ response }) => response?.status === 503,
  delayFor: () => 1,
  onRetry: ({ number }, delayMs) => console.log('retry %d after', number, delayMs),
});
tp.registerTestDirective('HAS', {
  pattern: /(?<key>\\w+)/,
  title: ({ key }) => 'has ' + key,
  test: (response, { key }) => notNull(response.json()[key]),
});
tp.registerReporter(({ passed, total }) => tp.logger.warn(passed + ' of ' + total));`,
        'a.tp': `--- HTTP
## RETRY-STRATEGY: busy
## TEST-HAS: ready
## TEST-HAS: other
GET {{api}}/busy?n={{$twice 21}}

###
## AUTH-PROVIDER: OAuth2
GET {{api}}/private`,
      },
      {
        routes: {
          '/busy': (_, count) => (count < 3 ? { status: 503 } : { body: { ready: 1 } }),
          '/token': { body: { access_token: 'token-value', expires_in: 60 } },
        },
      },
    );
    expect(result.tests.map(({ name, status }) => `${name}: ${status}`)).toEqual([
      'has ready: passed',
      'has other: failed',
    ]);
    expect(result.api.received).toMatchObject([
      ...Array(3).fill({ url: '/busy?n=42', headers: { 'x-key': '8' } }),
      { url: '/token', body: 'grant_type=client_credentials&client_id=shop&scope=a+b' },
      { headers: { authorization: 'Bearer token-value' } },
    ]);
    expect(result.output).toContain('retry 1 after 1');
    expect(result.output).toContain('1 of 2');
  });

  it('sends requests of its own, also at the top level', async () => {
    const script = `const api = tp.getVariable('api');
const made = await tp.http.post(api + '/echo', { json: { n: 9007199254740993n }, headers: { 'X-N': 1 } });
const form = await fetch(api + '/echo', { method: 'PUT', body: new URLSearchParams({ a: 'b c' }) });
const { body } = await form.json();
tp.test('sent', () => equal(['{"n":9007199254740993}', '1', 'a=b+c'], [made.json().body, made.json().headers['x-n'], body]));
tp.test('refused', () => tp.http.get('ftp://127.0.0.1/')); // !`;
    const result = await run({ 'a.tp': ts(script) });
    expectMarkedFailures(result);
    expect(result.statuses).toEqual(['passed', 'errored']);
  });

  it('ends the run with tp.exit', async () => {
    const { code, api } = await run({ 'a.tp': ts("tp.test('t', () => tp.exit(7, 'enough'));"), 'b.tp': ts('') });
    expect([code, api.received.length]).toEqual([7, 1]);
  });
});

describe('imports', () => {
  it('reach files, JSON, packages and Node, with cycles and top-level await', async () => {
    const result = await run({
      '.teapie/lib/index.ts': "export enum Kind { Retail = 'retail' }\nexport default await Promise.resolve(5);",
      'even.ts': "import { odd } from './odd.js';\nexport const even = (n: number): boolean => n === 0 || odd(n - 1);",
      'odd.ts':
        "import { even } from './even';\nexport function odd(n: number): boolean { return n > 0 && even(n - 1); }",
      'old.cjs': 'module.exports = { seven: 7 };',
      'data.json': '{"big":9007199254740993}',
      'node_modules/tiny/index.js': 'exports.tiny = () => "tiny";',
      'a-req.http': 'GET {{api}}/order',
      'a-test.ts': `import five, { Kind } from '$teapie/lib';
import type { Nothing } from './only-types';
import { even } from './even.ts';
import data from './data.json';
import { readFile } from 'node:fs/promises';
import { setTimeout } from 'timers/promises';
import { tiny } from 'tiny';
// import './commented-out';
namespace Shapes { export interface Box { open(): void } }
const { seven } = await import('./old.cjs');
const text = await readFile(import.meta.dirname + '/old.cjs', 'utf8');
tp.test('all', async () => {
  equal([5, 'retail', true, 9007199254740993n, 7, 'tiny', 1], [five, Kind.Retail, even(4), data.big, seven, tiny(), await setTimeout(1, 1)]);
  contains('seven', text);
});`,
    });
    expectGreen(result, 1);
  });

  it('are found below a nested template, and inside one', async () => {
    const script = [
      "const note = `${true ? `it's` : ''} from 'nowhere'`;",
      "import { two } from './numbers';",
      "tp.test('t', async () => equal('2 3', `${two} ${(await import('./more')).three}`));",
    ].join('\n');
    const files = { 'numbers.ts': 'export const two = 2;', 'more.ts': 'export const three = 3;', 'a.tp': ts(script) };
    expectGreen(await run(files), 1);
  });

  it("give a helper's line and the calling line", async () => {
    const { failures } = await run({
      'checks.ts': 'export function isCreated(status: number): void {\n  equal(201, status);\n}',
      'a.tp': ts("import { isCreated } from './checks';\ntp.test('t', () => {\n  isCreated(tp.response.status);\n});"),
    });
    expect(failures).toMatchObject([
      { span: { file: 'checks.ts', line: 2, column: 3 }, callers: [{ file: 'a.tp', line: 8, column: 3 }] },
    ]);
  });

  const broken = {
    'a.tp': ts("import { x } from './nowhere'; // !\nx();"),
    'b.tp': ts("\nimport x from 'no-such-package'; // !\nx();"),
    'c.tp': ts('const a = 1;\nconst b: = 2; // !'),
    'd.tp': testCase('const a = 1;\nconst a = 2; // !', 'js'),
    'e.tp': ts('\nnamespace Checks { // !\n  equal(1, 2);\n}'),
    'f.tp': ts("import './bad.js';"),
    'bad.js': '\nfoo(; // !',
    'g.tp': testCase("tp.test('t', () => {\n  equal(1, 1); // !", 'js'),
  };

  it('that cannot be loaded, and syntax errors, are errors at their line', async () => {
    const result = await run({
      ...broken,
      'limits.ts': 'export const most = 3;',
      'h.tp': ts("import { mots } from './limits'; // !\ntp.test('t', () => equal(mots, undefined));"),
    });
    expectMarkedFailures(result);
    expect(result.code).toBe(2);
    expect(result.failures.at(-1).hint).toBe("Did you mean 'most'?");
  });

  it('are followed by check, which runs nothing', async () => {
    const cwd = folderWith({ ...broken, 'z.tp': ts("console.log('it ran');") });
    const { code, output } = await runCli(['check', '--var', 'api=x'], { cwd });
    const places = [...output.matchAll(/^(\S+:\d+):\d+: error/gm)].map(([, place]) => place);
    expect(places.sort()).toEqual(['a.tp:6', 'b.tp:7', 'bad.js:2', 'c.tp:7', 'd.tp:7', 'e.tp:7', 'g.tp:7']);
    expect(output).not.toContain('it ran');
    expect(code).toBe(2);
  });
});
