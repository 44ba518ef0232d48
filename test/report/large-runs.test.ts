import { expect, test } from 'vitest';
import { aFailure, aRun, aTest, rendered, spanAt } from './results.js';

test('the page of a very large run names every test, and shows only the first ones whole', async () => {
  const many = (count, make) =>
    Array.from({ length: count }, (_, at) => make({ name: `<${at}>`, span: spanAt(at + 1) }));
  const tests = [...many(5002, aTest), ...many(2001, (fields) => aFailure({}, fields))];
  const page = await rendered('html', aRun(tests));
  expect(page.match(/<details class="test /g)).toHaveLength(7000);
  expect(page.match(/<p class="test .*/g)).toEqual([
    '<p class="test passed">&lt;5000&gt;: passed</p>',
    '<p class="test passed">&lt;5001&gt;: passed</p>',
    '<p class="test failed" id="f0-7002">&lt;2000&gt;: failed, tests/orders.tp:24:5: The values differ.</p>',
  ]);
  expect(page).toContain('3 tests have one line and no details');
});
