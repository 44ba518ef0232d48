// The checks on strings.

import type { Call, Value } from '../../runtime/declarations.js';
import { callMethod } from '../../runtime/reflection.js';
import { badArgument, nullArgument } from '../../runtime/standard-exceptions.js';
import { itemsOf } from '../collections/items.js';
import { compileRegex } from '../system/regex/engine.js';
import { whiteSpace } from '../system/text/char.js';
import { foldCase } from '../system/text/comparison.js';
import { show } from '../xunit/display.js';
import { assertionsType, type Checks } from './checks.js';
import { isSince8 } from './edition.js';
import { equalityChecks, referenceChecks } from './objects.js';

function given(text: string | null): string {
  if (text === null) throw nullArgument('expected');
  return text;
}

/** Every text holds the empty one, so the packages refuse to look for it. */
function filled(text: string | null): string {
  if (text === '') throw badArgument('Cannot check a string against an empty string.', 'expected');
  return given(text);
}

/** `*` is any text and `?` any one character. It goes back to the latest star only, so no text makes it slow. */
export function fitsWildcards(text: string, pattern: string): boolean {
  let [at, next, star, resume] = [0, 0, -1, 0];
  while (at < text.length) {
    if (pattern[next] === '*') [star, resume] = [next++, at];
    else if (pattern[next] === '?' || pattern[next] === text[at]) [at, next] = [at + 1, next + 1];
    else if (star < 0) return false;
    else [at, next] = [++resume, star + 1];
  }
  return /^\**$/.test(pattern.slice(next));
}

export function fitsLoosely(text: string, pattern: string): boolean {
  const loose = (one: string): string => foldCase(one.replace(/[\r\n]/g, ''));
  return fitsWildcards(loose(text), loose(pattern));
}

function parts(values: Value | Value[]): string[] {
  const texts = Array.isArray(values) ? values : itemsOf(values, 'values');
  if (texts.length === 0) throw badArgument('Cannot check a string against an empty list of values.', 'values');
  return texts.map((text) => given(text as string | null));
}

const hasAll = (subject: string | null, values: Value): boolean =>
  parts(values).every((part) => subject?.includes(part));
const hasAny = (subject: string | null, values: Value): boolean =>
  parts(values).some((part) => subject?.includes(part));
const hasLoosely = (subject: string | null, part: string): boolean =>
  subject !== null && foldCase(subject).includes(foldCase(part));

/** Before version 8 every character had to be a letter of that case. */
function cased(own: RegExp, other: RegExp) {
  return function (this: Call, subject: string): boolean {
    return isSince8(this) ? !other.test(subject) : own.test(subject);
  };
}

const stringChecks = (): Checks => ({
  ...referenceChecks(),
  ...equalityChecks(),
  '?[Not]BeEquivalentTo(string expected)': (subject: string | null, expected: string | null) =>
    subject === null || expected === null ? subject === expected : foldCase(subject) === foldCase(expected),
  '?[Not]BeEmpty()': (subject: Value) => subject === '',
  '?[Not]BeNullOrEmpty()': (subject: Value) => !subject,
  '?[Not]BeNullOrWhiteSpace()': (subject: string | null) =>
    [...(subject ?? '')].every((one) => whiteSpace.includes(one)),
  'HaveLength(int expected)': (subject: string, length: number) =>
    subject.length === length || { actual: `${show(subject)} of length ${subject.length}` },
  '?[Not]Contain(string expected)': (subject: string | null, part: string) => subject?.includes(filled(part)) ?? false,
  'ContainEquivalentOf(string expected)': (subject: string, part: string) => hasLoosely(subject, filled(part)),
  '?NotContainEquivalentOf(string unexpected)'(subject: string | null, part: string) {
    return subject === null ? !isSince8(this) : !hasLoosely(subject, given(part));
  },
  '?[Not]ContainAll(params string[] values)': hasAll,
  '?[Not]ContainAll(IEnumerable<string> values)': hasAll,
  '?[Not]ContainAny(params string[] values)': hasAny,
  '?[Not]ContainAny(IEnumerable<string> values)': hasAny,
  '[Not]StartWith(string expected)': (subject: string, part: string) => subject.startsWith(given(part)),
  '[Not]EndWith(string expected)': (subject: string, part: string) => subject.endsWith(given(part)),
  '[Not]StartWithEquivalentOf(string expected)': (subject: string, part: string) =>
    foldCase(subject).startsWith(foldCase(given(part))),
  '[Not]EndWithEquivalentOf(string expected)': (subject: string, part: string) =>
    foldCase(subject).endsWith(foldCase(given(part))),
  '[Not]Match(string wildcardPattern)': (subject: string, pattern: string) => fitsWildcards(subject, filled(pattern)),
  '[Not]MatchEquivalentOf(string wildcardPattern)': (subject: string, pattern: string) =>
    fitsLoosely(subject, filled(pattern)),
  '[Not]MatchRegex(string regularExpression)': (subject: string, pattern: string) =>
    compileRegex(filled(pattern)).isMatch(subject),
  '[Not]MatchRegex(Regex regularExpression)': (subject: string, regex: Value) =>
    callMethod(regex, 'IsMatch', subject) === true,
  'BeUpperCased()': cased(/^\p{Lu}*$/u, /\p{Ll}/u),
  'BeLowerCased()': cased(/^\p{Ll}*$/u, /\p{Lu}/u),
});

export const stringAssertionsType = assertionsType('Primitives.StringAssertions', 'string', stringChecks);
