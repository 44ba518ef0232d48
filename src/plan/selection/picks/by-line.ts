// Finds the tests at a line of a test file, of a script or of a table of rows.
import { dirname, resolve } from 'node:path';
import { readText } from '../../../files/read-text.js';
import { relativePath } from '../../../files/relative-path.js';
import { dialects } from '../../../model/dialect.js';
import { Fault, refuseUsage } from '../../../model/fault.js';
import { lastUpTo } from '../../../model/span.js';
import { type Case, errorsOf, type Request, requestsOf, type Suite } from '../../../model/suite.js';
import { counted } from '../../../text/counted.js';
import { realPathOf } from '../../discovery/discover.js';
import type { Place } from '../scope.js';
import { type Pick, picksOfSuite } from './pick.js';
import { rangeOf, requestsAt } from './request-at.js';
import { holds, scriptsOfOwner, type TestCalls } from './test-calls.js';

const marker = /^\s*(?:---|###)\s*(TESTCASE|INIT|HTTP|TEST|END)\b/;

export class Lines {
  constructor(
    private readonly suites: readonly Suite[],
    private readonly calls: TestCalls,
    private readonly workingDirectory: string,
  ) {}

  /** It refuses a line that is in no test. A file that does not load has no pick, and is reported by the run. */
  async picksAt(place: Place): Promise<Pick[]> {
    const suite = this.suites.find(({ file }) => realPathOf(file) === place.file);
    if (suite && errorsOf(suite).length > 0) return [];
    const lines = readText(place.file).replace(/\n$/, '').split('\n');
    const exists = place.line >= 1 && place.line <= lines.length;
    const picks = exists ? await (suite ? this.inTestFile(suite, place, lines) : this.inOtherFile(place)) : [];
    if (picks.length > 0) return picks;
    const why = exists
      ? ''
      : place.line < 1
        ? ' Lines count from 1.'
        : ` The file has ${counted(lines.length, 'line')}.`;
    const otherwise = exists
      ? 'Name a line of a test file, or of a script or a table that one of its tests uses.'
      : undefined;
    return refuseUsage(`There is no test at '${place.written}'.${why}`, suite ? this.nearest(suite, place) : otherwise);
  }

  private nearest(suite: Suite, { line }: Place): string {
    const cases = /\.tp$/i.test(suite.file) ? suite.cases.map(({ name, span }) => ({ title: name, span })) : undefined;
    const distance = ({ span }: { span: { line: number } }): number => Math.abs(span.line - line);
    const [near] = [...(cases ?? requestsOf(suite))].sort((a, b) => distance(a) - distance(b));
    if (!near) return 'The file has no request.';
    return `The nearest is '${near.title}', at ${relativePath(suite.file, this.workingDirectory)}:${near.span.line}.`;
  }

  private async inTestFile(suite: Suite, { line, column }: Place, lines: string[]): Promise<Pick[]> {
    if (suite.dialect === 'httptest') return (await import('./in-json.js')).picksInJson(suite, lines, line, column);
    const testCase = lastUpTo(suite.cases, line, ({ span }) => span.line);
    if (!testCase) return [];
    const whole = { suite, testCase };
    const isTp = /\.tp$/i.test(suite.file);
    const section = isTp ? sectionAt(line, lines) : { word: 'HTTP', first: 1, last: lines.length };
    if (section.word === 'END' && line >= section.first) return [];
    if (section.word !== 'HTTP' || line < section.first) return this.inScriptsOf(testCase, whole, suite.file, line);

    const requests = requestsAt(line, testCase.requests, lines, section);
    if (requests.length === 0) return dialects[suite.dialect].testUnit === 'case' || testCase.template ? [whole] : [];
    const picks = await Promise.all(requests.map((request) => this.inRequest({ ...whole, request }, request, line)));
    return picks.flat();
  }

  private async inRequest(pick: Pick, request: Request, line: number): Promise<Pick[]> {
    const directive = request.testDirectives?.find((each) => each.line.span.line === line);
    if (directive) return [{ ...pick, directive }];
    const { repeat } = request;
    const isInTable = repeat?.kind === 'inline' && line <= rangeOf(repeat.table).last;
    return isInTable ? [await rowAt(pick, request, line)] : this.inScriptsOf(request, pick, request.span.file, line);
  }

  /** The innermost call that holds the line, or else all of the pick. */
  private inScriptsOf(owner: Case | Request, pick: Pick, file: string, line: number): Pick[] {
    const calls = this.calls.of(owner, pick.suite).calls.filter((call) => holds(call, { file, line }));
    const innermost = calls.filter(({ firstLine }) => firstLine === calls.at(-1)?.firstLine);
    return innermost.length > 0 ? innermost.map((call) => ({ ...pick, call })) : [pick];
  }

  private async inOtherFile({ file, line }: Place): Promise<Pick[]> {
    const picks: Pick[] = [];
    const addScriptsOf = (owner: Case | Request, pick: Pick): void => {
      const named = scriptsOfOwner(owner).flatMap(({ source }) => ('path' in source ? source.path : []));
      const loaded = this.calls.of(owner, pick.suite).sources.map(({ span }) => span.file);
      const path = [...named, ...loaded].find((each) => realPathOf(each) === file);
      if (path) picks.push(...this.inScriptsOf(owner, pick, path, line));
    };
    for (const whole of this.suites.flatMap(picksOfSuite)) {
      addScriptsOf(whole.testCase, whole);
      for (const request of whole.testCase.requests) {
        addScriptsOf(request, { ...whole, request });
        const table = tableFileOf(request);
        if (table && realPathOf(table) === file) picks.push(await rowAt({ ...whole, request }, request, line));
      }
    }
    return picks;
  }
}

/** The lines between the marker at or above a line of a `.tp` file, and the next one. */
function sectionAt(line: number, lines: string[]): { word: string | undefined; first: number; last: number } {
  const style = lines.some((text) => text.trimStart().startsWith('---') && marker.test(text)) ? '---' : '###';
  const isMarker = (text: string): boolean => text.trimStart().startsWith(style) && marker.test(text);
  const start = lines.findLastIndex((text, index) => index < line && isMarker(text));
  const next = lines.findIndex((text, index) => index >= line && isMarker(text));
  return { word: marker.exec(lines[start] ?? '')?.[1], first: start + 2, last: next === -1 ? lines.length : next };
}

function tableFileOf({ repeat, span }: Request): string | undefined {
  return repeat?.kind === 'file' ? resolve(dirname(span.file), repeat.path.text.replaceAll('\\', '/')) : undefined;
}

/** Above the first row, all rows are meant. */
async function rowAt(pick: Pick, request: Request, line: number): Promise<Pick> {
  const { readInlineRows, readRowsFile } = await import('../../../files/rows/read-rows.js');
  const { repeat } = request;
  try {
    const { rows } =
      repeat?.kind === 'inline' ? readInlineRows(repeat.table) : readRowsFile(tableFileOf(request) ?? '');
    const row = lastUpTo(rows, line, (each) => each.line);
    return row ? { ...pick, turns: ({ origin }) => origin.endsWith(`:${row.line}`) } : pick;
  } catch (error) {
    // The run says what is wrong with the table.
    if (error instanceof Fault) return pick;
    throw error;
  }
}
