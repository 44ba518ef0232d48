import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { lineMapOf } from '../../src/report/placement/line-map.js';
import { startApi } from '../support/api.js';
import { folderWith, runCli } from '../support/cli.js';
import { git, hostRepository } from '../support/github-repository.js';
import { commandsIn, runAction } from '../support/github-runner.js';
import { repository, startGitHub } from '../support/github-service.js';

/** Five lines, of which the fourth fails and names the request. */
const failing = (name: string) => `### ${name}\nGET {{url}}/status/500\n>>>\nexpect header X-${name} exists\n<<<\n`;
const passing = (name: string) => `### ${name}\nGET {{url}}/${name}\n\n`;
const workflow = { '.github/workflows/api.yml': 'on: pull_request\n' };
const padding = `# ${'-'.repeat(2 ** 20)}\n`;

const start = {
  ...workflow,
  'same.http': failing('Same'),
  'grown.http': failing('Grown'),
  'old name.http': failing('Renamed'),
  'crlf.http': failing('Crlf').replaceAll('\n', '\r\n'),
  'kept/real.txt': failing('Linked'),
  'linked.http': { link: 'kept/real.txt' },
};
const { 'old name.http': _, ...unrenamed } = start;
const onBase = {
  ...unrenamed,
  'grown.http': passing('first') + failing('Grown') + failing('BaseLine'),
  'new name.http': `# moved\n${failing('Renamed')}`,
  'crlf.http': (passing('first') + failing('Crlf')).replaceAll('\n', '\r\n'),
  'only.http': failing('BaseFile'),
};
const onHead = { 'added.http': failing('Added') };
const origin = hostRepository(repository, {
  start: { files: start },
  base: { parents: ['start'], files: onBase },
  head: { parents: ['start'], files: { ...start, ...onHead } },
  merge: { parents: ['base', 'head'], files: { ...onBase, ...onHead } },
});
const { base, head, merge } = origin.commits;
const event = { pull_request: { number: 12, head: { sha: head, repo: { full_name: 'someone/api' } } } };
const onHeadLines = [
  'Added added.http:4',
  'Crlf crlf.http:4',
  'Grown grown.http:4',
  'BaseLine grown.http:5',
  'Linked kept/real.txt:4',
  'Renamed old name.http:4',
  'Same same.http:4',
];

const inCheck = ({ annotations }) => annotations.map((each) => `${each.title} ${each.path}:${each.start_line}`);
const inCommands = (commands) =>
  commands.flatMap(({ properties: { title, file, line } }) => (file ? `${title} ${file}:${line}` : []));
const titled = (commands, title) => commands.find((each) => (each.title ?? each.properties.title) === title);

async function runIn(workspace, { inputs = {}, troubles = {}, hosted = origin, env = {}, ...job } = {}) {
  const [api, github] = await Promise.all([startApi(), startGitHub(troubles, hosted)]);
  const given = { variables: `url=${api.url}`, 'artifact-name': '', ...inputs };
  const run = await runAction(
    {},
    { github, event, workspace, inputs: given, env: { GITHUB_SHA: merge, ...env }, ...job },
  );
  return { ...run, github, check: github.checks[0] };
}

function checkedOut(commit, path = '.', options = {}) {
  const workspace = folderWith();
  origin.checkOut(commit, join(workspace, path), options);
  return workspace;
}

test.skipIf(process.platform === 'win32')(
  "a shallow merge commit in a sub-folder is annotated on the head's lines, also by a merge job with no checkout",
  async () => {
    const real = checkedOut('merge', 'app', { crlf: true });
    const workspace = join(folderWith(), 'link');
    symlinkSync(real, workspace);
    const run = await runIn(workspace);
    const results = run.read('tprun-results/results.json');
    expect(JSON.parse(results).suites[0].file).toBe('app/added.http');
    expect(git(join(real, 'app'), ['rev-list', '--all', '--count'])).toBe('1\n');
    const merged = await runIn(folderWith({ 'shards/results.json': results }), { inputs: { merge: 'shards' } });

    for (const { check, errors, warnings, summary, github } of [run, merged]) {
      expect([github.refused, warnings, check.head_sha]).toEqual([[], [], head]);
      expect(inCheck(check)).toEqual(onHeadLines);
      expect(titled(check.annotations, 'Grown').message).toMatch(
        /\nIt ran as grown.http:7 in the merge commit \w{7}\.$/,
      );
      expect(titled(check.annotations, 'BaseLine').message).toMatch(/^This is about grown.http:12 .* nearest line/);
      expect(titled(check.annotations, 'Same').message).not.toContain('commit');
      expect(errors.map(({ properties }) => properties)).toEqual([{ title: 'tprun' }, { title: 'BaseFile' }]);
      expect(errors[0].message).toMatch(
        /^2 passed, 8 failed.*\nSee the check: https:.*\/runs\/1\nAdded \(app\/added.http:4\): /,
      );
      expect(errors[1].message).toContain(`/blob/${merge}/only.http#L4`);
      expect(summary).toContain(`https://github.com/shop/api/blob/${merge}/grown.http#L7`);
    }
    // Only the files that the base has changed are fetched.
    expect(run.github.received.filter(({ method }) => method === 'GET')).toHaveLength(4);
  },
);

test.skipIf(process.platform === 'win32')(
  "commands get the head's lines with a fork's read-only token, also where the checkout is an unpacked archive",
  async () => {
    const workspace = checkedOut('merge', 'app');
    rmSync(join(workspace, 'app/.git'), { recursive: true });
    const readOnly = { status: 403, body: { message: 'Resource not accessible by integration' } };
    const run = await runIn(workspace, {
      troubles: { rest: ({ method }) => (method === 'GET' ? undefined : readOnly) },
    });
    expect([inCommands(run.errors), run.github.refused]).toEqual([onHeadLines, []]);
  },
);

test('when the look-up fails, no annotation is lost, and each says which line it means', async () => {
  const troubles = {
    rest: ({ method }) => (method === 'GET' ? { status: 404, body: { message: 'Not Found' } } : undefined),
  };
  const run = await runIn(checkedOut('merge'), { troubles, inputs: { path: 'grown.http' }, hosted: null as any });
  expect(inCheck(run.check)).toEqual(['Grown grown.http:7', 'BaseLine grown.http:12']);
  expect(run.check.annotations[0].message).toMatch(/^This is about grown.http:7 in the merge commit .* another number/);
  expect(run.warnings.map(({ message }) => message)).toEqual([expect.stringMatching(/matched .*'contents: read'/)]);
});

test('a file is found past the 300 of a comparison, and above 1 MB', async () => {
  const others = Object.fromEntries(Array.from({ length: 300 }, (_, at) => [`a/${at}.txt`, `${at}`]));
  const [before, after] = [
    { 'z.http': padding + failing('Far') },
    { ...others, 'z.http': `\n${padding}${failing('Far')}` },
  ];
  const hosted = hostRepository(repository, {
    head: { files: before },
    base: { files: after },
    merge: { parents: ['base', 'head'], files: after },
  });
  const run = await runIn(hosted.checkOut('merge', folderWith()), {
    hosted,
    env: { GITHUB_SHA: hosted.commits.merge },
    event: { pull_request: { number: 12, head: { sha: hosted.commits.head } } },
  } as any);
  expect([inCheck(run.check), run.warnings]).toEqual([['Far z.http:5'], []]);
});

test.skipIf(process.platform === 'win32')(
  "the CLI finds the head's lines in git, or says that it could not",
  async () => {
    const api = await startApi();
    const eventPath = join(folderWith({ 'event.json': JSON.stringify(event) }), 'event.json');
    const errorsAt = async (depth) => {
      const workspace = checkedOut('merge', 'app', { depth });
      const job = { GITHUB_REPOSITORY: repository, GITHUB_SHA: merge, GITHUB_EVENT_PATH: eventPath };
      const env = { ...job, GITHUB_ACTIONS: 'true', GITHUB_WORKSPACE: workspace };
      return commandsIn((await runCli(['--var', `url=${api.url}`], { cwd: join(workspace, 'app'), env })).output);
    };
    const [deep, shallow] = await Promise.all([errorsAt(2), errorsAt(1)]);
    expect(inCommands(deep)).toEqual(onHeadLines);
    expect(titled(shallow, 'Grown')).toMatchObject({
      properties: { file: 'grown.http', line: '7' },
      message: expect.stringContaining('may have another number'),
    });
  },
);

test('other repositories, generated files, worktrees and what an earlier step changed or committed', async () => {
  const workspace = checkedOut('head', 'app');
  const app = join(workspace, 'app');
  const tools = hostRepository('shop/tools', { main: { files: { 'same.http': failing('Foreign') } } });
  tools.checkOut('main', join(workspace, 'tools'));
  // A submodule's `.git` is a file that points elsewhere.
  git(join(workspace, 'tools'), ['worktree', 'add', '-q', '--detach', join(app, 'vendor')]);
  git(app, ['worktree', 'add', '-q', '--detach', join(workspace, 'tree')]);
  writeFileSync(join(workspace, 'loose.http'), failing('Loose'));
  writeFileSync(join(app, 'generated.http'), failing('Generated'));
  writeFileSync(join(app, 'same.http'), passing('stamp') + failing('Same'));
  git(app, ['commit', '-qm', 'Stamp', 'same.http']);
  const path = 'app/same.http app/generated.http app/vendor loose.http tools tree/added.http'.replaceAll(' ', '\n');
  const run = await runIn(workspace, { inputs: { path } });
  expect([run.github.refused, run.check.head_sha]).toEqual([[], head]);
  expect(inCheck(run.check).sort()).toEqual(['Added added.http:4', 'Same same.http:4']);
  expect([run.errors.length, inCommands(run.errors)]).toEqual([5, []]);
  expect(titled(run.errors, 'Foreign').message).toContain(`/shop/tools/blob/${tools.commits.main}/same.http#L4`);
  expect(run.summary).toContain(`/shop/api/blob/${head}/same.http`);
  expect(run.summary).not.toMatch(/blob\/\w+\/(loose|generated)/);
});

test('pull_request_target and workflow_run put the check on what was checked out, and comment only here', async () => {
  const inputs = { path: 'grown.http', comment: 'true' };
  const env = { GITHUB_SHA: base, GITHUB_EVENT_NAME: 'pull_request_target' };
  const triggered = (...ids) => ({
    repository: { id: 1 },
    workflow_run: { head_sha: head, pull_requests: ids.map((id) => ({ number: 13 - id, base: { repo: { id } } })) },
  });
  const [ofBase, ofHead] = [checkedOut('base'), checkedOut('head')];
  const target = await runIn(ofBase, { inputs, env });
  expect([target.check.head_sha, inCheck(target.check)]).toEqual([
    base,
    ['Grown grown.http:7', 'BaseLine grown.http:12'],
  ]);
  expect(target.github.comments[0].body).toContain("which is not this pull request's head");

  // The job's own annotations are shown on the head all the same.
  const logged = await runIn(ofBase, { inputs: { path: 'only.http\nsame.http', 'check-name': '' }, env });
  expect([logged.errors.length, inCommands(logged.errors), logged.warnings]).toEqual([2, ['Same same.http:4'], []]);

  const foreign = await runIn(ofBase, { inputs, env: { GITHUB_SHA: base }, event: triggered(2) } as any);
  expect([foreign.check.head_sha, foreign.github.comments, foreign.github.refused]).toEqual([base, [], []]);

  const own = await runIn(ofHead, { inputs, env: { GITHUB_SHA: base }, event: triggered(2, 1) } as any);
  expect([own.check.head_sha, inCheck(own.check), own.github.refused]).toEqual([head, ['Grown grown.http:4'], []]);
  expect(own.github.comments[0].body).not.toContain('WARNING');
});

test('a line is the same only if its request is, and lines are counted as git counts them', () => {
  const request = (name) => `### ${name}\nGET /${name}\n>>>\nexpect status 200\n<<<\n`;
  const map = lineMapOf(request('a') + request('new') + request('z'), request('a') + request('gone') + request('z'))!;
  expect([map[3], map[8], map[13]]).toEqual([
    { line: 4, isSame: true },
    { line: 9, isSame: false },
    { line: 14, isSame: true },
  ]);
  expect(lineMapOf('a\rb\nc', 'a\rb\nc')!.map(({ line }) => line)).toEqual([1, 1, 2]);
  expect(lineMapOf('top\na\n', 'a\n')![0]).toEqual({ line: 1, isSame: false });
});
