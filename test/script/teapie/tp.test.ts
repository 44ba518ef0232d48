import { describe, expect, it } from 'vitest';
import { closedPort } from '../../support/api.js';
import { expectGreen, expectMarkedFailures, run, testCase } from '../../support/script-runs.js';

describe('tp.Test', () => {
  it('runs both kinds of body after the requests, awaited or not', async () => {
    const result = await run({
      'a.tp': testCase(`Null(tp.Response);
tp.Test("sync", () => Equal(200, tp.Response.StatusCode()));
await tp.Test("awaited", async () => Contains("open", await tp.Response.Content.ReadAsStringAsync()));
tp.Test("forgotten", async () => { await Task.Delay(1); Equal(201, (int)tp.Response.StatusCode); }); // !
tp.Test("skipped", () => Fail("no"), skipTest: true);
tp.Test("throws", () => int.Parse("x")); // !
tp.Test("misspelt", () => NotNull(tp.Responses["odrer"])); // !
TeaPie.TeaPie.Instance.Test("static", () => Same(tp, Instance));`),
    });
    expectMarkedFailures(result);
    expect(result.statuses).toEqual(['passed', 'passed', 'failed', 'skipped', 'failed', 'failed', 'passed']);
    expect(result.failures).toMatchObject([
      { expected: '201', actual: '200' },
      { message: expect.stringContaining('FormatException') },
      { hint: "Did you mean 'order'?" },
    ]);
  });

  it('is errored by what tprun could not judge', async () => {
    const result = await run(
      {
        'a.tp': testCase('tp.Test("endless", () => { while (true) { } }); // !\ntp.Test("next", () => True(true));'),
        'b.tp': '--- INIT\nvar status = tp.Response.StatusCode(); // !\n--- HTTP\nGET {{api}}',
      },
      { args: ['--script-timeout', '1s'] },
    );
    expectMarkedFailures(result);
    expect(result.statuses.slice(0, 3)).toEqual(['errored', 'passed', 'errored']);
    expect(result.failures[1].hint).toContain("inside 'tp.Test'");
  });
});

describe('requests and responses', () => {
  it('give their bodies and headers', async () => {
    const result = await run({
      'a.tp': `--- HTTP
# @name order
GET {{api}}/order

###
# @name echo
POST {{api}}/echo?x=1
Content-Type: application/json
Authorization: Bearer abc

{"Count":"3","Name":"lamp"}
--- TEST
class Item { public int Count { get; set; } public string Name { get; set; } }
class Order { public long id { get; set; } public int Count { get; set; } }
await tp.Test("bodies", async () =>
{
    var order = tp.Responses["order"];
    dynamic body = await order.GetBodyAsExpandoAsync();
    Equal(9007199254740993L, (long)body.ID);
    Equal("B-2", (string)order.GetBodyAsExpando().lines[1].sku);
    Equal(9007199254740993L, order.GetBody<Order>().id);
    Equal(0, order.GetBody<Order>().Count);
    Equal(3, (await tp.Request.GetBodyAsync<Item>()).Count);
    Equal(await tp.Requests["echo"].GetBodyAsync(), tp.Request.GetBody());
    Equal("", tp.Requests["order"].GetBody());
    JsonContains(order.GetBody(), "{\\"state\\":\\"open\\"}");
});
tp.Test("headers", () =>
{
    var order = tp.Responses["order"];
    Equal(new[] { "a", "b" }, order.Headers.GetValues("x-tag"));
    Equal("application/json", order.Content.Headers.ContentType.MediaType);
    True(order.Headers.Contains("Content-Type"));
    Equal(order.GetBody().Length, (int)order.Content.Headers.ContentLength);
    Equal(HttpStatusCode.OK, order.StatusCode);
    Equal("OK", order.ReasonPhrase);
    Equal("abc", tp.Request.Headers.Authorization.Parameter);
    Equal("/echo?x=1", tp.Response.RequestMessage.RequestUri.PathAndQuery);
    Equal(HttpMethod.Post, tp.Request.Method);
    Equal(new[] { "order", "echo" }, tp.Responses.Keys);
    False(tp.Responses.TryGetValue("other", out _));
});`,
    });
    expectGreen(result, 2);
  });

  it('can be sent by a script', async () => {
    const result = await run(
      {
        'a.tp': testCase(`using System.Net.Http.Json;
using System.Text.Json;
var client = tp.GetHttpClient();
client.BaseAddress = new Uri(tp.GetVariable<string>("api"));
client.DefaultRequestHeaders.Add("X-Team", "billing");
var made = await client.PostAsJsonAsync("/echo", new { ItemName = "lamp" });
await tp.Test("sent", async () =>
{
    Equal("lamp", (string)made.GetBodyAsExpando().json.itemName);
    Equal(2, (await client.GetFromJsonAsync<JsonElement>("order")).GetProperty("count").GetInt32());
    var form = new FormUrlEncodedContent(new Dictionary<string, string> { ["a"] = "b c" });
    Equal(200, client.Send(new HttpRequestMessage(HttpMethod.Put, "/form") { Content = form }).StatusCode());
    var gone = await ThrowsAsync<HttpRequestException>(() => client.GetStringAsync("/status/410"));
    Equal(HttpStatusCode.Gone, gone.StatusCode);
    using var slow = new HttpClient { Timeout = TimeSpan.FromMilliseconds(50) };
    await ThrowsAsync<TaskCanceledException>(() => slow.GetAsync(client.BaseAddress + "hang"));
    await ThrowsAsync<TaskCanceledException>(() => client.GetAsync("/hang", new CancellationTokenSource(20).Token));
});
await tp.Test("refused", async () => await new HttpClient().GetAsync("http://127.0.0.1:${await closedPort()}/")); // !`),
      },
      { routes: { '/hang': () => undefined } },
    );
    expectMarkedFailures(result);
    expect(result.failures[0].message).toMatch(/^HttpRequestException: .*refused/);
    expect(result.api.received[0].headers).toMatchObject({
      'x-team': 'billing',
      'content-type': 'application/json; charset=utf-8',
    });
    expect(result.api.received[3]).toMatchObject({ method: 'PUT', body: 'a=b+c' });
  });
});

describe('variables', () => {
  const guid = '0f8fad5b-d9cb-469f-a165-70867728950e';

  it('are read as the wanted type, or give the default', async () => {
    const env = {
      $shared: { id: guid, day: '2025-03-04', size: 3, half: 2.5, text: '12', tags: ['a', 'b'] },
      eu: { size: 4 },
    };
    const result = await run(
      {
        '.teapie/env.json': JSON.stringify(env),
        'a.tp': testCase(`tp.Test("reads", () =>
{
    Equal("${guid}", tp.GetVariable<string>("id"));
    Equal(Guid.Parse("${guid}"), tp.GetVariable<Guid>("id"));
    Equal("2025-03-04", tp.GetVariable<string>("day"));
    Equal(4, tp.GetVariable<DateTimeOffset>("day").Day);
    Equal(3L, tp.GetVariable<long>("size"));
    Equal(2, tp.GetVariable<int>("half"));
    Equal(7, tp.GetVariable("text", 7));
    Null(tp.GetVariable<string>("size"));
    Null(tp.GetVariable<int?>("gone"));
    Equal(new[] { "a", "b" }, tp.GetVariable<List<string>>("tags"));
    Equal(2, tp.GetVariable<List<object>>("tags").Count);
    Equal(5, tp.GetVariable<int>("limit"));
    True(tp.GetVariable<bool>("fast"));
    tp.SetEnvironment("eu");
    Equal("eu 4 3", $"{tp.ApplicationContext.EnvironmentName} {tp.GetVariable<int>("size")} {tp.GlobalVariables.Get<int>("size")}");
});
tp.Test("levels", () =>
{
    var list = new List<int> { 1 };
    tp.SetVariable("list", list, "mine");
    Same(list, tp.GetVariable<List<int>>("list"));
    tp.TestCaseVariables.Set("size", 9, "mine");
    Equal(9, tp.GetVariable<int>("size"));
    Equal(new[] { "size=9" }, tp.TestCaseVariables.Select(v => $"{v.Name}={v.GetValue<int>()}"));
    Throws<InvalidCastException>(() => tp.TestCaseVariables.First().GetValue<string>());
    True(tp.RemoveVariablesWithTag("mine"));
    False(tp.CollectionVariables.Contains("list"));
    True(tp.RemoveVariable("size"));
    False(tp.ContainsVariable("size"));
    Throws<ArgumentException>(() => tp.SetVariable("a b", 1));
    tp.SetVariable("sku", tp.Response.GetBody().ToJson()["lines"][0]["sku"]);
    Equal("A-1", tp.GetVariable<string>("sku"));
    Equal(2, tp.GetVariable("tags").Count);
});`),
      },
      { args: ['--var', 'limit=5', '--var', 'fast=true'] },
    );
    expectGreen(result, 2);
  });

  it('print as .NET does, and reach other scripts and languages', async () => {
    const result = await run({
      'Item.csx': 'class Item { public string Name { get; set; } }',
      'a.tp': `--- TESTCASE first
--- INIT
#load "Item.csx"
tp.SetVariable("flag", true);
tp.SetVariable("price", 1.50m);
tp.SetVariable("id", Guid.Parse("${guid}"));
tp.SetVariable("item", new Item { Name = "lamp" });
tp.SetVariable("nothing", (string)null);
--- HTTP
POST {{api}}/echo

{{flag}} {{price}} {{id}} {{item}} {{nothing}}
--- TEST
#load "Item.csx"
tp.Test("same file", () => Equal("lamp", tp.GetVariable<Item>("item").Name));
${testCase("tp.test('ts', () => equal([true, { Name: 'lamp' }], [tp.getVariable('flag'), tp.getVariable('item')]));", 'ts', 'second')}`,
    });
    expectGreen(result, 2);
    expect(result.api.received[0].body).toBe(`True 1.50 ${guid} {"Name":"lamp"} null`);
  });
});

it('registers functions, and converts their arguments', async () => {
  const result = await run({
    'init.csx': `tp.RegisterFunction("$zero", () => 0.5);
tp.RegisterFunction("$shout", (string text) => text.ToUpperInvariant());
tp.RegisterFunction("$sum", (int a, decimal b) => a + b);
tp.RegisterFunction("$broken", () => int.Parse("x")); // !`,
    'a.tp': `--- HTTP
GET {{api}}/{{$zero}}/{{$shout "a b"}}/{{$sum 40 2.0}}
--- TEST
tp.Test("exec", () =>
{
    Equal(5m, tp.ExecFunction<decimal>("$sum", 2, 3));
    NotEqual(Guid.Empty, tp.ExecFunction<Guid>("$guid"));
    Equal(4, tp.ExecFunction<int>("$randomInt", 4, 5));
    Equal(4, tp.ExecFunction<string>("$now", "yyyy").Length);
    Throws<FormatException>(() => tp.ExecFunction<int>("$broken"));
});
tp.Test("unknown", () => tp.ExecFunction<int>("$summ", 1, 2)); // !`,
    'b.tp': '--- HTTP\nPOST {{api}}\n\n{{$sum one 2}} // !',
    'c.tp': '--- HTTP\nGET {{api}}/{{$broken}}',
  });
  expectMarkedFailures(result);
  expect(result.api.received.map(({ url }) => url)).toEqual(['/0.5/A%20B/42.0']);
  expect(result.statuses[0]).toBe('passed');
});

it('logs message templates and console output', async () => {
  const { tests } = await run({
    'a.tp': testCase(`tp.Test("logs", () =>
{
    tp.Logger.LogInformation("{Count,3} at {Price:F1} of {Names}, {None} {{as is}}", 2, 1.25m, new[] { "a", "b" }, null);
    tp.ApplicationContext.Logger.LogError(new TimeoutException("slow"), "Gave up on {What}", "sync");
    tp.Logger.Log(LogLevel.Warning, "{no arguments}");
    Console.Write("one ");
    Console.WriteLine("line");
    Console.Write("no end");
});`),
  });
  expect(tests[0].output).toEqual([
    '  2 at 1.3 of a, b, (null) {as is}',
    'Gave up on sync',
    'System.TimeoutException: slow',
    '{no arguments}',
    'one line',
    'no end',
  ]);
});

it('ends the run with tp.Exit', async () => {
  const { code, api } = await run({
    'a.tp': testCase('tp.Test("t", () => tp.Exit(7, "enough"));'),
    'b.tp': testCase(''),
  });
  expect([code, api.received.length]).toEqual([7, 1]);
});

it('has the path methods', async () => {
  const script = `using TeaPie.StructureExploration.Paths;
var path = @" ""tests\\orders/a.tp/"" ".NormalizePath();
tp.Test("paths", () =>
{
    Equal(Path.Combine("tests", "orders", "a.tp"), path);
    True(Path.IsPathRooted(path.NormalizePath(true)));
    Equal("a.tp", path.TrimRootPath(Path.Combine("tests", "orders")));
    Equal(Path.Combine("orders", "a.tp"), path.TrimRootPath(Path.Combine("tests", "orders"), keepRootFolder: true));
    Equal(path, path.TrimRootPath("other"));
});`;
  expectGreen(await run({ 'a.tp': testCase(script) }), 1);
});
