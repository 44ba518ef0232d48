import { describe, expect, it } from 'vitest';
import { bodyText, isTextBody } from '../../src/text/body-text.js';
import { compileGoRegex } from '../../src/text/go-regex.js';
import { testRegex, withRegexLimit } from '../../src/text/regex.js';
import { queryXPath } from '../../src/text/xpath.js';

const message = (type, body) => ({ headers: [['Content-Type', type]], body: Buffer.from(body) }) as any;

describe('bodyText', () => {
  it.each([
    ['text/plain', 'žluť', 'žluť'],
    ['application/json', '\ufeff{}', '{}'],
    ['text/plain; charset=windows-1252', [0x80, 0xe9], '€é'],
    ['text/plain; Charset="ISO-8859-2"', [0xbe], 'ž'],
    ['text/plain; charset=shift_jis', [0x82, 0xa0], 'あ'],
    ['text/plain; charset=utf-8', [0xff, 0xfe, 0x61, 0], 'a'],
    ['text/plain; charset=utf-16', [0xfe, 0xff, 0, 0x61], 'a'],
    ['text/plain; charset=nonsense', 'é', 'é'],
    ['text/xml', Buffer.from('<?xml encoding="latin1"?>é', 'latin1'), '<?xml encoding="latin1"?>é'],
  ])('reads %s', (type, body, text) => {
    expect(bodyText(message(type, body))).toBe(text);
    expect(isTextBody(message(type, body))).toBe(true);
  });

  it('knows binary data by its bytes', () => {
    expect(isTextBody(message('image/png', [0x89, 0x50]))).toBe(false);
    expect(isTextBody(message('text/plain', [1, 0, 2]))).toBe(false);
    expect(isTextBody(message('application/octet-stream', 'words'))).toBe(true);
  });
});

describe('Go patterns', () => {
  it.each([
    ['(?i)^fern$', '', 'FERN', 'FERNS'],
    ['^a(?i)b[c-d]$', '', 'aBD', 'ABD'],
    ['^(?i:a)b$', '', 'Ab', 'AB'],
    ['^a(?-i)b$', 'i', 'Ab', 'AB'],
    ['^(?P<year>\\d{4})-', '', '2031-', '31-'],
    ['\\Aa\\z', 'm', 'a', 'b\na'],
    ['^b$', 'm', 'a\nb\nc', 'ab'],
    ['a.b', '', 'a\rb', 'a\nb'],
    ['(?s)a.b', '', 'a\nb', 'ab'],
    ['^[[:alpha:][:punct:]]+$', '', 'a/[{', 'a1'],
    ['^[[:^digit:]]$', '', 'é', '1'],
    ['^\\+?[\\d\\s\\-()]+$', '', '+1 (2)-3', 'x'],
    ['^[\\w-.]+\\@x$', '', 'a-b.c@x', 'a,b@x'],
    ['^[]a]$', '', ']', 'b'],
    ['^{"a":\\d}$', '', '{"a":1}', '{"a":}'],
    ['^\\Qa.b\\E+$', '', 'a.bb', 'axb'],
    ['^\\pL\\p{Greek}\\x{1F331}.$', '', 'éλ🌱🌱', 'éa🌱🌱'],
    ['^(?!x)(a)\\1$', 'g', 'aa', 'ab'],
  ])('%s with flags %j', (pattern, flags, matching, other) => {
    const regex = compileGoRegex(pattern, flags);
    expect([testRegex(regex, matching), testRegex(regex, other)]).toEqual([true, false]);
  });

  it('swaps greedy and lazy under U', () => {
    expect('aaabbb'.match(compileGoRegex('a+b+?|x', 'U'))?.[0]).toBe('aaabbb');
    expect('aaa'.match(compileGoRegex('(?U)a+'))?.[0]).toBe('a');
  });

  it.each(['(a', '[a', 'a\\', '*a', '\\y', '[[:vowel:]]'])('refuses %s', (pattern) => {
    expect(() => compileGoRegex(pattern)).toThrow(`'${pattern}' is not a valid regular expression`);
  });

  it('searches a long line for a pattern that is wrapped in .*', () => {
    const [regex, line] = [compileGoRegex('(?i).*error.*'), 'x'.repeat(5e6)];
    expect([testRegex(regex, line), testRegex(regex, `${line}Error`)]).toEqual([false, true]);
  });

  it('stops runaway backtracking and goes on working', () => {
    expect(() => testRegex(compileGoRegex('^(a+)+$'), `${'a'.repeat(60)}!`)).toThrow('limit of 2 s');
    expect(withRegexLimit(() => withRegexLimit(() => 'ab'.search(/b/)))).toBe(1);
  });
});

describe('queryXPath', () => {
  const xml = '<?xml version="1.0"?><bed xmlns="urn:a"><p id="1">fern</p><x:p xmlns:x="urn:x">moss</x:p><e/></bed>';

  it.each([
    ['/bed/p', 'fern'],
    ['//p/@id', '1'],
    ['//x:p', 'moss'],
    ['count(/bed/*)', '3'],
    ['bed/e', ''],
    ['/bed/none', undefined],
  ])('%s gives %j', (path, text) => {
    expect(queryXPath(xml, path)).toBe(text);
  });

  it('names what is wrong', () => {
    expect(() => queryXPath(xml, '//p[')).toThrow('not a valid XPath');
    expect(() => queryXPath('<a><b></a>', '/a')).toThrow('not valid XML');
    expect(() => queryXPath('{}', '/a')).toThrow('not valid XML');
    expect(() => queryXPath('<a>'.repeat(600) + '</a>'.repeat(600), '/a')).toThrow('limit of 500 levels');
  });
});
