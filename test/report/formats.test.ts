import { readFileSync } from 'node:fs';
import { DOMParser } from '@xmldom/xmldom';
import fc from 'fast-check';
import { marked } from 'marked';
import { describe, expect, test } from 'vitest';
import { validateXML } from 'xmllint-wasm';
import { parse } from 'yaml';
import { aFailure, aRun, aSuite, aTest, comparedRunFullOf, rendered, runFullOf, spanAt } from './results.js';

const pieces = [
  ']]>',
  '<![CDATA[',
  '&',
  '&amp;',
  '<',
  '"',
  "'",
  '\0',
  '\x1b[31m',
  '\r',
  '\n',
  '\t',
  '\x85',
  '\ud800',
  '\udc00',
  '\uffff',
];
const markup = [
  '`',
  '```',
  '\n```\n',
  '~~~',
  '|',
  '\\',
  '*a*',
  '_a_',
  '\n\n',
  '# ',
  '[a](b)',
  '![a](b)',
  '@octo',
  '#12',
  'a@b.cd',
];
const html = [
  '<img src=x onerror=1>',
  '</details>',
  '</pre>',
  '<script>',
  '<!--',
  'https://e.test/x',
  'www.e.test',
  '😀',
];
const awkward = fc
  .array(fc.oneof(fc.constantFrom(...pieces, ...markup, ...html), fc.string({ unit: 'binary', maxLength: 4 })), {
    maxLength: 14,
    size: 'max',
  })
  .map((parts) => parts.join(''));
const samples = [[...pieces, ...pieces].join(''), ...markup, ...html, ...fc.sample(awkward, { seed: 5, numRuns: 200 })];

const mixed = aRun([
  aTest(),
  aTest({ flaky: true }),
  aFailure({ expected: '29.98', actual: '24.98' }, { name: 'total # TODO', group: 'Create order' }),
  aFailure({ kind: 'network', message: 'The connection was refused.' }, { status: 'errored' }),
  aTest({ status: 'skipped', skipReason: 'Not reached.' }),
]);

const elements = (xml, name) => [...new DOMParser().parseFromString(xml, 'text/xml').getElementsByTagName(name)];
const attributes = (element) => Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value]));

describe('JUnit', () => {
  const schema = readFileSync('test/report/junit.xsd', 'utf8');
  const validate = (documents) =>
    validateXML({
      schema,
      xml: documents.map((contents, at) => ({ fileName: `${at}.xml`, contents })),
      maxMemoryPages: 4096,
    });

  test('is valid whatever bytes a result holds', async () => {
    const results = [mixed, aRun([]), aRun([], { suites: [] }), ...samples.map(runFullOf)];
    const documents = await Promise.all(results.map((result) => rendered('junit', result)));
    expect(await validate(documents)).toMatchObject({ valid: true, errors: [] });
    expect((await validate([documents[0].replace('<testsuites ', '<testsuites skipped="1" ')])).valid).toBe(false);
  });

  test('has counters that match the cases, and the line that failed', async () => {
    const xml = await rendered('junit', mixed);
    expect(attributes(elements(xml, 'testsuite')[0])).toMatchObject({
      tests: '5',
      failures: '1',
      errors: '1',
      skipped: '1',
    });
    const cases = elements(xml, 'testcase').map(attributes);
    const file = 'tests/orders.tp';
    expect(cases[0]).toEqual({ classname: file, name: 'is listed', time: '0.012', file, line: '3' });
    expect(cases[2]).toEqual({ ...cases[0], name: 'Create order > total # TODO', line: '24' });
    expect(elements(xml, 'failure')[0].textContent).toContain('expected: 29.98\n    actual: 24.98');
    expect(attributes(elements(xml, 'error')[0])).toEqual({ message: 'The connection was refused.', type: 'network' });
    expect(attributes(elements(xml, 'skipped')[0])).toEqual({ message: 'Not reached.' });
  });

  test('writes a bare error without the builder as it does with it', async () => {
    const errorOf = (text) => aFailure({ message: text, hint: text, actual: text }, { status: 'errored', name: text });
    const [alone, built] = await Promise.all(
      [[], [aFailure()]].map((others) => rendered('junit', aRun([...samples.filter(Boolean).map(errorOf), ...others]))),
    );
    const read = (xml) =>
      elements(xml, 'error').map((error) => [attributes(error.parentNode), attributes(error), error.textContent]);
    expect(await validate([alone])).toMatchObject({ valid: true, errors: [] });
    // The builder leaves a quote in text as it is, which shows that the two were written in different ways.
    expect([alone, built].map((xml) => xml.includes('hint: ]]&gt;&lt;![CDATA[&amp;&amp;amp;&lt;&quot;'))).toEqual([
      true,
      false,
    ]);
    expect(read(alone)).toEqual(read(built));
  });

  test('keeps the text around illegal characters', async () => {
    const xml = await rendered('junit', aRun([aFailure({ actual: 'a]]>b]]>c\0d\udc00e😀&amp;' })]));
    expect(elements(xml, 'failure')[0].textContent).toContain('a]]>b]]>c\\u0000d\\udc00e😀&amp;');
  });
});

test.each([
  ['an error of the run', { errors: [{ message: 'The start command exited.' }] }],
  ['an interruption', { interrupted: true }],
  ["a script's exit code", { exit: { code: 4 } }],
])('no report looks green after %s, and their totals agree', async (_, fields) => {
  const result = aRun([aTest()], fields);
  expect(await rendered('junit', result)).toContain('<testsuites name="tprun" tests="2" failures="0" errors="1"');
  expect(await rendered('tap', result)).toMatch(/^1\.\.2\n.*\nnot ok 1 /m);
  expect(JSON.parse(await rendered('json', result)).totals).toMatchObject({ total: 2, errors: 1 });
  for (const format of ['markdown', 'html'])
    expect(await rendered(format, result)).toContain('1 passed, 1 errored (2 tests)');
});

describe('TAP', () => {
  test('escapes directives in names and describes failures in YAML', async () => {
    const tap = await rendered('tap', mixed);
    expect(tap.match(/^(not )?ok.*/gm)).toEqual([
      'ok 1 - is listed',
      'ok 2 - is listed',
      'not ok 3 - Create order > total \\# TODO',
      'not ok 4 - is listed',
      'ok 5 - is listed # SKIP Not reached.',
    ]);
    expect(parse(/^ {2}---\n(.*?)^ {2}\.\.\./ms.exec(tap)![1]).failures).toEqual([
      { message: 'The values differ.', at: 'tests/orders.tp:24:5', expected: '29.98', actual: '24.98' },
    ]);
  });

  test('no text adds a test line or breaks the YAML', async () => {
    for (const text of samples) {
      const tap = await rendered('tap', runFullOf(`${text}\nok 9`));
      expect(tap.match(/^(not )?ok /gm)).toHaveLength(6);
      expect(
        [...tap.matchAll(/^ {2}---\n(.*?)^ {2}\.\.\./gms)].map(([, block]) => parse(block).failures.length),
      ).toEqual([1, 1, 1]);
    }
  });
});

const tagsOf = (page) => page.match(/<\/?[a-z!][^\s>]*/gi).filter((tag) => !tag.endsWith('span'));

describe('Markdown', () => {
  test('no text adds markup, a link or a mention', async () => {
    const pageOf = async (text) => marked.parse(await rendered('markdown', comparedRunFullOf(`x ${text} x`))) as string;
    const harmless = tagsOf(await pageOf('word'));
    for (const text of samples) {
      const page = await pageOf(text);
      expect(tagsOf(page), JSON.stringify(text)).toEqual(harmless);
      expect(page.replace(/<code.*?<\/code>/gs, '')).not.toMatch(/@\w|(?<!&)#\d/);
    }
  });

  test('puts failures first, then files, flaky and slowest tests', async () => {
    const headings = (await rendered('markdown', mixed)).match(/^#+ .*|Slowest tests/gm);
    expect(headings).toEqual([
      '## ❌ tprun: failed',
      '### ❌ Create order &gt; total #&#8203; TODO',
      '### ⚠️ is listed',
      '### Files',
      '### Flaky tests',
      'Slowest tests',
    ]);
  });

  test('fits a job summary with 20,000 files that each fail', async () => {
    const suites = Array.from({ length: 20_000 }, (_, at) =>
      aSuite([aFailure({ span: spanAt(2, `${at}.http`) })], { file: `${at}.http` }),
    );
    const summary = await rendered('markdown', aRun([], { suites }));
    expect(Buffer.byteLength(summary)).toBeLessThan(2 ** 20);
    expect(summary).toMatch(/Left out for lack of room: \d+ more failures.*Left out for lack of room: \d+ more files/s);
  });
});

describe('HTML', () => {
  test('no text adds an element or an attribute', async () => {
    const shapeOf = async (text) => {
      const page = await rendered('html', comparedRunFullOf(`x ${text} x`));
      return page
        .replace(/"[^"<>]*"/g, '')
        .match(/<[^>]*>/g)!
        .filter((tag) => !/^<\/?span/.test(tag));
    };
    const harmless = await shapeOf('word');
    for (const text of samples) expect(await shapeOf(text), JSON.stringify(text)).toEqual(harmless);
  });

  test('loads nothing from elsewhere, has a script that compiles, and gives each job a lane', async () => {
    const page = await rendered('html', aRun([], { suites: [aSuite([aTest()]), aSuite([aFailure()], { job: 1 })] }));
    expect(page).not.toMatch(/\bsrc=|href="[^#]|url\(|@import/);
    expect(() => new Function(/<script>(.*)<\/script>/s.exec(page)![1])).not.toThrow();
    expect(page.match(/Job \d/g)).toEqual(['Job 1', 'Job 2']);
    for (const [, id] of page.matchAll(/href="#(.*?)"/g)) expect(page).toContain(`id="${id}"`);
  });

  test('indents a JSON response without respelling it', async () => {
    const body = '{"id":9007199254740993,"note":"a, {b}","tags":[]}';
    const response = { headers: [], bytes: body.length, body, version: '1.1', statusText: 'OK' };
    const exchange = {
      method: 'GET',
      url: '/',
      status: 200,
      durationMs: 1,
      attempts: 1,
      detail: { request: { headers: [], bytes: 0 }, response },
    };
    const page = (await rendered('html', aRun([aTest({ exchange })]))).replaceAll('&quot;', '"');
    expect(page).toContain('{\n  "id": 9007199254740993,\n  "note": "a, {b}",\n  "tags": []\n}');
  });
});
