import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DOMParser, onErrorStopParsing } from '@xmldom/xmldom';
import { expect } from 'vitest';

export const allReports = [
  '-r',
  'out/junit.xml',
  '--report-json',
  'out/results.json',
  '--report-html',
  'out/page.html',
  '--log',
  'out/log.txt',
];

/** Checks that every file of `allReports` is whole and that they agree, and gives the results. */
export function wholeReports(folder: string) {
  const read = (name: string) => readFileSync(join(folder, 'out', name), 'utf8');
  expect(readdirSync(join(folder, 'out')).sort()).toEqual(['junit.xml', 'log.txt', 'page.html', 'results.json']);
  const results = JSON.parse(read('results.json'));
  const junit = new DOMParser({ onError: onErrorStopParsing }).parseFromString(read('junit.xml'), 'text/xml');
  const count = (tag: string) => junit.getElementsByTagName(tag).length;
  const { total, failed, errors, skipped } = results.totals;
  expect(['testcase', 'failure', 'error', 'skipped'].map(count)).toEqual([total, failed, errors, skipped]);
  expect(read('page.html')).toMatch(/<\/html>\s*$/);
  expect(read('log.txt')).not.toMatch(/unexpectedly|\n\s+at .*\.js:\d/);
  return { ...results, tests: results.suites.flatMap((suite) => suite.tests) };
}
