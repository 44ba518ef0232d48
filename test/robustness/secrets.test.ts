import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { folderWith, runCli } from '../support/cli.js';
import { allReports, wholeReports } from './reports.js';

const sources = [
  'flag',
  'private',
  'tagged',
  'token',
  'refresh',
  'client',
  'header',
  'key',
  'cookie',
  'setCookie',
  'url',
  'bearer',
  'basic',
  'query',
  'digest',
] as const;
type Values = Record<(typeof sources)[number], string>;

/** These may hold any character; the others must be legal in a header, a URL or a directive. */
const freeSources = ['flag', 'private', 'tagged'];
const core = fc.stringMatching(/^[g-z]{7}[G-Z]{7}$/);
const awkward = fc.string({ unit: fc.constantFrom(...' "\'\\/&<>+=%é€\n'), minLength: 1, maxLength: 5 });
const secretValues = fc.record(
  Object.fromEntries(
    sources.map((name) => [
      name,
      fc.tuple(core, freeSources.includes(name) ? awkward : fc.constant('-7'), core).map((parts) => parts.join('')),
    ]),
  ),
) as fc.Arbitrary<Values>;

const base64 = (text: string) => Buffer.from(text).toString('base64');
const encodings = (secret: string) => [
  secret,
  encodeURIComponent(secret),
  String(new URLSearchParams({ v: secret })),
  JSON.stringify(secret),
  secret.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`),
  ...['', 'u:', 'me:', 'kit:'].map((start) => base64(start + secret)),
];

/** Any eight characters of a secret's random parts, as they are or in Base64. */
function leaksIn(text: string, values: Values) {
  const decoded = (text.match(/[\w+/]{12,}/g) ?? []).flatMap((run) =>
    [0, 1, 2, 3].map((skip) => Buffer.from(run.slice(skip), 'base64').toString('latin1')),
  );
  const all = text + decoded.join('\n');
  return sources.filter((name) =>
    [values[name].slice(0, 14), values[name].slice(-14)].some(
      (part) => all.includes(part.slice(0, 8)) || all.includes(part.slice(-8)),
    ),
  );
}

async function projectWith(values: Values) {
  const echoed = Object.values(values).flatMap(encodings);
  const api = await startApi({
    '/login': { status: 201, body: { access_token: values.token, refreshToken: values.refresh } },
    '/token': { body: { access_token: values.token } },
    '/session': { headers: { 'set-cookie': `sid=${values.setCookie}` }, body: {} },
    '/all': { body: { echoed } },
    '/text': { headers: { 'content-type': 'text/plain' }, body: echoed.join('\n') },
    '/long': ({ url }) => ({
      body: `${'. '.repeat(32_755 + Number(url.split('?')[1]))}${values.header} ${'. '.repeat(99)}`,
    }),
  });
  const failing = (title, head, check = 'status 418') => `### ${title}\n${head}\n\n>>>\nexpect ${check}\n<<<\n`;
  const credentials = [
    failing('login', 'POST {{api}}/login'),
    failing('values', 'POST {{api}}/?a={{%flag}}\n& b = {{private}}'),
    failing(
      'headers',
      `GET {{api}}/\nAuthorization: Bearer ${values.header}\nX-Api-Key: ${values.key}\nCookie: s=${values.cookie}`,
    ),
    failing('session', 'GET {{api}}/session'),
    failing('url', `GET ${api.url.replace('//', `//kit:${values.url}@`)}/`),
    failing('bearer', `# @auth bearer ${values.bearer}\nGET {{api}}/`),
    failing('basic', `# @auth basic kit, ${values.basic}\nGET {{api}}/`),
    failing('query', `# @auth apiKeyQuery key, ${values.query}\nGET {{api}}/`),
    failing('digest', `# @auth digest kit, ${values.digest}\nGET {{api}}/`),
    failing('oauth', `# @auth oauth2 client_credentials {{api}}/token, shop, ${values.client}\nGET {{api}}/`),
  ];
  return folderWith({
    '.teapie/init.csx': 'tp.SetVariable("tagged", Environment.GetEnvironmentVariable("TAGGED"), "secret");',
    'http-client.private.env.json': JSON.stringify({ $shared: { private: values.private } }),
    '.teapie/env.json': JSON.stringify({ $shared: { api: api.url } }),
    'a.hitspec': `@api = ${api.url}\n${credentials.join('\n')}`,
    'b.tp': `--- HTTP\nGET {{api}}/text\n--- TEST\ntp.Test("csharp", () => {
  var body = tp.Response.GetBody();
  tp.SetVariable("copy", body);
  tp.SetVariable("lines", body.Split('\\n'));
  Console.WriteLine(body);
  Equal("other", body);
});
tp.Test("lists", () => Empty(tp.Response.GetBody().Split('\\n')));
tp.Test("thrown", () => throw new Exception(tp.Response.GetBody()));
--- TEST ts
tp.test('ts', () => { console.log(tp.response.body.split('\\n')); equal(['other'], tp.response.body.split('\\n')); });`,
    'c.hitspec': [
      `@api = ${api.url}`,
      failing('diff', 'GET {{api}}/all', 'body == {"echoed": []}'),
      failing('snapshot', 'GET {{api}}/all', 'body snapshot "all"'),
      ...[0, 4, 8].map((shift) => failing(`cut ${shift}`, `GET {{api}}/long?${shift}`, 'body contains "other"')),
    ].join('\n'),
  });
}

const [first, second] = fc.sample(fc.noBias(secretValues), { seed: 7, numRuns: 2 });

test.each([
  { values: first, args: ['--verbose', '-o', 'markdown'] },
  { values: second, args: ['-o', 'tap'] },
])('no output, report, snapshot or cache holds a secret: $args', async ({ values, args }) => {
  const cwd = await projectWith(values);
  const { output } = await runCli([...args, ...allReports, '--secret', `flag=${values.flag}`], {
    cwd,
    env: { TAGGED: values.tagged },
  });
  expect(wholeReports(cwd).totals).toMatchObject({ failed: 18, passed: 1, errors: 0 });
  const written = [
    '__snapshots__/c.snap.json',
    '.teapie/cache/variables/variables.json',
    ...readdirSync(join(cwd, 'out')).map((name) => `out/${name}`),
  ];
  const texts = [['console', output], ...written.map((path) => [path, readFileSync(join(cwd, path), 'utf8')])];
  expect(texts.flatMap(([where, text]) => leaksIn(text, values).map((source) => `${source} in ${where}`))).toEqual([]);
  expect(leaksIn(Object.values(values).map(base64).join(' '), values)).toEqual(sources);
});

test.each(['list', 'check', '--dry-run', '--bail -o json'])(
  '%s shows no credential of a request that is not sent',
  async (mode) => {
    const text = `### first
GET http://{{missing}}/?key=${first.flag.slice(0, 14)}
### second
GET http://kit:${first.url}@127.0.0.1:9/?a=${first.bearer}&b=${first.header}&c=${first.basic}
Authorization: Bearer ${first.header}
### third
# @auth bearer ${first.bearer}
GET http://127.0.0.1:9/
### fourth
# @auth basic kit, ${first.basic}
GET http://127.0.0.1:9/
`;
    const args = [...mode.split(' '), '--secret', `flag=${first.flag.slice(0, 14)}`];
    const { output } = await runCli(args, { cwd: folderWith({ 'a.http': text }) });
    expect(output).toContain('missing');
    expect(leaksIn(output, first)).toEqual([]);
  },
);
