import { expect, test } from 'vitest';
import { bare, parse, problemsOf, requestsOf } from './outline.js';

const auth = (scheme, ...args) => ({ auth: { scheme, args } });

test.each([
  ['# @tags a, b c\n# @TAGS d', { tags: ['a', 'b c', 'd'] }],
  ['# @skip not yet', { skip: 'not yet' }],
  ['# @skip', { skip: 'It is marked with @skip.' }],
  ['#@only', { only: true }],
  ['# @timeout {{timeout}}\n# @retry {{retries}}\n', { timeout: '{{timeout}}', retry: { onFailure: '{{retries}}' } }],
  ['# @timeout 2 m # slow\n// @connection-timeout 5', { timeout: '2 m', connectTimeout: '5' }],
  ['# @pre-delay 10\n# @post-delay 20', { delayBefore: '10', delayAfter: '20' }],
  [
    '# @retry 2\n# @retryDelay 50\n# @retryOn 502, 503',
    { retry: { onFailure: '2', delay: '50', onStatuses: '502, 503' } },
  ],
  ['# @depends a, b c\n# @dependsOn d', { dependsOn: [{ name: 'a' }, { name: 'b c' }, { name: 'd' }] }],
  ['# @no-redirect\n# @no-cookie-jar', { followRedirects: false, keepCookies: false }],
  [
    '# @waitFor {{base}}/up 204 500 50',
    { waitFor: { url: '{{base}}/up', status: '204', timeout: '500', interval: '50' } },
  ],
  [
    '# @if {{a}}\n# @unless {{b}} == 1',
    { conditions: [{ kind: 'expression', expression: '{{b}} == 1', negated: true }] },
  ],
  [
    '# @if a.response.status 200\n# @if-not a.response.body.$.b == "c d"',
    {
      conditions: [
        { kind: 'response', request: 'a', subject: { kind: 'status' }, expected: '200', negated: false },
        { kind: 'response', request: 'a', subject: { kind: 'jsonpath', path: '$.b' }, expected: 'c d', negated: true },
      ],
    },
  ],
  ['# @auth bearer {{$env(TOKEN, x y)}}', auth('bearer', '{{$env(TOKEN, x y)}}')],
  ['# @auth basic ann, two words', auth('basic', 'ann', 'two words')],
  ['# @auth apikey X-Key k', auth('apiKey', 'X-Key', 'k')],
  ['# @auth apikey-query key, k', auth('apiKeyQuery', 'key', 'k')],
  ['# @auth aws a, b, c, d', auth('aws', 'a', 'b', 'c', 'd')],
  ['# @auth oauth2 password u, i, s, n, p, read', auth('oauth2Password', 'u', 'i', 's', 'n', 'p', 'read')],
  ['## AUTH-PROVIDER: OAuth2 # default', auth('provider', 'OAuth2')],
  [
    '## RETRY-STRATEGY: Slow one\n## RETRY-UNTIL-STATUS: [200]\n## RETRY-UNTIL-TEST-PASS: Step #2: done\n## RETRY-MAX-ATTEMPTS: 9\n## RETRY-MAX-ATTEMPTS: 4\n## RETRY-BACKOFF-TYPE: linear\n## RETRY-MAX-DELAY: 00:00:01.5',
    {
      retry: {
        strategy: 'Slow one',
        untilStatus: '[200]',
        untilTestPass: 'Step #2: done',
        maxAttempts: '4',
        backoff: 'linear',
        maxDelay: '00:00:01.5',
      },
    },
  ],
  ['# @description a\n# @contract.state s\n# @x-team b\n# @whatever\n# @timeout = 5\n# @dialect plain', {}],
])('%j', (directives, expected) => {
  const suite = parse(`${directives}\nGET http://h`, 'plain');
  expect(problemsOf(suite)).toEqual([]);
  expect(bare(requestsOf(suite))).toEqual([
    { title: 'GET http://h', method: 'GET', url: 'http://h', headers: [], checks: [], ...expected },
  ]);
});

const request = (name, directive = '', url = 'http://h') => `###\n# @name ${name}\n${directive}\nGET ${url}\n`;

test.each([
  ['file order where it can', request('a') + request('b', '# @depends a') + request('c'), 'a b c'],
  ['a dependency further down', request('a', '# @depends c') + request('b') + request('c') + request('d'), 'b c a d'],
  ['a chain backwards', request('a', '# @depends b') + request('b', '# @depends c') + request('c'), 'c b a'],
  ['a capture used without a word', request('a') + request('b', '# @depends a', '{{c.url}}') + request('c'), 'a c b'],
  ['a dependency in another file', request('a', '# @depends elsewhere') + request('b'), 'a b'],
  ['@dependsOn, which moves nothing', request('a', '# @dependsOn b') + request('b'), 'a b'],
])('order: %s', (_, text, order) => {
  const suite = parse(text);
  expect(problemsOf(suite)).toEqual([]);
  expect(
    requestsOf(suite)
      .map(({ name }) => name)
      .join(' '),
  ).toBe(order);
});

test('a cycle is an error that names its members', () => {
  const text = request('x', '# @depends a') + request('a', '# @depends b') + request('b', '# @depends a');
  expect(problemsOf(parse(text))).toEqual([
    "error 7: These requests depend on each other in a cycle: 'a' -> 'b' -> 'a'.",
  ]);
  expect(problemsOf(parse(request('a', '# @depends a')))).toEqual([expect.stringContaining("'a' -> 'a'")]);
});

test.each([
  ['teapie', 'error', ['a', 'a']],
  ['hitspec', 'error', ['a', 'a']],
  ['httprunner', 'warning', ['a', undefined]],
  ['plain', 'warning', ['a', 'a']],
])('a repeated name in %s is an %s', (dialect, severity, names) => {
  const suite = parse(request('a') + request('a'), dialect);
  expect(problemsOf(suite)).toEqual([
    expect.stringContaining(`${severity} 8: The request on line 4 is named 'a' too.`),
  ]);
  expect(requestsOf(suite).map(({ name }) => name)).toEqual(names);
});
