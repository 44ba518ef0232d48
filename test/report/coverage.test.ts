import { join } from 'node:path';
import { marked } from 'marked';
import { describe, expect, test } from 'vitest';
import { exitCodeOf } from '../../src/model/result.js';
import { annotationsOf } from '../../src/report/annotations.js';
import { ConsoleReporter } from '../../src/report/console.js';
import { renderMarkdown } from '../../src/report/markdown.js';
import { mergeResults } from '../../src/report/merge.js';
import { outcomeOf } from '../../src/report/outcome.js';
import { jobOf } from '../../src/report/placement/job.js';
import { Sources } from '../../src/report/placement/sources.js';
import { Workspace } from '../../src/report/placement/workspace.js';
import { readResults } from '../../src/report/read-results.js';
import { renderCoverage } from '../../src/report/render.js';
import { redactResult } from '../../src/secrets/redact-result.js';
import { Secrets } from '../../src/secrets/secrets.js';
import { folderWith } from '../support/cli.js';
import { aFailure, aRun, aSuite, aTest, rendered, spanAt } from './results.js';

function anOperation(path, calls = 0, fields = {}) {
  const statuses = [{ status: '200', calls }];
  return { method: 'GET', path, calls, failures: 0, statuses, undocumented: [], unchecked: [], ...fields };
}

function aCoverage(fields = {}) {
  const operations = [anOperation('/keys', 1), anOperation('/locks')];
  return { document: 'api.yaml', operations, undocumented: [], elsewhere: 0, ...fields };
}

/** A run that has `text` wherever a document's or a server's words can be. */
function runFullOf(text) {
  const statuses = [0, 1].map((calls) => ({ status: text, calls }));
  const words = { method: text, summary: text, tag: text, statuses };
  const operations = [
    anOperation(text, 0, words),
    anOperation(text, 1, { ...words, undocumented: statuses, unchecked: [text] }),
    anOperation(text),
  ];
  const undocumented = [{ method: text, path: text, calls: 1 }];
  const documented = spanAt(4, `http://127.0.0.1/${text}`);
  return aRun([aFailure({ documented })], {
    coverage: aCoverage({ document: documented.file, title: text, operations, undocumented, minimum: 90 }),
    warnings: [{ message: text, finding: text, order: 0, documented }],
  });
}

function printed(result) {
  let text = '';
  const style = { color: false, live: false, verbose: false, quiet: true, coverage: true };
  new ConsoleReporter((piece) => (text += piece), style).finish(result);
  return text;
}

const pageOf = async (format, result) => [...(await renderCoverage(format, result))].join('');

test.each([
  [{}, [], 1],
  [{ strict: true }, [], 1],
  [{ strict: true, warnings: [{ message: 'Odd.' }] }, ['Strict run'], 1],
  [{ exit: { code: 0 } }, [], 1],
  [{ exit: { code: 5 } }, ['Ended by a script'], 5],
  [{ errors: [{ message: 'The server died.' }] }, ['Run error'], 2],
])('a missed minimum is an error of the run with %j', (fields, others, code) => {
  const result = aRun([aTest()], { coverage: aCoverage({ minimum: 50.1 }), ...fields });
  expect(outcomeOf(result).runErrors.map(({ name }) => name)).toEqual([...others, 'Minimum coverage']);
  expect(exitCodeOf(result)).toBe(code);
  const met = outcomeOf({ ...result, coverage: aCoverage({ minimum: 50 }) });
  expect(met.runErrors.map(({ name }) => name)).toEqual(others);
});

test('a quiet console is loud when nothing matched', () => {
  expect(printed(aRun([aTest()], { coverage: aCoverage({ operations: [anOperation('/keys')] }) }))).toContain(
    "(0%); NOTHING was checked, since no request matched an operation of 'api.yaml'\n1 passed",
  );
});

test('an error in a fetched document is at no file of the repository', async () => {
  const result = aRun([], { errors: [{ message: 'Bad.', span: spanAt(7, 'http://127.0.0.1/api.json') }] });
  const job = jobOf({});
  const sources = new Sources(job, new Workspace(job, '/shop', '/shop').checkoutsOf(result));
  expect(annotationsOf(result, sources)).toMatchObject([
    { span: undefined, message: 'Bad.\nat http://127.0.0.1/api.json:7' },
  ]);
  expect(await rendered('junit', result)).not.toContain(' file=');
});

test('a failure that gets only a row keeps its finding', () => {
  const message = `In the 200 response of GET ${'/long'.repeat(30)}, $.age must be an integer, but is "x".`;
  const finding = aFailure({ message, documented: spanAt(9, 'api.yaml') });
  const second = aTest({ status: 'failed', failures: [...aFailure().failures, ...finding.failures] });
  const text = renderMarkdown(aRun([finding, second]), { detailed: 0, urlOf: (file) => `/${file}` });
  expect(text.split('but is "x". See [api.yaml:9](/api.yaml#L9). |')).toHaveLength(3);
});

test('1,200 operations fit a comment beside failures, and a summary has them all', async () => {
  const operations = Array.from({ length: 1200 }, (_, at) =>
    anOperation(`/teams/{team_id}/größen/${at}`, at % 3 ? 0 : 1, { tag: `t${at % 50}`, summary: 'é'.repeat(70) }),
  );
  const undocumented = operations.map(({ path }) => ({ method: 'PUT', path, calls: 1 }));
  const coverage = aCoverage({ operations, undocumented, minimum: 80 });
  const warnings = operations.slice(0, 500).map(({ path }) => ({ message: path }));
  for (const tests of [[aTest()], Array(2000).fill(aFailure())]) {
    const suites = tests.map((each) => aSuite([each]));
    const comment = renderMarkdown(aRun([], { suites, coverage, warnings }), { maxBytes: 64_000, detailed: 3 });
    expect(Buffer.byteLength(comment)).toBeLessThan(64_000);
    expect(comment).toMatch(/… and 764 more.*400 of 1200 operations.*lack of room: \d+ more untested operations/s);
  }
  const result = aRun([aTest()], { coverage });
  for (const text of [renderMarkdown(result), await pageOf('markdown', result)])
    expect(text.match(/^\| GET /gm)).toHaveLength(1200);
});

test("a document's words add no markup, mention or line", async () => {
  const tagsOf = (page) => page.replace(/"[^"<>]*"|<wbr>|<\/?span[^>]*>/g, '').match(/<[^>]*>/g);
  const shapesOf = async (text) => {
    const result = runFullOf(`x ${text} x`);
    const summary = (marked.parse(renderMarkdown(result)) as string).replace(/<pre>.*?<\/pre>/gs, '');
    expect(summary).not.toMatch(/@\w|(?<!&)#\d/);
    const pages = [summary, await rendered('html', result), await pageOf('html', result)];
    return [
      ...pages.map(tagsOf),
      printed(result).includes('\x1b'),
      (await rendered('tap', result)).match(/^(not )?ok/gm),
    ];
  };
  const harmless = await shapesOf('word');
  for (const text of [
    '<img src=x>',
    '" onclick="x',
    '</details>',
    '| a |\n\n# b',
    '`*a*` [b](c)',
    '@octo #1',
    '\x1b[2J\nok 9',
  ])
    expect(await shapesOf(text), text).toEqual(harmless);
});

test('secrets are hidden in coverage and in the address of a fetched document', () => {
  const secrets = new Secrets();
  secrets.add('hushed-word');
  const { coverage, ...rest } = redactResult(runFullOf('hushed-word'), secrets);
  const words = coverage!.operations.map(({ path, summary, tag, unchecked }) => [path, summary, tag, unchecked]);
  expect(JSON.stringify([rest, { ...coverage, operations: words }])).not.toContain('hushed-word');
});

test('the page tells each standing in words, and its script compiles', async () => {
  const statuses = ['200', '404'].map((status, at) => ({ status, calls: 1 - at }));
  const operations = [
    ...aCoverage().operations,
    anOperation('/a', 1, { statuses }),
    anOperation('/b', 1, { failures: 1 }),
  ];
  const page = await pageOf('html', aRun([], { coverage: aCoverage({ operations }) }));
  expect(Array.from(page.matchAll(/<li class="op.*?title="(.*?)"/g), ([, label]) => label)).toEqual([
    'Reached, with every status',
    'Untested',
    'Reached, with statuses missing',
    'Broke the document',
  ]);
  expect(page).not.toMatch(/\bsrc=|href=|url\(|@import/);
  expect(() => new Function(/<script>(.*)<\/script>/s.exec(page)![1])).not.toThrow();
});

test('stored coverage is read back, or refused by the name of its wrong field', async () => {
  const read = (content) => readResults(join(folderWith({ 'results.json': content }), 'results.json'));
  const result = runFullOf('word');
  const json = await rendered('json', result);
  expect(read(json)).toMatchObject(result);
  expect(() => read(json.replace('"calls":0', '"calls":-1'))).toThrow("'coverage.operations[0].calls' is missing");
  expect(() => read(json.replace('"documented":{', '"documented":{"x":{').replace('5}', '5}}'))).toThrow('documented');
  const alone = await pageOf('json', result);
  expect(() => read(alone)).toThrow('it holds only coverage');
});

describe('merge', () => {
  const merged = (...shards) =>
    mergeResults(
      shards.map((fields, at) => {
        const shard = { index: at + 1, count: shards.length, plan: 'p' };
        return {
          path: `${at}.json`,
          result: aRun([], { suites: [aSuite([aTest()], { order: at })], shard, ...fields }),
        };
      }),
    );
  const measured = (fields = {}) => ({ coverage: aCoverage(fields) });
  const idle = measured({ operations: [anOperation('/keys')] });

  test.each([
    ['their operations number 2 and 1', [anOperation('/keys')]],
    ['one has GET /locks where the other has GET /doors', [anOperation('/keys'), anOperation('/doors')]],
    ['the statuses of GET /locks differ', [anOperation('/keys'), anOperation('/locks', 0, { statuses: [] })]],
  ])('refuses different documents: %s', (why, operations) => {
    expect(() => merged(measured(), measured({ operations }))).toThrow(why);
  });

  test.each([
    ['Shard 1/2 had no OpenAPI document', [{}, measured()]],
    ["checked against 'api.yaml' and 'old.yaml'", [measured(), measured({ document: 'old.yaml' })]],
    ["No request matched an operation of 'api.yaml'", [idle, idle]],
  ])('warns: %s', (message, shards) => {
    expect(merged(...shards).warnings).toMatchObject([{ message: expect.stringContaining(message) }]);
  });

  test('takes another port and a word that one shard hid for the same document, and the higher minimum', () => {
    const operations = [anOperation('/keys'), anOperation('/***', 2)];
    const { coverage, warnings } = merged(
      measured({ document: 'http://127.0.0.1:1/api.json', minimum: 10 }),
      measured({ document: 'http://127.0.0.1:2/api.json', minimum: 60, operations }),
    );
    expect(warnings).toBeUndefined();
    expect(coverage).toMatchObject({ minimum: 60, operations: [{ calls: 1 }, { path: '/***', calls: 2 }] });
  });

  test('gives a finding where a sequential run finds it, whichever shard had that file', () => {
    const found = (finding, order) => ({ message: `${finding} in ${order}`, finding, order, span: spanAt(1, 'a.csx') });
    const { warnings } = merged(
      { ...measured(), warnings: [found('late', 2), found('shared', 4)] },
      { ...measured(), warnings: [found('shared', 1)] },
    );
    expect(warnings!.map(({ message }) => message)).toEqual(['shared in 1', 'late in 2']);
  });
});
