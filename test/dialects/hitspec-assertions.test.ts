import { describe, expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { runFolder } from '../support/cli.js';
import { capturing, expecting, requests } from '../support/test-files.js';
import { judged, uuid } from '../support/verdicts.js';

const shelf = {
  headers: { 'X-Left': '17', 'X-Trace': 'ab-12', Vary: ['Accept', 'Origin'] },
  body: {
    id: 7,
    code: '0042',
    open: true,
    closedAt: null,
    keeper: { mail: 'desk@library.test', site: 'https://library.test' },
    'a.b': 1,
    genres: ['verse', 'maps'],
    books: [
      { id: 1, pages: 120, title: 'Tides' },
      { id: 2, pages: 340, title: 'Ferns' },
    ],
  },
};

const claims = [
  // One that holds, and one that does not.
  ['status 200', 'status 201'],
  ['status == 200  # a note', 'status == 404  # a note'],
  ['status==200', 'status==500'],
  ['status != 404', 'status != 200'],
  ['status in [200, 204]', 'status in [201, 204]'],
  ['status !in [400, 500]', 'status !in [200, 500]'],
  ['duration < 30000', 'duration < 0'],
  ['p95 <= {{patience}}', 'p99 > {{patience}}'],
  ['header Content-Type contains json', 'header Content-Type contains xml'],
  ['header x-trace == "ab-12"', 'header x-trace == "AB-12"'],
  ['header X-Trace exists', 'header X-Other exists'],
  ['header X-Other !exists', 'header X-Trace !exists'],
  ['header X-Left > 16', 'header X-Left > 17'],
  ['header Vary == "Accept, Origin"', 'header Vary == "Origin"'],
  ['body contains "Tides"', 'body contains "tides"'],
  ['body !contains "<script>"', 'body !contains "Ferns"'],
  ['body.id >= 7', 'body.id >= 8'],
  ['body.id < 8', 'body.id < 7'],
  ['body.id <= 7', 'body.keeper.mail <= 7'],
  ['body.id == "{{seven}}"', 'body.id == "{{seven}}0"'],
  ['id {{seven}}', 'id 8'],
  ['body.open == true', 'body.open == false'],
  ['body.closedAt == null', 'body.absent == null'],
  ['body.id != null', 'body.absent != null'],
  ['body.genres == ["verse", "maps"]', 'body.genres == ["maps", "verse"]'],
  ['body.books[0] == {"title": "Tides", "pages": 120, "id": 1}', 'body.books[0] == {"id": 1}'],
  ["body.books.1.title == 'Ferns'", "body.books.1.title == 'Tides'"],
  ['body["a.b"] == 1', 'body.a.b == 1'],
  ['body.books.# == 2', 'body.books.# == 3'],
  ['body.books.#(id==2).title == Ferns', 'body.books.#(id==3).title == Ferns'],
  ['body.books[*].id includes 2', 'body.books[*].id includes 3'],
  ['jsonpath $.books[1].pages == 340', 'jsonpath $.books[2].pages exists'],
  ['body.keeper.site startsWith "https"', 'body.keeper.site startsWith "library"'],
  ['body.keeper.mail ENDSWITH ".test"', 'body.keeper.mail endsWith "desk"'],
  ['body.code matches /^\\d+$/', 'body.keeper.mail matches /^\\d+$/'],
  ['body.books[0].title matches /^tides$/i', 'body.books[0].title matches /^tides$/'],
  ['body.id exists', 'body.closedAt exists'],
  ['body.closedAt !exists', 'body.open !exists'],
  ['body.closedAt type null', 'body.absent type null'],
  ['body.open type boolean', 'body.id type boolean'],
  ['body.id type number', 'body.code type number'],
  ['body.code type string', 'body.id type string'],
  ['body.genres type array', 'body type array'],
  ['body type object', 'body.genres type object'],
  ['body.books length 2', 'body.books length 1'],
  ['body.code length > 3', 'body.code length > 4'],
  ['body.keeper length >= 2', 'body.keeper length >= 3'],
  ['body.books length < 3', 'body.absent length < 3'],
  ['body.books length <= 2', 'body.books length <= 1'],
  ['body.genres includes "maps"', 'body.genres includes "map"'],
  ['body.genres !includes "map"', 'body.genres !includes "maps"'],
  ['body.books[0].title in ["Tides", "Moss"]', 'body.books[1].title in ["Tides", "Moss"]'],
  ['body.books each type object', 'body.genres each type object'],
  ['body.books each .pages > 100', 'body.books each .pages > 200'],
  ['body.books each body.id type number', 'body.books each body.isbn exists'],
  ['body.books[*].id each {"operator": ">", "value": 0}', 'body.books[*].id each {"operator": ">", "value": 1}'],
  ['body schema ./schemas/shelf.json', 'body.keeper schema ./schemas/shelf.json'],
  ['body.genres schema ./schemas/pair.json', 'body.books schema ./schemas/pair.json'],
];

const schemas = {
  'schemas/shelf.json': JSON.stringify({
    $schema: 'http://json-schema.org/draft-07/schema#',
    required: ['id'],
    properties: { keeper: { properties: { mail: { format: 'email' } } } },
  }),
  'schemas/pair.json': JSON.stringify({
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    prefixItems: [{ type: 'string' }, { type: 'string' }],
  }),
};

describe.each([
  ['a.http', ''],
  ['a.tp', '--- HTTP\n'],
])('in %s', (file, head) => {
  test('each operator passes and fails, at its own line', async () => {
    const api = await startApi({ '/shelf': shelf });
    const text = requests(...claims.flat().map((claim) => `GET ${api.url}/shelf${expecting(claim)}`));
    const run = await judged({ [file]: `${head}@seven = 7\n@patience = 30000\n${text}`, ...schemas });
    expect(run.verdicts).toEqual(claims.flatMap(([, wrong]) => ['passed', `failed: expect ${wrong}`]));
    expect(run.code).toBe(1);
  });

  test('captures read every part of a response, even after a failed assertion', async () => {
    const api = await startApi({ '/shelf': shelf });
    const captures = capturing(
      'mail from body.keeper.mail',
      'genre from body.genres[1]',
      'pages from jsonpath $.books[1].pages',
      'trace from header X-Trace',
      'code from status',
      'took from duration',
      'book from books.0',
      'none from body.closedAt',
    );
    const run = await judged({
      [file]: `${head}${requests(
        `# @name shelf\nGET ${api.url}/shelf${captures}${expecting('status 201', 'body.id 7', 'body.id 8')}`,
        `POST ${api.url}/next\n\n{{shelf.mail}} {{genre}} {{pages}} {{shelf.trace}} {{code}} {{book}} {{none}} {{took}}${expecting('status 200')}`,
      )}`,
    });
    expect(run.verdicts).toEqual(['failed: expect status 201: expect body.id 8', 'passed']);
    expect(api.received[1].body).toMatch(
      /^desk@library\.test maps 340 ab-12 200 \{"id":1,"pages":120,"title":"Tides"\} null \d+$/,
    );
  });

  test('each function gives its value', async () => {
    const calls = [
      ['$uuid()', uuid],
      ['uuid()', uuid],
      ['$now()', '\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\dZ'],
      ['$timestamp()', '\\d{10}'],
      ['$timestampMs()', '\\d{13}'],
      ['$date()', '\\d{4}-\\d\\d-\\d\\d'],
      ['$date(02/01/2006 15:04)', '\\d\\d/\\d\\d/\\d{4} \\d\\d:\\d\\d'],
      ['$random(4, 4)', '4'],
      ['$randomString(5)', '[A-Za-z\\d]{5}'],
      ['$randomAlphanumeric()', '[A-Za-z\\d]{8}'],
      ['$randomEmail()', '[a-z]{8}@[a-z]{6}\\.com'],
      ['$base64("a,b")', 'YSxi'],
      ['$base64({{word}})', 'ZmVybg=='],
      ['$base64Decode(ZmVybg==)', 'fern'],
      ['$md5(a)', '0cc175b9c0f1b6a831c399e269772661'],
      ['$sha256(a)', 'ca978112ca1bbdcafac231b39a23dc4da786eff8147c4e72b9807785afee48bb'],
      ['$urlEncode(a&b)', 'a%26b'],
      ['$urlDecode(a%26b)', 'a&b'],
      ['$json(7)', '7'],
      ['$env(BRANCH)', 'north'],
      ['$env(STORE, file://./books.db)', 'file://./books.db'],
    ];
    const api = await startApi();
    const body = calls.map(([call]) => `{{${call}}}`).join('\n');
    const text = requests(`POST ${api.url}\n\n${body}${expecting('status 200')}`, `GET ${api.url}/{{$env(STORE)}}`);
    const run = await judged({ [file]: `${head}@word = fern\n${text}` }, [], { BRANCH: 'north' });
    expect(run.verdicts).toEqual(['passed', `errored: GET ${api.url}/{{$env(STORE)}}`]);
    expect(api.received[0].body.split('\n')).toEqual(calls.map(([, form]) => expect.stringMatching(`^${form}$`)));
  });
});

test('a snapshot is written, compared with a diff, and updated on request', async () => {
  const api = await startApi({ '/hours': (_, count) => ({ body: { ...shelf.body, id: count < 3 ? 7 : 8 } }) });
  const first = await judged(
    { 'a.http': `# @name hours\nGET ${api.url}/hours${expecting('body snapshot "week"')}` },
    [],
    {
      CI: 'true',
    },
  );
  const saved = () => JSON.parse(first.read('__snapshots__/a.snap.json'))['hours::week'];
  expect([first.verdicts, first.warned]).toEqual([['passed'], ['expect body snapshot "week"']]);
  expect((await runFolder(first.folder)).statuses).toEqual(['passed']);

  const changed = await runFolder(first.folder);
  expect(changed.places).toEqual(['a.http:5']);
  expect(changed.failures[0].diff).toMatch(/- +"id": 7,\n\+ +"id": 8,/);
  expect(saved()).toEqual(shelf.body);

  expect((await runFolder(first.folder, ['--update-snapshots'])).code).toBe(0);
  expect(saved().id).toBe(8);
});

test('what tprun does not run, or could never fail, is refused at its line, and nothing is sent', async () => {
  const api = await startApi();
  const get = `GET ${api.url}`;
  const files = [
    [`${get}\n\n>>>shell\nls\n<<<`, 'ls'],
    [`${get}\n\n>>>db\nquery SELECT 1\n<<<`, '>>>db'],
    [`# @before ./seed.sh\n${get}${expecting('status 200')}`, '# @before ./seed.sh'],
    [`# @after ./wipe.sh\n${get}${expecting('status 200')}`, '# @after ./wipe.sh'],
    [`${get}${expecting('body.id contain 1')}`, 'expect body.id contain 1'],
    ...[
      'body.id != 7 && body.open',
      'body.code != "0042";',
      'body !contains "a", "b"',
      'status != 5xx',
      'status !in [4xx]',
    ].map((claim) => [`${get}${expecting(claim)}`, `expect ${claim}`]),
    [`${get}\n\nexpect status 200`, 'expect status 200'],
    [`# @name a\n# @depends b\n${get}\n###\n# @name b\n# @depends a\n${get}`, '# @depends b'],
  ];
  const run = await judged(Object.fromEntries(files.map(([text], index) => [`${10 + index}.hitspec`, text])));
  expect(run.verdicts).toEqual(files.map(([, line]) => `errored: ${line}`));
  expect([run.code, api.received]).toEqual([2, []]);
});
