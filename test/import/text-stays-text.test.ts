import fc from 'fast-check';
import { expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { runCli, runFolder } from '../support/cli.js';
import { importInto, partsOf } from './imported.js';

const lines = [
  ...[
    '###',
    '### Next',
    '# @skip',
    '// @name x',
    '@skip',
    '# @liquid on',
    '# @dialect hitspec',
    '@import ./a.http',
    'run #a',
  ],
  ...[
    '< ./kept.txt',
    '<@ ./kept.txt',
    '<./kept.txt',
    '>> ./saved.txt',
    '>>>',
    '<<<',
    '>>>capture',
    'expect status 500',
  ],
  ...[
    '> {% client.log(1) %}',
    '< {%',
    '//# status == 500',
    '?? status == 500',
    'EXPECTED_RESPONSE_STATUS 500',
    '/*',
    '*/',
  ],
  ...['## TEST-EXPECT-STATUS: [500]', 'TEST-HAS-BODY', 'HTTP/1.1 200', 'GET http://127.0.0.1:1/x', '@a = 1', '& a = b'],
  ...[
    '{% for a in (1..2) %}',
    '{% endfor %}',
    '{% if',
    'encoding: utf-16',
    'Authorization: x',
    '--tprun-part-boundary',
  ],
];
const words = [
  '{{',
  '}}',
  '{',
  '}',
  '{ {',
  '{{$processEnv PATH}}',
  '{{$guid()}}',
  '{{#each a}}',
  '{{%a}}',
  '{{ a }}',
  '\\',
  '\\{{',
];
const signs = [
  ...'ab \t"\'#&=%+,;:@<>?/.-é漢😀',
  '\n',
  '\n',
  '\n\n',
  '\r\n',
  '\r',
  '\0',
  '\x1b',
  '\x85',
  '\xa0',
  '\u2028',
  '\ufeff',
];

/** Postman itself reads `{{name}}` as a variable, and `{{a{{b}}}}` as one whose name is built. */
const hasVariable = (text: string) =>
  /\{\{(?:[\p{L}\p{N}_][\p{L}\p{N}_.-]*)?(?:\}\}|\{\{[^{}]+\}\}[\w.-]*\}\})/u.test(text);
const hostile = fc
  .array(fc.oneof(fc.constantFrom(...lines), fc.constantFrom(...words), fc.constantFrom(...signs), fc.constant('\n')), {
    minLength: 1,
    maxLength: 6,
  })
  .map((parts) => parts.join(''))
  .filter((text) => !hasVariable(text) && !hasVariable(`{{v}}${text}{{v}}`.replaceAll('{{v}}', '|')));

const seed = Number(process.env.IMPORT_SEED ?? 14);
const texts = [...lines, ...words, ...fc.sample(hostile, { seed, numRuns: Number(process.env.IMPORT_RUNS ?? 30) })];
const types = [
  'text/plain',
  'application/json',
  'application/xml',
  'text/markdown',
  'message/http',
  'application/x-ndjson',
];

test("a source's text is sent as it is, and never becomes syntax", async () => {
  const api = await startApi();
  const inQuery = (text: string) => text.replace(/[%+]/g, '!');
  const inHeader = (text: string) => text.replace(/[^ -~]/g, '!').trim();
  // From JSON, Postman drops comments.
  const options = { raw: { language: 'text' } };
  const bodies = (text: string, index: number) => [
    { mode: 'raw', raw: text, options },
    { mode: 'raw', raw: [`{{v${index}}}`, `${text}{{plain}}${text}`][index % 2], options },
    [
      { mode: 'urlencoded', urlencoded: [{ key: text, value: text }] },
      {
        mode: 'formdata',
        formdata: [
          { key: 'a', value: text },
          { key: `k${inHeader(text).replaceAll('\\', '!')}`, value: 'b' },
        ],
      },
      { mode: 'formdata', formdata: [{ key: 'a', value: text, contentType: 'text/plain' }] },
      { mode: 'graphql', graphql: { query: `query ${text} {a}` } },
    ][(index + seed) % 4],
  ];
  const item = texts.flatMap((text, index) =>
    bodies(text, index).map((body) => ({
      name: text,
      request: {
        method: 'POST',
        description: text,
        url: {
          host: ['{{base}}'],
          path: ['echo'],
          query: [
            { key: 'q', value: inQuery(text) },
            { key: text, disabled: true },
          ],
        },
        header: [
          { key: 'X-Text', value: inHeader(text) },
          ...(body.mode === 'raw' ? [{ key: 'Content-Type', value: types[index % types.length] }] : []),
        ],
        auth: { type: 'basic', basic: { username: text, password: 'sesame' } },
        body,
      },
    })),
  );
  const folders = texts.map((text, index) => ({
    name: text,
    description: text,
    item: item.slice(index * 3, index * 3 + 3),
  }));
  const variable = [
    { key: 'base', value: api.url },
    { key: 'plain', value: '|' },
    ...texts.map((value, index) => ({ key: `v${index}`, value })),
  ];
  const collection = JSON.stringify({ info: { name: 'Texts' }, item: folders, variable });
  const imported = await importInto({ 'texts.json': collection, 'kept.txt': 'not to be sent' }, [
    'postman',
    'texts.json',
  ]);
  const [run, check] = await Promise.all([
    runFolder(imported.cwd, ['out', '--strict']),
    runCli(['check', 'out', '--strict'], { cwd: imported.cwd }),
  ]);

  const problems = [...run.failures, ...run.results.suites.flatMap((suite) => suite.warnings ?? [])];
  expect([imported.marks, problems.slice(0, 5), run.code]).toEqual([[], [], 0]);
  expect(check.code, check.output).toBe(0);
  expect([new Set(run.statuses), run.tests.length, api.received.length]).toEqual([
    new Set(['passed']),
    item.length,
    item.length,
  ]);
  for (const [at, sent] of api.received.entries()) {
    const index = Math.floor(at / 3);
    const text = texts[index];
    const body: any = item[at].request.body;
    const read = {
      raw: () => [sent.body, [text, [text, `${text}|${text}`][index % 2]][at % 3]],
      urlencoded: () => [[...new URLSearchParams(sent.body)], [[text, text]]],
      formdata: () => [partsOf(sent), body.formdata.map(({ key, value }) => [key, value])],
      graphql: () => [JSON.parse(sent.body).query, body.graphql.query],
    };
    const [actual, meant] = read[body.mode]();
    expect(
      [actual, new URL(sent.url, api.url).searchParams.get('q'), sent.headers['x-text'], sent.headers.authorization],
      JSON.stringify(text),
    ).toEqual([meant, inQuery(text), inHeader(text), `Basic ${Buffer.from(`${text}:sesame`).toString('base64')}`]);
  }
});
