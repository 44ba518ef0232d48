import { expect, test } from 'vitest';
import { planOf } from './planned.js';

const request = (name, directives = '', rest = 'http://h') =>
  `### The ${name}\n# @name ${name}\n${directives}\nGET ${rest}\n`;
const shown = ({ requests }) => requests.map(({ name, skip }) => (skip ? `(${name})` : name)).join(' ');

const files = {
  'a.http':
    request('login', '# @tags auth', 'http://h\n>>>capture\ntoken from body.t\n<<<') +
    request('health', '# @tags smoke'),
  'b.http': [
    '@id = {{create.response.body.$.id}}\n',
    request('create', '# @tags slow', 'http://h\nAuthorization: {{token}}'),
    request('read', '# @tags smoke, read', 'http://h/{{id}}'),
    request('audit', '# @depends health'),
    request('maybe', '# @if audit.response.status 200'),
  ].join(''),
};

test.each([
  [{}, 'login health create read audit maybe'],
  [{ tags: ['auth', 'none'] }, 'login'],
  [{ tags: ['read'] }, 'login create read'],
  [{ excludeTags: ['read', 'slow'] }, 'login health audit maybe'],
  [{ tags: ['read'], excludeTags: ['slow'] }, '(create) read'],
  [{ name: 'maybe' }, 'health audit maybe'],
  [{ name: 'the H*' }, 'health'],
  [{ name: '*ogi*' }, 'login'],
  [{ name: 'ogi' }, ''],
  [{ name: 'a' }, ''],
  [{ name: '*i*', tags: ['auth'] }, 'login'],
])('%j selects %j', async (options, expected) => {
  expect(shown(await planOf(files, options))).toBe(expected);
});

test('a file with nothing selected goes, unless it does not load', async () => {
  expect((await planOf({ ...files, 'c.http': '>>>' }, { tags: ['auth'] })).files).toEqual(['a.http', 'c.http']);
});

test('a TeaPie case with a test script is selected whole or not at all', async () => {
  const cases = {
    'a.tp': `--- TESTCASE Pay\n--- HTTP\n${request('cart')}${request('pay', '# @tags money')}--- TEST\nx();\n--- TESTCASE Ping\n--- HTTP\n${request('one')}${request('two')}`,
  };
  const selected = async (options) => shown(await planOf(cases, options));
  expect(await selected({ name: 'Ping' })).toBe('one two');
  expect(await selected({ name: 'two' })).toBe('two');
  expect(await selected({ tags: ['money'] })).toBe('cart pay');
  expect(await selected({ excludeTags: ['money'] })).toBe('one two');
});

test('a request whose script sets a variable comes along', async () => {
  const text = `${request('login')}> {% client.global.set("token", 1) %}\n${request('other')}${request('me', '', '{{token}}')}`;
  expect(shown(await planOf({ 'a.http': text }, { name: 'me' }))).toBe('login me');
});

test('@only skips the rest of its own file, but not what it needs', async () => {
  const plan = await planOf({
    'a.http': request('a') + request('b') + request('c', '# @only\n# @depends a'),
    'b.http': request('d'),
  });
  expect([shown(plan), plan.problems]).toEqual([
    'a (b) c d',
    ['warning a.http:13 @only keeps 1 other request from running.'],
  ]);
});
