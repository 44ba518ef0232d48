import { expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { folderWith, runFiles, startCli, until } from '../support/cli.js';
import { startAction } from '../support/github-runner.js';
import { capturing, expecting, requests } from '../support/test-files.js';

const routes = { '/make': { body: { id: 7 } }, '/hang': () => undefined };
const make = (path = '/make') => `POST {{base}}${path}${capturing('id from body.id')}`;
const broken = `GET {{base}}/status/500${expecting('status 200')}`;
const undo = (path: string, more = '') => `# @always\n${more}DELETE {{base}}${path}`;
const deleted = ({ received }) => received.filter(({ method }) => method === 'DELETE').map(({ url }) => url);
const reasons = ({ tests }) => tests.flatMap(({ name, skipReason }) => (/DELETE/.test(name) && skipReason) || []);

test('a clean-up is sent after any failure, but never with a value that was not captured', async () => {
  const api = await startApi(routes);
  const run = await runFiles(
    {
      'a.httpspec': requests('GET {{base}}/status/500\n//# status == 200', 'GET {{base}}/unsent', undo('/a')),
      'b.tp': `--- INIT ts\nthrow new Error("no");\n--- HTTP\n${requests(make(), undo('/b/{{id}}'), undo('/b'))}`,
      'c.hitspec': requests(`# @name m\n${make()}${expecting('status 201')}`, undo('/c/{{id}}', '# @depends m\n')),
      'd.hitspec': `@id = 1\n@path = d/{{id}}\n\n${requests(make('/status/500'), undo('/{{path}}'))}`,
      'e.hitspec': requests(make(), `# @skip\n${make()}`, undo('/e/{{id}}')),
      'f.http': requests('# @name m\nPOST {{base}}/status/500', undo('/f/{{m.response.body.$.id}}')),
      'g.hitspec': requests('# @name g\n# @skip\nPOST {{base}}/make', undo('/g', '# @depends g\n')),
      'h.hitspec': requests(make(), undo('/h', '# @if {{id}} == 8\n')),
      'i.hitspec': `@id = 3\n\n${requests(`# @skip\n${make()}`, `${undo('/i')}\n\n<@ ./body.json`)}`,
      'body.json': '{"id": {{id}}}',
      'j.hitspec': requests(undo('/j/{{misspelt}}')),
      'k.hitspec': `@key = k\n\n${requests(`# @unless {{key}}\nGET {{base}}/x${capturing('key from body.k')}`, undo('/{{key}}'))}`,
      'l.hitspec': requests(make('/status/500'), `# @always\n# @rows {{id}}\nDELETE {{base}}/l`),
    },
    ['--var', `base=${api.url}`],
  );
  expect(deleted(api).sort()).toEqual(['/a', '/b', '/c/7', '/k']);
  expect(reasons(run).sort()).toEqual([
    "It depends on 'g', which was skipped.",
    "It needs 'id', which the request on line 1 did not capture.",
    "It needs 'id', which the request on line 4 did not capture.",
    "It needs 'id', which the request on line 4 did not capture.",
    "It needs 'id', which the request on line 4 did not capture.",
    "It needs 'id', which the request on line 9 did not capture.",
    "It needs {{m.response.body.$.id}}, but 'm' failed.",
    'Its condition on line 9 is not met.',
  ]);
  expect(run.places).toContain('j.hitspec:2');
});

test.for([
  ['--bail', `--- HTTP\n${make()}\n\n###\n${broken}\n\n###\n`, ['--bail']],
  ['tp.Exit', '--- INIT ts\ntp.exit(0);\n--- HTTP\n', []],
] as const)('after %s, only a case that began is cleaned up', async ([, start, args]) => {
  const api = await startApi(routes);
  const first = start + requests('GET {{base}}/unsent', undo('/first/7'));
  const files = {
    'a.tp': `--- TESTCASE First\n${first}--- END\n--- TESTCASE Second\n--- HTTP\n${undo('/second')}\n--- END\n`,
    'b.tp': `--- HTTP\n${undo('/other')}`,
  };
  await runFiles(files, ['--var', `base=${api.url}`, ...args]);
  expect(api.received.map(({ url }) => url).filter((url) => !/make|status/.test(url))).toEqual(['/first/7']);
});

test('a selection keeps the clean-ups of what it keeps', async () => {
  const api = await startApi(routes);
  const other = `POST {{base}}/make${capturing('otherId from body.id')}`;
  const rest = ['# @name edit\nGET {{base}}/unsent', undo('/mine/{{id}}', '# @depends edit\n'), undo('/{{otherId}}')];
  const run = await runFiles(
    {
      'a.hitspec': requests(`# @tags t\n${make()}`, other, ...rest, undo('/all'), undo('/slow', '# @tags slow\n')),
      'b.hitspec': requests(make(), undo('/b')),
      'c.hitspec': requests(`# @tags t\n# @only\n${make()}`, 'GET {{base}}/unsent', undo('/only/{{id}}')),
    },
    ['--var', `base=${api.url}`, '--tags', 't', '--exclude-tags', 'slow'],
  );
  expect([run.code, api.received.map(({ url }) => url)]).toEqual([0, ['/make', '/mine/7', '/all', '/make', '/only/7']]);
});

const handler = '\n\n> {% client.test("gone", () => client.assert(response.status === 200)) %}';
const hanging = requests(make(), 'GET {{base}}/hang', `${undo('/it/{{id}}')}${handler}`, undo('/hang'));

test('a first Ctrl-C still cleans up, and a second ends the run at once', async () => {
  const api = await startApi(routes);
  const cli = startCli(['--var', `base=${api.url}`], { cwd: folderWith({ 'a.http': hanging }) });
  await until(() => api.received.length === 2);
  cli.child.kill('SIGINT');
  await until(() => api.received.length === 4);
  const again = setInterval(() => cli.child.kill('SIGINT'), 100);
  const { code } = await cli.done.finally(() => clearInterval(again));
  expect([code, deleted(api)]).toEqual([130, ['/it/7', '/hang']]);
});

test('a cancelled job cleans up, and reports a clean-up that goes wrong', async () => {
  const api = await startApi({ ...routes, '/drop': (_, __, response) => void response.destroy() });
  const inputs = { variables: `base=${api.url}`, 'artifact-name': '', header: 'X-A: 1\nX-B: 2, 3' };
  const action = startAction({ 'a.http': hanging.replace(/hang\n$/, 'drop\n') }, { inputs });
  await until(() => api.received.length === 2);
  action.child.kill('SIGINT');
  const { outputs, read } = await action.done;
  const { tests } = JSON.parse(read('tprun-results/results.json')).suites[0];
  expect([outputs.conclusion, tests.map(({ status }) => status)]).toEqual([
    'cancelled',
    ['passed', 'skipped', 'passed', 'errored'],
  ]);
  expect(api.received[2]).toMatchObject({ url: '/it/7', headers: { 'x-a': '1', 'x-b': '2, 3' } });
});
