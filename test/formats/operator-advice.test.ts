import { expect, test } from 'vitest';
import { parse } from './outline.js';

const hintFor = (lines: string) => parse(`GET http://h\n${lines}`).problems[0]?.hint;

test.each([
  ['!== 1', '!='],
  ['<> 1', '!='],
  ['=! 1', '!='],
  ['ne 1', '!='],
  ['not 1', '!='],
  ['is not "a"', '!='],
  ['not == 1', '!='],
  ['notEquals 1', '!='],
  ['!equals 1', '!='],
  ['=== 1', '=='],
  ['is 1', '=='],
  ['=> 1', '>='],
  ['=< 1', '<='],
  ['!> 1', '<='],
  ['greaterThan 1', '>'],
  ['not contains "a"', '!contains'],
  ['NOT CONTAINS "a"', '!contains'],
  ['not_contains "a"', '!contains'],
  ['notcontains "a"', '!contains'],
  ["doesn't contain a", '!contains'],
  ['doesNotContain "a"', '!contains'],
  ['!contians "a"', '!contains'],
  ['! exists', '!exists'],
  ['!exist', '!exists'],
  ['not exists', '!exists'],
  ['missing', '!exists'],
  ['not in [1]', '!in'],
  ['nin [1]', '!in'],
  ['!~ /a/', '!matches'],
  ['=~ /a/', 'matches'],
  ['is not null', '!= null'],
  ['isEmpty', 'length 0'],
  ['!empty', 'length > 0'],
  ['!length 2', 'length !='],
  ['starts_with a', 'startsWith'],
  ['shema ./a.json', 'schema'],
])('expect body.a %s is told of %s', (written, meant) => {
  expect(hintFor(`>>>\nexpect body.a ${written}\n<<<`)).toBe(`Did you mean '${meant}'?`);
});

test.each(['ncontains a', 'nexists', 'unmatches a', '!schema ./a.json', '!each > 1', 'noexists'])(
  'expect body.a %s is not told of its opposite',
  (written) => expect(hintFor(`>>>\nexpect body.a ${written}\n<<<`)).not.toMatch(/Did you mean '[^!]/),
);

test.each([
  ['//# status !== 500', "'!='"],
  ['//# status <> 500', "'!='"],
  ['//# status not_equals 500', "'!='"],
  ['//# body !contains "a"', "'not_contains'"],
  ['//# body not contains "a"', "'not_contains'"],
  ['//# body not_starts_with "a"', "'!startsWith'"],
  ['>>>\nexpect not body.a exists\n<<<', 'Negate its operator'],
  ['>>>\nexpect !body.a\n<<<', 'Negate its operator'],
])('%j is told of %s', (lines, meant) => expect(hintFor(lines)).toContain(meant));
