// A request takes its shape only once its variables and files are known.
import { expect, test } from 'vitest';
import { startApi } from '../../support/api.js';
import { capturing, requests } from '../../support/test-files.js';
import { judged } from '../../support/verdicts.js';
import { batchOf, batchType, sent, withCrlf } from './sent.js';

const json = 'Content-Type: application/json';

test('variables give header lines, query lines and the request line', async () => {
  const { url, received } = await startApi({ '/login': { body: { token: 'pass-7731' } } });
  const cases = [
    [`# @name login\nGET ${url}/login`, 'GET /login'],
    [`POST ${url}\n{{desk}}\n${json}\n\n[1]`, 'POST / | x-desk: 4 | content-type: application/json | [1]'],
    [`GET ${url}\nA: 1\n{{pair}}\nZ: 9`, 'GET / | a: 1 | x-one: 1 | x-desk: 4 | z: 9'],
    [`GET ${url}\n{{fromFlag}}\n{{fromEnvironment}}\n{{$processEnv LINE}}`, 'GET / | f: 1 | e: 2 | p: 3'],
    [`GET ${url}\n{{none}}\nA: 1`, 'GET / | a: 1'],
    [`GET ${url}\n{{signedIn}}`, 'GET / | authorization: Bearer pass-7731'],
    [`GET ${url}\n{{basic}}`, `GET / | authorization: Basic ${btoa('ada:sesame')}`],
    [`GET ${url}/find\n{{query}}\n&page=2\nA: 1`, 'GET /find?q=tide&page=2 | a: 1'],
    [`POST ${url}\n${json}\n{{payload}}`, 'POST / | content-type: application/json | {"n": 1}'],
    [`POST ${url}\n{{payload}}\n{{payload}}\n\n  end`, 'POST / | {"n": 1}\n{"n": 1}\n\n  end'],
    [`POST ${url}\n{{headAndBody}}`, 'POST / | x-desk: 4 | {"n": 1}'],
    [`{{verb}} ${url}/a\n\n{{payload}}`, 'PUT /a | {"n": 1}'],
    [`POST ${url}\n\n[]\n\n{{verb}} ${url}/next`, 'POST / | []', 'PUT /next'],
    [`{{line}}\nA: 1\n\nwords`, 'PATCH /b | a: 1 | words'],
    [`{{whole}}`, 'DELETE /c | x-desk: 4'],
    [`GET ${url}/d {{version}}`, 'GET /d'],
    [`POST ${url}\n\n{{file}}`, 'POST / | from a file'],
    [`POST ${url}\n{{name}}: {{records}}\n\n{}\n[]`, 'POST / | content-type: application/x-ndjson | {}\n[]\n'],
    [`POST ${url}\n{{formType}}\n\n{{form}}`, 'POST / | content-type: application/x-www-form-urlencoded | a=1%202&b=3'],
  ];
  const variables = String.raw`@desk = X-Desk: 4
@pair = X-One: 1\n{{desk}}
@none =
@signedIn = Authorization: Bearer {{login.response.body.$.token}}
@basic = Authorization: Basic ada sesame
@query = ?q=tide
@payload = {"n": 1}
@headAndBody = {{desk}}\n\n{{payload}}
@verb = put
@line = PATCH ${url}/b HTTP/1.1
@whole = DELETE ${url}/c\n{{desk}}
@version = HTTP/1.1
@file = < ./note.txt
@name = Content-Type
@records = application/x-ndjson
@formType = Content-Type: application/x-www-form-urlencoded
@form = a=1 2\n&b=3`;
  const run = await judged(
    {
      'a.http': requests(...cases.map(([text]) => text), variables),
      'note.txt': 'from a file',
      'http-client.env.json': '{"dev": {"fromEnvironment": "E: 2"}}',
    },
    ['-e', 'dev', '--var', 'fromFlag=F: 1', '-v'],
    { LINE: 'P: 3' },
  );
  expect(received.map(sent)).toEqual(cases.flatMap(([, ...each]) => each));
  expect([run.code, run.warned]).toEqual([0, []]);
  expect(run.output).not.toMatch(/Bearer pass-7731|YWRhOnNlc2FtZQ/);
});

test('no value from a response or a script adds a header, a part, a method or a file', async () => {
  const body = {
    line: 'X-Added: 1',
    broken: 'a\r\nX-Added: 1',
    early: 'a\n\nb',
    request: 'DELETE http://127.0.0.1:1/',
    part: 'a\r\n--lot\r\nContent-Type: application/http\r\n\r\nDELETE /all HTTP/1.1',
    file: '< ./a.http',
  };
  const { url, received } = await startApi({ '/evil': { body } });
  const batch = `POST ${url}\nContent-Type: ${batchType}\n\n--lot\nContent-Type: application/http\n\n`;
  const refused = [
    [`GET ${url}\n{{line}}`, '{{line}}'],
    [`GET ${url}\n{{evil.response.body.$.line}}\nA: 1`, '{{evil.response.body.$.line}}'],
    [`GET ${url}\n{{passedOn}}`, '{{passedOn}}'],
    [`GET ${url}\n{{named}}`, '{{named}}'],
    [`POST ${url}\n{{namedWithBody}}`, '{{namedWithBody}}'],
    [`< {% request.variables.set("own", "X-Added: 1") %}\nGET ${url}\n{{own}}`, '{{own}}'],
    [`POST ${url}\n{{words}}\nAuthorization: Bearer sesame\n\n[]`, '{{words}}'],
    ['{{request}}', '{{request}}'],
    [`${batch}GET /a HTTP/1.1\n{{line}}\n\n--lot--`, '{{line}}'],
    [`POST ${url}\nContent-Type: message/http\n\nGET /a HTTP/1.1\nA: {{broken}}`, 'A: {{broken}}'],
    [`${batch}GET /a HTTP/1.1\n\n{{part}}\n--lot--`, '{{part}}'],
    [`${batch}GET /a/{{broken}} HTTP/1.1\n\n--lot--`, 'GET /a/{{broken}} HTTP/1.1'],
  ];
  const run = await judged({
    'a.http': requests(
      '# @dialect plain\n@passedOn = {{line}}\n@named = X-Note: {{broken}}\n@words = just words',
      `# @name evil\nGET ${url}/evil${capturing(...Object.keys(body).map((name) => `${name} from body.${name}`))}`,
      ...refused.map(([text]) => text),
      `POST ${url}\n\n{{file}}`,
    ),
    'http-client.env.json': JSON.stringify({ $shared: { namedWithBody: 'X-Note: {{early}}\nX-Next: 1\n\n[]' } }),
  });
  expect(run.verdicts.slice(1, -1)).toEqual(refused.map(([, line]) => `errored: ${line}`));
  expect(received.map(sent)).toEqual(['GET /evil', 'POST / | < ./a.http']);
});

test('a batch is one request, wherever its type comes from', async () => {
  const { url, received } = await startApi({ '/type': { body: { type: batchType } } });
  const batch = batchOf(url);
  const nested = `--lot\nContent-Type: multipart/mixed; boundary=set\n\n${batch.replaceAll('lot', 'set')}\n\nPUT ${url}/late HTTP/1.1\n--lot--`;
  const cases = [
    ['Content-Type: {{below}}', batch],
    ['Content-Type: {{flag}}', batch],
    ['Content-Type: {{type.response.body.$.type}}', batch],
    ['{{line}}', batch],
    ['Content-Type: multipart/mixed; boundary={{boundary}}', batch.replaceAll('lot', '{{boundary}}'), batch],
    [`Content-Type: ${batchType}`, `A preamble\n${batch}`],
    ['Content-Type: {{below}}', nested],
    ['Content-Type: {{below}}', '{{parts}}', batch],
  ];
  const run = await judged(
    {
      'a.http': requests(
        `# @name type\nGET ${url}/type`,
        ...cases.map(([header, body]) => `POST ${url}\n${header}\n\n${body}`),
        `POST ${url}/untyped\n\n${batch}`,
        `POST ${url}/one\nContent-Type: {{message}}\n\nDELETE ${url}/shelves/4 HTTP/1.1`,
        `POST ${url}/log\nContent-Type: {{text}}\n\nDELETE ${url}/shelves/4\n@a = 1`,
        `@below = ${batchType}\n@line = Content-Type: {{below}}\n@boundary = lot\n@text = text/plain`,
        `@parts = ${batch.replaceAll('\n', '\\n')}`,
      ),
      'b.tp': `--- HTTP\nPOST ${url}/tp\nContent-Type: {{message}}\n\nDELETE ${url}/shelves/4 HTTP/1.1`,
      'http-client.env.json': '{"$shared": {"message": "application/http"}}',
    },
    ['a.http', 'b.tp', '--var', `flag=${batchType}`],
  );
  expect(received.slice(1).map(({ method, body }) => `${method} ${body}`)).toEqual([
    ...cases.map(([, written, filled = written]) => `POST ${withCrlf(filled)}`),
    `POST ${batch}`,
    `POST DELETE ${url}/shelves/4 HTTP/1.1`,
    `POST DELETE ${url}/shelves/4\n@a = 1`,
    `POST DELETE ${url}/shelves/4 HTTP/1.1`,
  ]);
  expect([run.code, run.warned]).toEqual([0, []]);
});

test('text with two readings is not sent when the run gives the other type', async () => {
  const { url, received } = await startApi({
    '/types': { body: { message: 'application/http', json: 'application/json' } },
  });
  const inner = `DELETE ${url}/shelves/4 HTTP/1.1`;
  const post = (type: string) => `POST ${url}/outer\nContent-Type: {{types.response.body.$.${type}}}\n\n`;
  const run = await judged({
    'a.http': requests(
      `# @dialect plain\n# @name types\nGET ${url}/types`,
      `${post('message')}${inner}`,
      `# @skip\n${post('message')}${inner}\n\nGET ${url}/more`,
      `${post('json')}[]\n\nGET ${url}/next`,
    ),
  });
  expect(received.map((request) => request.url)).toEqual(['/types', '/outer', '/next']);
  const refused = `errored: ${inner}`;
  expect(run.verdicts).toEqual(['passed', refused, refused, 'skipped', refused, refused, 'passed', 'passed']);
});

test('the parts of a GraphQL request may come from files and variables', async () => {
  const { url, received } = await startApi();
  const query = 'query Shelf($n: Int) {\n  shelf(n: $n) { id }\n}';
  const whole = { query, operationName: 'Shelf', variables: { n: 2 } };
  const withFragment =
    '# query Old\nfragment F on Book { id }\n\nmutation Lend @log { lend(note: """\n\n{"a": 1}""") { ...F } }';
  const cases = [
    [`GRAPHQL ${url}\n\n< ./shelf.gql\n\n< ./values.json`, whole],
    [`GRAPHQL ${url}\n\n< ./shelf.gql\n\n{"n": 2}`, whole],
    [`GRAPHQL ${url}\n\n${query}\n\n  {\n    "n": 2\n  }`, whole],
    [`GRAPHQL ${url}\n\n${query}\n\n{{values}}`, whole],
    [`GRAPHQL ${url}\n\n${query}\n\n<@ ./filled.json`, whole],
    [`POST ${url}\nX-Request-Type: {{kind}}\n\n{{query}}\n\n{{values}}`, whole],
    [`POST ${url}\n{{marker}}\n\n${query}\n{"n": 2}`, whole],
    [`{{kind}} ${url}\n\n${query}\n\n{{values}}`, whole],
    [`GRAPHQL ${url}\n\n{\n  books(where:\n\n{}) { id }\n}`, { query: '{\n  books(where:\n\n{}) { id }\n}' }],
    [`GRAPHQL ${url}\n\n< ./lend.gql`, { query: withFragment, operationName: 'Lend' }],
    [`GRAPHQL ${url}\n\nquery { open {\n\n{"n": 2}`, { query: 'query { open {', variables: { n: 2 } }],
    [
      `POST ${url}\n>>>graphql\n< ./lend.gql\n>>>variables\n< ./values.json\n<<<`,
      { query: withFragment, variables: { n: 2 } },
    ],
  ] as const;
  const run = await judged({
    'a.http': requests(
      `# @dialect plain\n@n = 2\n@values = {"n": 2}\n@kind = GraphQL\n@marker = X-Request-Type: GraphQL`,
      ...cases.map(([text]) => text),
      `GRAPHQL ${url}\n\n${query}\n\n{"n": two}`,
    ),
    'shelf.gql': `\ufeff${query}\n`,
    'http-client.env.json': JSON.stringify({ $shared: { query } }),
    'lend.gql': withFragment,
    'values.json': '{"n": 2}\n',
    'filled.json': '{"n": {{n}}}',
  });
  expect(received.map(({ body }) => JSON.parse(body))).toEqual(cases.map(([, body]) => body));
  expect(new Set(received.map((request) => sent(request).split(' | {')[0]))).toEqual(
    new Set(['POST / | content-type: application/json']),
  );
  expect([run.verdicts.at(-1), run.warned]).toEqual(['errored: {"n": two}', []]);
});

test('a credential in a header line is hidden, even if it is never sent', async () => {
  const { url } = await startApi();
  const run = await judged(
    {
      'a.http': requests(
        `@key = X-Api-Key: first-sesame\nGET ${url}/{{missing}}\n{{key}}`,
        `POST ${url}/status/500\n\nAuthorization: Bearer second-sesame`,
        `GET ${url}/status/500\n{{given}}`,
      ),
    },
    ['-v', '--var', 'given=Authorization: Bearer third-sesame'],
  );
  expect(run.statuses).toEqual(['errored', 'failed', 'failed']);
  expect(run.output + JSON.stringify(run.results)).not.toContain('sesame');
});
