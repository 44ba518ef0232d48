import { describe, expect, it } from 'vitest';
import { expectGreen, expectMarkedFailures, run, testCase } from '../../support/script-runs.js';

const js = (script: string) => testCase(script, 'js');
const fine = js("tp.test('later', () => equal(200, tp.response.status));");

describe('a script that never ends', () => {
  const endless = [
    'for (;;);',
    'await null; for (;;) try { for (;;); } catch {}',
    'await tp.sleep(1); for (;;);',
    "await require('node:util').promisify(require('node:crypto').randomBytes)(1); for (;;);",
    'await new Promise(() => {});',
    'await new Promise(function spin() { queueMicrotask(spin); });',
    'for (;;) await tp.sleep(1);',
    "/^(a+)+$/.test('a'.repeat(99) + '!');",
  ];

  it.each([['1'], ['2']])('is stopped, and the run goes on, with %s jobs', async (jobs) => {
    const tests = endless.map((code, index) => `tp.test('t${index}', async () => { ${code} }); // !`);
    const files = { 'a.tp': js(tests.join('\n')), 'b.tp': js('while (true); // !'), 'c.tp': fine };
    const result = await run(files, { args: ['--script-timeout', '500ms', '--jobs', jobs] });
    expect(result.failures.filter(({ kind }) => kind !== 'limit')).toEqual([]);
    expectMarkedFailures(result);
    expect(result.failures[0].message).toContain('0.5 s');
    expect([result.code, result.statuses.at(-1)]).toEqual([1, 'passed']);
  });

  it('by recursion is stopped too', async () => {
    const { failures } = await run({ 'a.tp': js("const f = () => f();\ntp.test('t', f);") });
    expect(failures).toMatchObject([{ kind: 'limit', span: { line: 6 } }]);
  });
});

describe('work that a script does not await', () => {
  it.each([
    "Promise.reject(new Error('lost')); // !",
    "setTimeout(() => { throw new Error('late'); }, 20); // !",
    "tp.http.get(tp.getVariable('api')).then((response) => equal(500, response.status)); // !",
    "require('node:fs').promises.readFile('no-such-file'); // !",
    "tp.test('t', () => { [1].forEach(async (n) => { await tp.sleep(5); equal(2, n); }); }); // !",
  ])('still breaks the run: %s', async (script) => {
    const result = await run({ 'a.tp': js(script) });
    expectMarkedFailures(result);
    expect(result.code).toBe(1);
  });

  it("breaks it from a callback of Node's too", async () => {
    const script =
      "await new Promise((done) => require('node:fs').stat('.', () => { done(); fail('in a callback'); })); // !";
    const result = await run({ 'a.tp': js(script), 'b.tp': fine });
    expectMarkedFailures(result);
    expect(result.statuses.at(-1)).toBe('passed');
  });

  it('is blamed on its own file in a parallel run', async () => {
    const slow = js("tp.test('slow', () => tp.sleep(300));");
    const files = {
      'a.tp': slow,
      'b.tp': js("Promise.reject(new Error('lost')); // !"),
      'c.tp': js("require('node:fs').stat('.', () => fail('in a callback')); // !\nawait tp.sleep(100);"),
      'd.tp': slow,
    };
    const result = await run(files, { args: ['--jobs', '4'] });
    expectMarkedFailures(result);
    const broken = result.results.suites.filter(({ tests }) => tests.some(({ failures }) => failures.length > 0));
    expect(broken.map(({ file }) => file)).toEqual(['b.tp', 'c.tp']);
  });

  it('may be awaited later', async () => {
    const script = `const failing = Promise.reject(new Error('expected'));
await tp.sleep(20);
await failing.catch(() => {});`;
    expectGreen(await run({ 'a.tp': js(script) }), 1);
  });

  it('does not keep the process alive, and a long timer draws a warning', async () => {
    const result = await run({ 'a.tp': js('setInterval(() => {}, 5);\nsetTimeout(fail, 3_600_000);') });
    expectGreen(result, 1);
    expect(result.results.suites[0].warnings).toMatchObject([{ span: { line: 7 } }]);
  });
});

describe('the process', () => {
  it.each([
    'process.exit(0); // !',
    "tp.test('t', () => { try { require('node:process').exit(); } catch {} }); // !",
    'process.exitCode = 1; // !',
  ])('cannot be ended by %s', async (script) => {
    const result = await run({ 'a.tp': js(script), 'b.tp': fine });
    expectMarkedFailures(result);
    expect([result.code, result.statuses.at(-1)]).toEqual([1, 'passed']);
  });

  it('prints through the run, which hides secrets', async () => {
    const script = `tp.setVariable('key', 'hunter2-key', 'secret');
tp.test('t', () => { console.log({ key: tp.getVariable('key') }); process.stdout.write('raw hunter2-key\\n'); });`;
    const { tests, output } = await run({ 'a.tp': js(script) });
    expect(tests[0].output).toEqual([expect.stringMatching(/^\{ key: /), expect.stringMatching(/^raw /)]);
    expect(output + tests[0].output).not.toContain('hunter2');
  });
});
