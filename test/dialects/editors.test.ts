// The files of REST Client, Visual Studio and JetBrains.
import { describe, expect, test } from 'vitest';
import { closedPort, startApi } from '../support/api.js';
import { requests } from '../support/test-files.js';
import { judged, uuid } from '../support/verdicts.js';

test('every way to write a request line reaches the server', async () => {
  const { url, port, received } = await startApi();
  const forms = [
    [`${url}/bare\n\n${url}/next`, 'GET /bare', 'GET /next'],
    [`delete 127.0.0.1:${port}/a b  HTTP/1.1`, 'DELETE /a%20b'],
    [`PROPFIND /dav\nHost: 127.0.0.1:${port}`, 'PROPFIND /dav'],
    [`GET ${url}/find\n    ?title={{%title}}\n    &page=2`, 'GET /find?title=a%26b&page=2'],
    [`GET ${url}\n  /shelves\n  /7?a=1&\n  b=2`, 'GET /shelves/7?a=1&b=2'],
    [`/*\nGET ${url}/off\n*/\nGET ${url}/on # a note`, 'GET /on'],
    [`### ───────\n### Framed title\n### ───────\nGET ${url}/framed`, 'GET /framed'],
  ];
  const run = await judged({ 'a.rest': `@title = a&b\n${requests(...forms.map(([text]) => text))}` });
  expect(received.map((request) => `${request.method} ${request.url}`)).toEqual(forms.flatMap(([, ...sent]) => sent));
  expect([run.code, run.warned, run.tests.at(-1).name]).toEqual([0, [], 'Framed title']);
});

test('bodies come from files, forms and GraphQL', async () => {
  const { url, received } = await startApi();
  const bodies = [
    ['\n< ./book.json', '{"title": "{{title}}"}\r\n'],
    ['\n<./book.json', '{"title": "{{title}}"}\r\n'],
    ['\n<@ ./book.json', '{"title": "Tides"}\r\n'],
    ['\n<@latin1 ./old.txt', 'é Tides'],
    [
      'Content-Type: application/x-www-form-urlencoded\n\ntitle={{title}}\n&scope=read lend',
      'title=Tides&scope=read%20lend',
    ],
    [
      'X-Request-Type: GraphQL\n\nquery ($n: Int) { books }\n\n{"n": 2}',
      '{"query":"query ($n: Int) { books }","variables":{"n": 2}}',
    ],
    ['\n{\n  // A note\n  "a": 1\n}\n\n# Another', '{\n  "a": 1\n}'],
  ];
  const run = await judged({
    'a.http': `@title = Tides\n${requests(...bodies.map(([text]) => `POST ${url}\n${text}`), `POST ${url}\n\n<@ ./bad.txt`)}`,
    'book.json': '{"title": "{{title}}"}\r\n',
    'old.txt': Buffer.from('é {{title}}', 'latin1'),
    'bad.txt': 'one\n{{titel}}',
  });
  expect(received.map(({ body }) => body)).toEqual(bodies.map(([, sent]) => sent));
  expect(received[5].headers['x-request-type']).toBeUndefined();
  expect(run.places).toEqual(['bad.txt:2']);
});

test('text that goes out as a body by accident draws a warning', async () => {
  const { url } = await startApi();
  const run = await judged({
    'a.http': requests(
      `GET ${url}\n\nexpcet status 404`,
      `POST ${url}\nContent-Type: application/json\n\n{"a": 1}\n\nShould give 201`,
      `GET ${url}\n\n{"query": 1}`,
      `POST ${url}\nContent-Type: text/plain\n\n[draft]\nJust words`,
    ),
  });
  expect(run.warned).toEqual(['expcet status 404', 'Should give 201']);
});

test('system and dynamic variables give their values', async () => {
  const iso = '\\d{4}-\\d\\d-\\d\\dT[\\d:]{8}';
  const calls = [
    ['$guid', uuid],
    ['$random.uuid', uuid],
    ['$randomInt 4 5', '4'],
    ['$randomInt', '\\d{1,3}'],
    ['$random.integer(4, 5)', '4'],
    ['$random.alphabetic(3)', '[A-Za-z]{3}'],
    ['$random.hexadecimal(4)', '[\\da-f]{4}'],
    ['$random.email', '\\w+@\\w+\\.com'],
    ['$random.address.city', '[^{}]+'],
    ['$timestamp -1 d', '\\d{10}'],
    ['$isoTimestamp', `${iso}\\.\\d+Z`],
    ['$datetime iso8601 1 y', `${iso}\\.\\d+Z`],
    ['$datetime rfc1123', '\\w{3}, \\d\\d \\w{3} \\d{4} [\\d:]{8} GMT'],
    ['$localDatetime "DD.MM.YYYY"', '\\d\\d\\.\\d\\d\\.\\d{4}'],
    ['$datetime "dd-MM-yyyy"', '\\d\\d-\\d\\d-\\d{4}'],
    ['$processEnv BRANCH', 'north'],
    ['$processEnv %which', 'north'],
    ['$env.BRANCH', 'north'],
    ['$dotenv DESK', '4'],
  ];
  const { url, received } = await startApi();
  const text = `@which = BRANCH\nPOST ${url}\n\n${calls.map(([call]) => `{{${call}}}`).join('\n')}`;
  await judged({ 'a.http': text, '.env': 'DESK=4' }, [], { BRANCH: 'north' });
  expect(received[0].body.split('\n')).toEqual(calls.map(([, form]) => expect.stringMatching(`^${form}$`)));
});

test('a name stands for its latest request, even if that one got no answer', async () => {
  const { url, received } = await startApi({
    '/xml': { body: '<loan id="9"/>', headers: { 'Content-Type': 'text/xml' } },
  });
  const use = `GET ${url}/{{loan.response.body.method}}`;
  const run = await judged({
    'a.http': requests(
      `// @name feed\nGET ${url}/xml`,
      `# @name loan\nPUT ${url}/{{feed.response.body./loan/@id}}`,
      use,
      `# @name loan\nPUT http://127.0.0.1:${await closedPort()}`,
      use,
    ),
  });
  expect(received.map((request) => request.url)).toEqual(['/xml', '/9', '/PUT']);
  expect(run.verdicts.at(-1)).toBe(`errored: ${use}`);
});

test('Authorization shorthands are encoded, and tags switch off redirects and cookies', async () => {
  const { url, received } = await startApi({ '/in': { status: 302, headers: { Location: '/', 'Set-Cookie': 'a=1' } } });
  const written = ['Basic ada open sesame', 'Basic ada:open sesame', `Basic ${btoa('ada:open sesame')}`];
  await judged({
    'a.http': requests(
      `# @no-redirect\nGET ${url}/in`,
      `# @no-cookie-jar\nGET ${url}\nAuthorization: AWS key hidden region:eu-north-1 service:s3`,
      ...written.map((value) => `GET ${url}\nAuthorization: ${value}`),
    ),
  });
  expect(received.slice(1).map(({ headers }) => [headers.cookie, headers.authorization])).toEqual([
    [undefined, expect.stringMatching(/^AWS4-HMAC-SHA256 Credential=key\/\d+\/eu-north-1\/s3\//)],
    ...written.map(() => ['a=1', written[2]]),
  ]);
});

test('JetBrains scripts prepare a request, test its response and save it', async () => {
  const { url, received } = await startApi({ '/loan': { body: { id: 9 } } });
  const wrong = 'client.assert(response.body.id === 8, "id");';
  const run = await judged({
    'a.http': requests(
      `< {%\n  request.variables.set("file", "book.json");\n  request.variables.set("title", "Tides");\n%}\nPOST ${url}/loan\n\n< ./{{file}}\n\n> ./keep.js\n>> out/loan.json`,
      `GET ${url}/loan?id={{loan}}\n\n> {%\nclient.test("answers", () => client.assert(response.status === 200));\nclient.test("is the one", () => {\n  ${wrong}\n});\n%}\n>> out/loan.json`,
      `GRAPHQL ${url}/graph\n\n{ books }\n\n>>! out/graph.json\n<> 2024-01-01T101010.200.json`,
      `GET ${url}/{{title}}`,
      `GET ${url}/status/500\n\n> {% client.global.set("loan", response.body.id); %}`,
      `DELETE ${url}/{{loan}}`,
      `< {% client.test("early", () => client.log("sent")); request.variables.set("ids", [1, 2]); %}\nGET ${url}/status/500?{{ids}}`,
    ),
    'book.json': '{"title": "{{title}}"}',
    'keep.js': 'client.global.set("loan", response.body.id);',
    'out/graph.json': 'old',
  });
  expect(received.slice(0, 3).map((request) => `${request.url} ${request.body}`)).toEqual([
    '/loan {"title": "Tides"}',
    '/loan?id=9 ',
    '/graph {"query":"{ books }"}',
  ]);
  expect(run.verdicts).toEqual([
    'passed',
    'passed',
    `failed: ${wrong}`,
    'passed',
    `errored: GET ${url}/{{title}}`,
    `failed: GET ${url}/status/500`,
    `errored: DELETE ${url}/{{loan}}`,
    `failed: GET ${url}/status/500?{{ids}}`,
    'passed',
    `failed: GET ${url}/status/500?{{ids}}`,
    'passed',
  ]);
  expect(run.warned).toEqual([]);
  expect(['loan', 'loan-1'].map((name) => run.read(`out/${name}.json`))).toEqual(['{"id":9}', '{"id":9}']);
  expect(run.read('out/graph.json')).toContain('/graph');
});

describe('environments', () => {
  test('the private file overrides the public one, and stays out of the output', async () => {
    const { url, received } = await startApi();
    const vault = { provider: 'AzureKeyVault', secretName: 'pin' };
    const run = await judged(
      {
        'http-client.env.json': JSON.stringify({ $shared: { edition: 'v1' }, dev: { key: 'public', pin: vault } }),
        'http-client.private.env.json': JSON.stringify({ dev: { key: 'open-sesame' } }),
        'a.http': requests(`GET ${url}/{{edition}}/{{key}}`, `GET ${url}/{{pin}}`),
      },
      ['-e', 'dev', '-v'],
    );
    expect(received.map((request) => request.url)).toEqual(['/v1/open-sesame']);
    expect(run.output).not.toContain('open-sesame');
    expect(run.failures[0].message).toBe("tprun cannot read 'pin' from the provider 'AzureKeyVault'.");
  });

  test('$auth.token fetches the tokens that need no login, once each', async () => {
    const { url, received } = await startApi({
      '/token': (_, count) => ({ body: { access_token: `granted-${count}` } }),
    });
    const common = { Type: 'OAuth2', 'Token URL': '{{base}}/token', 'Client ID': 'desk' };
    const Auth = {
      machine: { ...common, 'Grant Type': 'Client Credentials', Scope: 'read lend' },
      reader: {
        ...common,
        'Grant Type': 'Password',
        'Client Credentials': 'in body',
        Username: 'ada',
        Password: 'a+b=',
        'Custom Request Parameters': { audience: { Value: 'loans', Use: 'Everywhere' } },
      },
      browser: { ...common, 'Grant Type': 'Authorization Code' },
    };
    const values = ['{{$auth.token("machine")}}', '{{token}}', '{{$auth.token("reader")}}'];
    const refused = ['{{$auth.token("browser")}}', '{{$auth.token("machin")}}'];
    const texts = [...values, ...refused].map((value) => `GET {{base}}\nX-Pass: ${value}`);
    const run = await judged(
      {
        'http-client.env.json': JSON.stringify({ dev: { base: url, Security: { Auth } } }),
        'http-client.private.env.json': JSON.stringify({
          dev: { Security: { Auth: { machine: { 'Client Secret': 'open-sesame' } } } },
        }),
        'a.http': `@token = {{$auth.token("machine")}}\n${requests(...texts)}`,
      },
      ['-e', 'dev', '-v'],
    );
    expect(received.map(({ headers, body }) => headers['x-pass'] ?? [headers.authorization, body])).toEqual([
      [`Basic ${btoa('desk:open-sesame')}`, 'grant_type=client_credentials&scope=read+lend'],
      'granted-1',
      'granted-1',
      [undefined, 'grant_type=password&username=ada&password=a%2Bb%3D&client_id=desk&audience=loans'],
      'granted-2',
    ]);
    expect(run.verdicts.slice(3)).toEqual(refused.map((value) => `errored: X-Pass: ${value}`));
    expect(run.output).not.toContain('granted-');
  });
});
