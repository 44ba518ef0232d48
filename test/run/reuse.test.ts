import { describe, expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { type Files, folderWith, runCli, runFolder } from '../support/cli.js';
import { check } from '../support/findings.js';
import { capturing, expecting, requests } from '../support/test-files.js';

/** Each login gives a token and a session cookie that are named after the user. */
async function project(files: Files) {
  const api = await startApi({
    '/login': ({ url }) => {
      const user = url.split('=')[1];
      const headers = { 'Set-Cookie': `sid=of-${user}` };
      return user === 'nobody' ? { status: 401, body: {} } : { body: { key: `key-${user}` }, headers };
    },
  });
  const folder = folderWith(files);
  const given = ['--var', `Base=${api.url}`];
  const run = async (...args: string[]) => {
    const result = await runFolder(folder, [...args, ...given]);
    const received = api.received.splice(0);
    const verdicts = result.results.suites.flatMap(({ file, tests }: any) =>
      tests.map(({ name, status }: any) => `${file} ${name}: ${status}`),
    );
    return { ...result, received, sent: received.map(({ url }) => url), verdicts };
  };
  return { folder, given, run };
}

const login = (name: string, user: string) =>
  `# @name ${name}\nPOST {{Base}}/login?user=${user}\n\n${expecting('status 200')}\n${capturing('key from body.key')}\n`;
const asking = (directive: string, path: string) => `${directive}\nGET {{Base}}${path}\n`;
const auth = `@who = ada\n\n${requests(login('login', '{{who}}'), login('admin', 'root'), 'GET {{Base}}/unasked\n')}`;

describe('one login for a suite', () => {
  const suite = {
    'tests/a.http': `# @import ../lib/auth.http\n@who = other\n\n${requests(
      asking('# @ref login', '/a?{{key}}&{{login.response.body.$.key}}'),
      asking('# @ref admin', '/a?{{key}}'),
      asking('# @tags smoke\n# @ref login', '/again?{{key}}'),
    )}`,
    'tests/b.http': `# @import ../lib/auth.http\n${asking('# @depends login', '/b?{{login.key}}')}`,
    'tests/c.tp': `# @import ../lib/auth.http\n--- HTTP\n${asking('# @ref login', '/c?{{key}}')}`,
    'lib/auth.http': auth,
  };

  test('it is sent once, and its captures, response and cookies reach every file that asks', async () => {
    const { folder, given, run } = await project(suite);
    const [sequential, checked] = [await run('tests', '--strict'), await check(folder, ['tests', ...given])];
    expect(sequential.received.map(({ url, headers }) => `${url} ${headers.cookie}`)).toEqual([
      '/login?user=ada undefined',
      '/login?user=root sid=of-ada',
      '/a?key-ada&key-ada sid=of-ada',
      '/a?key-root sid=of-root',
      '/again?key-ada sid=of-ada',
      '/b?key-ada sid=of-ada',
      '/c?key-ada sid=of-ada',
    ]);
    expect([sequential.code, checked.code]).toEqual([0, 0]);
    expect(checked.found).toEqual([]);

    const whole = await run('tests', 'lib', '--jobs', '4');
    expect(whole.sent.toSorted()).toEqual([...sequential.sent, '/unasked'].sort());
    expect((await run('tests', '--tags', 'smoke')).sent).toEqual(['/login?user=ada', '/again?key-ada']);
  });

  test('its askers have lanes of their own, and merged shards report it once', async () => {
    const { folder, given, run } = await project(suite);
    const listed = await runCli(['list', ...given], { cwd: folder });
    expect(listed.stdout).toContain('in 4 files, on 4 lanes');
    const sequential = await run();
    const shards = [await run('--shard', '1/2'), await run('--shard', '2/2')];
    expect(shards.flatMap(({ sent }) => sent).filter((url) => url === '/unasked')).toHaveLength(1);
    // A failure in either shard must survive the merge.
    shards[1].results.suites[0].tests[0].status = 'failed';
    const parts = Object.fromEntries(shards.map(({ results }, index) => [`${index}.json`, JSON.stringify(results)]));
    const merged = await runFolder(folderWith(parts), ['merge', '.']);
    expect(merged.tests.map(({ name }) => name)).toEqual(sequential.tests.map(({ name }) => name));
    expect([merged.code, merged.statuses[0]]).toEqual([1, 'failed']);
  });

  test('its failure lands on its own line, once, and skips those that need it', async () => {
    const { run } = await project({ ...suite, 'lib/auth.http': auth.replace('ada', 'nobody') });
    const { code, places, tests, sent } = await run('tests', '--jobs', '3');
    expect([code, sent]).toEqual([1, ['/login?user=nobody', '/login?user=root', '/a?key-root']]);
    expect(new Set(places.map((place) => place.split(':')[0]))).toEqual(new Set(['lib/auth.http']));
    expect(tests.filter(({ failures }) => failures.length > 0)).toHaveLength(1);
    const reasons = tests.flatMap(({ skipReason }) => skipReason ?? []);
    expect(reasons).toHaveLength(4);
    for (const reason of reasons) expect(reason).toMatch(/^It depends on 'login' \(auth.http:\d+\), which failed\.$/);
  });
});

test('a needed request may need others, lie below, be a case with a script, or be sent anew', async () => {
  const { folder, given, run } = await project({
    'lib/auth.http': auth,
    'lib/values.http': '@shelf = top\n',
    'lib/order.http': `# @import ./auth.http\n${requests(
      `# @ref login\nPOST {{Base}}/cart?{{key}}\n\n${capturing('cart from body.method')}\n`,
      '# @name order\nPOST {{Base}}/order?{{cart}}\n',
    )}`,
    'lib/case.tp': `--- TESTCASE Enter\n--- HTTP\nGET {{Base}}/login?user=tp\n--- TEST ts\ntp.test('kept', () => { tp.setVariable('fromScript', 'yes'); equal(200, tp.response.status); });\n`,
    'tests/1.http': `# @import ../lib/order.http\n# @import ../lib/values.http\n${asking('# @ref order', '/1?{{key}}&{{shelf}}')}`,
    'lib/header.http': `# @name header\nGET {{Base}}/header\n\n> {% client.global.headers.set('X-Shop', 'north'); %}\n`,
    'tests/5.tp': `# @import ../lib/header.http\n--- HTTP\n${asking('# @ref header', '/6?{{header.method}}')}`,
    'tests/2.http': requests(
      asking('# @ref below', '/2'),
      '# @import users\n# @ref https://wiki.example/shelves\nGET {{Base}}/middle\n',
      '# @name below\nGET {{Base}}/below\n',
    ),
    'tests/3.http': `# @import ../lib/case.tp\n${asking('# @ref Enter', '/3?{{fromScript}}')}`,
    'tests/4.tp': `--- HTTP\n# @import ../lib/auth.http\n${requests(asking('# @forceRef admin', '/4?{{key}}'), asking('# @forceRef admin', '/5?{{admin.response.body.$.key}}'))}`,
  });
  const sequential = await run('tests');
  expect(sequential.failures).toEqual([]);
  expect(sequential.sent).toEqual([
    ...['/login?user=ada', '/cart?key-ada', '/order?POST', '/1?key-ada&top'],
    ...['/below', '/2', '/middle'],
    ...['/login?user=tp', '/3?yes'],
    ...['/login?user=root', '/4?key-root', '/login?user=root', '/5?key-root'],
    ...['/header', '/6?GET'],
  ]);
  expect(sequential.received.at(-1)?.headers).toMatchObject({ cookie: 'sid=of-root', 'x-shop': 'north' });
  expect((await run('tests', '--jobs', '4')).verdicts).toEqual(sequential.verdicts);
  expect(await check(folder, ['tests', '--strict', ...given])).toMatchObject({ code: 0, found: [] });
});

test('a login that must follow another file keeps its askers on that lane', async () => {
  const { folder, given } = await project({
    'a.http': `GET {{Base}}/tenant${capturing('tenant from body.method')}\n`,
    'b.http': login('login', '{{tenant}}'),
    'c.http': `# @import ./b.http\n${asking('# @ref login', '/c?{{key}}')}`,
  });
  const { stdout } = await runCli(['list', ...given], { cwd: folder });
  expect(stdout).toContain('one needs b.http, which follows another file');
  expect(stdout).toContain('on 1 lane.');
});

test("'run' sends a request or a file each time, with values that hold only meanwhile", async () => {
  const { folder, given, run } = await project({
    'lib/auth.http': auth,
    'lib/smoke.http': requests('GET {{Base}}/first?{{key}}&{{size}}\n', '# @tags slow\nGET {{Base}}/slow\n'),
    'main.http': [
      'import ./lib/auth.http',
      'run #login (@who=bo, @unused=a, b)',
      'run #login',
      '###\nrun ./lib/smoke.http (@size={{key}}!)',
      '###\nrun #Own request',
      '### Own request\nGET {{Base}}/own?{{key}}',
      '###\n# @skip\nrun #admin',
      '###\nrun #login (@who=nobody)',
      '###\nrun #login (@who={{missing}})',
    ].join('\n\n'),
  });
  const { sent, statuses, places } = await run('main.http', '--exclude-tags', 'slow');
  expect(sent).toEqual([
    ...['/login?user=bo', '/login?user=ada', '/first?key-ada&key-ada!'],
    ...['/own?key-ada', '/own?key-ada', '/login?user=nobody'],
  ]);
  expect(statuses.join(' ')).toBe('passed passed passed skipped passed passed skipped failed errored');
  expect([places[0]?.split(':')[0], places.at(-1)]).toEqual(['lib/auth.http', 'main.http:24']);
  expect((await check(folder, ['main.http', ...given])).found).toEqual(['warning main.http:24']);
  const dry = await run('main.http', '--dry-run');
  expect([dry.code, dry.sent]).toEqual([0, []]);
  expect(dry.stdout).toContain('/login?user=bo');
});

test('a mistake is an error at its line, in a run and in check', async () => {
  const get = 'GET {{Base}}/never\n';
  const mistakes: [file: string, text: string, line: number, message: string][] = [
    ['a.http', `\n# @import ./lib/auht.http\n${get}`, 2, 'does not exist'],
    ['b.http', `import ./lib\n\n${get}`, 1, 'is a folder'],
    ['c.http', `# @import ./lib/auth.http\n# @ref logn\n${get}`, 2, "is named 'logn'"],
    ['d.http', `# @import ./lib/auth.http\n# @depends logn\n${get}`, 2, "is named 'logn'"],
    ['e.http', 'import ./lib/auth.http\nimport ./lib/twin.http\nrun #login\n', 3, 'ambiguous'],
    ['f.http', `# @name x\n# @ref y\n${get}###\n# @name y\n# @forceRef x\n${get}`, 6, "cycle: 'x' -> 'y' -> 'x'"],
    ['g.http', 'run ./g.http\n', 1, 'cycle'],
    ['h.http', `# @name x\n# @forceRef x\n${get}`, 2, 'cycle'],
    ['i.http', 'run #x (@a=1\n', 1, "do not end with ')'"],
    ['j.http', 'run #x (a=1)\n', 1, 'sets no variable'],
    ['k.http', '# @retry 2\nrun ./lib/auth.http\n', 2, "above a 'run' line"],
    ['l.http', `# @import ./{{name}}.http\n${get}`, 1, 'cannot hold a variable'],
    ['m.http', `# @import ./i.http\n${get}`, 1, 'does not load'],
    [
      'n.tp',
      `--- TESTCASE A\n--- HTTP\n# @ref x\n${get}--- TESTCASE B\n--- HTTP\n# @name x\n${get}`,
      3,
      'later test case',
    ],
    ['o.http', `# @import\n${get}`, 1, 'needs the path'],
  ];
  const { folder, given, run } = await project({
    ...Object.fromEntries(mistakes.map(([file, text]) => [file, text])),
    'lib/auth.http': auth,
    'lib/twin.http': login('login', 'twin'),
  });
  const files = mistakes.map(([file]) => file);
  const { code, sent, failures } = await run(...files);
  expect([code, sent]).toEqual([2, []]);
  expect(failures.map(({ span, message }) => [span.file, span.line, message])).toEqual(
    mistakes.map(([file, , line, message]) => [file, line, expect.stringContaining(message)]),
  );
  const { found } = await check(folder, [...files, ...given]);
  expect(found).toEqual(expect.arrayContaining(mistakes.map(([file, , line]) => `error ${file}:${line}`)));
});

test('a @ref that is like no name is a comment, with a warning, in a file without imports', async () => {
  const { run, folder, given } = await project({
    'a.http': `# @ref TICKET-12\nGET {{Base}}/a\n\n${expecting('status 200')}\n`,
    'b.http': `${login('login', 'al')}###\n# @ref logn\nGET {{Base}}/b\n`,
  });
  const { code, sent } = await run('a.http');
  expect([code, sent]).toEqual([0, ['/a']]);
  expect((await check(folder, ['a.http', ...given])).found).toEqual(['warning a.http:1']);
  expect((await run('b.http')).code).toBe(2);
});
