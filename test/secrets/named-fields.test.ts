import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Secrets } from '../../src/secrets/secrets.js';
import { allReports } from '../robustness/reports.js';
import { startApi } from '../support/api.js';
import { runFiles } from '../support/cli.js';
import { testOf } from '../support/test-files.js';

test.each([
  'GET /a?x=1&api_key=<k>&y=2',
  '/a?apiKey=<k>&user%5Bpassword%5D=<p%20w>&X-Amz-Signature=<0f>',
  '/a?key=<AIzaSyD4x9TtQw81LmNoPq2>',
  '/done#access_token=<t>&state=1',
  'client_secret=<s>&refresh_token=<r>&scope=read',
  '{"newPassword": "<a\\"b>", "password_confirmation":"<x>", "otp": <123456>, "n": 1}',
  '{"body":"{\\"clientSecret\\":\\"<a\\\\\\"b>\\",\\"n\\":\\"1\\"}"}',
  '{"query":"mutation { login(name: \\"kit\\", password: \\"<p>\\") }"}',
  "{ name: 'kit', password: '<p>' }",
  'Content-Disposition: form-data; name="passphrase"\r\nContent-Type: text/plain\r\n\r\n<two words>\r\n--cut--',
  '{"private_key": "<cut off he>',
])('hides by name in %j', (marked) => {
  const redacted = new Secrets().redact(marked.replace(/[<>]/g, ''));
  expect(redacted).toBe(marked.replace(/<.*?>/g, '***'));
  expect(new Secrets().redact(redacted)).toBe(redacted);
});

test('hides by name in XML', () => {
  expect(new Secrets().redact('<s:Password Type="t">p</s:Password>')).toBe('<s:Password Type="t">***</s:Password>');
});

test.each([
  '/a?key=colour&code=404&page_token=abc123def&max_tokens=5&password=&token={{token}}&bypass=yes',
  '{"token_type":"Bearer","nextPageToken":"abc","password":null,"secret":true,"key":"a1b2c3d4e5f6g7h8i9j0k1"}',
  '{"errors":{"password":"must be longer"},"passwordPolicy":"strict","author":"kit"}',
  "Unexpected token: '<'",
  'if (body.token=="x") token = Next();',
])('leaves %j alone', (text) => {
  expect(new Secrets().redact(text)).toBe(text);
});

test('a sent value is hidden whole, whatever it holds', () => {
  const secrets = new Secrets();
  secrets.addRequest({
    method: 'POST',
    url: "/a?password=it's <mine> 2&b=1",
    headers: [],
    body: 'a=1&secret=two+words',
  });
  expect(secrets.redact("/a?password=it's <mine> 2&b=1 said two words")).toBe('/a?password=***&b=1 said ***');
});

test('no output holds a value that was sent or received under such a name', async () => {
  const values = Array.from({ length: 7 }, (_, at) => `Qz${at}vK81wTr${at}`);
  const api = await startApi({
    '/mint': { body: { apiKey: values[5] } },
    '/say': { body: `heard ${values.slice(0, 5)}` },
  });
  const post = (type: string, body: string) => `POST ${api.url}/echo\nContent-Type: ${type}\n\n${body}`;
  const part = '--cut\nContent-Disposition: form-data; name="password"\n\n{{$processEnv V3}}\n--cut--';
  const file = [
    testOf('query', `GET ${api.url}/echo?api_key={{$processEnv V0}}`, 'body.url == "/"'),
    testOf('form', post('application/x-www-form-urlencoded', 'a=1&client_secret={{$processEnv V1}}'), 'status 201'),
    testOf(
      'json',
      post('application/json', '{"user": {"password": "{{$processEnv V2}}"}}'),
      'body.json.user.password == 1',
    ),
    testOf('multipart', post('multipart/form-data; boundary=cut', part), 'status 201'),
    testOf('', `GET ${api.url}/echo?access_token=${values[4]}`, 'status 201'),
    testOf('minted', `GET ${api.url}/mint`, 'body.apiKey == 1'),
    testOf('said', `GET ${api.url}/say`, 'body == 1'),
    testOf(`unsent ${values[6]}`, `# @skip\n${post('application/json', `{"secret": "${values[6]}"}`)}`, 'status 200'),
  ];
  const env = Object.fromEntries(values.map((value, at) => [`V${at}`, value]));
  const run = await runFiles({ 'a.http': file.join('\n') }, ['--verbose', ...allReports], env);
  const reports = readdirSync(run.folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    /\.(?!http)/.test(name),
  );
  expect(run.statuses).toEqual([...Array(7).fill('failed'), 'skipped']);
  expect(reports.length).toBeGreaterThan(2);
  for (const text of [run.output, JSON.stringify(run.results), ...reports.map(run.read)])
    expect(text).not.toContain('vK81');
});

test('a short or common credential wipes out nothing else', async () => {
  const api = await startApi();
  const name = 'myBearer has the latest test: true, 1 token, Bearer token, a tokenizer and sunflowers';
  const requests = [
    'GET {{api}}\nAuthorization: Bearer {{empty}}',
    'GET {{api}}\nAuthorization: Bearer token',
    'GET {{api}}?api_key=1&secret=true&token=&password=sunflower',
    '# @auth bearer test\nGET {{api}}',
    '# @auth bearer tok\nGET {{api}}',
    '# @auth apiKey X-Door, 1\nPOST {{api}}\n\n{"password": "test"}',
  ];
  const file = requests.map((request) => testOf(name, request, 'status 200')).join('\n');
  const run = await runFiles({ 'a.http': file }, ['--var', `api=${api.url}`, '--var', 'empty=']);
  expect(run.tests.map((each) => each.name.slice(0, name.length))).toEqual(requests.map(() => name));
  expect(run.tests[2].exchange.url).toBe(`${api.url}?api_key=***&secret=***&token=&password=***`);
});

test('snapshots and the variable cache go by values, not by names', async () => {
  const api = await startApi({ '/me': { body: { password: 'new-Pass-22', note: 'latest' } } });
  const login = (password: string) => `POST ${api.url}/me\n\n{"password": "${password}"}`;
  const files = {
    'a.http': [
      testOf('changed', login('old-Pass-11'), 'body.password snapshot "s"'),
      testOf('same', `# @auth bearer test\n${login('new-Pass-22')}`, 'body snapshot "s"'),
    ].join('\n'),
    '__snapshots__/a.snap.json': JSON.stringify({
      'changed::s': 'old-Pass-11',
      'same::s': { password: 'new-Pass-22', note: 'la***' },
    }),
    '.teapie/keep': '',
    'b.tp': `--- INIT\ntp.SetVariable("Chosen", "own-Pass-33");\n--- HTTP\n${login('{{Chosen}}')}\n`,
  };
  const run = await runFiles(files);
  expect(run.statuses).toEqual(['failed', 'passed', 'passed']);
  const cache = readdirSync(run.folder, { recursive: true, encoding: 'utf8' }).find((name) =>
    /variables.*json$/.test(name),
  );
  expect(run.read(cache!)).toContain('own-Pass-33');
});
