import { describe, expect, test } from 'vitest';
import { listFiles } from '../../src/commands/list.js';
import { Secrets } from '../../src/secrets/secrets.js';
import { type Files, folderWith } from '../support/cli.js';

const get = (path = '') => `GET http://127.0.0.1:1/${path}\n`;
const capture = (name: string) => `${get()}\n>>>capture\n${name} from body.id\n<<<\n`;
const script = (code: string, path = '', language = '') => `--- INIT${language}\n${code}\n--- HTTP\n${get(path)}`;
const typeScript = (code: string, path = '') => script(code, path, ' ts');
const handler = (code: string) => `${get()}\n> {%\n${code}\n%}\n`;
const httptest = (postScript: string) =>
  JSON.stringify({ groups: [{ name: 'g', requests: [{ name: 'r', url: 'http://127.0.0.1:1/', postScript }] }] });
const twoCases = (code: string) =>
  `--- TESTCASE one\n--- HTTP\n${get()}--- TEST\n${code}\n--- END\n--- TESTCASE two\n--- HTTP\n${get('{{id}}')}--- END\n`;
const idle = script('');
const setsId = script('tp.SetVariable("id", 1);');

/** Such as `121`: the lane of each file, in order. */
async function lanesOf(files: Files) {
  const root = folderWith(files);
  const listing = await listFiles({ root, workingDirectory: root, paths: [] }, new Secrets());
  expect(listing.files.flatMap(({ errors }) => errors)).toEqual([]);
  return listing.files.map(({ lane }) => lane).join('');
}

const tpFiles = (...texts: string[]) => Object.fromEntries(texts.map((text, index) => [`${index}.tp`, text]));
const httpFiles = (...texts: string[]) => Object.fromEntries(texts.map((text, index) => [`${index}.http`, text]));

describe('a later file', () => {
  test.each([
    ['in a placeholder', script('', '{{id}}')],
    ['through a member', script('', '{{id.number}}')],
    ['through a file variable', `--- HTTP\n@path = x{{id}}\n${get('{{path}}')}`],
    [
      'through a file variable, from a script',
      `--- INIT\ntp.GetVariable<string>("p");\n--- HTTP\n@p = {{id}}\n${get()}`,
    ],
    ['through an alias of tp', script('var t = TeaPie.Instance;\nt.GetVariable<int>("id");')],
    ['in an interpolated string', script('var s = $"http://a/{tp.GetVariable<int>("id")}";')],
    ['by nameof', script('tp.GetVariable<int>(nameof(Order.id));')],
    ['by a constant', script('const string Key = "id";\ntp.ContainsVariable(Key);')],
    ['by a template literal', typeScript('tp.getVariable(`id`);')],
    ['in a long line of text', typeScript(`tp.expand('{{a}}${'x'.repeat(1995)}{{id}}');`)],
    ['in expanded text', typeScript("tp.expand('{{id.number}}');")],
    ['when its own write is commented out', script('// tp.SetVariable("id", 2);', '{{id}}')],
    ['when its own write is in a trailing comment', script('int n = 1; /*\ntp.SetVariable("id", 2); */', '{{id}}')],
    ['when its own write is in a branch', script('if (DateTime.Now.Hour > 30) tp.SetVariable("id", 2);', '{{id}}')],
    ['when its own write is in a block', script('if (false)\n{\n  tp.SetVariable("id", 2);\n}', '{{id}}')],
    ['when its own write follows a return', script('if (true) { return; }\ntp.SetVariable("id", 2);', '{{id}}')],
    ['when its own write follows &&', typeScript("false && tp.setVariable('id', 2)", '{{id}}')],
    ['when its own write is in a function', script('void Reset() { tp.SetVariable("id", 2); }', '{{id}}')],
    ['when its own write waits for the tests', script('tp.Test("t", () => tp.SetVariable("id", 2));', '{{id}}')],
    ['when its own write is in a skipped test', twoCases('tp.Test("t", () => { tp.SetVariable("id", 2); }, true);')],
    ['when its own write is spelt otherwise', script('tp.SetVariable("ID", 2);', '{{id}}')],
    ['when its own write is on a weaker level', script('tp.GlobalVariables.Set("id", 2);', '{{id}}')],
    ['when its own write builds on it', script('tp.SetVariable("id", tp.GetVariable<int>("id") + 1);')],
    ['before its own capture', `--- HTTP\n${capture('id')}--- TEST\nvar before = tp.GetVariable<int>("id");\n`],
  ])('reads the value %s', async (_, text) => {
    expect(await lanesOf(tpFiles(setsId, idle, text))).toBe('121');
  });

  test.each([
    ['it sets its own first', script('tp.SetVariable("id", 2);', '{{id}}')],
    ['it sets its own beside a branch', script('if (true) { }\ntp.SetVariable("id", 2);', '{{id}}')],
    ['it sets its own without semicolons', typeScript("const f = () => {\n}\ntp.setVariable('id', 2)", '{{id}}')],
    ['an earlier case sets its own', twoCases('await tp.Test("t", async () =>\n{\n  tp.SetVariable("id", 2);\n});')],
    [
      'its test reads its own capture',
      `--- HTTP\n${capture('id')}--- TEST\ntp.Test("t", () => tp.GetVariable<int>("id"));`,
    ],
    ['the read is commented out', script('// tp.GetVariable<int>("id");\n/*\ntp.Exit(1);\n*/')],
    ['it names another by a constant', script('const string Key = "other";\ntp.SetVariable(Key, 1);')],
    ['it imports a package', typeScript("import dayjs from 'dayjs';\ndayjs();")],
  ])('is free when %s', async (_, text) => {
    expect(await lanesOf(tpFiles(setsId, idle, text))).toBe('123');
  });
});

test.each([
  ['a computed name', script('tp.SetVariable("id" + 1, 1);')],
  ['an interpolated name', script('tp.SetVariable($"id{1}", 1);')],
  ['a parameter named like a constant', script('const string k = "a";\nvoid Put(string k) => tp.SetVariable(k, 1);')],
  ['a method that is passed on', typeScript('const { setVariable: put } = tp;')],
  ['a level that is looped over', script('foreach (var each in tp.CollectionVariables) { }')],
  ['text that is expanded', typeScript('tp.expand(String(1));')],
  ['a registration', script('tp.RegisterFunction("$f", () => 1);')],
])('%s keeps the order of its collection', async (_, text) => {
  expect(await lanesOf({ ...tpFiles(idle, text, idle), 'z.http': get() })).toBe('1112');
});

test.each([
  ['tp.Exit', script('TeaPie.Instance.Exit(0);')],
  ['a variable of the process', script('Environment.SetEnvironmentVariable("A", "b");')],
  ["Newtonsoft's default settings", script('Newtonsoft.Json.JsonConvert.DefaultSettings = null;')],
  ['process.env', typeScript("process.env.A = 'b';")],
])('%s keeps the order of the whole run', async (_, text) => {
  expect(await lanesOf({ ...tpFiles(idle, text), 'z.http': get() })).toBe('111');
});

describe('init.csx', () => {
  const directive = (body: string) =>
    `tp.RegisterTestDirective("KEEP", TestDirectivePatternBuilder.Create("KEEP").Build(), p => "k", async (r, p) => { ${body} });`;
  const keeps = `--- HTTP\n## TEST-KEEP\n${get()}`;
  const calls = script('', '{{$f}}');

  test.each<[string, string, string[], string]>([
    ['a value', 'tp.SetVariable("id", 1);', [script('', '{{id}}'), script('tp.GetVariable<int>("id");')], '12'],
    ['a branch', 'if (true)\n{\n  tp.SetEnvironment("ci");\n  tp.Exit(1);\n}', [idle, idle], '12'],
    ['a reporter', 'tp.RegisterReporter(s => File.WriteAllText("out.txt", "x"));', [idle, idle], '12'],
    [
      'a function that reads',
      'tp.RegisterFunction("$f", () => tp.GetVariable<int>("id"));',
      [setsId, idle, calls],
      '121',
    ],
    [
      'a function that another calls',
      'tp.RegisterFunction("$g", () => tp.GetVariable<int>("id"));\ntp.RegisterFunction("$f", () => tp.ExecFunction<int>("$g"));',
      [setsId, calls],
      '11',
    ],
    ['a directive that writes', directive('tp.SetVariable("id", 1);'), [keeps, idle, script('', '{{id}}')], '121'],
    ['a counter', 'var n = 0;\ntp.RegisterFunction("$f", () => ++n);', [calls, idle, calls], '121'],
    [
      'a static counter',
      'static class Ids\n{\n  static int last;\n  public static int Next() => last += 1;\n}\ntp.RegisterFunction("$f", () => Ids.Next());',
      [calls, idle, calls],
      '121',
    ],
    [
      'a variable that two callbacks share',
      `string last = null;\n${directive('last = r.GetBody();')}\ntp.RegisterFunction("$f", () => last);`,
      [keeps, idle, calls],
      '121',
    ],
    [
      'a function with locals',
      'var k = 2;\ntp.RegisterFunction("$f", () => { var n = k; n++; return n; });',
      [calls, calls],
      '12',
    ],
    [
      'a provider that keeps its token',
      'class P : IAuthProvider\n{\n  string t;\n  public async Task Authenticate(HttpRequestMessage r, CancellationToken c) { t ??= "x"; }\n}\ntp.RegisterDefaultAuthProvider("P", new P());',
      [idle, idle],
      '12',
    ],
    [
      'a provider that reads',
      'class P : IAuthProvider\n{\n  public async Task Authenticate(HttpRequestMessage r, CancellationToken c) { tp.GetVariable<int>("id"); }\n}\ntp.RegisterAuthProvider("Mine", new P());\ntp.SetDefaultAuthProvider("Mine");',
      [setsId, idle],
      '11',
    ],
    [
      'a list that files change',
      'tp.SetVariable("ids", new List<int>());',
      [script('dynamic ids = tp.GetVariable("ids");'), idle, script('tp.GetVariable<List<int>>("ids").Add(1);')],
      '121',
    ],
  ])('with %s', async (_, init, texts, lanes) => {
    expect(await lanesOf({ '.teapie/init.csx': init, ...tpFiles(...texts) })).toBe(lanes);
  });
});

const signIn = 'POST http://127.0.0.1:1/account/login\n';

test.each<[string, Files, string]>([
  ['a capture', httpFiles(capture('id'), get(), get('{{id}}')), '121'],
  ['the same name, each for itself', httpFiles(...Array(2).fill(`${capture('id')}###\n${get('{{id}}')}`)), '12'],
  ['an included body', { ...httpFiles(capture('id'), `${get()}\n<@ ./b.txt\n`), 'b.txt': '{{id}}' }, '11'],
  ['a dependency', httpFiles(`# @name login\n${capture('x')}`, `# @depends login\n${get()}`), '11'],
  [
    'a loaded helper',
    { ...tpFiles(script('#load "h.csx"'), script('', '{{id}}')), 'h.csx': 'tp.SetVariable("id", 1);' },
    '11',
  ],
  ['a removal', tpFiles(setsId, idle, script('tp.RemoveVariable("id");')), '121'],
  ['client.global', httpFiles(handler('client.global.set("id", 1);'), get(), get('{{id}}')), '121'],
  ['an alias of client.global', httpFiles(handler('const g = client.variables.global;'), get()), '11'],
  [
    'client.global, each for itself',
    httpFiles(
      ...Array(2).fill(
        `${handler('client.test("t", function () {\nclient.global.set("id", 1)\n})')}###\n${get('{{id}}')}`,
      ),
    ),
    '12',
  ],
  [
    "a request's own variable",
    httpFiles(capture('id'), `< {% request.variables.set("id", 1) %}\n${get()}###\n${get('{{id}}')}`),
    '11',
  ],
  [
    'httptest files, which read the values of others and keep their own',
    {
      '0.http': capture('id'),
      '1.httptest.json': httptest('variables["own"] = "1";'),
      '2.httptest.json': httptest('var own = variables["own"];'),
      '3.httptest.json': httptest('var id = variables["ID"];'),
      '4.httptest.json': httptest('foreach (var each in variables) { }'),
    },
    '12311',
  ],
  ['a name that is built', httpFiles(capture('id_1'), get(), get('{{id_{{n}}}}')), '121'],
  [
    'a saved response',
    httpFiles(`${get()}\n>>! out/a.json\n`, `${get()}\n< ./b.json\n`, `${get()}\n< ./out/a.json\n`),
    '121',
  ],
  [
    "a script's file, across collections",
    { ...tpFiles(script('File.WriteAllText("a.json", "1");'), idle), 'z.http': `${get()}\n< ./a.json\n` },
    '121',
  ],
  ['a sign-in', httpFiles(get(), signIn, get('orders'), `${get()}Authorization: Basic abc\n`), '1223'],
  ['a sign-in in each file', httpFiles(...Array(2).fill(`${signIn}###\n${get('orders')}`)), '12'],
  ['a sign-in for a token', httpFiles(`${signIn}\n> {% client.assert(response.body.token) %}\n`, get()), '12'],
])('%s', async (_, files, lanes) => {
  expect(await lanesOf(files)).toBe(lanes);
});
