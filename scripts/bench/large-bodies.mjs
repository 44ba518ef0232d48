// Tools for one very large response. The three requests that show a tool can fail get small ones.
import { fileURLToPath } from 'node:url';
import { node24Path } from '../node24.mjs';
import { ordersOf, quantityOf } from './orders.mjs';
import { idsUpTo, report } from './tools.mjs';

export function largeBodyToolsFor({ tprun }) {
  const sized = (megabytes, jobOf) => (origin, count) => {
    const size = count === 1 ? megabytes : 0.01;
    const urlOf = (id) => `${origin}/items/${id}?megabytes=${size}`;
    return jobOf({ origin, size, ids: idsUpTo(count), urlOf, orders: ordersOf(size) });
  };
  const run = (name, files) => ({ name, files, command: [tprun, '--report-file', report] });
  return {
    plainSum: (megabytes) =>
      Object.assign(
        sized(megabytes, ({ origin, size, ids, orders }) => {
          const script = fileURLToPath(new URL('plain-sum.mjs', import.meta.url));
          const command = [node24Path(), script, origin, ids.length, size, quantityOf(orders), report];
          return { name: 'plain Node', files: {}, command };
        }),
        { isYardstick: true },
      ),
    csharpSum: (megabytes) =>
      sized(megabytes, ({ ids, urlOf, orders }) => {
        const testCase = (id) => `--- TESTCASE Item ${id}\n--- HTTP\nGET ${urlOf(id)}\n--- TEST
await tp.Test("The quantities add up", async () =>
{
    Equal(200, tp.Response.StatusCode());
    dynamic body = await tp.Response.GetBodyAsExpandoAsync();
    long sum = 0;
    foreach (var order in body.orders) sum += (long)order.quantity;
    Equal(${quantityOf(orders)}, sum);
});
--- END\n`;
        return run('tprun, C#', { 'orders.tp': ids.map(testCase).join('\n') });
      }),
    snapshot: (megabytes) =>
      sized(megabytes, ({ ids, urlOf, orders }) => {
        const request = (id) =>
          `### item${id}\nGET ${urlOf(id)}\n\n>>>\nexpect status 200\nexpect body snapshot "all"\n<<<\n`;
        const saved = Object.fromEntries(ids.map((id) => [`item${id}::all`, { orders }]));
        const files = {
          'orders.http': ids.map(request).join('\n'),
          // As tprun writes a file that would be too large with indentation.
          '__snapshots__/orders.snap.json': JSON.stringify(saved),
        };
        return run('tprun, a snapshot', files);
      }),
  };
}
