import { expect, test } from 'vitest';
import type { Route } from '../../support/api.js';
import { run } from '../../support/script-runs.js';
import { byCase, failedLines, sends, tpCase } from './cases.js';

const quick = '## RETRY-MAX-DELAY: 00:00:00.001';
const expects200 = '## TEST-EXPECT-STATUS: [200]';
const busyUntil =
  (ready: number): Route =>
  (_, count) => ({ status: count < ready ? 503 : 200 });
/** For a POST: a GET that loses a kept connection is sent again by itself. */
const dropsUntil =
  (ready: number): Route =>
  (_, count, response) =>
    count < ready ? void response.destroy() : {};
const counting: Route = (_, step) => ({ body: { step } });

const strategies = `RetryStrategyOptions<HttpResponseMessage> OnBusy(int retries) => new()
{
    MaxRetryAttempts = retries,
    Delay = TimeSpan.FromMilliseconds(2),
    ShouldHandle = new PredicateBuilder<HttpResponseMessage>().HandleResult(response => response.StatusCode() == 503),
    OnRetry = retry =>
    {
        Console.WriteLine($"{retry.Outcome.Result.RequestMessage.RequestUri.Query} waits {retry.RetryDelay.TotalMilliseconds}");
        return default;
    },
};
tp.RegisterRetryStrategy("Once more", OnBusy(1));
tp.RegisterRetryStrategy("Patient", OnBusy(4));`;

test('each directive decides how often a request is sent, and polling is not flaky', async () => {
  const cases: [name: string, directives: string[], route: Route, sent: number, statuses: string][] = [
    ['none', [expects200], busyUntil(2), 1, 'failed'],
    ['until', ['## RETRY-UNTIL-STATUS: [200, 201]', quick, expects200], busyUntil(3), 3, 'passed'],
    ['at-once', ['## RETRY-UNTIL-STATUS: [200]'], busyUntil(1), 1, 'passed'],
    ['never', ['## RETRY-UNTIL-STATUS: [200]', quick], busyUntil(99), 4, 'failed'],
    ['more', ['## RETRY-UNTIL-STATUS: [200]', '## RETRY-MAX-ATTEMPTS: 5', quick], busyUntil(6), 6, 'passed'],
    ['starting', ['## RETRY-UNTIL-STATUS: [200]', quick], dropsUntil(3), 3, 'passed'],
    ['not-on-status', ['## RETRY-MAX-ATTEMPTS: 5', quick, expects200], busyUntil(2), 1, 'failed'],
    ['on-error', ['## RETRY-MAX-ATTEMPTS: 5', quick, expects200], dropsUntil(3), 3, 'flaky'],
    ['always-error', ['## RETRY-MAX-ATTEMPTS: 2', quick, expects200], dropsUntil(99), 3, 'errored skipped'],
    ['named', ['## RETRY-STRATEGY: Patient', expects200], busyUntil(5), 5, 'flaky'],
    [
      'overridden',
      ['## RETRY-MAX-ATTEMPTS: 3', '## RETRY-STRATEGY: Once more', expects200],
      busyUntil(99),
      4,
      'failed',
    ],
    ['unchanged', ['## RETRY-STRATEGY: Once more', expects200], busyUntil(99), 2, 'failed'],
    ['unknown', ['## RETRY-STRATEGY: patient'], busyUntil(1), 0, 'errored'],
  ];
  const result = await run(
    {
      'init.csx': strategies,
      'a.tp': cases
        .map(([name, directives]) => tpCase(name, [...directives, `POST {{api}}/${name}`].join('\n')))
        .join(''),
    },
    { routes: Object.fromEntries(cases.map(([name, , route]) => [`/${name}`, route])) },
  );
  const [statuses, counts] = [byCase(result), sends(result)];
  expect(cases.map(([name]) => [name, counts[`/${name}`] ?? 0, statuses[name]])).toEqual(
    cases.map(([name, , , sent, wanted]) => [name, sent, wanted]),
  );
  expect(failedLines(result)).toEqual([
    expects200,
    '## RETRY-UNTIL-STATUS: [200]',
    expects200,
    'POST {{api}}/always-error',
    expects200,
    expects200,
    '## RETRY-STRATEGY: patient',
  ]);
});

test('the backoff type and the longest delay shape the waits', async () => {
  const shapes = {
    constant: ['', '2 2 2 2'],
    linear: ['## RETRY-BACKOFF-TYPE: linear', '2 4 6 8'],
    exponential: ['## RETRY-BACKOFF-TYPE: Exponential', '2 4 8 16'],
    capped: ['## RETRY-BACKOFF-TYPE: Exponential\n## RETRY-MAX-DELAY: 00:00:00.005', '2 4 5 5'],
  };
  const { output } = await run({
    'init.csx': strategies,
    'a.tp': Object.entries(shapes)
      .map(([name, [directives]]) => tpCase(name, `## RETRY-STRATEGY: Patient\n${directives}\n/status/503?${name}`))
      .join(''),
  });
  for (const [name, [, waits]] of Object.entries(shapes)) {
    expect(output.match(new RegExp(`(?<=\\?${name} waits )\\d+`, 'g'))?.join(' ')).toBe(waits);
  }
});

test('a retry sends the same bytes, and only authenticates afresh', async () => {
  const result = await run(
    {
      'init.csx': `var calls = 0;
tp.RegisterFunction("$next", () => ++calls);
tp.RegisterAuthProvider("Nonce", new Nonce());
class Nonce : IAuthProvider
{
    int used;
    public async Task Authenticate(HttpRequestMessage request, CancellationToken token) => request.Headers.Add("X-Nonce", $"{++used}");
}`,
      'a.tp': tpCase(
        'Same',
        `## RETRY-UNTIL-STATUS: [200]\n${quick}\n## AUTH-PROVIDER: Nonce
POST {{api}}/pay?n={{$next}}\nIdempotency-Key: {{$guid}}\n\n{ "luck": {{$rand}},  "sum": 1.10, "for": "Žofia" }`,
      ),
    },
    { routes: { '/pay': busyUntil(3) } },
  );
  const { received } = result.api;
  expect(received.map(({ headers }) => headers['x-nonce'])).toEqual(['1', '2', '3']);
  const rest = received.map(({ url, bytes, headers }) => ({ url, bytes, headers: { ...headers, 'x-nonce': '' } }));
  expect(rest).toEqual([rest[0], rest[0], rest[0]]);
  expect(received[0]).toMatchObject({
    url: '/pay?n=1',
    body: expect.stringContaining(',  "sum": 1.10, "for": "Žofia"'),
  });
});

test('RETRY-UNTIL-TEST-PASS runs one test after each answer, and reports its last result once', async () => {
  const until = (name: string, path: string) => `## RETRY-UNTIL-TEST-PASS: ${name}\n${quick}\n${path}`;
  const reaches = (step: number) => `Equal(${step}, (int)tp.Response.GetBodyAsExpando().step)`;
  const result = await run(
    {
      'a.tp': [
        tpCase(
          'Met',
          `${until("It's done.", '/met')}\n###\n/order`,
          `var runs = 0;
tp.Test("before", () => Equal(3, runs));
tp.Test("It's done.", () => { runs++; ${reaches(3)}; });
tp.Test("after", () => Equal((3, "open"), (runs, (string)tp.Response.GetBodyAsExpando().state)));`,
        ),
        tpCase('Unmet', until('done', '/unmet'), `tp.Test("done", () => ${reaches(9)});`),
        tpCase(
          'By name',
          `# @name job\n${until('done', '/named')}`,
          'tp.Test("done", () => Contains("2", tp.Responses["job"].GetBody()));',
        ),
        tpCase('Both', `## RETRY-UNTIL-STATUS: [200]\n${until('done', '/both')}`, 'tp.Test("done", () => { });'),
        tpCase('Misnamed', until('Done', '/misnamed'), 'tp.Test("done", () => { });'),
        tpCase('Dies', until('done', 'POST {{api}}/dies'), `tp.Test("done", () => ${reaches(9)});`),
      ].join(''),
    },
    {
      routes: {
        '/met': counting,
        '/unmet': counting,
        '/named': counting,
        '/both': busyUntil(3),
        '/dies': (_, step, response) => (step === 1 ? { body: { step } } : void response.destroy()),
      },
    },
  );
  expect(byCase(result)).toEqual({
    Met: 'passed passed passed',
    Unmet: 'failed',
    'By name': 'passed',
    Both: 'passed',
    Misnamed: 'errored skipped',
    Dies: 'errored failed',
  });
  expect(sends(result)).toEqual({ '/met': 3, '/order': 1, '/unmet': 4, '/named': 2, '/both': 3, '/dies': 4 });
  expect(result.failures[0]).toMatchObject({ expected: '9', actual: '4' });
});
