import { expect, it } from 'vitest';
import type { Route } from '../../support/api.js';
import { expectGreen, expectMarkedFailures, run } from '../../support/script-runs.js';

const busyTwice: Route = (_, count) => ({ status: count < 3 ? 503 : 200 });

it("retries by Polly's options", async () => {
  const result = await run(
    {
      'init.csx': `tp.RegisterRetryStrategy("built", new RetryStrategyOptions<HttpResponseMessage>
{
    MaxRetryAttempts = 5,
    Delay = TimeSpan.FromMilliseconds(2),
    MaxDelay = TimeSpan.FromMilliseconds(3),
    BackoffType = DelayBackoffType.Exponential,
    ShouldHandle = new PredicateBuilder<HttpResponseMessage>()
        .Handle<HttpRequestException>()
        .HandleResult(response => response.StatusCode == HttpStatusCode.ServiceUnavailable),
    OnRetry = args =>
    {
        Console.WriteLine($"retry {args.AttemptNumber} in {args.RetryDelay.TotalMilliseconds}: {args.Outcome.Result?.StatusCode()}{args.Outcome.Exception?.GetType().Name}");
        return default;
    },
});
tp.RegisterRetryStrategy("by hand", new()
{
    ShouldHandle = args => ValueTask.FromResult(!args.Outcome.Result.IsSuccessStatusCode),
    DelayGenerator = args => new ValueTask<TimeSpan?>(TimeSpan.FromMilliseconds(args.AttemptNumber + 7)),
    OnRetry = async args => { await Task.Yield(); Console.WriteLine($"waits {args.RetryDelay.Milliseconds}"); },
});
tp.RegisterRetryStrategy("other", new()
{
    Name = "switch",
    MaxRetryAttempts = 1,
    Delay = TimeSpan.Zero,
    ShouldHandle = args => args.Outcome switch
    {
        { Exception: HttpRequestException } => PredicateResult.False(),
        _ => PredicateResult.True(),
    },
});`,
      'a.tp': ['built/a', 'by hand/b', 'switch/c']
        .map((pair) => pair.split('/'))
        .map(
          ([name, path]) =>
            `--- TESTCASE ${name}\n--- HTTP\n## RETRY-STRATEGY: ${name}\n## TEST-EXPECT-STATUS: [200]\nGET {{api}}/${path}\n`,
        )
        .join(''),
    },
    {
      routes: {
        '/a': (request, count, response) =>
          count === 1 ? void response.destroy() : busyTwice(request, count, response),
        '/b': busyTwice,
        '/c': busyTwice,
      },
    },
  );
  expect(result.statuses, result.output).toEqual(['passed', 'passed', 'failed']);
  expect(result.api.received.map(({ url }) => url).join('')).toBe('/a/a/a/b/b/b/c/c');
  for (const line of ['retry 0 in 2: HttpRequestException', 'retry 1 in 3: 503', 'waits 7', 'waits 8']) {
    expect(result.output).toContain(line);
  }
});

it('authenticates with OAuth2 and with providers of its own', async () => {
  const result = await run(
    {
      'init.csx': `using System.Net.Http.Headers;
using Microsoft.Extensions.DependencyInjection;
tp.ConfigureOAuth2Provider(OAuth2OptionsBuilder.Create()
    .WithAuthUrl(tp.GetVariable<string>("api") + "/token").WithGrantType("password")
    .WithClientId("shop").WithClientSecret("c-secret").WithUsername("ops").WithPassword("p-secret")
    .AddParameter("scope", "read").WithAccessTokenVariableName("Token").Build());
tp.SetOAuth2AsDefaultAuthProvider();
tp.RegisterAuthProvider("Signed", new Signer(tp.ApplicationContext).ConfigureOptions(new SignerOptions { Url = tp.GetVariable<string>("api") + "/key" }));
tp.RegisterAuthProvider("Broken", new Broken());

class SignerOptions : IAuthOptions { public string Url { get; set; } }
class Signer(IApplicationContext context) : IAuthProvider<SignerOptions>
{
    SignerOptions options;
    public IAuthProvider<SignerOptions> ConfigureOptions(SignerOptions given) { options = given; return this; }
    public async Task Authenticate(HttpRequestMessage request, CancellationToken token)
    {
        var client = context.ServiceProvider.GetRequiredService<IHttpClientFactory>().CreateClient();
        var key = await client.GetStringAsync(options.Url, token);
        request.Headers.Authorization = new AuthenticationHeaderValue("Sig", key + (await request.Content.ReadAsStringAsync()).Length);
        request.RequestUri = new Uri(request.RequestUri + "?signed=1");
    }
}
class Broken : IAuthProvider
{
    public Task Authenticate(HttpRequestMessage request, CancellationToken token) => throw new InvalidOperationException("no key"); // !
}`,
      'a.tp': `--- HTTP
GET {{api}}/default

###
## AUTH-PROVIDER: signed
POST {{api}}/own
Content-Type: text/csv

a,b
--- TEST
tp.Test("token", () => Equal("token-value", tp.GetVariable<string>("Token")));`,
      'b.tp': '--- HTTP\n## AUTH-PROVIDER: Broken\nGET {{api}}/never',
    },
    { routes: { '/token': { body: { access_token: 'token-value', expires_in: 60 } }, '/key': { body: 'k' } } },
  );
  expectMarkedFailures(result);
  expect(result.statuses).toEqual(['passed', 'errored']);
  expect(result.api.received).toMatchObject([
    { body: 'grant_type=password&client_id=shop&username=ops&password=p-secret&client_secret=c-secret&scope=read' },
    { url: '/default', headers: { authorization: 'Bearer token-value' } },
    { url: '/key' },
    { url: '/own?signed=1', body: 'a,b', headers: { authorization: 'Sig k3', 'content-type': 'text/csv' } },
  ]);
});

it('defines directives with the pattern builder', async () => {
  const parameters = {
    String: 'some text',
    Number: '12',
    Boolean: 'TRUE',
    StatusCodes: '[200, 204]',
    HeaderName: 'X-Id',
    TimeOnly: '00:00:01.5',
    DateTime: '31.01.2025 10:00:00',
    StringArray: '["a", "b"]',
    NumberArray: '[1,2]',
    BooleanArray: '[true, false]',
  };
  const adds = Object.keys(parameters).map((kind) => `.Add${kind}Parameter()`);
  const values = Object.values(parameters);
  const result = await run({
    'init.csx': `tp.RegisterTestDirective("ALL", TestDirectivePatternBuilder.Create("ALL")${adds.join('')}.Build(),
    found => string.Join("|", Enumerable.Range(1, ${values.length}).Select(n => found["Parameter" + n])),
    (response, found) => Task.CompletedTask);
tp.RegisterTestDirective("COUNT", TestDirectivePatternBuilder.Create("COUNT").AddParameter(@"\\d+", "Wanted").Build(),
    found => $"{found["DirectiveName"]} is {found["Wanted"]}",
    async (response, found) => Equal(long.Parse(found["Wanted"]), (long)(await response.GetBodyAsExpandoAsync()).count));`,
    'a.tp': `--- HTTP\n## TEST-ALL: ${values.join(' ; ')}\n## TEST-COUNT: 2\n## TEST-COUNT: 3\nGET {{api}}/order`,
    'b.tp': '--- HTTP\n## TEST-COUNT: many\nGET {{api}}/order',
  });
  expect(result.tests.slice(0, 3).map(({ name }) => name)).toEqual([
    values.join('|'),
    'TEST-COUNT is 2',
    'TEST-COUNT is 3',
  ]);
  expect(result.statuses).toEqual(['passed', 'passed', 'failed', 'errored', 'skipped']);
  expect(result.places).toEqual(['a.tp:4', 'b.tp:2']);
});

it('gives reporters the summary', async () => {
  const result = await run({
    'init.csx': `tp.RegisterReporter(async summary =>
{
    await Task.Yield();
    Console.WriteLine($"all {summary.AllTestsPassed} {summary.NumberOfExecutedTests}/{summary.NumberOfTests} {summary.PercentageOfFailedTests:F1}");
    foreach (var failed in summary.FailedTests) Console.WriteLine($"{failed.TestName}: {failed.ErrorMessage}");
});
tp.RegisterReporter(summary => Console.WriteLine("skipped " + summary.SkippedTests.Single().TestName));
var gone = new Cases("gone");
tp.RegisterReporter(gone);
tp.ApplicationContext.Reporter.RegisterReporter(new Cases("cases"));
tp.ApplicationContext.Reporter.UnregisterReporter(gone);

class Cases(string label) : IReporter<TestResultsSummary>
{
    public Task Report(TestResultsSummary summary)
    {
        var (name, only) = ((CollectionTestResultsSummary)summary).TestCases.Single();
        Console.WriteLine($"{label} {name} {only.TestResults.Count(result => result is TestResult.Passed)}");
        return Task.CompletedTask;
    }
}`,
    'a.tp': `--- TESTCASE Stock
--- HTTP
GET {{api}}/order
--- TEST
tp.Test("good", () => True(true));
tp.Test("later", () => True(true), true);
tp.ApplicationContext.Reporter.RegisterTestResult("Stock", new TestResult.Failed(1, "made up", null) { TestName = "bad" }); // !`,
  });
  expectMarkedFailures(result);
  for (const line of ['all False 2/3 33.3', 'bad: made up', 'skipped later', 'cases Stock 1']) {
    expect(result.output).toContain(line);
  }
  expect(result.output).not.toContain('gone');
});

it('polls until a test passes', async () => {
  const result = await run(
    {
      'a.tp': `--- INIT
tp.RegisterRetryStrategy("quick", new() { Delay = TimeSpan.Zero });
--- HTTP
## RETRY-STRATEGY: quick
## RETRY-UNTIL-TEST-PASS: done
GET {{api}}/job
--- TEST
await tp.Test("done", async () => Equal(3L, (await tp.Response.GetBodyAsExpandoAsync()).step));`,
    },
    { routes: { '/job': (_, step) => ({ body: { step } }) } },
  );
  expectGreen(result, 1);
  expect(result.api.received).toHaveLength(3);
});
