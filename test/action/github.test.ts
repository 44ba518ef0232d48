import { expect, test } from 'vitest';
import { closedPort, startApi } from '../support/api.js';
import { headSha, mergeSha, pullRequestFrom, requestsAnswered, runAction } from '../support/github-runner.js';
import { startGitHub } from '../support/github-service.js';

async function filesAnswered(...statuses) {
  return { 'a.http': requestsAnswered((await startApi()).url, statuses) };
}

test('a check run on the head commit carries every failure in batches, and no command repeats one', async () => {
  const github = await startGitHub();
  const run = await runAction(await filesAnswered(...Array(120).fill(500)), { github });
  expect([run.code, run.warnings, github.refused]).toEqual([1, [], []]);
  expect(run.errors.map(({ message }) => message)).toEqual([expect.stringMatching(/^120 failed.*… and 110 more$/s)]);
  expect(github.batches).toEqual([50, 50, 20]);
  const [check] = github.checks;
  expect(check).toMatchObject({ name: 'tprun', head_sha: headSha, status: 'completed', conclusion: 'failure' });
  expect(check.output.summary).toContain('https://github.com/shop/api/actions/runs/345');
  expect(check.annotations.map((each) => each.start_line)).toEqual(Array.from({ length: 120 }, (_, at) => at * 5 + 4));
  expect(check.annotations[0]).toMatchObject({ path: 'a.http', annotation_level: 'failure', title: 'Request 1' });
});

test.each([
  ['push', {}, mergeSha],
  ['workflow_run', { workflow_run: { head_sha: headSha } }, mergeSha],
])('on %s a green check goes to the right commit, and no comment is tried', async (_, event, sha) => {
  const github = await startGitHub();
  const run = await runAction(await filesAnswered(200), {
    github,
    event,
    inputs: { comment: 'true', 'check-name': 'API' },
  });
  expect(github.checks).toMatchObject([{ name: 'API', head_sha: sha, conclusion: 'success' }]);
  expect([run.code, run.warnings, github.comments]).toEqual([0, [], []]);
});

test('the three reports are uploaded when tests fail, and from each leg of a matrix', async () => {
  const github = await startGitHub();
  const files = await filesAnswered(200, 500);
  const inputs = { 'report-file': 'out/api.xml', 'report-html': 'site/index.html' };
  const [first, second] = [await runAction(files, { github, inputs }), await runAction(files, { github })];
  expect(github.artifacts.get('tprun-results')).toEqual({
    'junit.xml': first.read('out/api.xml'),
    'results.json': first.read('out/results.json'),
    'report.html': first.read('site/index.html'),
  });
  const [, otherName] = github.artifacts.keys();
  expect(otherName).toMatch(/^tprun-results-[\da-f]{6}$/);
  expect(second.stdout).toContain(`artifact '${otherName}'`);
  expect(second.outputs['artifact-url']).toBe('https://github.com/shop/api/actions/runs/345/artifacts/2');
  expect(second.summary).toContain(second.outputs['artifact-url']);
  expect([second.warnings, github.refused]).toEqual([[], []]);
});

test('empty names turn the artifact and the check off', async () => {
  const github = await startGitHub();
  const run = await runAction(await filesAnswered(500), { github, inputs: { 'artifact-name': '', 'check-name': '' } });
  expect([github.received, run.warnings, run.errors.length]).toEqual([[], [], 1]);
});

test("one comment is kept up to date, past a page of others and a person's copy of it", async () => {
  const github = await startGitHub();
  const inputs = { comment: 'true', 'artifact-name': '' };
  await runAction(await filesAnswered(500), { github, inputs });
  const { body, user } = github.comments.pop()!;
  expect(body).toContain('tprun: failed');
  for (let id = 1; id <= 130; id++)
    github.comments.push({ id, body: id === 5 ? body : 'Nice.', user: { login: 'reviewer', type: 'User' } });
  github.comments.push({ id: 131, body, user });

  await runAction(await filesAnswered(200), { github, inputs });
  expect(github.comments).toHaveLength(131);
  expect(github.comments[4].body).toBe(body);
  expect(github.comments[130].body).toContain('tprun: passed');
});

test('2,000 failures with wide characters stay within every limit, and the summary says what it left out', async () => {
  const [api, github] = await Promise.all([startApi({ '/price': { body: '€'.repeat(3000) } }), startGitHub()]);
  const request = (at) =>
    `### ${at} ${'€'.repeat(300)}\nGET ${api.url}/price\n>>>\nexpect body == "${'£'.repeat(80)}"\n<<<\n`;
  const files = { 'a.http': Array.from({ length: 2000 }, (_, at) => request(at)).join('') };
  const run = await runAction(files, { github, inputs: { comment: 'true', quiet: 'true' } });
  expect([run.outputs.failed, run.warnings, github.refused]).toEqual(['2000', [], []]);
  expect(github.checks[0].annotations).toHaveLength(2000);
  expect(Buffer.byteLength(run.summary)).toBeLessThan(2 ** 20);
  for (const text of [run.summary, github.checks[0].output.summary, github.comments[0].body]) {
    const leftOut = Number(/Left out for lack of room: (\d+) more failures/.exec(text)![1]);
    expect(text.match(/^(### ❌|\| \d+ €.*expected)/gm).length + leftOut).toBe(2000);
  }
});

const forbidden = { status: 403, body: { message: 'Resource not accessible by integration' } };
const limited = {
  status: 403,
  headers: { 'x-ratelimit-remaining': '0' },
  body: { message: 'API rate limit exceeded' },
};

test.each([
  [
    'a read-only token',
    forbidden,
    /'checks: write', which a pull request from a fork never has.*'pull-requests: write'/s,
  ],
  ['a rate limit', limited, /rate limit for this token/],
  ['a long Retry-After', { status: 429, headers: { 'retry-after': '600' }, body: {} }, /rate limit/],
  ['an endless short Retry-After', { status: 429, headers: { 'retry-after': '0' }, body: {} }, /rate limit/],
  ['a server error', { status: 502, body: 'Bad gateway' }, /server error \(502\)/],
  [
    "a proxy's page",
    { headers: { 'Content-Type': 'text/html' }, body: '<p>Sign in</p>' },
    /comment was not posted: What answered/,
  ],
  ['a hanging API', 'hang', /did not finish within 1\.0 s/],
])('%s gives one warning and leaves the verdict to the tests', async (_, answer, cause) => {
  const github = await startGitHub({ rest: () => answer as any });
  const inputs = { comment: 'true', 'github-timeout': answer === 'hang' ? '1s' : '', 'artifact-name': '' };
  const job = { github, inputs, event: pullRequestFrom('someone/api') };
  const [green, red] = await Promise.all([200, 500].map(async (status) => runAction(await filesAnswered(status), job)));
  expect([green.code, green.errors.length, red.code, red.errors.length]).toEqual([0, 0, 1, 1]);
  expect(green.warnings.map(({ message }) => message)).toEqual([expect.stringMatching(cause)]);
  expect(red.summary).toContain('tprun: failed');
  expect(github.received.length).toBeLessThanOrEqual(8);
});

test('a short rate limit is waited out', async () => {
  const github = await startGitHub({
    rest: (_, count) => (count === 1 ? { status: 403, headers: { 'retry-after': '1' }, body: {} } : undefined),
  });
  const run = await runAction(await filesAnswered(500), { github });
  expect([run.warnings, github.batches]).toEqual([[], [1]]);
});

test('when a later batch fails, commands annotate only what the check lacks', async () => {
  const github = await startGitHub({ rest: (_, count) => (count === 2 ? { status: 500, body: {} } : undefined) });
  const run = await runAction(await filesAnswered(...Array(53).fill(500)), { github });
  expect(github.batches).toEqual([50]);
  expect(run.errors.map(({ properties }) => properties.line)).toEqual([undefined, '254', '259', '264']);
});

test('an API that answers each call slowly is given up on too', async () => {
  const github = await startGitHub({ rest: () => ({ delayMs: 150, body: { id: 1 } }) });
  const inputs = { 'github-timeout': '300ms', 'artifact-name': '', quiet: 'true' };
  const run = await runAction(await filesAnswered(...Array(1250).fill(500)), { github, inputs });
  expect(github.received.length).toBeLessThan(22);
  expect([run.errors.length, run.warnings.length]).toEqual([10, 1]);
  expect(run.warnings[0].message).toContain('github-timeout');
});

test('annotations: false leaves the lines to a later merge, and the step still fails', async () => {
  const github = await startGitHub();
  const run = await runAction(await filesAnswered(500), { github, inputs: { annotations: 'false' } });
  expect([run.code, run.errors.map(({ properties }) => properties), github.batches]).toEqual([
    1,
    [{ title: 'tprun' }],
    [0],
  ]);
});

test('an API that cannot be reached gives one warning', async () => {
  const env = { GITHUB_API_URL: `http://127.0.0.1:${await closedPort()}` };
  const run = await runAction(await filesAnswered(200), { github: await startGitHub(), env });
  expect([run.code, run.warnings.length]).toEqual([0, 1]);
  expect(run.warnings[0].message).toContain('could not be reached');
});

test.each([
  ['hangs', () => 'hang', {}, 'did not finish'],
  ['answers 503', () => ({ status: 503, body: {} }), {}, 'did not finish'],
  ['is full', () => ({ status: 403, body: { msg: 'insufficient usage to create artifact' } }), {}, 'quota'],
  ['refuses the bytes', ({ method }) => (method === 'PUT' ? { status: 403, body: '' } : undefined), {}, 'not uploaded'],
  ['is an Enterprise Server', undefined, { GITHUB_SERVER_URL: 'https://git.example.test' }, 'Enterprise Server'],
])('an artifact service that %s gives one warning, and the local reports stand', async (_, artifacts, env, cause) => {
  const github = await startGitHub({ artifacts: artifacts as any });
  const inputs = { 'check-name': '', 'github-timeout': cause === 'did not finish' ? '1s' : '' };
  const run = await runAction(await filesAnswered(200), { github, env, inputs });
  expect([run.code, run.outputs['artifact-url']]).toEqual([0, '']);
  expect(run.warnings.map(({ message }) => message)).toEqual([expect.stringContaining(cause)]);
  expect(run.read('tprun-results/junit.xml')).toContain('tests="1"');
});
