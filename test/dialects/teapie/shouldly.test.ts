import { expect, test } from 'vitest';
import { expectMarkedFailures, run, testCase } from '../../support/script-runs.js';

const script = `#nuget "Shouldly, 4.3.0"
using Shouldly;
dynamic order = tp.Response.GetBodyAsExpando();
string state = order.state, note = order.note;
tp.Test("sound", () => { tp.Response.StatusCode().ShouldBe(200); state.ShouldStartWith("OP"); });
tp.Test("a value", () => state.ShouldBe("paid", "after checkout")); // !
tp.Test("a null", () => note.ShouldContain("gift")); // !
tp.Test("a tolerance", () => ((double)order.total).ShouldBe(25, 0.01)); // !
tp.Test("no await", () => { Should.ThrowAsync<FormatException>(() => Task.Delay(1)); }); // !
tp.Test("several", () => state.ShouldSatisfyAllConditions(
  text => text.ShouldBeEmpty(), // !
  text => text.ShouldBe("open"),
  text => text.Length.ShouldBeGreaterThan(9)));`;

test("Shouldly's failures give expected and actual at the call", async () => {
  const result = await run({ 'order.tp': testCase(script) });
  expectMarkedFailures(result);
  expect(result.statuses).toEqual(['passed', 'failed', 'failed', 'failed', 'failed', 'failed']);
  expect(result.failures.map(({ expected, actual }) => [expected, actual])).toEqual([
    ['"paid"', '"open"'],
    ['containing "gift", ignoring case', 'null'],
    ['within 0.01 of 25', '24.98'],
    ['typeof(System.FormatException)', 'no exception'],
    ['empty', '"open"'],
  ]);
  expect(result.failures[0]).toMatchObject({ message: 'ShouldBe() failed: after checkout', span: { column: 32 } });
  expect(result.failures[4].message).toMatch(/2 of 3 did not hold.*Also at line 18:.*greater than 9/s);
});

test('an object does not pass for a collection', async () => {
  const check = 'ShouldBeEnumerableTestExtensions.ShouldNotBeEmpty(tp.Response.GetBodyAsExpando().lines[0])';
  expectMarkedFailures(await run({ 'a.tp': testCase(`using Shouldly;\ntp.Test("a", () => ${check}); // !`) }));
});
