import { expect, test } from 'vitest';
import { runCall, runCallSync } from '../../src/csharp/index.js';
import { Delegate } from '../../src/csharp/runtime/objects.js';
import { run, verdict } from './harness.js';

test.each([
  'while (true) { }',
  'again: goto again;',
  'while (true) { try { for (;;) { } } catch { } }',
  'IEnumerable<int> All() { while (true) yield return 1; } All().Count();',
  'long F(int n) => n == 0 ? 1 : F(n - 1) + F(n - 1); F(60);',
  'await new TaskCompletionSource<int>().Task;',
  'await Task.Delay(Timeout.Infinite);',
  'while (true) await Task.Yield();',
  'async Task Spin() { while (true) await Task.Delay(1); } Spin();',
])('the time limit stops %s', async (text) => {
  expect(await verdict(`\n${text}`, { timeLimitMs: 50 })).toMatch(
    /^limit 2:\d+ The script ran for longer than the limit of 0.05 s\.$/,
  );
});

test.each([
  'int F(int n) => F(n + 1); F(0);',
  'async Task F() => await F(); await F();',
  'class A { public int N => N; } _ = new A().N;',
  'class A { public override string ToString() => $"{this}"; } new A().ToString();',
  'int F() => new[] { 1 }.Sum(_ => F()); try { F(); } catch { }',
])('the call depth limit stops %s', async (text) => {
  expect(await verdict(text)).toMatch(/^limit 1:\d+ The script's calls are nested deeper than the limit of 10000\.$/);
});

test.each(['var s = "x"; while (true) s += s;', 'var a = new int[2_000_000_000];', 'var s = $"{1,900000000}";'])(
  'the size limit stops %s',
  async (text) => {
    expect(await verdict(text)).toMatch(/^limit 1:\d+ The script built a value of more than/);
  },
);

test('syntax may nest only so deep', async () => {
  const nested = (depth: number) => `var n = ${'('.repeat(depth)}1${')'.repeat(depth)};`;
  expect(await verdict(nested(400))).toBe('passed');
  expect(await verdict(nested(20_000))).toMatch(
    /^limit 1:\d+ The script is nested deeper than the limit of 500 levels\.$/,
  );
});

test.each(['await Task.Delay(60_000);', 'while (true) { }'])('a signal cancels %s', async (text) => {
  const controller = new AbortController();
  const write = () => setTimeout(() => controller.abort());
  expect(await verdict(`Console.Write("go"); ${text}`, { signal: controller.signal, write })).toMatch(
    /The script was cancelled\.$/,
  );
});

test('a delegate can be called after its script has ended', async () => {
  const { value } = await run(
    'var calls = 0;\nreturn async (int n) => { await Task.Delay(1); calls += n; True(calls < 5); return calls; };',
  );
  expect(value).toBeInstanceOf(Delegate);
  const options = { write: () => {} };
  expect(await runCall(() => value.call([2]), options)).toBe(2);
  expect(await runCall(() => value.call([2]), options)).toBe(4);
  await expect(runCall(() => value.call([2]), options)).rejects.toMatchObject({
    kind: 'assertion',
    details: { span: { line: 2 } },
  });
});

test('a call that cannot wait says so', async () => {
  const { value } = await run('return (bool wait) => { if (wait) Task.Delay(5).Wait(); return 1; };');
  const options = { write: () => {} };
  expect(runCallSync(() => value.call([false]), options)).toBe(1);
  expect(() => runCallSync(() => value.call([true]), options)).toThrow('cannot wait for an unfinished task');
});
