import junit, { type Builder } from 'junit-report-builder';
import { isBroken, type TestResult } from '../model/result.js';
import { isOld } from './outcome.js';
import { failureLines, plainLook } from './parts/failure-text.js';
import { linesWithin, oneLine } from './parts/printable.js';

export interface CaseAttributes {
  classname: string;
  name: string;
  time: string;
  file?: string;
  line?: number;
}

/** What is used of the xmlbuilder element that a test case builds when it is given no parent. */
interface XmlElement {
  children: XmlElement[];
  att(name: string, value: string | number): XmlElement;
  ele(name: string): XmlElement;
  txt(text: string): XmlElement;
  toString(options: { pretty: boolean; offset: number }): string;
}

/** The package's types describe its ES module but are read as CommonJS. */
const builder = junit as unknown as Builder;
const oldNote = 'It was already failing in the baseline.';
const outputRoom = { characters: 65_536, lines: 2000 };

export function buildCase(test: TestResult, { classname, name, time, file, line }: CaseAttributes): string {
  const testCase = builder.newBuilder().testCase().className(classname).name(name);
  const [first] = test.failures;
  const message = first && `${isOld(test) ? 'Already failing: ' : ''}${oneLine(first.message, 1000)}`;
  if (test.status === 'failed') testCase.failure(message, first?.kind);
  else if (test.status === 'errored') testCase.error(message, first?.kind);
  else if (test.status === 'skipped') testCase.skipped();

  // The builder has no `line` and no reason for a skip, and its CDATA breaks on a second `]]>`.
  const element = (testCase as unknown as { build(): XmlElement }).build();
  element.att('time', time);
  if (file && line) element.att('file', file).att('line', line);
  const [verdict] = element.children;
  if (isBroken(test)) verdict?.txt([...(isOld(test) ? [oldNote] : []), ...failureLines(test, plainLook)].join('\n'));
  else if (test.skipReason) verdict?.att('message', oneLine(test.skipReason));
  const output = [...(test.flaky ? ['Flaky: it passed only after a retry.'] : []), ...(test.output ?? [])];
  if (output.length > 0) element.ele('system-out').txt(linesWithin(output.join('\n'), outputRoom).join('\n'));
  return element.toString({ pretty: true, offset: 2 });
}
