import { marked } from 'marked';
import { describe, expect, test } from 'vitest';
import { renderMarkdown } from '../../src/report/markdown.js';
import { startApi } from '../support/api.js';
import { folderWith, runFolder } from '../support/cli.js';
import { aFailure, aRun, aSuite, aTest, rendered, spanAt } from './results.js';

const baseline = { name: 'main at 1a2b3c4', url: 'https://ci.test/runs/1', startedAt: '2026-03-01T10:00:00.000Z' };
const against = (tests, comparison = {}, fields = {}) =>
  aRun(tests, { comparison: { baseline, removed: [], notRun: 0, ...comparison }, ...fields });
const fresh = (name) => aFailure({}, { name, change: 'newFailure' });
const old = (name, failure = {}) => aFailure(failure, { name, change: 'alreadyFailing' });
const gone = (name, wasFailing) => ({ file: 'gone.http', name, wasFailing, span: spanAt(8, 'gone.http') });
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const urlOf = (file) => `https://code.test/${file}`;
const withoutTags = (html) => html.replace(/<[^>]*>/g, '');

/** What a reader sees without opening anything. */
function unfolded(markdown: string) {
  const open: boolean[] = [];
  return markdown
    .split('\n')
    .filter((line) => {
      const isShown = open.every(Boolean);
      if (line.startsWith('<details')) open.push(line.startsWith('<details open'));
      if (line === '</details>') open.pop();
      return isShown;
    })
    .join('\n');
}

test('a real run leads with its changes, and the command of a failure runs just that test', async () => {
  const api = await startApi({
    '/breaks': (_, count) => ({ status: count === 1 ? 200 : 500 }),
    '/mends': (_, count) => ({ status: count === 1 ? 500 : 200 }),
  });
  const requests = ['status/500', 'mends', 'breaks'].map(
    (path) => `### Ask ${path}\nGET ${api.url}/${path}\n>>>\nexpect status 200\n<<<\n`,
  );
  const cwd = folderWith({ 'shop.http': requests.join('\n') });
  await runFolder(cwd, ['shop.http', '-o', 'json', '--output-file', 'base.json']);
  const reports = ['-o', 'markdown', '--report-html', 'page.html', '-r', 'junit.xml'];
  const run = await runFolder(cwd, ['shop.http', '--baseline', 'base.json', ...reports]);

  expect(run.stdout).toMatch(/^## ❌ tprun: 1 new failure, 1 fixed, 1 already failing\n.*Compared with base\.json/s);
  expect(unfolded(run.stdout)).toMatch(/### ❌ Ask breaks\n\n\*\*New failure\*\* at shop.http:16.*Ask mends/s);
  expect(unfolded(run.stdout)).not.toContain('status/500');
  const page = run.read('page.html');
  expect(withoutTags(/<h1.*<\/h1>/.exec(page)![0])).toBe('1 new failure, 1 fixed, 1 already failing');
  expect(page).toMatch(/data-status="newFailure"[^>]*>New failures <b>1</);
  expect(page.match(/<details class="test [^>]* open>/g)).toEqual([
    '<details class="test failed newFailure" id="f0-2" open>',
  ]);
  expect(run.read('junit.xml').match(/<failure message="[^"]*"/g)).toEqual([
    '<failure message="Already failing: Expected status to be 200."',
    '<failure message="Expected status to be 200."',
  ]);

  const [, command] = /Run just this test:\n\n```sh\n(.*)/.exec(run.stdout)!;
  expect(page).toContain(`<code>${command}</code><button class="copy"`);
  expect((await runFolder(cwd, command.split(' ').slice(1))).tests.map(({ name }) => name)).toEqual(['Ask breaks']);

  const lost = await runFolder(cwd, ['shop.http', '--baseline', 'absent.json', '--fail-on', 'new', ...reports]);
  expect(lost.stdout.split('###')[0]).toMatch(/\n> ⚠️ \*\*There is no usable baseline.*absent\.json/);
  expect(lost.read('page.html')).toMatch(
    /class="notice"[^>]*><b>There is no usable baseline.*absent\.json.*<\/header>/,
  );
});

test.each([
  ['excused', [old('a')], { failOn: 'new' }, '🟡 tprun: no new failures, 1 already failing', false],
  ['failure', [old('a')], {}, '❌ tprun: failed, no new failures, 1 already failing', true],
  [
    'failure',
    [old('a', { kind: 'load' })],
    { failOn: 'new' },
    '❌ tprun: failed, no new failures, 1 already failing',
    true,
  ],
  ['success', [aTest({ change: 'fixed' })], {}, '✅ tprun: passed, no new failures, 1 fixed', false],
  ['cancelled', [fresh('a')], { interrupted: true }, '⏹️ tprun: interrupted, 1 new failure', true],
])('the heading agrees with the verdict: %s %#', async (heading, tests, fields, words, showsWhy) => {
  const result = against(tests, {}, fields);
  const summary = renderMarkdown(result);
  expect(summary.split('\n')[0]).toBe(`## ${words}`);
  expect(unfolded(summary).includes('The values differ')).toBe(showsWhy);
  if (heading === 'excused') expect(summary).not.toMatch(/✅|❌/);
  expect(await rendered('html', result)).toContain(`<h1 class="${heading}">`);
});

test('the baseline has a link only to a web page', async () => {
  const pagesOf = async (url) => {
    const result = against([aTest()], { baseline: { ...baseline, url } });
    return [marked.parse(renderMarkdown(result)), await rendered('html', result)];
  };
  for (const page of await pagesOf(baseline.url))
    expect(page).toMatch(/href="https:\/\/ci.test\/runs\/1"[^>]*>main at 1a2b3c4</);
  for (const page of await pagesOf('javascript:alert(1)')) expect(page).not.toContain('javascript:');
});

test('a removed test that was failing stands out among many, and has no link', async () => {
  const result = against([aTest()], {
    removed: [...times(300, (at) => gone(`sound ${at}`, false)), gone('red', true)],
  });
  const summary = unfolded(renderMarkdown(result, { urlOf }));
  expect(summary).toContain(
    '301 removed, of which 1 was failing</b></summary>\n\n- `gone.http` · ⚠️ **Was failing:** red\n',
  );
  expect(summary).not.toContain('code.test/gone');
  expect(await rendered('html', result)).toMatch(/red <span class="badge">was failing.*sound 0.*… and 101 more/s);
});

test('a fall in coverage is at the top, with every operation that was lost', async () => {
  const result = against([fresh('a')], {
    coverage: { before: 90, after: 20, lost: times(7, (at) => `GET /${at}/{id}`) },
  });
  const summary = renderMarkdown(result);
  expect(summary.split('###')[0]).toMatch(/Coverage fell from 90% to 20%.*`GET \/4\/\{id\}` and 2 more/);
  expect(summary).toContain('- `GET /6/{id}`');
  expect(await rendered('html', result)).toMatch(/Coverage fell from 90% to 20%.*GET \/6\/\{id\}.*<\/header>/);
});

describe('in a comment', () => {
  const long = '€'.repeat(150);
  const commentWith = (count) => {
    const others = times(400, (at) => [
      old(`old ${at} ${long}`),
      ...['fixed', 'added'].map((change) => aTest({ name: long, change, flaky: true })),
      aTest({ name: long, status: 'skipped', change: 'newlySkipped' }),
    ]);
    const suites = [...others, times(count, (at) => fresh(`new ${at} ${long}`))].map((tests, at) =>
      aSuite(tests, { file: `${at}.http`, warnings: [{ severity: 'warning', message: long, span: spanAt(1) }] }),
    );
    const coverage = { before: 9, after: 1, lost: times(400, () => long) };
    const result = against([], { removed: times(400, () => gone(long, true)), coverage }, { suites });
    const text = renderMarkdown(result, { maxBytes: 64_000, detailed: 3, urlOf });
    expect(Buffer.byteLength(text)).toBeLessThanOrEqual(64_000);
    return text;
  };

  test('new failures take the room first, each with its command', () => {
    const text = commentWith(55);
    expect(text.match(/^(### ❌|\|) new \d+/gm)).toHaveLength(55);
    expect(text.match(/tprun 400\.http/g)).toHaveLength(55);
    expect(text).toContain('400 already failing');
  });

  test('new failures that do not fit are counted', () => {
    const text = commentWith(1000);
    const leftOut = Number(/lack of room: (\d+) more failures/.exec(text)![1]);
    expect(text.match(/^(### ❌|\|) new \d+/gm)!.length + leftOut).toBe(1000);
    expect(text).not.toContain('old 0');
  });
});

test('the page has an index of several failures, which leads to each, and opens only a few', async () => {
  const pageOf = (count) => rendered('html', aRun([aTest(), ...times(count, () => aFailure())]));
  const [one, three, eight] = await Promise.all([1, 3, 8].map(pageOf));
  expect(one).not.toContain('id="overview"');
  expect([...eight.matchAll(/class="entry failed" href="#(.*?)"/g)].map(([, id]) => id)).toEqual(
    times(8, (at) => `f0-${at + 1}`),
  );
  expect([one, three, eight].map((page) => page.match(/class="test [^>]* open>/g)!.length)).toEqual([1, 3, 1]);
});
