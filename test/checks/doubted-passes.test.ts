import { describe, expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { folderWith, runCli } from '../support/cli.js';
import { expecting, requests } from '../support/test-files.js';
import { judged } from '../support/verdicts.js';

const garden = {
  headers: { 'X-Trace-Id': 'ab', 'Set-Cookie': ['a=1', 'b=2'], 'Content-Type': 'application/json; charset=utf-8' },
  body: `{
    "title": "Fernery", "open": false, "warning": "frost", "problem": null, "visits": 12, "createdAt": "2020",
    "line1": "x", "date": "today", "sign": "\\u003cb\\u003e", "a.b": 1, "headers": {"Host": "h"}, "state": "calm",
    "paths": ["north", "south"], "spare": [], "grid": [[1, 2], [3]], "keeper": {"mail": "k@garden.test", "age": 40},
    "data": {"secret": "s"},
    "beds": [
      {"id": 1, "plant": "moss", "pests": ["slug", "mite"], "notes": []},
      {"id": 2, "plant": "ivy", "pests": ["moth"]},
      {"id": 3, "plant": "rue"}
    ]
  }`,
};
const variables = `@empty =\n@no = False\n@byJsonPath = $.open\n@whole = status\n@trace = X-Trace-Id
@named = header X-Trace-Id\n@inBody = body.title\n@range = 4xx\n`;
const moss = 'jsonpath $.beds[?(@.id == 1)]';
const schemas = {
  'words.json': '{"items": {"type": "string"}}',
  'no-slug.json': '{"items": {"not": {"const": "slug"}}}',
  'lists.json': '{"type": "array", "items": {"type": "array"}}',
  'named.json': '{"required": ["name"]}',
  'list.json': '{"type": "array", "minItems": 1}',
};

/** Each passes, with a warning whose text holds the second part. */
const doubted = [
  // A value in another letter case, and a bound that nothing is below.
  ['body.state != "CALM"', '"calm"'],
  ['body.paths !includes "North"', '"north"'],
  ['body.title !in ["fernery", "x"]', '"Fernery"'],
  ['duration >= 0', 'no duration'],
  ['body.paths length >= 0', 'no length'],
  // A subject that is none.
  ['response.status != 200', "'status'"],
  ['res.body.warning !exists', "'body.warning'"],
  ['response.headers.etag !exists', "'header etag'"],
  ['header.X-Trace-Id !exists', "'header X-Trace-Id'"],
  ['json.warning !exists', "'body.warning'"],
  ['Body.warning !exists', "'body.warning'"],
  ['statusCode != 200', "'status'"],
  ['Status !in [200]', "'status'"],
  ['stauts != 200', "'status'"],
  ['responseTime != 0', "'duration'"],
  ['cookies.a !exists', 'Set-Cookie'],
  ['url !contains "login"', 'neither a subject'],
  ['body.status != 200', "'status'"],
  ['x-powered-by !exists', "'header x-powered-by'"],
  ['connection !exists', "'header connection'"],
  // A header's name.
  ['header X-Trace-Id: !exists', "'header X-Trace-Id'"],
  ['header “Server” !exists', 'no header can be named'],
  ['header X_Trace_Id !exists', 'X-Trace-Id'],
  ['header Trace-Id != "ab"', 'X-Trace-Id'],
  ['header X-Powerd-By !exists', 'X-Powered-By'],
  ['header Cookie !contains "a="', 'Set-Cookie'],
  ['header X-Trace-Di length 0', 'X-Trace-Id'],
  ['//# header["Contenttype"] not_contains "json"', 'Content-Type'],
  // A path.
  ['body.warnign !exists', "'body.warning'"],
  ['body.Title !exists', "'body.title'"],
  ['body.created_at !exists', "'body.createdAt'"],
  ['body.problme !exists', "'body.problem'"],
  ['body.keepr.password !exists', "'body.keeper.password'"],
  ['body.bed[0].plant != "moss"', "'body.beds[0].plant'"],
  ['body.paths.length != 2', "'body.paths length'"],
  ['body.spare.size != 0', "'body.spare length'"],
  ['jsonpath $.title.length != 7', "'$.title length'"],
  ['body.keeper.length != 2', "'body.keeper length'"],
  ['body.keeper.# != 2', "'body.keeper length'"],
  ['body.beds.plant != "moss"', "'body.beds[*].plant'"],
  ['body.keeper[0].mail !exists', "'body.keeper.mail'"],
  ['body.warning.code !exists', 'body.warning is a string'],
  ['body.secret !exists', "'body.data.secret'"],
  ['body.pests !includes "slug"', "'body.beds[*].pests'"],
  ['jsonpath $.body.warning !exists', "'$.warning'"],
  ['body.a.b !exists', 'body["a.b"]'],
  ['jsonpath /keeper/mail !exists', 'read as one name'],
  ['body.beds[*].plnat length 0', "'body.beds[*].plant'"],
  ['body.beds[*].plnat == []', "'body.beds[*].plant'"],
  ['jsonpath $..secert !exists', "'$..secret'"],
  ["jsonpath $.paths['0'] !exists", "'$.paths[0]'"],
  ['jsonpath $.paths[07] !exists', 'not standard JSONPath'],
  ["jsonpath $.beds[?(@.plnat == 'ivy')] !exists", "'@.plant'"],
  ["jsonpath $.beds[?@.id == '2'] !exists", "'@.id == 2'"],
  ['jsonpath $.keeper[?(@.age > 1)] !exists', 'no array'],
  ['body.beds.#(plnat=="ivy") !exists', 'plant'],
  ['body.beds each .plnat != "ivy"', "'body.beds[*].plant'"],
  ['//# body.titel != Fernery', "'body.title'"],
  ["jsonpath $.beds[?(@.plant == 'Ivy')] !exists", '"ivy"'],
  ['jsonpath $.beds[?(@.id == 9)].pests !includes "slug"', 'picks no element'],
  ['body.beds[3].plant != "rue"', 'picks no element'],
  ['body.gardener.age != 40', "'body.keeper.age'"],
  ['body.crtedAt != "1999"', "'body.createdAt'"],
  // A value.
  ['body.title != "Fernery" "Orchard"', 'one value'],
  ['body.title != Fernery"', 'quote at each end'],
  ['body.title !matches "/Fern/"', '"Fern"'],
  ['body.keeper != {"age": 40}', 'as a whole'],
  ['body.title != Orchard or Fernery', '!in'],
  ['body !contains "hail|frost"', '!matches'],
  ['body.title != "Fern*"', '!matches'],
  ['body.title != "\'Fernery\'"', 'marks around'],
  ['status !startsWith "2xx"', 'no status'],
  ['body.title != “Fernery”', '"Fernery"'],
  ['body.title !contains `Fern`', '"Fern"'],
  ['body.title !in [‘Fernery’, x]', '"Fernery"'],
  ['body.title !matches “Fern”', 'straight quotes'],
  ['//# body not_contains “frost”', '"frost"'],
  ['body.open != False', 'false'],
  ['body.problem != None', 'null'],
  ['body.problem != NULL', 'null'],
  ['body.problem != undefined', 'null'],
  ['body.title != Fernery;', "';'"],
  ['body.title != "Fernery" //why', 'comment'],
  ['body.title != "Fernery"#why', 'comment'],
  ["body.paths != ['north', 'south']", 'not valid JSON'],
  ['body.title != ${title}', '{{title}}'],
  ['body.title != body.title', 'capture'],
  ['body.title !contains /^Fern/', '!matches'],
  ['body.title !contains /Fern/', '"Fern"'],
  ['//# body not_matches_regex /frost/', '"frost"'],
  ['body.title !matches "\\bFern"', 'backspace'],
  ['body.title !in []', 'empty list'],
  ['body.title != {{empty}}', 'is empty'],
  ['body.title !in [{{empty}}]', 'is empty'],
  ['body contains {{empty}}', 'is empty'],
  ['EXPECTED_RESPONSE_BODY "{{empty}}"', 'is empty'],
  ['body.title startsWith ""', 'every text'],
  ['body.title matches /\\d*/', 'every text'],
  // A value of a sort that the other never has.
  ['body.open != {{no}}', 'true or false'],
  ['body.open != 0', 'true or false'],
  ['body.visits != twelve', 'a number'],
  ['body.paths != "north"', '!includes'],
  ['body.paths !in ["north"]', '!includes'],
  ['body.title != ["Fernery"]', '!in'],
  ['body.beds !includes "moss"', 'an object'],
  ['body.beds !includes {"id": 1}', 'as a whole'],
  ['body !contains {"id": 1, "plant": "moss"}', 'as a whole'],
  ['body.paths !startsWith "north"', 'compact JSON'],
  ['body.paths length != two', 'a number'],
  ['body.beds[*].pests each != "slug"', '!includes'],
  ['status != {{range}}', 'no status'],
  ['status != 20', 'no status'],
  ['body !contains "<b>"', 'escapes'],
  ['body !contains "\\"open\\":false"', 'spaces'],
  ['header Content-Type != "application/json"', '!contains'],
  ['header Set-Cookie !startsWith "b="', '!contains'],
  // A list.
  ['body.beds[*].plant matches /ivy/', 'only some'],
  ['body.beds[*].pests length > 0', "has no 'pests'"],
  ['body.beds[*].notes == []', "have no 'notes'"],
  ['body.beds[*].pests exists', "'body.beds each .pests'"],
  ['body.beds[*].pests != null', "1 of the 3 elements has no 'pests'"],
  ['jsonpath $.beds[*].pests each type array', "'$.beds each .pests'"],
  ['body.beds[*].pests length 2', 'counts the matches'],
  ['body.beds[*].pests includes "slug"', 'only some'],
  [`${moss}.plant length < 3`, 'counts the matches'],
  [`${moss}.plant type array`, 'always an array'],
  [`${moss} schema ./named.json`, 'each schema'],
  ['body.beds[*].pests schema ./no-slug.json', 'each schema'],
  ['body.spare each > 0', 'no element is judged'],
];

const quiet = [
  'body.stage !exists',
  'body.paths length > 0',
  'body.paths length >= 1',
  'body.password !exists',
  'body.keeper.password !exists',
  'body.errors[0] !exists',
  'body.warnings[0] !exists',
  'body.error.code !exists',
  'body.error.title !exists',
  'body.problem.code !exists',
  'body.paths[5] !exists',
  'body.spare[0].id !exists',
  'body.beds[2].pests !exists',
  'body.beds[*].password !exists',
  'body.line2 !exists',
  'body.rate !exists',
  'body.deletedAt !exists',
  'body.count !exists',
  'body.nickname != "x"',
  'body.updatedAt != "2020"',
  'body.error.title != "Denied"',
  'body.spare[0].id != 1',
  'body.status != "closed"',
  'jsonpath $.beds[?(@.id == 9)].plant !exists',
  '//# status not_matches_regex "^[45]"',
  'header Content-Type != "*"',
  'body.roles !includes "admin"',
  'body["text/csv"] !exists',
  'password !exists',
  'title == Fernery',
  'state != stormy',
  'headers.Host != "other"',
  'headers.Authorization !exists',
  'jsonpath $..password !exists',
  'jsonpath $.beds[?(@.id == 9)] !exists',
  'jsonpath $.beds[?(@.password)] length 0',
  "jsonpath $.beds[?(@.plant.startsWith('z'))] !exists",
  'jsonpath $.beds[?(@.pests.length > 5)] !exists',
  'jsonpath $.beds [0] .id == 1',
  'jsonpath $.grid[1] [3]',
  'body.beds.#(id==9) !exists',
  'header Server !exists',
  'header X-Debug-Token !exists',
  'header X-Content-Type-Options !exists',
  'header Content-Type !contains xml',
  'header X-Trace-Id != ""',
  'header exists',
  'status != 500',
  'status !in [400, 500]',
  'body.title != "False"',
  'body.title != two words',
  'body.title != 5',
  'body.title != https://garden.test/a',
  'body.title !contains /login/',
  'body.title matches /.*/',
  'body.visits != "13"',
  'body.visits !in [0, "", false]',
  'body.problem != 1',
  'body !contains undefined',
  'body !contains "stack trace"',
  'body != ""',
  'body.paths != []',
  'body.paths !contains "east"',
  'body.paths !includes "east"',
  'body.beds !includes {"id": 9}',
  'body.spare each .level != "fatal"',
  'body.beds each .password !exists',
  'body.beds each .pests !includes "wasp"',
  'body.beds[*].id exists',
  'body.beds[*].id length 3',
  'body.beds[*].plant contains "iv"',
  'body.beds[*].id type array',
  'body.beds[*].plant includes "ivy"',
  'body.beds[*].pests !includes "wasp"',
  'body.beds[*].pests[*] includes "moth"',
  'jsonpath $.grid[*] includes [3]',
  'jsonpath $.grid[*] length 2',
  'jsonpath $..plant exists',
  `${moss} length 1`,
  `${moss} schema ./list.json`,
  `${moss}.plant length 1`,
  `${moss}.pests includes "slug"`,
  `${moss}.pests length 2`,
  `${moss}.pests each type string`,
  `${moss}.pests each type array`,
  `${moss}.pests == ["slug", "mite"]`,
  `${moss}.pests == [["slug", "mite"]]`,
  `${moss}.pests schema ./words.json`,
  `${moss}.pests schema ./lists.json`,
  '{{whole}} == 200',
  '{{inBody}} == Fernery',
  '{{named}} == ab',
  'header {{trace}} == ab',
  'EXPECTED_RESPONSE_HEADERS "{{trace}}: ab"',
];

const failing = [
  `${moss}.pests !includes "slug"`,
  `${moss}.pests != ["slug", "mite"]`,
  `${moss}.pests !contains ["slug","mite"]`,
  `${moss}.pests length 1`,
  `${moss}.pests length != 2`,
  `${moss}.pests each != "slug"`,
  `${moss}.pests schema ./no-slug.json`,
  `${moss}.notes length > 0`,
  `${moss}.notes != []`,
  'jsonpath $..notes length > 0',
  'body.beds[*].pests !includes "moth"',
  'body.beds.#(id==1)#.pests !includes "slug"',
  'body.beds[*].pests[*] != "moth"',
  'body.beds[*].pests[*] !in ["moth"]',
  'body.beds[*].notes[*] exists',
  'body.paths != ["north", "south"] // why',
  'body.title !matches /Fern/ // why',
  'body.beds[*].plant contains ","',
  'body.beds[*].id !in [[1, 2, 3]]',
  'header !exists',
  'jsonpath {{byJsonPath}} !exists',
  'body.{{byJsonPath}} !exists',
  '{{byJsonPath}} != false',
  '{{whole}} != 200',
  '{{inBody}} !exists',
  '{{named}} !exists',
  'header {{trace}} !exists',
  '//# header["{{trace}}"] != ab',
];

const errors = [
  'body.{{empty}} != 1',
  'header {{empty}} !exists',
  '{{empty}} !exists',
  'body.beds each .{{empty}} != 1',
];

const isOwnLine = (claim: string) => /^(?:\/\/#|EXPECTED)/.test(claim);
const lineOf = (claim: string) => (isOwnLine(claim) ? claim : `expect ${claim}`);
const fileOf = (url: string, claims: string[]) =>
  variables + requests(...claims.map((claim) => `GET ${url}/garden\n\n>>>\n${lineOf(claim)}\n<<<`));

describe.each([
  ['a.http', '# @dialect hitspec\n'],
  ['a.tp', '--- HTTP\n'],
])('in %s', (file, head) => {
  test('a slip draws a warning or fails, and a true absence is quiet', async () => {
    const api = await startApi({ '/garden': garden });
    const slips = doubted.map(([claim]) => claim);
    const passing = [...slips, ...quiet, ...slips.map((claim) => `${claim} # as written`)];
    const run = await judged({ [file]: head + fileOf(api.url, [...passing, ...failing, ...errors]), ...schemas });
    expect(run.verdicts.filter((verdict) => verdict !== 'passed')).toEqual([
      ...failing.map((claim) => `failed: ${lineOf(claim)}`),
      ...errors.map((claim) => `errored: ${lineOf(claim)}`),
    ]);
    expect(run.warnings.map(({ message, hint }, index) => [run.warned[index], `${message} ${hint}`])).toEqual(
      doubted.map(([claim, part]) => [lineOf(claim), expect.stringContaining(part)]),
    );
  });
});

test('a value from a response can say where to look, and no more', async () => {
  const api = await startApi({
    '/ask': { body: { path: '$.beds[?(@.id == 2)].plant', header: 'X-Trace-Id', sly: 'status == 200 #' } },
    '/garden': garden,
  });
  const run = await judged({
    'a.http': requests(
      `GET ${api.url}/ask\n\n>>>capture\np from body.path\nh from body.header\nsly from body.sly\n<<<`,
      `# @name g\nGET ${api.url}/garden\n\n>>>capture\nplant from jsonpath {{p}}\ntrace from header {{h}}\n<<<`,
      `# @if g.response.body.{{p}} ivy\nGET ${api.url}/{{plant}}/{{trace}}${expecting('{{sly}} exists')}`,
    ),
  });
  expect(run.verdicts).toEqual(['passed', 'passed', 'failed: expect {{sly}} exists']);
  expect(api.received[2].url).toBe('/ivy/ab');
});

test("'tprun check' tells what needs no response", async () => {
  const slips = [
    'response.status != 200',
    'stauts != 200',
    'header Server: !exists',
    '//# header["X-Powerd-By"] != "a"',
    'body.title != “{{whole}}”',
    'body.beds each .open != False',
    'body.title contains ""',
    'status != 20',
    'jsonpath $.paths[07] !exists',
  ];
  const malformed = ['body.a..b !exists', 'body.a !matches /(/'];
  const sound = [...quiet.filter((claim) => !claim.startsWith('headers.')), 'res.a != 1 # as written'];
  const text = fileOf('http://127.0.0.1:1', [...sound, ...slips, ...malformed]);
  const { output } = await runCli(['check'], { cwd: folderWith({ 'a.http': text, ...schemas }) });
  const lines = [...output.matchAll(/a\.http:(\d+)/g)].map(([, line]) => text.split('\n')[Number(line) - 1]);
  expect(lines).toEqual([...slips, ...malformed].map(lineOf));
});

test('only the last attempt is doubted, and neither an error nor HEAD is proof of an absence', async () => {
  const api = await startApi({
    '/queue': (_, count) => ({ body: { done: count > 1, jobs: count > 1 ? [1] : [] } }),
    '/denied': { status: 401, body: { message: 'Who are you?' } },
  });
  const run = await judged({
    'a.http': requests(
      `# @retry 1\n# @retryDelay 0\nGET ${api.url}/queue${expecting('body.jobs each > 0', 'body.done == true')}`,
      `GET ${api.url}/denied${expecting('body.password !exists', 'header Server !exists')}`,
      `GET ${api.url}/denied${expecting('status 401', 'body.token !exists')}`,
      `GET ${api.url}/denied${expecting('body.stack !exists # as written')}`,
      `HEAD ${api.url}/queue${expecting('body !exists', 'body !contains "jobs"')}`,
    ),
  });
  expect([run.code, run.warned]).toEqual([0, ['expect body.password !exists', 'expect body !contains "jobs"']]);
});
