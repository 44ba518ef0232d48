// What the recordings of the real package cannot show: the reports, and the checks that only tprun makes fail.
import { expect, test } from 'vitest';
import { verdict } from '../harness.js';

const prelude = `using Shouldly; using Newtonsoft.Json.Linq; using System.Linq; using System.Text.Json; using System.Text.Json.Nodes; using System.Threading; using System.Threading.Tasks;
var text = """{"id":5,"name":"tea","tags":["a","a"]}"""; var token = JObject.Parse(text); var node = JsonNode.Parse(text);
`;

test.each([
  'token["name"].ShouldBeEmpty();',
  'token["name"].ShouldAllBe(_ => false);',
  'token["name"].ShouldNotContain("tea");',
  'token["tags"].ShouldNotContain("a");',
  'token["tags"].ShouldBeUnique();',
  '((JArray)token["tags"]).ShouldBe(JArray.Parse("[1, 2]"));',
  '((object)token["id"]).ShouldBe(token["name"]);',
  'token["tags"].ToList().ShouldBe(new JToken[] { "b", "c" }, ignoreOrder: true);',
  'token["tags"].ShouldBeEquivalentTo(JArray.Parse("[1, 2]"));',
  'node["id"].ShouldNotBe(5);',
  'node["id"].ShouldNotBeOneOf(4, 5);',
  'node["tags"].AsArray().ShouldNotContain("a");',
  'await Should.NotThrowAsync(Task.FromCanceled(new CancellationToken(true)));',
  'Should.ThrowAsync<FormatException>(() => Task.Delay(1));',
  '1.ShouldSatisfyAllConditions(async () => { await Task.Delay(1); 1.ShouldBe(2); });',
])('a check that .NET lets slip fails here: %s', async (line) => {
  expect(await verdict(prelude + line)).toMatch(/^assertion 3:/);
});

test.each([
  ['JsonDocument.Parse("null").RootElement.ShouldNotBeNull();', /^script 3:.*never null/],
  ['int? missing = null; missing.ShouldBeLessThan(5);', /^script 3:.*cannot order values of type 'int\?'/],
  ['token["id"].ShouldBeGreaterThan(1);', /^script 3:.*cannot order/],
  ['dynamic id = 5; id.ShouldBe(5);', /^script 3:.*dynamic/],
  ['Should.NotThrow(Task.Delay(1), TimeSpan.FromSeconds(1));', /^unsupported 3:.*timeoutAfter/],
  ['Should.Throw<Exception>(() => "a".ShouldMatchApproved());', /^unsupported 3:.*ShouldMatchApproved/],
  ['Should.CompleteIn(() => { }, TimeSpan.FromSeconds(1));', /^unsupported 3:.*CompleteIn/],
])('%s is refused', async (line, expected) => {
  expect(await verdict(prelude + line)).toMatch(expected);
});
