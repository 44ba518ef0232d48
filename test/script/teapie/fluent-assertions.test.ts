import { expect, test } from 'vitest';
import { expectMarkedFailures, expectMarkedWarnings, run, testCase } from '../../support/script-runs.js';

const failing = `#nuget "FluentAssertions, 7.2.0"
using FluentAssertions;
using FluentAssertions.Execution;
record Line(string Sku);
record Order(int Count, string State, List<Line> Lines);
var order = new Order(2, "open", [new("A-1"), new("B-2")]);
dynamic body = tp.Response.GetBodyAsExpando();
Func<Task> quiet = async () => await Task.Delay(1);
tp.Test("passes", () => tp.Response.Should().BeSuccessful().And.HaveStatusCode(HttpStatusCode.OK));
tp.Test("dynamic argument", () => { order.State.Should().Be(body.state); });
tp.Test("chain", () => order.State.Should().StartWith("o")
    .And.Be("shut", "it was {0}", "paid")); // !
tp.Test("member", () => order.Should().BeEquivalentTo(new { Lines = new[] { new Line("A-1"), new Line("C-3") } })); // !
tp.Test("status", () => tp.Response.Should().HaveStatusCode(HttpStatusCode.Created)); // !
tp.Test("condition", () => order.Lines.Should().Contain(l => l.Sku == "Z")); // !
tp.Test("item", () => order.Lines.Should().AllSatisfy(line =>
    line.Sku.Should().StartWith("A"))); // !
tp.Test("scope", async () => {
    using var scope = new AssertionScope();
    order.Count.Should().Be(3); // !
    await quiet();
    order.State.Should().BeEmpty();
    throw new FormatException();
});
tp.Test("scope left open", () => { var scope = new AssertionScope(); order.Count.Should().Be(4); }); // !
tp.Test("no await", () => { quiet.Should().ThrowAsync<Exception>(); }); // !
tp.Test("no await in a scope", () => { using (new AssertionScope()) quiet.Should().ThrowAsync<Exception>(); }); // !
tp.Test("equals", () => { order.Count.Should().Equals(2); }); // !
tp.Test("dynamic", () => { body.state.Should().NotBeNull(); }); // !
tp.Test("dynamic null", () => { body.note.Should().BeNull(); }); // !
tp.Test("tokens", () => Newtonsoft.Json.Linq.JToken.Parse("{ a: 1 }").Should().BeEquivalentTo(Newtonsoft.Json.Linq.JToken.Parse("{ a: 2 }"))); // !
tp.Test("scalar token", () => Newtonsoft.Json.Linq.JToken.Parse("'a'").Should().BeEmpty()); // !
tp.Test("element", () => System.Text.Json.JsonDocument.Parse("0").RootElement.Should().NotBe(0)); // !
tp.Test("unfinished", () => { order.Count.Should(); }); // ?
tp.Test("skipped on null", () => { order.State?.Should().Be("open"); }); // ?
tp.Test("swallowed", () => { try { order.Count.Should().Be(2); } catch { } }); // ?
void Unused() => order.Count.Should().Be(9); // ?`;

const onEmpty = (name: string, mark: string) =>
  testCase(`#nuget "${name}"\ntp.Test("empty", () => new int[0].Should().OnlyContain(n => n > 0));${mark}`);

const refused = `#nuget "FluentAssertions"
tp.Test("option", () => new { A = 1 }.Should().BeEquivalentTo(new { A = 1 }, o => o.WithAutoConversion())); // !`;

const shouldly = `#nuget "Shouldly"
using Shouldly;
void Unused() => 1.ShouldBe(2); // ?
void AlsoUnused() => Should.NotThrow(() => { }); // ?
tp.Test("passes", () => 1.ShouldBe(1));`;

test('FluentAssertions fails a test at its line, and checks that cannot fail draw a warning', async () => {
  const result = await run(
    {
      'a.tp': testCase(failing),
      'b.tp': onEmpty('AwesomeAssertions, 7.0.0', ' // !'),
      'c.tp': onEmpty('FluentAssertions, 8.2.0', ''),
      'd.tp': testCase(refused),
      'e.tp': testCase(shouldly),
    },
    { args: ['--jobs', '2'] },
  );
  expectMarkedFailures(result);
  expectMarkedWarnings(result);

  const named = (name: string) => result.tests.find((one) => one.name === name);
  expect(named('chain')).toMatchObject({
    status: 'failed',
    failures: [
      {
        message: 'Expected order.State to be "shut" because it was paid, but found "open".',
        expected: '"shut"',
        actual: '"open"',
        span: { column: 10 },
      },
    ],
  });
  expect(named('member').failures[0].message).toBe('Expected order.Lines[1].Sku to be "C-3", but found "B-2".');
  expect(named('status').failures[0].message).toContain('have status code Created, but found OK (200)');
  expect(named('condition').failures[0].message).toContain('to contain l => l.Sku == "Z"');
  expect(named('scope').failures[0].message).toMatch(/to be 3, but found 2\.\nAlso at line \d+: .* to be empty/);
  expect(named('dynamic').failures[0].message).toContain('does not find on a dynamic value');
  expect(result.output).toMatch(/does not support .*WithAutoConversion/);
});
