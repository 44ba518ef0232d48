import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { getOctokit } from '@actions/github';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { findBaseline } from '../../src/action/baseline/find.js';
import { originOf } from '../../src/commands/origin.js';
import { Fault } from '../../src/model/fault.js';
import { Secrets } from '../../src/secrets/secrets.js';
import { aFailure, aRun, aSuite } from '../report/results.js';
import { folderWith } from '../support/cli.js';
import { commit, repositoryId, type StoredArtifact, startHistory } from '../support/github-history.js';
import { githubToken, repository, type Troubles } from '../support/github-service.js';

const plain = 'tprun-results';
const zipOf = (results: string) => zipSync({ 'junit.xml': strToU8('<a/>'), 'results.json': strToU8(results) });

/** What run `number` uploaded. `mark` is the name of its one test, and `origin: null` makes it an older release's. */
function upload(number: number, mark: string, { name = plain, origin = {}, ...fields }: any = {}): StoredArtifact {
  const usual = { run: String(1000 + number), attempt: 1, ref: 'refs/heads/main', step: 'api/tprun' };
  const suites = [aSuite([aFailure({}, { name: mark })], { file: `${mark}.http` })];
  const result = aRun([], { suites, origin: origin ? { ...usual, ...origin } : undefined, ...fields });
  return { name, zip: zipOf(JSON.stringify({ format: 'tprun-results', version: 1, ...result })) };
}

function shard(number: number, label: string, mark: string, { suffix = '', origin = {}, ...fields }: any = {}) {
  const [index, count] = label.split('/').map(Number);
  const name = `${plain}-shard-${index}-of-${count}${suffix}`;
  const told = origin && { shard: label, ...origin };
  return upload(number, mark, { name, shard: { index, count, plan: 'p' }, origin: told, ...fields });
}

const pullInto = (ref: string, sha = commit(1)) => ({
  pull_request: { base: { ref, sha }, head: { sha: commit(50) } },
});
const onDefault = { repository: { id: repositoryId, default_branch: 'main' } };

interface Search {
  event?: object;
  env?: object;
  options?: object;
  inputs?: object;
  merged?: object;
  troubles?: Troubles;
  signal?: AbortSignal;
}

type Runs = [number: number, artifacts: StoredArtifact[], fields?: object][];

/** As run 50. It gives the marks of what was found, or the fault's message. */
async function search(runs: Runs, given: Search = {}) {
  const history = await startHistory();
  for (const [number, artifacts, fields] of runs) history.addRun(number, fields, artifacts);
  history.addRun(50, { event: 'pull_request', head_branch: 'topic', status: 'in_progress' }, [upload(50, 'own')]);
  const github = await history.startAttempt(given.troubles);
  const folder = folderWith({ 'event.json': JSON.stringify(given.event ?? pullInto('main')) });
  const environment = {
    GITHUB_REPOSITORY: repository,
    GITHUB_SERVER_URL: 'https://github.localhost',
    GITHUB_RUN_ID: '1050',
    GITHUB_SHA: commit(50),
    GITHUB_JOB: 'api',
    GITHUB_ACTION: 'tprun',
    GITHUB_EVENT_PATH: join(folder, 'event.json'),
    ...given.env,
  };
  const loadRest = async () => ({ getOctokit: (token) => getOctokit(token, { baseUrl: `${github.url}/api/v3` }) });
  const inputs = { token: githubToken, artifactName: plain, githubTimeoutMs: 20_000, options: given.options ?? {} };
  const step: any = {
    clients: { loadRest },
    inputs: { ...inputs, ...given.inputs },
    environment,
    secrets: new Secrets(),
    signal: given.signal ?? new AbortController().signal,
  };
  const outcome = await findBaseline(step, given.merged as any).then(
    (baseline) => ({ baseline, found: baseline.result.suites.map(({ tests }) => tests[0].name).join(' ') }),
    (error) => ({ baseline: undefined, found: error instanceof Fault ? error.message : `not a fault: ${error}` }),
  );
  return { ...outcome, github, storage: history.storage };
}

const found = async (runs: Runs, given?: Search) => (await search(runs, given)).found;
const old: Runs[number] = [1, [upload(1, 'old')]];

test('the latest run serves in four calls, with its name and page, and the storage gets no token', async () => {
  const { baseline, found, github, storage } = await search([[2, [upload(2, 'latest')]], old]);
  expect([found, baseline?.name, baseline?.url]).toEqual([
    'latest',
    'main at 0202020',
    `https://github.localhost/${repository}/actions/runs/1002`,
  ]);
  expect(github.received).toHaveLength(4);
  expect(storage.received.map(({ headers }) => headers.authorization)).toEqual([undefined]);
});

describe('what does not count, so that the run before serves', () => {
  test.each<[string, object]>([
    ["a fork's branch", { head_repository: { id: 71 } }],
    ['a deleted fork', { head_repository: null }],
    ...['pull_request', 'pull_request_target', 'workflow_run', 'issue_comment', 'repository_dispatch'].map(
      (event): [string, object] => [event, { event }],
    ),
    ['a cancelled run', { conclusion: 'cancelled' }],
    ['another workflow', { workflow_id: 6 }],
    ['the commit under test', { head_sha: commit(50) }],
    ['a run that began after this one', { run_number: 51 }],
  ])('%s', async (_, fields) => {
    expect(await found([old, [2, [upload(2, 'wrong')], fields]])).toBe('old');
  });

  test.each<[string, object]>([
    ["a tag of the branch's name", { origin: { ref: 'refs/tags/main' } }],
    ['another job', { origin: { step: 'smoke/tprun' } }],
    ['another environment', { environment: 'staging' }],
    ['another leg', { origin: { leg: 'abc' } }],
    ['a run by hand with inputs', { origin: { hadInputs: true } }],
    ['results that were copied from another run', { origin: { run: '7' } }],
    ['interrupted results', { interrupted: true }],
    ['another artifact name', { name: `${plain}-nightly` }],
  ])('%s', async (_, fields) => {
    expect(await found([old, [2, [upload(2, 'wrong', fields)]]])).toBe('old');
  });

  test('a page full of pull requests from forks, and a run whose shards are not all there yet', async () => {
    const forks = Array.from({ length: 120 }, (_, n): Runs[number] => [100 + n, [], { event: 'pull_request' }]);
    expect(await found([old, [2, [shard(2, '1/2', 'half')], { status: 'in_progress' }], ...forks])).toBe('old');
  });
});

test('each event has its base', async () => {
  const release = { head_branch: 'release' };
  const runs: Runs = [
    old,
    [2, [upload(2, 'release', { origin: { ref: 'refs/heads/release' } })], release],
    [3, [upload(3, 'topic', { origin: { ref: 'refs/heads/topic' } })], { head_branch: 'topic' }],
    [4, [upload(4, 'nightly')], { event: 'schedule' }],
    [60, [upload(60, 'later')]],
  ];
  const trigger = (id: number) => ({
    ...onDefault,
    workflow_run: { head_sha: commit(50), pull_requests: [{ base: { ref: 'release', repo: { id } } }] },
  });
  const searches: [string, Search][] = [
    ['release', { event: pullInto('release') }],
    ['later', { event: pullInto('main', commit(60)) }],
    ['nightly', { env: { GITHUB_EVENT_NAME: 'pull_request_target', GITHUB_SHA: commit(4) } }],
    ['release', { event: { merge_group: { base_ref: 'refs/heads/release', base_sha: commit(2) } } }],
    ['nightly', { event: onDefault, env: { GITHUB_EVENT_NAME: 'push', GITHUB_REF: 'refs/heads/topic' } }],
    [
      'old',
      { event: {}, env: { GITHUB_EVENT_NAME: 'schedule', GITHUB_REF: 'refs/heads/main', GITHUB_SHA: commit(4) } },
    ],
    ['release', { event: trigger(repositoryId) }],
    ['nightly', { event: trigger(71) }],
    ["This workflow has no run on 'stack' for an earlier commit.", { event: pullInto('stack') }],
    ['The event of this run names no base branch.', { event: {} }],
  ];
  const all = await Promise.all(searches.map(([, given]) => found(runs, given)));
  expect(all).toEqual(searches.map(([wanted]) => wanted));
});

describe('among the artifacts of one run', () => {
  const legOf = (matrix: object, shard?: object) =>
    originOf({ matrix: JSON.stringify(matrix), shard } as any, { GITHUB_RUN_ID: '1' })?.leg;
  const inRun = (artifacts: StoredArtifact[], given?: Search) => found([old, [2, artifacts]], given);
  const suffixed = `${plain}-0a1b2c`;

  test('a leg finds its own, whichever got the plain name, also on the second page', async () => {
    const others = Array.from({ length: 100 }, (_, n) => ({ name: `logs-${n}`, zip: new Uint8Array() }));
    const legs = [
      upload(2, 'mysql', { origin: { leg: legOf({ db: 'mysql', os: 'linux' }) } }),
      upload(2, 'sqlite', { name: suffixed, origin: { leg: legOf({ db: 'sqlite', os: 'linux' }) } }),
    ];
    expect(await inRun([...others, ...legs], { options: { matrix: '{"os": "linux", "db": "sqlite"}' } })).toBe(
      'sqlite',
    );
  });

  test('a leg is the same in every shard, and a value that only looks like the shard stays part of it', () => {
    const second = { index: 2, count: 4 };
    const matrices = [{ shard: 2 }, { shard: '2/4' }, { n: 2 }, { shardIndex: 2, shardTotal: 4 }, { n: 2, total: 4 }];
    expect(new Set(matrices.map((each) => legOf({ db: 'a', ...each }, second)))).toEqual(new Set([legOf({ db: 'a' })]));
    expect(legOf({ version: 2, shard: 2 }, second)).toBe(legOf({ version: 2 }));
    expect(legOf({ version: 2, n: 2 }, second)).toBe(legOf({ version: 2, n: 2 }));
  });

  test('the newest attempt serves, though its id is lower', async () => {
    expect(await inRun([upload(2, 'first'), upload(2, 'second', { origin: { attempt: 2 } })])).toBe('second');
  });

  test('jobs that look alike are refused, also after one of them ran again', async () => {
    const twins = [upload(2, 'a'), upload(2, 'b', { name: suffixed }), upload(2, 'c', { origin: { attempt: 2 } })];
    expect(await inRun(twins)).toContain(`'${plain}' and '${suffixed}' could each be this job's.`);
  });

  test('results of the first release serve where nothing else could be meant', async () => {
    const stored = readFileSync('test/fixtures/stored/results-v1.json', 'utf8');
    const alike = { options: { environment: JSON.parse(stored).environment } };
    expect((await search([[2, [{ name: plain, zip: zipOf(stored) }]]], alike)).baseline?.name).toBe('main at 0202020');
    const legs = (environment: string) => [
      upload(2, 'a', { origin: null, environment }),
      upload(2, 'b', { origin: null, environment: 'ci', name: suffixed }),
    ];
    const options = { environment: 'ci' };
    expect(await inRun(legs('staging'), { options })).toBe('b');
    expect(await inRun(legs('ci'), { options })).toContain("could each be this job's");
    expect(await inRun([upload(2, 'a', { origin: null }), upload(2, 'b', { origin: null })])).toBe('b');
    expect(await inRun([shard(2, '1/2', 'a', { origin: null }), shard(2, '2/2', 'b', { origin: null })])).toBe('a b');
    expect(await found([old, [2, [upload(2, 'a', { origin: null })], { status: 'in_progress' }]])).toBe('old');
  });

  test('shards serve as a full set of any count, or through their merge unless one ran again since', async () => {
    const set = [shard(2, '1/2', 'a'), shard(2, '2/2', 'b')];
    const merge = upload(2, 'joined', { origin: { merged: true } });
    const again = shard(2, '2/2', 'c', { suffix: '-attempt-2', origin: { attempt: 2 } });
    const third = { options: { shard: { index: 3, count: 3 } } };
    const merging = { env: { GITHUB_JOB: 'report' }, merged: { origin: { step: 'api/tprun' } } };
    expect(await inRun(set, third)).toBe('a b');
    expect(await inRun([...set, merge], merging)).toBe('joined');
    expect(await inRun([...set, merge, again], merging)).toBe('a c');
    expect(await inRun([set[0]], third)).toBe('The run of main at 0202020 cannot serve. Shard 2/2 is missing.');
    expect(await inRun([set[0]], { options: { shard: { index: 1, count: 2 } } })).toBe('a');
    const { found, storage } = await search([[2, [...set, merge]]], third);
    expect([found, storage.received.length]).toEqual(['joined', 1]);
  });
});

describe('there is none, and no older run stands in', () => {
  const sound = upload(2, 'sound');
  const swollen = Buffer.from(zipSync({ 'results.json': strToU8('{}') }, { level: 0 }));
  swollen.writeUInt32LE(2 ** 30, swollen.indexOf('PK\x01\x02', 0, 'latin1') + 24);

  test.each<[string, Partial<StoredArtifact>]>([
    ['has expired', { fields: { expired: true } }],
    ['is larger than 64 MiB', { fields: { size_in_bytes: 2 ** 27 } }],
    ['holds results of more than 256 MiB', { zip: swollen }],
    ['is not a sound zip file', { zip: sound.zip.slice(0, 60) }],
    ['holds no results.json', { zip: zipSync({ 'other/results.json': strToU8('{}') }) }],
    ['it is not complete JSON', { zip: zipOf('{"format": ') }],
    ['does not match its digest', { storage: { body: upload(2, 'other').zip } }],
    ["was refused by GitHub's storage (403)", { storage: { status: 403, body: 'signed-address has run out' } }],
  ])('%s', async (why, spoilt) => {
    const message = await found([old, [2, [{ ...sound, ...spoilt }]]]);
    expect(message).toMatch(/^The run of main at 0202020 cannot serve\. /);
    expect(message).toContain(why);
    expect(message).not.toContain('signed-address');
  });

  const refusing = (status: number, message: string, headers = {}): Search => ({
    troubles: { rest: () => ({ status, headers, body: { message } }) },
  });

  test.each<[string, Search]>([
    ["the permission 'actions: read'", refusing(403, 'Resource not accessible by integration')],
    ['rate limit', refusing(403, 'API rate limit exceeded', { 'x-ratelimit-remaining': '0' })],
    ['(502)', refusing(502, 'Bad gateway')],
    ['does not look like the GitHub API', refusing(200, 'Sign in to the proxy')],
    [
      'has expired',
      { troubles: { rest: ({ url }) => (url.endsWith('/zip') ? { status: 410, body: {} } : undefined) } },
    ],
    ['(github-timeout)', { troubles: { rest: () => 'hang' }, inputs: { githubTimeoutMs: 20 } }],
    ['The job was cancelled.', { signal: AbortSignal.abort() }],
    ["Input 'github-token' is empty.", { inputs: { token: '' } }],
    ["Input 'artifact-name' is empty", { inputs: { artifactName: '' } }],
    ["No artifact 'other' is left of the last run", { inputs: { artifactName: 'other' } }],
    ['have this job, step, matrix values and environment', { options: { environment: 'ci' } }],
  ])('%s', async (why, given) => {
    const message = await found([old], given);
    expect(message).toContain(why);
    expect(message).not.toContain('not a fault');
  });

  test('it looks no further back than ten runs', async () => {
    const empty = Array.from({ length: 10 }, (_, n): Runs[number] => [2 + n, []]);
    expect(await found([old, ...empty])).toContain('is left of the last 10 runs');
  });
});
