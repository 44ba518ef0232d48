import { expect, test } from 'vitest';
import { startApi } from '../../support/api.js';
import { folderWith, runCli, startCli, until } from '../../support/cli.js';
import { expectGreen, expectMarkedFailures, run } from '../../support/script-runs.js';
import { byCase, failedLines, tpCase, urlsOf } from './cases.js';

/** One case for each script, named by its position. */
const casesOf = (scripts: string[]) =>
  scripts.map((script, index) => tpCase(`Case ${index}`, '/order', script)).join('');

test('a failure is never lost, however a script waits or does not', async () => {
  const scripts = [
    'tp.Test("not awaited", async () => { await Task.Delay(5); Fail("late"); });',
    'tp.Test("task dropped", () => { Task.Run(() => Fail("dropped")); });',
    'tp.Test("async void", () => new List<int> { 1 }.ForEach(async _ => { await Task.Yield(); Fail("void"); }));',
    'tp.Test("assertion not awaited", () => { ThrowsAsync<FormatException>(() => Task.Delay(1)); });',
    'tp.Test("outer", () => tp.Test("inner", () => Fail("nested")));',
    'tp.Test("same name", () => { }); tp.Test("same name", () => Fail("second"));',
    'tp.Test("not skipped", () => Fail("ran"), skipTest: false);',
    'tp.Test("a comparison", () => tp.Response.StatusCode() == 500);',
    'tp.Test("a call that only compares", () => tp.Response.StatusCode().Equals(500));',
    'tp.Test("the same in a block", () => { "a".Equals("a"); tp.Response.GetBodyAsExpando().state?.Equals("shut"); });',
    'Equal(1, 2);',
  ];
  expectMarkedFailures(await run({ 'a.tp': casesOf(scripts.map((script) => `${script} // !`)) }));
});

test("what tprun lacks is named, passes through catch and Throws, and is not called the user's mistake", async () => {
  const lacking = {
    "the package 'Dapper'": '#nuget "Dapper, 2.1.0"',
    "the type 'System.Net.Sockets.UdpClient'": 'try { new System.Net.Sockets.UdpClient(); } catch { }',
    "dates in the culture 'th-TH'":
      'tp.Test("a", () => ThrowsAny<Exception>(() => DateTime.Parse("1.2.2030", new System.Globalization.CultureInfo("th-TH"))));',
    "'string.GetPinnableReference'":
      'tp.Test("a", () => { dynamic text = "a"; try { text.GetPinnableReference(); } catch (Exception) { } });',
  };
  const result = await run({ 'a.tp': casesOf([...Object.values(lacking), 'tp.Test("a", () => "a".Revers());']) });
  expect(result.statuses).toEqual(['errored', 'errored', 'errored', 'errored', 'errored']);
  expect(failedLines(result).slice(0, -1)).toEqual(Object.values(lacking));
  expect(result.failures.map(({ message }) => message)).toEqual([
    ...Object.keys(lacking).map((what) => `tprun does not support ${what}.`),
    "'string' does not contain a definition for 'Revers'.",
  ]);
});

test('what tp refuses is an exception that a script may catch', async () => {
  const calls = ['tp.SetEnvironment("none")', 'tp.ExecFunction<int>("$none")', 'tp.SetDefaultAuthProvider("Vault")'];
  const scripts = calls.map((call) => `tp.Test("a", () => Throws<InvalidOperationException>(() => ${call}));`);
  expectGreen(
    await run({ 'a.tp': casesOf([...scripts, 'Throws<ArgumentNullException>(() => { tp.Test("a", null); });']) }),
    4,
  );
});

test('common slips get a hint', async () => {
  const slips = [
    ['int Status() => (int)tp.Response.StatusCode; Status();', 'runs before the requests'],
    ['object First() => tp.Responses["first"]; First();', 'runs before the requests'],
    ['tp.Test("a", () => NotNull(tp.Response.GetBodyAsExpandoAsync().id));', "Is an 'await' missing?"],
    ['tp.Test("a", () => NotNull(tp.Response.GetBodyAsExpando().lines[0].code));', 'Its members are: sku.'],
  ];
  const { failures } = await run({ 'a.tp': casesOf(slips.map(([script]) => script)) });
  expect(failures.map(({ hint }) => hint)).toEqual(slips.map(([, hint]) => expect.stringContaining(hint)));
});

test('a test script beside a .tp file does not go unnoticed', async () => {
  const { output } = await run({ 'a.tp': tpCase('A', '/a'), 'a-test.csx': 'tp.Test("a", () => Fail());' });
  expect(output).toContain('its tests do not run. A .tp file takes no scripts from beside it.');
});

test('check finds names that no script registers, and accepts those that one does', async () => {
  const directives = (strategy: string, name: string, provider: string) =>
    `## RETRY-STRATEGY: ${strategy}\n## RETRY-UNTIL-TEST-PASS: ${name}\n## AUTH-PROVIDER: ${provider}\n/a`;
  const cwd = folderWith({
    'init.csx': 'tp.SetVariable("api", "");\ntp.RegisterRetryStrategy("Slow start", new());',
    'good.tp': tpCase(
      'Good',
      directives('Slow start', 'It is "up".', 'none'),
      'tp.Test("It is \\"up\\".", () => NotNull(tp.Response));',
    ),
    'wrong.tp': tpCase(
      'Wrong',
      directives('Slow stat', 'It is down.', 'Vault'),
      'tp.Test("Up", () => NotNull(tp.Response));',
    ),
  });
  const { code, stdout } = await runCli(['comp'], { cwd });
  expect(stdout.split('\n')).toEqual([
    "wrong.tp:5:20: warning: No script names the retry strategy 'Slow stat'.",
    "wrong.tp:6:27: warning: No script names the test 'It is down.'.",
    "wrong.tp:7:19: warning: No script names the auth provider 'Vault'.",
    'Checked 2 files: 0 errors, 3 warnings.',
    '',
  ]);
  expect(code).toBe(0);
});

test('--script-timeout stops a script wherever it is called from, and the run goes on', async () => {
  const spin = 'while (true) try { } catch { }';
  const result = await run(
    {
      'init.csx': `tp.RegisterFunction("$spin", () => { ${spin} return 1; }); // !
tp.RegisterTestDirective("SPIN", TestDirectivePatternBuilder.Create("SPIN").Build(), _ => "spin", async (_, _) => { ${spin} }); // !`,
      'a.tp': [
        tpCase('Top', '/top', '', `${spin} // !`),
        tpCase('Body', '/body', `tp.Test("spins", () => { ${spin} }); // !\ntp.Test("next", () => { });`),
        tpCase('Waits', '/waits', 'tp.Test("waits", () => new TaskCompletionSource<int>().Task); // !'),
        tpCase('Polled', '## RETRY-UNTIL-TEST-PASS: spins\n/polled', `tp.Test("spins", () => { ${spin} }); // !`),
        tpCase('Function', '/{{$spin}}'),
        tpCase('Directive', '## TEST-SPIN\n/directive'),
        tpCase('Last', '/last'),
      ].join(''),
    },
    { args: ['--script-timeout', '300ms'] },
  );
  expectMarkedFailures(result);
  expect(byCase(result)).toMatchObject({ Body: 'errored passed', Polled: 'errored', Last: 'passed' });
  expect(urlsOf(result)).toEqual(['/body', '/waits', '/polled', '/directive', '/last']);
  for (const { message, hint } of result.failures) expect(`${message} ${hint}`).toContain('--script-timeout');
});

test.skipIf(process.platform === 'win32').each([
  ['a busy script', '/a', 'tp.Test("spins", () => { while (true) { } });'],
  ['a wait between retries', '## RETRY-UNTIL-STATUS: [201]\n## RETRY-MAX-ATTEMPTS: 99\n/a', ''],
])('Ctrl-C ends %s, and the report is whole', async (_, http, script) => {
  const api = await startApi();
  const cwd = folderWith({ 'a.tp': tpCase('Busy', http, script) + tpCase('Never', '/b') });
  const { child, done } = startCli(['--var', `api=${api.url}`, '--script-timeout', '10m', '-o', 'json'], { cwd });
  await until(() => api.received.length > 0);
  setTimeout(() => child.kill('SIGINT'), 200);
  const { code, stdout } = await done;
  expect(code).toBe(130);
  const statuses = JSON.parse(stdout).suites[0].tests.map(({ status }) => status);
  expect(statuses).toHaveLength(2);
  expect(statuses).not.toContain('passed');
  expect(api.received).toHaveLength(1);
});
