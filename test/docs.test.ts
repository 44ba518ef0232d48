// Runs the manual's examples against the example API, and checks what the manual refers to.
// A page is one project. Its `tp` and `http` blocks are test files, and so is any block whose fence says `file=path`.
// The `tprun` lines of its `sh` blocks are run. Workflows are validated in action/manifest.test.ts.
// The guide is followed from top to bottom instead: see `walkThrough`.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { marked } from 'marked';
import { afterAll, describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { optionTable } from '../src/commands/options/option-table.js';
import { closedPort, startApi } from './support/api.js';
import { cliPath, folderWith, launch, runCli, runFiles, until } from './support/cli.js';
import { copyOfExamples } from './support/examples.js';
import { hostRepository } from './support/github-repository.js';
import { runAction } from './support/github-runner.js';
import { repository, startGitHub } from './support/github-service.js';

const read = (path: string) => readFileSync(path, 'utf8');
const pages = ['README.md', ...readdirSync('docs', { recursive: true, encoding: 'utf8' }).map((name) => `docs/${name}`)]
  .filter((path) => path.endsWith('.md'))
  .map(readPage);
const pageAt = (path: string) => pages.find((page) => page.path === path)!;
const guide = pageAt('docs/guide.md');
const manual = pages.filter((page) => page !== guide);

function readPage(path: string) {
  const tokens: any[] = [];
  marked.walkTokens(marked.lexer(read(path)), (token) => void tokens.push(token));
  const ofType = (...types: string[]) => tokens.filter(({ type }) => types.includes(type));
  const blocks = ofType('code').map(({ lang = '', text }, index) => {
    const [language, note] = lang.split(' ');
    const named = note?.match(/^file=(.+)/)?.[1];
    const file = named ?? (['tp', 'http'].includes(language) ? `example-${index + 1}.${language}` : undefined);
    return { language, note, file, text };
  });
  const shellLines = blocks.flatMap(({ language, text }) => (language === 'sh' ? text.split(/(?<!\\)\n/) : []));
  return {
    path,
    blocks,
    files: blocks.filter(({ file }) => file),
    commands: shellLines.filter((line) => /^(\w+=\S+ )*tprun\b/.test(line)),
    links: ofType('link', 'image').map(({ href }) => href),
    spans: ofType('codespan').map(({ text }) => text),
    anchors: ofType('heading').map(({ text }) =>
      text
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    ),
  };
}

const port = String(await closedPort());
const server = launch(process.execPath, ['examples/api/server.mjs'], { cwd: '.', env: { PORT: port } });
afterAll(() => void server.child.kill());
await until(() => server.printed.stdout);

const values = { BaseUrl: `http://127.0.0.1:${port}`, ClientSecret: 'open-sesame' };
const environments = { 'http-client.env.json': JSON.stringify({ $shared: values }) };
/** An example that names another host meets a dead proxy, so nothing leaves this machine. */
const loopbackOnly = { all_proxy: `http://127.0.0.1:${await closedPort()}`, no_proxy: '127.0.0.1' };
const defineTprun = 'tprun() { "$NODE" "$CLI" "$@"; }';
const shellEnv = { ...loopbackOnly, NODE: process.execPath, CLI: cliPath };
const health = 'GET {{BaseUrl}}/health\n\n>>>\nexpect status 200\n<<<\n';
const usesInitScript = `--- HTTP
## RETRY-STRATEGY: Busy
## AUTH-PROVIDER: Tenant
## TEST-MAX-BYTES: 2048
GET {{BaseUrl}}/health

###
## AUTH-PROVIDER: OAuth2
## TEST-EXPECT-STATUS: [404]
GET {{BaseUrl}}/parcels/0`;

/** For the pages that show set-up files: tests that use them, and each run's arguments. */
const setUps = {
  'docs/scripts.md': {
    files: { ...environments, 'csharp/a.tp': usesInitScript, 'typescript/a.tp': usesInitScript },
    runs: [[]],
  },
  'docs/cleanup.md': { files: environments, runs: [['--allow-shell']] },
  'docs/environments.md': {
    files: {
      'a.tp': '--- HTTP\n## TEST-EXPECT-STATUS: [200]\nGET {{BaseUrl}}/depots/{{Depot}}',
      'a.hitspec': health,
      'shop.httptest.json': '{"groups":[{"requests":[{"url":"{{BaseUrl}}/health"}]}]}',
    },
    runs: [['--env', 'local'], ['a.hitspec'], ['a.tp', '--env-file', 'local.env']],
  },
};

describe.concurrent('examples', () => {
  test.for(manual.filter(({ files }) => files.length))('the files of $path pass', async (page, { expect }) => {
    const setUp = setUps[page.path] ?? { files: environments, runs: [[]] };
    const files = { ...setUp.files };
    for (const { file, text } of page.files) files[file] = `${files[file] ?? ''}${text.replaceAll('4870', port)}\n`;
    const ran = new Set();
    for (const args of setUp.runs) {
      const run = await runFiles(files, args, loopbackOnly);
      const warnings = run.results.suites.flatMap((suite) => suite.warnings ?? []);
      expect([run.failures, warnings, run.code, new Set(run.statuses)]).toEqual([[], [], 0, new Set(['passed'])]);
      for (const { file } of run.results.suites) ran.add(file);
    }
    expect(ran).toEqual(new Set(Object.keys(files).filter((name) => /\.(tp|http|hitspec|httptest\.json)$/.test(name))));
  });

  test.for(manual.filter(({ commands }) => commands.length))('the commands of $path work', async (page, { expect }) => {
    let script = page.commands.join('\n');
    let cwd = folderWith({
      '.teapie/env.json': JSON.stringify({ $shared: { ...values, ApiBaseUrl: values.BaseUrl }, staging: {}, ci: {} }),
      'tests/api/a.http': health,
      'tests/api/b.http': health,
      ...Object.fromEntries(page.files.map(({ file, text }) => [file, text])),
    });
    if (script.includes('examples/api')) {
      const examples = await copyOfExamples('examples');
      [cwd, script] = [examples.folder, script.replaceAll('4870', examples.port)];
    }
    const env = { ...shellEnv, API_KEY: 'key-of-the-api' };
    const run = await launch('sh', ['-c', `set -e; ${defineTprun}\n${script}`], { cwd, env }).done;
    expect(run.code, run.output).toBe(0);
  });
});

/**
 * The guide as one shell script. A block with `file=` writes that file, or changes it if the block is a `diff`.
 * An `sh` block is a step, unless it says `by-hand`. A `text` block is all that the step above it prints.
 */
function walkThrough(blocks: typeof guide.blocks, filesAtStart: Record<string, string>) {
  const files = { ...filesAtStart };
  const steps: { command: string; code: number; printed?: string }[] = [];
  const script = [defineTprun];
  let pushed = {};
  for (const { language, note, file, text } of blocks) {
    if (file) {
      files[file] = language === 'diff' ? patched(files[file], text) : `${text}\n`;
      script.push(`cat > ${file} <<'END'\n${files[file]}END`);
    } else if (language === 'text') {
      Object.assign(steps.at(-1)!, { printed: `${text}\n`, code: Number(note?.replace('exit=', '') ?? 0) });
    } else if (note !== 'by-hand') {
      steps.push({ command: text, code: 0 });
      script.push(`{ ${text.replaceAll('\n', ' && ')}; } 2>&1`, 'echo "step ended with $?"');
      if (text.includes('git push')) pushed = { ...files };
    }
  }
  return { script: script.join('\n'), steps, pushed };
}

function patched(content: string, diff: string) {
  const [before, after] = diff.split('\n').map((line) => line.slice(1));
  expect(content.split('\n')).toContain(before);
  return content.replace(before, () => after);
}

test('the guide prints what it shows, and its pull request is annotated where it says', async () => {
  const ownPort = String(await closedPort());
  const moved = (text: string) => text.replaceAll('4870', ownPort);
  const service = moved(read('examples/api/server.mjs'));
  const blocks = guide.blocks.map((block) => ({ ...block, text: moved(block.text) }));
  const { script, steps, pushed } = walkThrough(blocks, { 'server.mjs': service });

  const home = folderWith({
    'tprun/examples/api/server.mjs': service,
    '.gitconfig':
      '[user]\nname = reader\nemail = reader@localhost\n[url "../remote/"]\ninsteadOf = https://github.com/YOU/',
  });
  const withRemote = `git init --quiet --bare remote/parcels.git 2>/dev/null\n${script}`;
  const run = await launch('sh', ['-c', withRemote], { cwd: home, env: { ...shellEnv, HOME: home } }).done;
  const untimed = (text: string) => text.replace(/[\d.]+ m?s\b/g, 'some time');
  const results = [...run.stdout.matchAll(/(.*?)^step ended with (\d+)\n/gms)];
  expect(results.map(([, printed, code], at) => [steps[at].command, Number(code), untimed(printed)])).toEqual(
    steps.map(({ command, code, printed }) => [command, code, printed ? untimed(printed) : expect.any(String)]),
  );

  const given = parse(pushed['.github/workflows/api-tests.yml']).jobs.api.steps.at(-1).with;
  const inputs = Object.fromEntries(Object.entries(given).map(([name, value]) => [name, String(value)]));
  const origin = hostRepository(repository, {
    base: { files: {} },
    head: { parents: ['base'], files: pushed },
    merge: { parents: ['base', 'head'], files: pushed },
  });
  const github = await startGitHub({}, origin);
  const event = { pull_request: { number: 1, head: { sha: origin.commits.head, repo: { full_name: repository } } } };
  const workspace = origin.checkOut('merge', folderWith());
  const action = await runAction({}, { github, inputs, event, workspace, env: { GITHUB_SHA: origin.commits.merge } });
  const [, name, line, path] = /check named `(.+?)` fails, and line (\d+) of `(.+?)`/.exec(read(guide.path))!;
  const message = expect.stringMatching(/expected: 6\.90.*actual: 7\.4.*GET http/s);
  expect([action.code, action.warnings, [...github.artifacts.keys()]]).toEqual([1, [], ['tprun-results']]);
  expect(github.checks).toMatchObject([
    { name, conclusion: 'failure', annotations: [{ path, start_line: Number(line), message }] },
  ]);
});

test('every block is run, or is a workflow, a shell session, a diagram or output', () => {
  const isKnown = ({ language, file, text }) =>
    file || ['sh', 'text', 'mermaid'].includes(language) || (language === 'yaml' && text.includes('uses:'));
  expect(pages.flatMap(({ path, blocks }) => blocks.filter((b) => !isKnown(b)).map((b) => [path, b.text]))).toEqual([]);
});

test("the README's failure is what tprun prints", async () => {
  const { blocks, files } = pageAt('README.md');
  const api = await startApi({ '/quote': { body: { price: 7.4 } } });
  const cwd = folderWith({ [files[0].file]: files[0].text });
  const run = await runCli(['--var', `BaseUrl=${api.url}`], { cwd, env: loopbackOnly });
  const printed = run.stdout.replaceAll(`:${api.port}`, ':4870').replace(/ in \d+ ms/, ' in 2 ms');
  expect(printed).toContain(`\n\n${blocks.find(({ text }) => text.startsWith('FAIL'))!.text}\n\n`);
});

test('every link and anchor resolves', () => {
  const resolves = (from: string, link: string) => {
    const [path, anchor] = link.split('#');
    const target = path ? join(dirname(from), path) : from;
    return existsSync(target) && (!anchor || pageAt(target)?.anchors.includes(anchor));
  };
  const broken = pages.flatMap(({ path, links }) =>
    links.filter((link) => !/^https?:/.test(link) && !resolves(path, link)).map((link) => `${path}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test('a link leads to every page', () => {
  const targets = pages.flatMap(({ path, links }) => links.map((link) => join(dirname(path), link.split('#')[0])));
  expect(pages.map(({ path }) => path).filter((path) => path !== 'README.md' && !targets.includes(path))).toEqual([]);
});

test('docs/cli.md has a row for each option, with all its spellings', () => {
  const lines = read('docs/cli.md').split('\n');
  const missing = optionTable.flatMap(({ name, short, value, aliases = [], variables = [] }) => {
    const usage = `\`${short ? `-${short}, ` : ''}--${name}${value ? ` ${value}` : ''}\``;
    const row = lines.find((line) => line.startsWith(`| ${usage} |`)) ?? '';
    const others = [...aliases.map((alias) => (alias.length > 1 ? `--${alias}` : `-${alias}`)), ...variables];
    return [usage, ...others.map((other) => `\`${other}\``)].filter((spelling) => !row.includes(spelling));
  });
  expect(missing).toEqual([]);
});

test('every path in docs/architecture.md exists', () => {
  const paths = pageAt('docs/architecture.md').spans.filter((span) =>
    /^[\w.][\w./-]*(\/[\w.-]*|\.ts|\.json|\.yml)$/.test(span),
  );
  expect(paths.length).toBeGreaterThan(30);
  expect(paths.filter((path) => !existsSync(path) && !existsSync(join('src', path)))).toEqual([]);
});
