import { expect, test } from 'vitest';
import { filesOf, run } from '../../support/script-runs.js';
import { sharedRun } from '../../support/shared-run.js';

const assertions = [
  'contains(async () => false, [1])',
  'all([1], async () => false)',
  'single([1], async () => false)',
];
const all = sharedRun(() =>
  run(
    filesOf(
      assertions.map((assertion) => `tp.test('t', () => { ${assertion}; });`),
      'js',
    ),
  ),
);

test.each(assertions)('%s does not pass', async (assertion) => {
  const { tests } = (await all()).results.suites[assertions.indexOf(assertion)];
  expect([tests.map(({ status }) => status), tests[0].failures[0].message]).toEqual([
    ['errored'],
    'The condition gives a promise.',
  ]);
});
