import type { Run } from '../../support/script-runs.js';

/** A `.tp` case. A bare path in `http` stands for a GET of it. */
export function tpCase(name: string, http: string, test = '', init = '') {
  const requests = http.replace(/^\/.*/gm, 'GET {{api}}$&');
  return `--- TESTCASE ${name}\n--- INIT\n${init}\n--- HTTP\n${requests}\n--- TEST\n${test}\n`;
}

/** The statuses of each case's tests, such as `{ Login: 'passed failed' }`. */
export function byCase({ tests }: Run) {
  const cases: Record<string, string> = {};
  for (const { name, group = name, status, flaky } of tests) {
    cases[group] = `${cases[group] ?? ''} ${flaky ? 'flaky' : status}`.trim();
  }
  return cases;
}

export function urlsOf({ api }: Run) {
  return api.received.map(({ url }) => url);
}

/** How often each URL was asked for. */
export function sends(result: Run) {
  const counts: Record<string, number> = {};
  for (const url of urlsOf(result)) counts[url] = (counts[url] ?? 0) + 1;
  return counts;
}

/** The text of the line at which each failure points. */
export function failedLines({ files, failures }: Run) {
  return failures.map(({ span }) => String(files[span.file]).split('\n')[span.line - 1].trim());
}
