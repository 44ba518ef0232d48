import { expect, test } from 'vitest';
import { expectGreen, expectMarkedFailures, run } from '../../support/script-runs.js';
import { byCase, failedLines, tpCase, urlsOf } from './cases.js';

const get = (path: string) => `GET {{api}}/${path}`;
const note = (step: string) => `tp.SetVariable("Steps", tp.GetVariable("Steps", "") + "${step};");`;

test('folders run first, then .http files, then .tp files, and no copy of a test runs', async () => {
  const result = await run({
    '0-first.tp': `--- HTTP\n${get('tp')}`,
    '2-req.http': get('2'),
    '10-req.http': get('10'),
    'Plain.http': get('status/404'),
    '_last/a-req.http': get('underscore'),
    'b/a-req.http': get('b'),
    'b/inner/z-req.http': get('inner'),
    'C/a-req.http': get('c'),
    '.teapie/cache/temp/a-req.http': get('cached'),
    '.teapie/cache/temp/init.csx': '#load "C:\\Users\\ci\\gone.csx"\ntp.Exit(9);',
    '.git/a-req.http': get('git'),
    'node_modules/x/a-req.http': get('module'),
  });
  expectGreen(result, 8);
  expect(urlsOf(result)).toEqual(['/inner', '/b', '/c', '/underscore', '/10', '/2', '/status/404', '/tp']);
});

test('init.csx runs once, both scripts of a case before its requests, and test bodies after them', async () => {
  const result = await run({
    '.teapie/init.csx': note('collection'),
    'a-init.csx': `${note('init')}\ntp.Test("from init", () => { ${note('first body')} });`,
    'a-req.http': get('a?{{Steps}}'),
    'a-test.csx': `await tp.Test("from test", () => { ${note('second body')} });\n${note('top')}`,
    'b-req.http': get('b?{{Steps}}'),
  });
  expectGreen(result, 3);
  expect(urlsOf(result).map(decodeURIComponent)).toEqual([
    '/a?collection;init;top;',
    '/b?collection;init;top;first body;second body;',
  ]);
});

test('a test script whose top level reads the response runs once, after the requests', async () => {
  const order = '# @name order\n/order';
  const status = 'Equal(200, response.StatusCode())';
  const result = await run({
    'a.tp': [
      tpCase(
        'Saves',
        order,
        `${note('once')}\ndynamic body = tp.Response.GetBodyAsExpando();\ntp.SetVariable("State", body.state);`,
      ),
      tpCase('Uses', '/{{State}}/{{Steps}}', `var response = tp.Response;\ntp.Test("held", () => ${status});`),
      tpCase('Fails', order, 'tp.Test("later", () => { });\nEqual(201, tp.Responses["order"].StatusCode()); // !'),
      tpCase('Asks', '/{{When}}', 'tp.SetVariable("When", tp.Response == null ? "before" : tp.Response.GetBody());'),
      tpCase('Keeps', '/kept', 'var early = tp.Response;\ntp.Test("none yet", () => Null(early));'),
      tpCase('Polls', '## RETRY-UNTIL-TEST-PASS: a\n/polled', 'var body = tp.Response.GetBody(); // !'),
      tpCase('Unsent', '/{{Missing}} // !', 'Fail(tp.Response.GetBody());'),
    ].join(''),
  });
  expectMarkedFailures(result);
  expect(result.statuses.join(' ')).toBe('passed passed failed skipped passed passed errored errored');
  expect(urlsOf(result)).toEqual(['/order', '/open/once;', '/order', '/before', '/kept']);
});

test('--init-script replaces init.csx, and when it fails nothing is sent', async () => {
  const files = {
    '.teapie/init.csx': 'tp.Exit(9);',
    'other.csx': 'var a = 1;\ntp.Test("outside a case", () => { }); // !',
    'a.tp': tpCase('A', '/a'),
  };
  const result = await run(files, { args: ['-i', 'other.csx'] });
  expectMarkedFailures(result);
  expect([result.code, result.statuses, urlsOf(result)]).toEqual([1, ['errored', 'skipped'], []]);
});

const environments = JSON.stringify({
  $shared: { Region: 'any', Size: 10, Key: 'shared' },
  stage: { Region: 'eu', Size: 20 },
  load: { Size: 30 },
});

test('an environment lies over $shared, and SetEnvironment lays another over it', async () => {
  const show = '/{{Region}}/{{Size}}/{{Key}}';
  const name = (wanted: string) => `tp.Test("name", () => Equal("${wanted}", tp.ApplicationContext.EnvironmentName));`;
  const files = {
    '.teapie/env.json': environments,
    'Tests/a.tp':
      tpCase('Chosen', show, name('stage')) +
      tpCase('Switched', show, name('load'), 'tp.SetEnvironment("load");') +
      tpCase('Unknown', show, '', 'tp.SetEnvironment("stag"); // !'),
    'Tests/b.tp': tpCase('Later', show),
  };
  const result = await run(files, { args: ['Tests', '-e', 'stage'] });
  expectMarkedFailures(result);
  expect(urlsOf(result)).toEqual(['/eu/20/shared', '/eu/30/shared', '/eu/30/shared']);
  expect(result.output).toContain("Did you mean 'stage'?");

  const unknown = await run(files, { args: ['-e', 'prod'] });
  expect(unknown.code).toBe(2);
  expect(urlsOf(unknown)).toEqual([]);
});

test('the four levels shadow each other in order, and tags remove from all of them', async () => {
  const levels = ['Global', 'Environment', 'Collection', 'TestCase'];
  const setAll = levels.map((level) => `tp.${level}Variables.Set("Who", "${level}", "temp");`).join('\n');
  const peel = levels
    .toReversed()
    .map((level) => tpCase(level, '/{{Who}}', `tp.Test("peel", () => True(tp.${level}Variables.Remove("Who")));`));
  const result = await run({
    'init.csx': setAll,
    'a.tp': `${peel.join('')}${tpCase('Gone', '/{{Who}}')}`,
    'b.tp': tpCase(
      'Tags',
      '/{{Kept}}',
      `tp.Test("tags", () =>
{
    False(tp.RemoveVariablesWithTag("TEMP"));
    True(tp.RemoveVariablesWithTag("temp"));
    False(tp.ContainsVariable("Who"));
    Equal(2, tp.GetVariable<int>("Kept"));
});`,
      `${setAll}\ntp.SetVariable("Kept", 1, "temp");\ntp.SetVariable("Kept", 2, "other");`,
    ),
  });
  expect(urlsOf(result)).toEqual(['/TestCase', '/Collection', '/Environment', '/Global', '/2']);
  expect(result.statuses).toEqual(['passed', 'passed', 'passed', 'passed', 'errored', 'passed']);
  expect(failedLines(result)).toEqual(['GET {{api}}/{{Who}}']);
});

test('request variables read JSON, XML, headers and whole bodies, within their own case', async () => {
  const parts = [
    'sent.request.body.$.shelf',
    'sent.request.headers.content-type',
    'order.response.body.$.id',
    'order.response.body.lines[1].sku',
    'order.response.headers.X-Tag',
    'feed.response.body./feed/entry[2]/@id',
    'feed.response.body.*',
  ];
  const feed = '<feed><entry id="e1"/><entry id="e2"/></feed>';
  const result = await run(
    {
      'a.tp':
        tpCase(
          'Chain',
          `# @name sent\nPOST {{api}}/sent\nContent-Type: application/json\n\n{ "shelf": "top" }
###\n# @name order\n/order\n###\n# @name feed\n/feed
###\nPOST {{api}}/all\n\n${parts.map((part) => `{{${part}}}`).join('|')}`,
        ) + tpCase('Other case', '/{{order.response.body.$.id}}'),
    },
    { routes: { '/feed': { body: feed, headers: { 'Content-Type': 'text/xml' } } } },
  );
  expect(result.api.received.at(-1)?.body).toBe(`top|application/json|9007199254740993|B-2|a, b|e2|${feed}`);
  expect(byCase(result)).toEqual({ Chain: 'passed', 'Other case': 'errored' });
});

test('functions take quotes and variables, and one that cannot run stops its request', async () => {
  const result = await run({
    'init.csx': `tp.SetVariable("Count", 3);
tp.SetVariable("Title", "desk lamp");
tp.RegisterFunction("$shout", (string text) => text.ToUpper() + "!");
tp.RegisterFunction("$repeat", (string text, int times) => string.Concat(Enumerable.Repeat(text, times)));
tp.RegisterFunction("$repeat", (string text) => text + text);
tp.RegisterFunction<string>("$broken", () => throw new InvalidOperationException("no stock"));`,
    'a.tp':
      tpCase(
        'Good',
        `POST {{api}}/good\n\n{{$shout "{{Title}}"}}|{{$shout 'a b'}}|{{$repeat ab {{Count}}}}|{{$repeat x}}|{{$randomInt 4 5}}|{{$now "yyyy'y'MM"}}|{{$guid}}`,
        'tp.Test("exec", () => Equal("zz", tp.ExecFunction<string>("$repeat", "z", 2)));',
      ) +
      tpCase('Unknown', '/{{$shot a}}') +
      tpCase('Arity', '/{{$shout a b}}') +
      tpCase('Type', '/{{$repeat a many}}') +
      tpCase('Throws', '/{{$broken}}'),
  });
  expect(result.api.received.map(({ body }) => body)).toEqual([
    expect.stringMatching(/^DESK LAMP!\|A B!\|ababab\|xx\|4\|\d{4}y\d\d\|[\da-f-]{36}$/),
  ]);
  expect(result.statuses).toEqual(['passed', 'errored', 'errored', 'errored', 'errored']);
  expect(result.places).toEqual(['a.tp:14', 'a.tp:21', 'a.tp:28', 'init.csx:6']);
});

test('#load takes every form of path, and a file that two routes reach is declared once', async () => {
  const result = await run({
    '.teapie/Lib/Shape.csx':
      '\ufeffrecord Shape(int Sides);\ntp.SetVariable("Loads", tp.GetVariable<int>("Loads") + 1);',
    '.teapie/Lib/Square.csx': '\ufeff#load Shape.csx\r\nShape Square() => new(4);\r\n',
    'Tests/TestData.csx': '#load "..\\.teapie\\Lib\\Shape.csx"\nvar triangle = new Shape(3);',
    'Tests/in/a-req.http': get('a'),
    'Tests/in/a-test.csx': `\ufeff#load "$teapie/Lib/Square.csx"
#load ../testdata.csx
tp.Test("loaded", () => Equal((7, 1), (Square().Sides + triangle.Sides, tp.GetVariable<int>("Loads"))));`,
    'Tests/b.tp': tpCase('Missing', '/b', '#load "$teapie/Lib/Circle.csx" // !'),
  });
  expectMarkedFailures(result);
  expect(byCase(result)).toEqual({ a: 'passed', Missing: 'errored' });
  expect(urlsOf(result)).toEqual(['/a']);
});

test.each([
  { exit: 7, failing: false, code: 7 },
  { exit: 7, failing: true, code: 7 },
  { exit: 0, failing: false, code: 0 },
  { exit: 0, failing: true, code: 1 },
  { exit: 256, failing: false, code: 1 },
])('tp.Exit($exit) gives $code when failing is $failing, and reporters still run', async ({ exit, failing, code }) => {
  const result = await run({
    'init.csx': 'tp.RegisterReporter(summary => Console.WriteLine($"left out {summary.NumberOfSkippedTests}"));',
    'a.tp':
      tpCase(
        'Ends',
        '/a',
        `tp.Test("exit", () => tp.Exit(${exit}));\ntp.Test("same batch", () => False(${failing}));`,
      ) + tpCase('Never', '/b'),
  });
  expect(result.code).toBe(code);
  expect(byCase(result)).toEqual({ Ends: `passed ${failing ? 'failed' : 'passed'}`, Never: 'skipped' });
  expect(result.output).toContain('left out 1');
});

test('a reporter that throws makes a green run red, and the next one still runs', async () => {
  const result = await run({
    'init.csx': `tp.RegisterReporter(async summary => { await Task.Yield(); throw new IOException("disk full"); }); // !
tp.RegisterReporter(summary => tp.Logger.LogWarning("{Count} of {All} passed", summary.NumberOfPassedTests, summary.NumberOfTests));`,
    'a.tp': tpCase('A', '/a', 'tp.Test("runs", () => { });\ntp.Test("left", () => Fail("ran"), skipTest: true);'),
  });
  expectMarkedFailures(result);
  expect([result.code, result.statuses]).toEqual([1, ['passed', 'skipped', 'errored']]);
  expect(result.output).toContain('1 of 2 passed');
});
