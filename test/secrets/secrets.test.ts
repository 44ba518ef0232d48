import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { annotationsOf, commandsFor } from '../../src/report/annotations.js';
import { redactExchange, redactResult } from '../../src/secrets/redact-result.js';
import { Secrets } from '../../src/secrets/secrets.js';
import { aFailure, aRun, aTest, formats, rendered, runFullOf } from '../report/results.js';

function knowing(...values) {
  const secrets = new Secrets();
  for (const value of values) secrets.add(value);
  return secrets;
}

const unit = (character) => character.charCodeAt(0).toString(16).padStart(4, '0');
const json = (text) => JSON.stringify(text).slice(1, -1);
const encoders: Record<string, (text: string) => string> = {
  plain: (text) => text,
  url: encodeURIComponent,
  'partial url': encodeURI,
  'lower-case url': (text) => encodeURIComponent(text).replace(/%../g, (hex) => hex.toLowerCase()),
  'double url': (text) => encodeURIComponent(encodeURIComponent(text)),
  form: (text) => new URLSearchParams({ a: text }).toString().slice(2),
  json,
  'json in json': (text) => json(json(text)),
  'json in a url': (text) => encodeURIComponent(json(text)),
  '.NET json': (text) => text.replace(/[^\w ]/g, (character) => `\\u${unit(character).toUpperCase()}`),
  xml: (text) =>
    text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;').replaceAll("'", '&#39;'),
  html: (text) => text.replace(/\W/gu, (character) => `&#x${character.codePointAt(0)!.toString(16)};`),
  'header bytes': (text) => Buffer.from(text).toString('latin1'),
};
const secretText = fc
  .array(fc.constantFrom(...'aZ09 +/=&%"\'\\<>@:?#é€😀', '%41', '\\n', '&lt;'), { minLength: 2, maxLength: 20 })
  .map((parts) => `Q${parts.join('')}Q`);
/** Enough that the secret under test is found through the index. */
const others = Array.from({ length: 12 }, (_, at) => `other-secret-${at}`);

test.each(Object.keys(encoders))('hides the %s form exactly', (name) => {
  const hides = (secret, crowded) => {
    expect(knowing(...(crowded ? others : []), secret).redact(`(é ${encoders[name](secret)} é)`)).toBe('(é *** é)');
  };
  fc.assert(fc.property(secretText, fc.boolean(), hides), { seed: 11, numRuns: 300 });
});

test('hides Base64 at any alignment, URL-safe, escaped or wrapped', () => {
  const hides = (secret, before, alphabet, wrap) => {
    const encoded = Buffer.from(`${before}${secret}!!`).toString(alphabet);
    const redacted = knowing(secret).redact(`path/${wrap(encoded)}`);
    const kept = decodeURIComponent(redacted).replace(/^path\/|\*\*\*|\n|=/g, '');
    expect(kept.length).toBeLessThanOrEqual(Math.ceil(((before.length + 2) * 4) / 3));
  };
  const wraps = fc.constantFrom(String, encodeURIComponent, (text) => text.replace(/.{64}/g, '$&\n'));
  const before = fc.nat(70).map((length) => '-'.repeat(length));
  fc.assert(fc.property(secretText, before, fc.constantFrom('base64', 'base64url'), wraps, hides), {
    seed: 12,
    numRuns: 500,
  });
});

test('overlapping secrets leave no remainder', () => {
  expect(knowing('abcdef', 'defghi', 'cd', 'xyxy').redact('1 abcdefghi 2 xyxyxy')).toBe('1 *** 2 ***');
});

test('an explicit secret is hidden however short, and a blank one is ignored', () => {
  expect(knowing('7', ' ', '').redact('pin 7, as Nw==')).toBe('pin ***, as ***');
});

test('a secret of several lines is told once and hidden line by line, but not its brackets', () => {
  const told: string[] = [];
  const secrets = new Secrets((secret) => told.push(secret));
  const key = '{\r\n  "id": "k-9917"\r\n}';
  secrets.add(key);
  secrets.add(key);
  expect(told).toEqual([key]);
  expect(secrets.redact('{ "a": 1 }\n+ "id": "k-9917"')).toBe('{ "a": 1 }\n+ ***');
  expect(secrets.redact(json(key))).toBe('***');
});

test('hides the pieces of a secret that something else has cut short', () => {
  const secrets = knowing('sk_live_51HxTq9');
  expect(secrets.redact('"key sk_live_5"··· and ...HxTq9 end')).toBe('"key ***"··· and ...*** end');
  expect(secrets.redactStart('{"key":"sk_live')).toBe('{"key":"***');
  expect(secrets.redactStart('{"key":')).toBe('{"key":');
});

test('finds each of 100,000 learned tokens', () => {
  const secrets = new Secrets();
  const token = (at) => `eyJhbGciOiJIUzI1NiJ9.${at}.signed`;
  for (let at = 0; at < 100_000; at++) {
    secrets.addHeaders([['Authorization', `Bearer ${token(at)}`]]);
    if (secrets.redact(`got ${token(at >> 1)}`) !== 'got ***') throw new Error(`Missed token ${at >> 1}.`);
  }
  expect(secrets.redact(token(100_000))).toBe(token(100_000));
});

describe('headers', () => {
  const basic = (pair) => Buffer.from(pair).toString('base64');

  test.each([
    ['authorization', 'Bearer tok-12345', ['tok-12345'], 'Bearer ***'],
    ['Authorization', 'raw-token', ['raw-token'], '***'],
    ['Authorization', 'Bearer invalid', ['Bearer invalid'], 'Bearer ***'],
    [
      'Proxy-Authorization',
      `Basic ${basic('clerk:opensesame')}`,
      [basic('clerk:opensesame'), 'opensesame'],
      'Basic ***',
    ],
    ['Authorization', `Basic ${basic('key_8841:')}`, [basic('key_8841:'), 'key_8841'], 'Basic ***'],
    ['Authorization', `Basic ${basic('admin:password')}`, [basic('admin:password')], 'Basic ***'],
    ['Cookie', 's=1; lang=en; theme=midnight; sid="abcdef"', ['abcdef'], 's=***; lang=***; theme=***; sid=***'],
    ['Set-Cookie', 'v=9f8e7d6c5b; Path=/orders/2024; HttpOnly', ['9f8e7d6c5b'], 'v=***; Path=/orders/2024; HttpOnly'],
    ['X-Api-Key', 'k1', [], '***'],
    ['Ocp-Apim-Subscription-Key', 'abc123def', ['abc123def'], '***'],
    ['X-Amz-Security-Token', 'abc123def', ['abc123def'], '***'],
    ['X-Next-Page-Token', 'abc123def', [], 'abc123def'],
    ['Idempotency-Key', 'abc123def', [], 'abc123def'],
    ['WWW-Authenticate', 'Bearer realm="shop"', [], 'Bearer realm="shop"'],
  ])('%s: %s', (name, value, learned, shown) => {
    const told: string[] = [];
    const secrets = new Secrets((secret) => told.push(secret));
    const request = { headers: [[name, value]] as any, bytes: 0 };
    secrets.addHeaders(request.headers);
    expect(told).toEqual(learned);
    const once = redactExchange({ method: 'GET', url: '/', durationMs: 0, attempts: 1, detail: { request } }, secrets);
    expect(once.detail!.request.headers[0][1]).toBe(shown);
    expect(redactExchange(once, secrets)).toEqual(once);
  });
});

describe('results', () => {
  test('no report holds a secret, in any form or field', async () => {
    const hides = async (text, encode) => {
      const secret = `Zq81${text}Xw47`;
      const run = runFullOf(`a ${encode(secret)} b`);
      // The sample drops what a shell cannot quote, which would leave some other text.
      run.suites[0].rerun = { options: [{ flag: 'env', value: run.environment }] };
      const result = redactResult(run, knowing(secret));
      const reports = await Promise.all(formats.map((format) => rendered(format, result)));
      const everything = [...reports, ...commandsFor(annotationsOf(result, { pathOf: (file) => file }))].join('');
      expect(everything).toContain('a *** b');
      expect(everything).not.toMatch(/Zq81|Xw47/);
    };
    await fc.assert(fc.asyncProperty(secretText, fc.constantFrom(...Object.values(encoders)), hides), { seed: 13 });
  });

  test('a source line keeps its columns, and a URL loses its password', () => {
    const exchange = { method: 'GET', url: 'https://clerk:pw@shop.test:8443/a@b', durationMs: 0, attempts: 1 };
    const failure = aFailure({ excerpt: { firstLine: 24, lines: ['Equal("abcdef", key);'] } }, { exchange });
    const [test] = redactResult(aRun([failure]), knowing('abcdef')).suites[0].tests;
    expect(test.failures[0].excerpt!.lines).toEqual(['Equal("******", key);']);
    expect(test.exchange!.url).toBe('https://clerk:***@shop.test:8443/a@b');
  });

  test('what holds no secret is not copied', () => {
    const result = aRun([aTest(), aFailure()]);
    expect(redactResult(result, knowing('abcdef')).suites[0]).toBe(result.suites[0]);
  });
});
