import { describe, expect, test } from 'vitest';
import { check, profile, run, verdict } from './harness.js';

describe('a failure has its own place', () => {
  test('an assertion points at its name and carries both values', async () => {
    const { fault } = await run('var total = 24.98;\n    Equal(29.98, total);');
    expect(fault.kind).toBe('assertion');
    expect(fault.details).toMatchObject({
      expected: '29.98',
      actual: '24.98',
      span: { line: 2, column: 5, length: 5 },
    });
  });

  test('a failure inside a helper lists the calls that led to it', async () => {
    const { fault } = await run(
      'void Inner() =>\n True(false);\nasync Task Outer() {\n await Task.Yield();\n Inner();\n}\nawait Outer();',
    );
    expect(fault.details.span.line).toBe(2);
    expect(fault.details.callers.map(({ line }) => line)).toEqual([5, 7]);
  });

  test('an exception is named, at the member that was null', async () => {
    expect(await verdict('string s = null;\nvar n = s.Length;')).toBe(
      'script 2:11 NullReferenceException: Object reference not set to an instance of an object.',
    );
  });

  test('an assertion wrapped by Wait is still an assertion at its line', async () => {
    expect(await verdict('var task = Task.Run(() =>\n  Fail("no"));\ntask.Wait();')).toMatch(/^assertion 2:3 /);
  });

  test("a snippet's anchors place it in the file that holds it", async () => {
    const text = 'var a = 1;\nEqual(2, a);';
    const span = { file: '/suite.json', line: 9, column: 20, length: 0 };
    const inString = { snippet: { text, span, anchors: [{ offset: 11, line: 9, column: 32 }] }, profile };
    expect(await verdict(inString)).toMatch(/^assertion 9:32 /);
    expect(await verdict({ snippet: { text, span }, profile })).toMatch(/^assertion 10:1 /);
  });

  test('a missing JSON member lists those that exist', async () => {
    const { fault } = await run(
      'dynamic o = new System.Dynamic.ExpandoObject(); o.total = 1; o.tax = 2;\nvar t = o.totl;',
    );
    expect(fault.details.hint).toBe("Did you mean 'total'? Its members are: total, tax.");
  });
});

describe('a mistake is told apart from what tprun lacks', () => {
  test.each([
    ['"a".Lenght', "script 1:5 'string' does not contain a definition for 'Lenght'.", "Did you mean 'Length'?"],
    ['Equl(1, 1);', "script 1:1 The name 'Equl' does not exist.", "Did you mean 'Equal'?"],
    ['new Lisst<int>();', "script 1:5 The name 'Lisst' does not exist.", "Did you mean 'List'?"],
    [
      'System.Diagnostics.Process.Start("x");',
      "unsupported 1:20 tprun does not support the type 'System.Diagnostics.Process'.",
      'valid .NET',
    ],
    [
      '"a".GetPinnableReference();',
      "unsupported 1:5 tprun does not support 'string.GetPinnableReference'.",
      'valid .NET',
    ],
    ['#nuget "Humanizer, 2.14.1"', "unsupported 1:1 tprun does not support the package 'Humanizer'.", 'without .NET'],
    ['var s = sizeof(int);', 'unsupported 1:9 tprun does not support this C# construct: sizeof expression.', ''],
  ])('%s', async (text, expected, hint) => {
    expect(await verdict(text)).toBe(expected);
    expect((await run(text)).fault.details.hint ?? '').toContain(hint);
  });

  test('check reports each broken statement and member, and runs nothing', async () => {
    const problems = await check(
      'Fail("ran");\nvar a = Missing();\nvar b = a + 1;\nclass C { int F() => "x"; }\nAction f = () => { 1.Nope(); };',
    );
    expect(problems.map(({ span }) => span.line).sort()).toEqual([2, 4, 5]);
  });

  test('a script with an error does not start', async () => {
    expect(await run('Console.Write("started");\nint n = "x";')).toMatchObject({
      output: '',
      fault: { kind: 'script' },
    });
  });
});

describe('nothing hides a failure', () => {
  const lacking = 'dynamic s = "a"; s.GetPinnableReference();';

  test.each([
    `try { ${lacking} } catch { }`,
    `try { ${lacking} } finally { throw new Exception(); }`,
    `ThrowsAny<Exception>(() => { ${lacking} });`,
    `async Task Later() { await Task.Delay(1); ${lacking} }\n_ = Later();`,
    `await Task.Run(() => { ${lacking} }).ContinueWith(_ => { });`,
  ])('what is unsupported escapes from %s', async (text) => {
    expect(await verdict(text)).toMatch(/^unsupported 1:\d+ tprun does not support 'string.GetPinnableReference'/);
  });

  test.each([
    'async Task Check() { await Task.Delay(1); Equal(1, 2); }\nCheck();',
    'async Task Check() { Equal(1, 2); }\n_ = Check();',
    'new List<int> { 1 }.ForEach(async n => { await Task.Delay(1); Equal(2, n); });',
    'Task.Run(() => Equal(1, 2));',
    'await Task.WhenAny(Task.Run(() => Equal(1, 2)));',
    'new[] { 1 }.Select(async n => { await Task.Yield(); Equal(2, n); }).ToList();',
  ])('an assertion that nothing awaits fails %s', async (text) => {
    expect(await verdict(text)).toMatch(/^assertion 1:/);
  });

  test('an overload that tprun lacks escapes from a catch around a dynamic call', async () => {
    const caught = (call) => verdict(`class Own { public void F() { } }\ntry { ${call}; } catch (Exception) { }`);
    expect(await caught('((dynamic)"a").CopyTo(new char[1])')).toMatch(
      /^unsupported 2:22 tprun does not support 'string.CopyTo/,
    );
    expect(await caught('((dynamic)"a").PadLeft(1, 2, 3)')).toBe('passed');
    expect(await caught('((dynamic)"a").PadLeft("wide")')).toBe('passed');
    expect(await caught('((dynamic)new Own()).F(1)')).toBe('passed');
  });

  test('a method that runs off its end gives no value', async () => {
    const text = 'string F(object o) { switch (o) { case int n: return "n"; } }\nNull(F("s"));';
    expect(await verdict(text)).toBe('script 1:8 Not all code paths return a value.');
  });

  test('an assertion that the script awaits and catches is its own business', async () => {
    expect(await verdict('try { await Task.Run(() => Equal(1, 2)); } catch (Exception) { }')).toBe('passed');
  });
});
