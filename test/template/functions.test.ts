import { readFileSync } from 'node:fs';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { Fault } from '../../src/model/fault.js';
import { replaceCallsWithArguments, replacePlainCalls } from '../../src/template/functions/bare.js';
import { findFunction, functionNames, loadFunctionsFor } from '../../src/template/functions/built-in.js';

const context = {
  dotenv: () => new Map([['REGION', 'north']]),
  lookUp: (name) => (name === 'which' ? 'REGION' : undefined),
  projectRoot: '/shop',
};

const call = (name, ...args) => findFunction(name, 'spaces')!(args, context);
const many = (name, ...args) => [...new Set(Array.from({ length: 300 }, () => call(name, ...args)))].sort();

beforeEach(() => {
  vi.stubEnv('TZ', 'Asia/Kolkata');
  vi.useFakeTimers({ toFake: ['Date'], now: new Date('2031-01-31T20:04:05.120Z') });
});

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

test.each([
  ['now', [], '02/01/2031 01:34:05'],
  ['now', ["yyyy-MM-dd'T'HH:mm:ss.fffK"], '2031-02-01T01:34:05.120+05:30'],
  ['now', ['U'], 'Friday, 31 January 2031 20:04:05'],
  ['date', [], '2031-01-31'],
  ['date', ['Mon, Jan 2 06 3:04:05.999pm Z07:00'], 'Fri, Jan 31 31 8:04:05.12pm Z'],
  ['date', ['02.01.2006 15:04:05.000 MST'], '31.01.2031 20:04:05.120 UTC'],
  ['timestamp', [], 1927656245],
  ['timestamp', ['-1', 'h'], 1927652645],
  ['timestampMs', [], 1927656245120],
  ['isoTimestamp', [], '2031-01-31T20:04:05.120Z'],
  ['datetime', ['iso8601', '1', 'M'], '2031-02-28T20:04:05.120Z'],
  ['datetime', ['rfc1123'], 'Fri, 31 Jan 2031 20:04:05 GMT'],
  ['datetime', ['DD/MM/YYYY', '1', 'Q'], '30/04/2031'],
  ['localDatetime', ['iso8601'], '2031-02-01T01:34:05+05:30'],
  ['localDatetime', ['rfc1123'], 'Sat, 01 Feb 2031 01:34:05 +0530'],
  ['base64', ['tea:é'], 'dGVhOsOp'],
  ['base64Decode', ['dGVhOsOp'], 'tea:é'],
  ['md5', [''], 'd41d8cd98f00b204e9800998ecf8427e'],
  ['sha256', [''], 'e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855'],
  ['urlEncode', ['a b&(é)~'], 'a+b%26%28%C3%A9%29~'],
  ['urlDecode', ['a+b%26'], 'a b&'],
  ['dotenv', ['%which'], 'north'],
  ['processEnv', ['constructor'], ''],
  ['env', ['TZ'], 'Asia/Kolkata'],
  ['env.REGION', [], 'north'],
  ['env', ['TPRUN_UNSET', 'spare'], 'spare'],
  ['projectRoot', [], '/shop'],
])('$%s %j', (name, args, expected) => {
  expect(call(name, ...args)).toBe(expected);
});

test('$now() is UTC where $now is local', () => {
  expect(findFunction('now', 'parentheses')!([], context)).toBe('2031-01-31T20:04:05Z');
});

test('random integers include their upper bound only in $random', () => {
  expect(many('random', '1', '3')).toEqual([1, 2, 3]);
  expect(many('randomInt', '1', '3')).toEqual([1, 2]);
  expect(many('random.integer', '-1', '1')).toEqual([-1, 0]);
});

test.each([
  ['guid', [], /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/],
  ['randomString', [], /^[a-zA-Z\d]{16}$/],
  ['random.hexadecimal', ['5'], /^[\da-f]{5}$/],
  ['randomEmail', [], /^[a-z]{8}@[a-z]{6}\.com$/],
])('$%s has its shape', (name, args, shape) => {
  expect(call(name, ...args)).toMatch(shape);
});

test.each([
  ['guid', ['1'], "The function '$guid' takes 0 arguments, not 1."],
  ['randomInt', ['5'], 'takes 0 or 2 arguments'],
  ['randomInt', ['5', '1'], 'The lower bound 5 is above'],
  ['randomInt', ['a', '1'], "'a' is not a whole number."],
  ['randomString', ['999999999'], 'the limit'],
  ['now', ['q'], "'q' is not a .NET date format."],
  ['timestamp', ['1', 'days'], "'days' is not a unit of time."],
  ['base64Decode', ['a b'], 'is not Base64'],
  ['env', ['TPRUN_UNSET'], "'TPRUN_UNSET' is not set."],
  ['env.TPRUN_UNSET', [], "'TPRUN_UNSET' is not set."],
  ['dotenv', ['NONE'], "No .env file sets 'NONE'."],
  ['auth.idToken', ['id'], "does not support '$auth.idToken'"],
])('$%s %j is refused', (name, args, message) => {
  expect(() => call(name, ...args)).toThrow(Fault);
  expect(() => call(name, ...args)).toThrow(message);
});

test('names that are not functions are not found', () => {
  expect(['constructor', '__proto__', 'Guid'].map((name) => findFunction(name, 'spaces'))).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

describe('calls without braces', () => {
  test('are replaced in any letter case, each with its own value', () => {
    const [first, second] = replacePlainCalls('guid() GUID()').split(' ');
    expect(first).toMatch(/^[\da-f]{32}$/);
    expect(second).toMatch(/^[\da-f]{32}$/);
    expect(first).not.toBe(second);
    expect(
      replaceCallsWithArguments(replacePlainCalls("upper('it\\'s $&') getdate() getutcdatetime() lorem_ipsum(2)")),
    ).toBe("IT'S $& 2031-02-01 2031-01-31 20:04:05 lorem ipsum");
  });

  test('leave other text alone', () => {
    const text = 'toString() my_guid() upper("a") number(1)';
    expect(replaceCallsWithArguments(replacePlainCalls(text))).toBe(text);
  });
});

test('fake data loads only when a text names it', async () => {
  expect(loadFunctionsFor('{{$random.uuid}} guid()')).toBeUndefined();
  expect(() => call('random.address.city')).toThrow(Fault);
  await loadFunctionsFor('{"by": "email()"}');
  expect(replacePlainCalls('email()')).toMatch(/^[a-z]+\.[a-z]+@[\w.-]+$/);
  for (const name of functionNames().filter((each) => each.startsWith('random.'))) {
    expect(String(call(name)), name).not.toMatch(/^$|^undefined$|^NaN$/);
  }
});

test('the manual lists every function', () => {
  const words = new Set(readFileSync('docs/functions.md', 'utf8').match(/\w+/g));
  expect(functionNames().filter((name) => !name.split('.').every((part) => words.has(part)))).toEqual([]);
});
