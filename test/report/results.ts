import { renderReport } from '../../src/report/render.js';

export const spanAt = (line, file = 'tests/orders.tp') => ({ file, line, column: 5, length: 5 });

export function aTest(fields = {}): any {
  return { name: 'is listed', status: 'passed', span: spanAt(3), startMs: 0, durationMs: 12, failures: [], ...fields };
}

export function aFailure(fields = {}, testFields = {}) {
  const failure = { kind: 'assertion', message: 'The values differ.', span: spanAt(24), ...fields };
  return aTest({ status: 'failed', failures: [failure], ...testFields });
}

export function aSuite(tests, fields = {}): any {
  const suite = {
    file: 'tests/orders.tp',
    dialect: 'teapie',
    order: 0,
    job: 0,
    startMs: 0,
    durationMs: 40,
    warnings: [],
  };
  return { ...suite, tests, ...fields };
}

export function aRun(tests, fields = {}): any {
  const run = { startedAt: '2026-03-04T05:06:07.000Z', durationMs: 412, errors: [], interrupted: false };
  return { ...run, suites: [aSuite(tests)], ...fields };
}

/** A run that has `text` wherever a user's or a server's words can be. */
export function runFullOf(text) {
  const message = { headers: [['X-Note', text]], body: text, bytes: text.length };
  const detail = { request: message, response: { ...message, version: '1.1', statusText: text } };
  const exchange = { method: 'POST', url: `http://127.0.0.1/${text}`, status: 500, durationMs: 1, attempts: 1, detail };
  const excerpt = { firstLine: 24, lines: [`    check(${text})`] };
  const said = { message: text, expected: text, actual: text, hint: text, excerpt };
  const named = { name: text, group: `in ${text}`, exchange, output: [text] };
  const tests = [
    aFailure(said, named),
    aFailure({ ...said, kind: 'script', diff: `-${text}` }, { ...named, status: 'errored' }),
    aTest({ name: text }),
    aTest({ ...named, flaky: true }),
    aTest({ name: text, status: 'skipped', skipReason: text }),
  ];
  const warnings = [{ severity: 'warning', message: text, hint: text, span: spanAt(1) }];
  const exit = { code: 3, reason: text };
  // A command is left out where it cannot be quoted.
  const rerun = { options: [{ flag: 'env', value: text.replace(/[\p{C}\p{Zl}\p{Zp}\\]/gu, '') }] };
  return aRun([], {
    suites: [aSuite(tests, { warnings, rerun })],
    errors: [{ message: text, hint: text }],
    environment: text,
    exit,
  });
}

/** The same, with a change of each kind against a baseline. */
export function comparedRunFullOf(text) {
  const run = runFullOf(text);
  ['alreadyFailing', 'newFailure', 'fixed', 'added', 'newlySkipped'].forEach((change, at) => {
    run.suites[0].tests[at].change = change;
  });
  const removed = [{ file: text, name: text, group: `in ${text}`, wasFailing: true, span: spanAt(9, text) }];
  const baseline = { name: text, url: 'https://ci.test/runs/1', startedAt: text };
  return { ...run, comparison: { baseline, removed, notRun: 1, coverage: { before: 9, after: 8, lost: [text] } } };
}

export const formats = ['junit', 'json', 'tap', 'markdown', 'html'] as const;

export async function rendered(format, result) {
  // Through bytes, as in a file.
  return Buffer.from([...(await renderReport(format, result))].join('')).toString();
}
