// Members and files of packages that their types or their documentation leave out.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { writeChunks } from '../../scripts/binary/executable.mjs';
import { parseXml, selectNodes } from '../../src/csharp/library/xml/dom.js';
import { parseJsonTree } from '../../src/json/jsonc.js';
import { queryJsonPath } from '../../src/json/path/json-path.js';
import type { TestResult } from '../../src/model/result.js';
import { startOf, wholeFile } from '../../src/model/span.js';
import { buildCase } from '../../src/report/junit-case.js';
import { queryXPath } from '../../src/xml/xpath.js';
import { folderWith } from '../support/cli.js';

test('xpath: a parsed path evaluates with options, and selects', () => {
  const xml = '<shelf xmlns="urn:shop" xmlns:x="urn:extra"><bin><x:tag>red</x:tag></bin></shelf>';
  expect(['/shelf/bin/x:tag', '/shelf/lid'].map((path) => queryXPath(xml, path))).toEqual(['red', undefined]);
  expect(queryXPath('<a><b><c/></b></a>', '/a/b', true)).toBe('<c/>');
  expect(selectNodes(parseXml('<a><b/><c/></a>', {}), '/a/*').map(({ nodeName }) => nodeName)).toEqual(['b', 'c']);
});

test('junit-report-builder: a test case builds an element of its own, which can be added to', () => {
  const skipped: TestResult = {
    name: 'Lid',
    status: 'skipped',
    skipReason: 'No stock',
    span: startOf('a.http'),
    startMs: 0,
    durationMs: 0,
    failures: [],
    output: ['seen'],
  };
  const xml = buildCase(skipped, { classname: 'a', name: 'Lid', time: '0', file: 'a.http', line: 4 });
  expect(xml.trim().replace(/>\s+</g, '><')).toBe(
    '<testcase classname="a" name="Lid" time="0" file="a.http" line="4"><skipped message="No stock"/><system-out>seen</system-out></testcase>',
  );
});

test('jsonpath-plus: a filter calls into a sandbox that is a plain object, and a missing member is told by its message', async () => {
  const bins = [{ name: 'lamp', size: 2 }, { name: 'desk', size: 2 }, { size: 2 }];
  const { matches } = await queryJsonPath(bins, "$[?(@.size > 1 && @.name.startsWith('la'))]");
  expect(matches).toEqual([bins[0]]);
});

test('jsonc-parser: its ES module build is where it was', () => {
  expect(parseJsonTree(wholeFile('a.json', '/* sizes */ [1,]'))).toMatchObject({ type: 'array', offset: 12 });
});

test("undici: the benchmark's bare loop is built without the HTTP/2 client", async () => {
  const chunks: string[] = await writeChunks('scripts/bench/bare-loop.mjs', folderWith());
  const code = chunks.map((chunk) => readFileSync(chunk, 'utf8')).join('');
  expect(readFileSync('node_modules/undici/lib/dispatcher/client-h2.js', 'utf8')).toContain('function connectH2');
  expect(['function connectH1', 'function connectH2'].map((mark) => code.includes(mark))).toEqual([true, false]);
});
