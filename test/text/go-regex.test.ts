import { describe, expect, it } from 'vitest';
import { compileGoRegex } from '../../src/text/go-regex.js';
import { testRegex, withRegexLimit } from '../../src/text/regex.js';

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
