// The yardstick for a large body: Node's own fetch and JSON.parse, and the same sum.
import { writeFileSync } from 'node:fs';

const [origin, count, megabytes, expected, report] = process.argv.slice(2);
const cases = [];
for (let id = 1; id <= Number(count); id++) {
  const response = await fetch(`${origin}/items/${id}?megabytes=${megabytes}`);
  let sum = 0;
  for (const order of (await response.json()).orders) sum += order.quantity;
  const passed = response.status === 200 && sum === Number(expected);
  if (!passed) process.exitCode = 1;
  cases.push(`<testcase name="Item ${id}">${passed ? '' : '<failure/>'}</testcase>`);
}
writeFileSync(report, `<testsuite>${cases.join('\n')}</testsuite>`);
// An exit that waits for nothing, as tprun's.
process.exit();
