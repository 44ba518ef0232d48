// The yardstick: the same requests, checks and report as a plain undici program, with no test file to read.
import { writeFileSync } from 'node:fs';
import { Client } from 'undici';
import { skipWasmOptimisation } from '../../src/v8/flags.ts';

async function main(origin, count, report) {
  skipWasmOptimisation();
  const client = new Client(origin);
  const cases = [];
  let failed = 0;
  for (let id = 1; id <= count; id++) {
    const { statusCode, body } = await client.request({ method: 'GET', path: `/items/${id}` });
    const item = await body.json();
    const passed = statusCode === 200 && item.id === id;
    if (!passed) failed++;
    cases.push(`<testcase name="Item ${id}">${passed ? '' : '<failure/>'}</testcase>`);
  }
  writeFileSync(report, `<testsuite>${cases.join('\n')}</testsuite>`);
  process.exit(failed === 0 ? 0 : 1);
}

const [origin, count, report] = process.argv.slice(2);
main(origin, Number(count), report);
