import { describe, expect, test } from 'vitest';
import { closedPort, startApi } from '../support/api.js';
import { capturing, expecting, requests } from '../support/test-files.js';
import { judged } from '../support/verdicts.js';

describe('@depends', () => {
  test('orders requests, and skips down the chain of a failed or skipped one', async () => {
    const { url, received } = await startApi();
    const run = await judged({
      'a.http': requests(
        `# @depends first, Second one\nGET ${url}/third`,
        `# @name first\nGET ${url}/first\n\n### Second one\nGET ${url}/second`,
        `# @name broken\nGET ${url}/status/500`,
        `# @name child\n# @depends broken\nGET ${url}/never`,
        `# @depends first\n# @depends child\nGET ${url}/never`,
        `# @name off\n# @skip Not built yet\nGET ${url}/never`,
        `# @depends off\nGET ${url}/never`,
        `# @depends off, frist\nGET ${url}/never`,
      ),
    });
    expect(received.map((request) => request.url)).toEqual(['/first', '/second', '/third', '/status/500']);
    expect(run.tests.slice(4, 8).map((each) => each.skipReason)).toEqual([
      "It depends on 'broken', which failed.",
      "It depends on 'child', which was skipped.",
      'Not built yet',
      "It depends on 'off', which was skipped.",
    ]);
    expect(run.verdicts.at(-1)).toBe('errored: # @depends off, frist');
    expect(run.failures.at(-1).hint).toBe("Did you mean 'first'?");
  });

  test.each([
    [
      ['--tags', 'loans'],
      ['/login', '/loans'],
    ],
    [[], ['/login', '/loans', '/fines', '/marked']],
    [['--name', 'fin*'], ['/fines']],
  ])('%j selects requests with what they need', async (args, sent) => {
    const { url, received } = await startApi();
    const files = {
      'a.http': requests(
        `# @name login\nGET ${url}/login`,
        `# @tags smoke, loans\n# @depends login\nGET ${url}/loans`,
        `# @name fines\nGET ${url}/fines`,
      ),
      'b.hitspec': requests(`GET ${url}/unmarked`, `# @only\nGET ${url}/marked`),
    };
    expect((await judged(files, ['run', ...args])).code).toBe(0);
    expect(received.map((request) => request.url)).toEqual(sent);
  });
});

describe('@if and @unless', () => {
  const conditions: [string, boolean][] = [
    ['{{yes}}', true],
    ['{{zero}}', false],
    ['{{debugMode}}', false],
    ['!{{debugMode}}', true],
    ['{{stage}} == "ci"', true],
    ['{{stage}} != ci', false],
    ['{{zero}} == 0.0 && {{yes}}', true],
    ['{{zero}} && {{yes}}', false],
    ['{{zero}} || {{stage}} == ci', true],
    ['{{probe.method}} == GET', true],
    ['{{$env(NIGHTLY)}}', true],
    ['{{$env(WEEKLY)}}', false],
  ];

  test('send a request or skip it', async () => {
    const { url } = await startApi();
    const guarded = conditions.flatMap(([text]) => ['if', 'unless'].map((word) => `# @${word} ${text}\nGET ${url}`));
    const probe = `# @name probe\nGET ${url}${capturing('method from body.method')}`;
    const text = `@yes = true\n@zero = 0\n@stage = ci\n${requests(probe, ...guarded)}`;
    const run = await judged({ 'a.http': text }, [], { NIGHTLY: '1' });
    const expected = conditions.flatMap(([, holds]) => (holds ? ['passed', 'skipped'] : ['skipped', 'passed']));
    expect([run.verdicts.slice(1), run.warned, run.code]).toEqual([expected, [], 0]);
  });

  test('do not hide a slip behind a skip', async () => {
    const { url } = await startApi();
    const slips = ['# @if {{stgae}} == ci', '# @if stage == "ci"', '# @if {{stage}} = ci'];
    const run = await judged({
      'a.hitspec': `@stage = ci\n${requests(...slips.map((line) => `${line}\nGET ${url}`))}`,
    });
    expect(run.verdicts).toEqual(['skipped', 'skipped', `errored: ${slips[2]}`]);
    expect(run.warned).toEqual(slips.slice(0, 2));
    expect(run.tests[0].skipReason).toBe('Its condition on line 2 is not met: {{stgae}} is not set.');
  });
});

test('a script does not take an earlier response for that of a skipped request', async () => {
  const { url } = await startApi();
  const tests = [
    'tp.Test("last", () => Equal(200, tp.Response.StatusCode()));',
    'tp.Test("named", () => Equal(200, tp.Responses["first"].StatusCode()));',
  ];
  const http = requests(`# @name first\nGET ${url}`, `# @skip\nGET ${url}/status/500`);
  const run = await judged({ 'a.tp': `--- HTTP\n${http}--- TEST\n${tests.join('\n')}` });
  expect(run.verdicts).toEqual([expect.stringMatching(/^(failed|errored): tp.Test\("last"/), 'passed']);
  expect(run.warned).toEqual([`GET ${url}/status/500`]);
});

describe('a capture that finds nothing', () => {
  test('leaves no older value for a later request to pass with', async () => {
    const { url, received } = await startApi({ '/old': { body: { id: 41 } }, '/new': { body: { key: 42 } } });
    const take = capturing('id from body.id');
    const run = await judged({
      'a.http': requests(`### New loan\nGET ${url}/old${take}`, `GET ${url}/loans/{{New loan.id}}`),
      'b.http': requests(
        `### New loan\nGET ${url}/new${take}`,
        `DELETE ${url}/loans/{{id}}`,
        `DELETE ${url}/loans/{{New loan.id}}`,
        `GET ${url}/old${capturing('id from body.id', 'id from body.key')}`,
        `GET ${url}/either/{{id}}`,
        `GET http://127.0.0.1:${await closedPort()}${take}`,
        `PUT ${url}/loans/{{id}}`,
      ),
    });
    expect(received.map((request) => request.url)).toEqual(['/old', '/loans/41', '/new', '/old', '/either/41']);
    expect(run.statuses.slice(2).join()).toBe('passed,errored,errored,passed,passed,errored,errored');
    expect(run.failures[0].hint).toBe("The capture on line 5 of 'b.http' found nothing.");
    expect(run.warned).toEqual(['id from body.id']);
  });

  test("and one that finds something both displace a script's value", async () => {
    const { url, received } = await startApi({ '/loan': { body: { id: 42 } } });
    const http = requests(
      `GET ${url}/loan${capturing('id from body.id', 'due from body.due')}`,
      `GET ${url}/{{id}}`,
      `GET ${url}/{{due}}`,
    );
    const init = 'tp.testCaseVariables.set("id", 1); tp.testCaseVariables.set("due", 2);';
    const run = await judged({ 'a.tp': `--- INIT ts\n${init}\n--- HTTP\n${http}` });
    expect(run.verdicts).toEqual([`errored: GET ${url}/{{due}}`]);
    expect(received.map((request) => request.url)).toEqual(['/loan', '/42']);
  });
});

describe('@retry', () => {
  test('repeats after a failure, with the same bytes, and marks a late pass as flaky', async () => {
    const third = (_: unknown, count: number) => ({ status: count < 3 ? 503 : 200 });
    const { url, received } = await startApi({
      '/third': third,
      '/too-late': third,
      '/listed': third,
      '/unlisted': third,
      '/forgot': third,
      '/queue': (_, count) => ({ body: { done: count > 1 } }),
      '/dropped': (_, count, response) => (count === 1 ? void response.destroy() : {}),
    });
    const retry = (times: string, rest: string) => `# @retry ${times}\n# @retryDelay 1\n${rest}`;
    const run = await judged({
      'a.http': `@twice = 2\n${requests(
        retry('{{twice}}', `POST ${url}/third\n\n{"key": "{{$uuid()}}"}`),
        retry('1', `GET ${url}/too-late${expecting('status 200')}`),
        retry('5', `# @retryOn 502, 503\nGET ${url}/listed`),
        retry('5', `# @retryOn 502\nGET ${url}/unlisted`),
        retry('5', `GET ${url}/queue${expecting('body.done true')}`),
        retry('5', `POST ${url}/dropped`),
        retry('5', `GET ${url}/at-once`),
        `# @retryOn 503\nGET ${url}/forgot`,
      )}`,
    });
    expect(run.tests.map(({ exchange }) => exchange.attempts)).toEqual([3, 2, 3, 1, 2, 2, 1, 1]);
    expect(run.verdicts).toEqual([
      'flaky',
      'failed: expect status 200',
      'flaky',
      `failed: GET ${url}/unlisted`,
      'flaky',
      'flaky',
      'passed',
      `failed: GET ${url}/forgot`,
    ]);
    expect(new Set(received.slice(0, 3).map(({ body }) => body)).size).toBe(1);
    expect(run.warned).toEqual(['# @retryOn 503']);
  });

  test('does not check an attempt against what the one before it captured', async () => {
    const { url } = await startApi({ '/v1': { body: { version: 1 } }, '/v2': { body: { version: 2 } } });
    const take = capturing('version from body.version');
    const run = await judged({
      'a.http': requests(
        `GET ${url}/v1${take}`,
        `# @retry 1\n# @retryDelay 1\nGET ${url}/v2${expecting('body.version == {{version}}')}${take}`,
      ),
    });
    expect(run.verdicts).toEqual(['passed', 'failed: expect body.version == {{version}}']);
  });
});

test('@waitFor polls first, and @timeout counts milliseconds', async () => {
  const { url, received } = await startApi({
    '/ready': (_, count) => ({ status: count < 3 ? 503 : 200 }),
    '/slow': () => undefined,
  });
  const run = await judged({
    'a.http': requests(
      `# @waitFor ${url}/ready 200 30000 1\nGET ${url}/after`,
      `# @waitFor ${url}/status/503 200 60 10\nGET ${url}/never`,
      `# @timeout 50\nGET ${url}/slow`,
    ),
  });
  expect(run.verdicts).toEqual([
    'passed',
    `errored: # @waitFor ${url}/status/503 200 60 10`,
    `errored: GET ${url}/slow`,
  ]);
  const paths = received.map((request) => request.url);
  expect(paths.slice(0, 4)).toEqual(['/ready', '/ready', '/ready', '/after']);
  expect(paths).not.toContain('/never');
  expect(run.failures[1].message).toContain('50 ms');
});
