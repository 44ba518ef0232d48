import { expect, test } from 'vitest';
import type { Route } from '../../support/api.js';
import { expectGreen, type Run, run } from '../../support/script-runs.js';
import { byCase, failedLines, sends, tpCase } from './cases.js';

const options = (path: string) =>
  `OAuth2OptionsBuilder.Create().WithAuthUrl(tp.GetVariable<string>("api") + "${path}").WithGrantType("client_credentials").WithClientId("till").WithClientSecret("hush-hush-42").Build()`;
const issuing =
  (name: string, seconds: number): Route =>
  (_, count) => ({ body: { access_token: `${name}-token-${count}`, expires_in: seconds } });

function credentials({ api }: Run) {
  return api.received
    .filter(({ method }) => method === 'GET')
    .map(({ url, headers }) => `${url} ${headers.authorization}`);
}

test('a token is kept until it expires, and AUTH-PROVIDER chooses for one request', async () => {
  const result = await run(
    {
      'init.csx': `tp.ConfigureOAuth2Provider(${options('/long')});
tp.ConfigureOAuth2Provider("Brief", ${options('/brief')});
tp.SetOAuth2AsDefaultAuthProvider();`,
      'a.tp': [
        tpCase('Default', '/a\nAuthorization: Bearer written\n###\n## AUTH-PROVIDER: brief\n/b\n###\n/c'),
        tpCase('None', '## AUTH-PROVIDER: None\n/d\n###\n## AUTH-PROVIDER: None\n/e\nAuthorization: Bearer written'),
        tpCase('Expired', '## AUTH-PROVIDER: Brief\n/f\n###\n/g', '', 'await Task.Delay(1050);'),
        tpCase('Reconfigured', '/h', '', `tp.ConfigureOAuth2Provider(${options('/long')});`),
      ].join(''),
    },
    { args: ['-d'], routes: { '/long': issuing('long', 3600), '/brief': issuing('brief', 1) } },
  );
  expectGreen(result, 4);
  expect(credentials(result)).toEqual([
    '/a Bearer long-token-1',
    '/b Bearer brief-token-1',
    '/c Bearer long-token-1',
    '/d undefined',
    '/e Bearer written',
    '/f Bearer brief-token-2',
    '/g Bearer long-token-1',
    '/h Bearer long-token-2',
  ]);
  expect(result.output).toContain('client_id=till');
  expect(result.output).not.toMatch(/-token-\d|hush-hush/);
});

test('a request that cannot be authenticated is not sent, even when it expects a 401', async () => {
  const providers = ['Refused', 'Empty', 'Refuse', 'OAuth2'];
  const result = await run(
    {
      'init.csx': `tp.ConfigureOAuth2Provider("Refused", ${options('/refused')});
tp.ConfigureOAuth2Provider("Empty", ${options('/empty')});`,
      'a.tp':
        providers
          .map((name) => tpCase(name, `## AUTH-PROVIDER: ${name}\n## TEST-EXPECT-STATUS: [401]\n/status/401`))
          .join('') + tpCase('Goes on', '/open'),
    },
    { routes: { '/refused': { status: 401, body: { error: 'invalid_client' } }, '/empty': { body: {} } } },
  );
  expect(Object.values(byCase(result))).toEqual([...providers.map(() => 'errored skipped'), 'passed']);
  expect(sends(result)).toEqual({ '/refused': 1, '/empty': 1, '/open': 1 });
  expect(failedLines(result)).toEqual(providers.map((name) => `## AUTH-PROVIDER: ${name}`));
  expect(result.failures[0].message).toMatch(/401.*invalid_client/s);
  expect(result.failures[2].hint).toBe("Did you mean 'Refused'?");
});

test("a script's clients go without the provider, and only GetHttpClient shares the tests' cookies", async () => {
  const result = await run(
    {
      'init.csx': `tp.RegisterDefaultAuthProvider("Key", new Key("k-123456"));
class Key(string value) : IAuthProvider
{
    public Task Authenticate(HttpRequestMessage request, CancellationToken token)
    {
        request.Headers.TryAddWithoutValidation("X-Key", value);
        return Task.CompletedTask;
    }
}`,
      'a.tp': tpCase(
        'Clients',
        '/login',
        `var api = tp.GetVariable<string>("api");
tp.Test("shared", () => tp.GetHttpClient().GetAsync(api + "/shared"));
tp.Test("own", async () =>
{
    using var client = new HttpClient();
    foreach (var path in new[] { "/before", "/login" }) await client.GetAsync(api + path);
});
tp.Test("handler", async () =>
{
    using var client = new HttpClient(new HttpClientHandler { AllowAutoRedirect = false, UseCookies = false });
    Equal(HttpStatusCode.Found, (await client.GetAsync(api + "/login")).StatusCode);
    await client.GetAsync(api + "/after");
});`,
      ),
    },
    {
      routes: {
        '/login': (_, count) => ({ status: 302, headers: { Location: '/home', 'Set-Cookie': `visit=${count}` } }),
      },
    },
  );
  expectGreen(result, 3);
  expect(
    result.api.received.map(({ url, headers }) => [url, headers['x-key'], headers.cookie].join(' ').trim()),
  ).toEqual([
    '/login k-123456',
    '/home k-123456 visit=1',
    '/shared  visit=1',
    '/before',
    '/login',
    '/home  visit=2',
    '/login',
    '/after',
  ]);
});

test("a handler's CookieContainer gives its cookies to requests and takes those of answers", async () => {
  const result = await run(
    {
      'a.tp': tpCase(
        'Container',
        '/start',
        `var api = new Uri(tp.GetVariable<string>("api"));
tp.Test("container", async () =>
{
    var jar = new CookieContainer();
    jar.Add(api, new Cookie("till", "7"));
    using var client = new HttpClient(new HttpClientHandler { CookieContainer = jar }) { BaseAddress = api };
    await client.GetAsync("/login");
    Equal("open", jar.GetCookies(api)["drawer"].Value);
    await client.GetAsync("/after");
});`,
      ),
    },
    { routes: { '/login': () => ({ headers: { 'Set-Cookie': 'drawer=open; Secure' } }) } },
  );
  expectGreen(result, 1);
  expect(result.api.received.map(({ headers }) => headers.cookie)).toEqual([
    undefined,
    'till=7',
    'till=7; drawer=open',
  ]);
});
