import { describe, expect, it } from 'vitest';
import { folderWith, runCli } from '../../support/cli.js';
import {
  expectMarkedFailures,
  expectMarkedWarnings,
  filesOf,
  markedForWarning,
  run,
} from '../../support/script-runs.js';

const real = "tp.test('real', () => equal(200, tp.response.status));\n";
const realCs = 'tp.Test("real", () => Equal(200, tp.Response.StatusCode()));\n';
const inTest = (code: string) => `tp.test('t', async () => {\n  const order = tp.response.json();\n${code}\n});`;
const inTestCs = (code: string) => `tp.Test("t", () => {\n  var text = tp.Response.GetBody();\n${code}\n});`;
const withExpect = (code: string) => `import { expect } from 'matchers';\n${inTest(code)}`;
const handler = (code: string) => `GET {{api}}/order\n\n> {%\n${code}\n%}\n`;

const helpers = {
  'node_modules/matchers/index.js': 'exports.expect = () => ({ toBe() {}, to: { equal() {}, be: { true: 1 } } });',
  'shared.ts':
    'export function isOk() { equal(200, tp.response.status); }\nexport function spare() { fail(); }\nexport const pad = (text: string) => ` ${text}`;',
  'suite.ts': `export default function () { ${real} }`,
  'Shared.csx':
    'void IsOk() => Equal(200, tp.Response.StatusCode());\nvoid Spare() => Fail("no");\nvoid Register() => tp.Test("shared", IsOk);',
};

/** What can be seen without running. */
const visible = {
  ...helpers,
  ...filesOf(
    [
      `export default async () => { // ?\n${real}};`,
      `${real}export default function checks() { // ?\n${real}}`,
      `${real}export function more() { // ?\n${real}}`,
      `${real}export const more = () => equal(1, 2); // ?`,
      `${real}module.exports = function () { // ?\n${real}};`,
      `${real}function inner() { fail(); }\nfunction outer() { inner(); outer(); } // ?`,
      `${real}function status() { equal(1, 2); } // ?`,
      `${real}class Checks { // ?\n  constructor() { equal(1, 2); }\n}`,
      `${real}class Checks {\n  first() { equal(1, 1); }\n  second() { equal(1, 2); } // ?\n}\nnew Checks().first();`,
      `${real}const checks = {\n  first() { equal(1, 1); },\n  second: () => equal(1, 2), // ?\n};\nchecks.first();`,
      `${real}(async () => { // ?\n  equal(1, 2);\n});`,
      `import { isOk } from './shared';\n${real}function later() { isOk(); } // ?`,
      `import { isOk } from './shared';\n${inTest('isOk; // ?')}`,
      "import './suite'; // ?",
      inTest('const verify = () => equal(1, order.count); // ?'),
      inTest('order.count === 3; // ?'),
      inTest("order.state.includes('closed'); // ?"),
      inTest("order.lines.every((line) => line.sku === 'none'); // ?"),
      inTest('assert.ok; // ?'),
      inTest('function* each() { equal(1, 2); }\neach(); // ?'),
      inTest('await Promise.resolve().then(() => equal(1, 2)).catch(() => {}); // ?'),
      inTest('assert(order.count = 3); // ?'),
      inTest('try {\n  equal(3, order.count); // ?\n} catch (error) { console.log(error); }'),
      inTest('return;\nequal(3, order.count); // ?'),
      withExpect('expect(order.count === 3); // ?'),
      withExpect('expect(order.count).toBe; // ?'),
      withExpect('expect(order.count).to.equal; // ?'),
      "tp.test('t', () => {}); // ?",
      "tp.test('t', () => true); // ?",
      "tp.test('t', () => { const isFine = tp.response.status === 500; }); // ?",
      'const limit = 3; // ?',
      "console.log('done'); // ?",
      '// to be written // ?',
    ],
    'ts',
  ),
  ...filesOf(
    [
      'public class OrderTests {\n  [Fact]\n  public void Counts() => Equal(1, 2); // ?\n}',
      `${realCs}public class OrderTests : IDisposable {\n  public void Dispose() {}\n  [Theory, InlineData(1)]\n  public void Counts(int n) {} // ?\n}`,
      `${realCs}void More() { // ?\n${realCs}}`,
      `${realCs}void StatusCode() => Fail("no"); // ?`,
      `${realCs}Action more = () => Assert.True(false); // ?`,
      `${realCs}static class Program {\n  static void Main() => Fail("no"); // ?\n}`,
      `#load "Shared.csx"\n${realCs}void Later() => IsOk(); // ?`,
      '#load "Shared.csx" // ?',
      inTestCs('void Verify() => Empty(text); // ?'),
      inTestCs('IEnumerable<int> Each() { Empty(text); yield return 1; }\nEach(); // ?'),
      inTestCs('text.Contains("closed"); // ?'),
      inTestCs('text.Select(letter => { Fail("no"); return letter; }); // ?'),
      inTestCs('try {\n  Empty(text); // ?\n} catch (Exception e) { Console.WriteLine(e.Message); }'),
      inTestCs('return;\nEmpty(text); // ?'),
      'tp.Test("t", () => tp.Response.GetBody().StartsWith("x")); // ?',
      'tp.Test("t", () => { }); // ?',
      'await tp.Test("t", async () => { await Task.CompletedTask; }); // ?',
      'var limit = 3; // ?',
    ],
    '',
  ),
  'handler0.http': handler('function verify() { // ?\n  client.assert(false);\n}'),
  'handler1.http': handler("client.test('t', function () {}); // ?"),
  'handler2.http': handler("client.test('t', function () {\n  response.status === 500; // ?\n});"),
};

const sound = {
  ...helpers,
  ...filesOf(
    [
      "tp.setVariable('page', 2);",
      "// tprun-ignore: it only prints\nconsole.log('done');",
      `${real}// tprun-ignore\nfunction kept() { fail(); }`,
      `${real}function unused(text: string) { return text.trim(); }`,
      `import { pad } from './shared';\n${real}const unused = () => pad('a');`,
      "import { isOk } from './shared';\ntp.test('t', isOk);",
      "import register from './suite';\nregister();",
      `export function register() { ${real} }\nregister();`,
      `export default function register() { ${real} }\nregister();`,
      "const { test } = tp;\ntest('t', () => equal(1, 1));",
      'const checks = { first() { equal(1, 1); } };\nfor (const [name, body] of Object.entries(checks)) tp.test(name, body);',
      "class Checks { first() { equal(1, 1); } }\nfor (const name of ['first']) tp.test(name, () => new Checks()[name]());",
      "if (tp.environmentName === 'none') throw new Error('no');",
      "tp.test('t', () => tp.response.ok);\ntp.test.skip('later', () => {});",
      "tp.test('t', () => { tp.responses.order; });",
      inTest("tp.setVariable('state', order.state);"),
      inTest('equal(undefined, order.password);\nassert.equal(order.password, void 0);\nnotEqual(3, order.count);'),
      inTest('[].forEach((line) => notNull(line));\nconst single = () => 1;\nsingle();'),
      inTest('for (let n = 0; n < 2; n++) { try { equal(1, n); break; } catch {} }'),
      inTest("try { equal(1, 2); } catch (error) { contains('differ', error.message); }"),
      inTest('await Promise.resolve().then(() => equal(1, 1), () => equal(1, 2)).catch(() => fail());'),
      inTest('clearTimeout(setTimeout(() => equal(1, 2), 60_000));\nsetTimeout(() => equal(1, 2), 60_000).unref();'),
      inTest("new (require('node:events'))().on('error', (error) => isNull(error)).on('close', () => fail());"),
      inTest('const when = (holds, check) => holds && check();\nwhen(order.note, () => equal(1, 2));'),
      withExpect('expect(order.paid).to.be.true;\nexpect(order.count).toBe(2);'),
    ],
    'ts',
  ),
  ...filesOf(
    [
      'tp.SetVariable("state", tp.Response.GetBody());',
      'Equal(200, tp.Response.StatusCode());',
      'tp.Response.EnsureSuccessStatusCode();',
      '// tprun-ignore\nConsole.WriteLine("done");',
      '#load "Shared.csx"\nRegister();',
      'tp.Test("t", () => Console.WriteLine(tp.Response.StatusCode));\ntp.Test("later", () => { }, true);',
      'class Checks { [Fact] public void Counts() => Equal(1, 1); }\ntp.Test("t", new Checks().Counts);',
      `${realCs}tp.RegisterAuthProvider("a", new Signer());\nclass Signer : IAuthProvider {\n  public Task Authenticate(HttpRequestMessage request, CancellationToken token) { NotNull(request); return Task.CompletedTask; }\n}`,
      inTestCs('Assert.Contains("open", text);\ntry { int.Parse(text); Fail("no"); } catch (FormatException) { }'),
    ],
    '',
  ),
  'handler.http': handler("client.global.set('state', response.body.state);\nclient.log('done');"),
};

async function check(files: Record<string, string>) {
  const { output } = await runCli(['check', '--var', 'api=x'], { cwd: folderWith(files) });
  const placesOf = (severity: string) =>
    [...output.matchAll(new RegExp(`^(\\S+:\\d+):\\d+: ${severity}`, 'gm'))].map(([, place]) => place).sort();
  return { warnings: placesOf('warning'), errors: placesOf('error') };
}

describe('a check that never runs, or cannot fail', () => {
  it('draws a warning at its line in a run', async () => {
    const result = await run(visible);
    expect(result.failures).toEqual([]);
    expectMarkedWarnings(result);
  });

  it('draws one when the section is empty', async () => {
    const { results } = await run(filesOf([''], 'ts'));
    expect(results.suites[0].warnings).toMatchObject([{ span: { line: 5 } }]);
  });

  it('draws the same warning from check', async () => {
    expect(await check(visible)).toEqual({ warnings: markedForWarning(visible), errors: [] });
  });

  it('draws one that only the run can see', async () => {
    const result = await run({
      ...filesOf(
        [
          `for (const name of []) // ?\n${real}`,
          inTest('equal(order.nmae, order.titel); // ?'),
          inTest('notEqual(null, order.nmae); // ?'),
          inTest("notEqual('200', tp.response.status); // ?"),
          inTest("assert.notEqual(order.stat, 'closed'); // ?"),
          inTest('doesNotContain(order.nmae, order.lines); // ?'),
          inTest('notNull(tp.response.json); // ?'),
          inTest('equivalent({ state: order.stat }, { count: 2 }); // ?'),
          inTest('return order.payed && order.count === 3; // ?'),
          "tp.test('t', () => tp.response.json().note); // ?",
          inTest('assert(Promise.resolve(false)); // ?'),
          inTest('assert(order.count, 3); // ?'),
          "tp.test('t', () => () => equal(1, 2)); // ?",
        ],
        'js',
      ),
      ...filesOf([`if (tp.ContainsVariable("none")) // ?\n${realCs}`], ''),
      'handler.http': handler('client.assert(response.status, 500); // ?'),
    });
    expect(result.failures).toEqual([]);
    expectMarkedWarnings(result);
  });

  it('is an error where the script cannot mean it', async () => {
    const files = filesOf(
      [
        inTest('equal(order.nmae); // !'),
        inTest('notEqual(order.count); // !'),
        inTest('notInRange(order.count, 5); // !'),
        "tp.test('t', function* () { // !\n  equal(1, 2);\n});",
        "tp.test('t', async function* () { // !\n  equal(1, 2);\n});",
        "describe('orders', () => {}); // !",
        "import { test } from 'node:test'; test('t', () => {}); // !",
      ],
      'ts',
    );
    const result = await run(files);
    expectMarkedFailures(result);
    expect(new Set(result.statuses)).toEqual(new Set(['errored']));
    expect(result.failures[0].message).toBe("'equal' takes 2 arguments, but is given 1.");
    expect(result.failures[5].hint).toContain('tp.test');
    expect((await check(files)).errors).toEqual(result.places.toSorted());
  });
});

describe('a sound script', () => {
  it('draws no warning, in a run or from check', async () => {
    const result = await run(sound);
    expect(result.failures).toEqual([]);
    expectMarkedWarnings(result);
    expect(await check(sound)).toEqual({ warnings: [], errors: [] });
  });
});

describe('a check that is put off', () => {
  const routes = { '/slow': { body: 'late', delayMs: 1100 } };
  const slow = "tp.getVariable('api') + '/slow'";

  it('is waited for, and fails the run', async () => {
    const scripts = [
      'setTimeout(() => equal(1, 2), 1100); // !',
      'let n = 0;\nconst timer = setInterval(() => { if (++n < 3) return; clearInterval(timer);\nequal(1, 2); }, 400); // !',
      'setInterval(() => equal(1, 2), 50); // !',
      "const checks = { verify: (error) => notNull(error) }; // !\nrequire('node:fs').stat('.', checks.verify);",
      "(async () => { for await (const _ of require('node:timers/promises').setInterval(50)) equal(1, 2); })(); // !",
      'assert.rejects(Promise.resolve()); // !',
      'tp.sleep(1100).then(() => equal(1, 2)); // !',
      "require('node:fs').stat('.', (error) => notNull(error)); // !",
      "function verify(error) { if (!error) throw new Error('no'); } // !\nrequire('node:fs').stat('.', verify);",
      `require('node:http').get(${slow}, (answer) => answer.resume().on('end', () => equal(500, answer.statusCode))); // !`,
      `(async () => { await new Promise((done) => require('node:http').get(${slow}, done)); equal(1, 2); })(); // !`,
      "require('node:child_process').execFile(process.execPath, ['-v'], (_, text) => empty(text)); // !",
      "setTimeout(() => tp.test('late', () => equal(1, 2)), 1100); // !",
    ];
    const result = await run(filesOf(scripts.map(inTest), 'js'), { routes, args: ['--jobs', '13'] });
    expectMarkedFailures(result);
    expectMarkedWarnings(result);
  });

  it('draws a warning when it never comes', async () => {
    const scripts = [
      "new EventTarget().addEventListener('ready', () => equal(1, 2)); // ?",
      'new AbortController().signal.onmessage = () => equal(1, 2); // ?',
      'new Promise(() => {}).then(() => equal(1, 2)); // ?',
      '(async () => {\n  await new Promise(() => {}); // ?\n  equal(1, 2);\n})();',
      'setInterval(() => equal(1, 1), 1); // ?',
      'setInterval(() => equal(1, 2), 3_600_000); // ?',
    ];
    const result = await run(filesOf(scripts.map(inTest), 'js'));
    expect(result.failures).toEqual([]);
    expectMarkedWarnings(result);
  });

  it('may be called off by a test', async () => {
    const script =
      "const guard = setTimeout(() => fail('too slow'), 20_000);\ntp.test('t', () => clearTimeout(guard));";
    const result = await run(filesOf([script], 'js'));
    expect(result.statuses).toEqual(['passed']);
    expectMarkedWarnings(result);
  });
});

describe('a script beside a request file', () => {
  const request = 'GET {{api}}/order';
  const unit = "import { it, expect } from 'vitest';\nit('adds', () => expect(1).toBe(1));";
  const missed = {
    'a.test.ts': real,
    'a.spec.js': real,
    'a-test.mts': real,
    'a.ts': real,
    'test-a.ts': real,
    'a_test.csx': realCs,
    'a-tests.csx': realCs,
    'a-test.cs': realCs,
    'a.csx': realCs,
    'a-checks.js': "client.test('t', () => client.assert(false));",
    'misspelt.spec.ts': real,
  };

  it('draws a warning if nothing picks it up, unless it is none of ours', async () => {
    const { results } = await run({
      ...missed,
      'a.http': request,
      'b.http': `${request}\n\n> b.test.js`,
      'b.test.js': "client.test('t', () => client.assert(true));",
      'b.spec.ts': unit,
      'b.ts': 'export const equal = (a, b) => a === b;\nexport function same() { return equal(1, 1); }',
      'bTests.cs': 'using Xunit;\nclass Tests { [Fact] void Adds() => Assert.Equal(1, 1); }',
      'c-req.http': request,
      'c-test.ts': "import './common.spec';",
      'common.spec.ts': real,
      'c.old.test.ts': `// tprun-ignore\n${real}`,
      'src/sum.test.ts': unit,
    });
    const warnings: any[] = results.suites.flatMap((suite: any) => suite.warnings);
    expect(warnings.map(({ span }) => span.file).sort()).toEqual(Object.keys(missed).sort());
    expect(warnings.find(({ span }) => span.file === 'a-test.mts').hint).toBe("Did you mean 'a-test.ts'?");
  });

  it('draws it also when the request file is named outright', async () => {
    const { results } = await run(
      { 'a.http': request, 'a.test.ts': real, 'b.http': request, 'b.test.ts': real },
      { args: ['a.http'] },
    );
    expect(results.suites[0].warnings).toMatchObject([{ span: { file: 'a.test.ts' } }]);
  });
});
