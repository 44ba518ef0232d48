// ShouldBeEquivalentTo: the same type at every level, items in order, and public members one by one.

import { CsObject, type Value } from '../../runtime/declarations.js';
import { unsupported } from '../../runtime/exceptions.js';
import { equals, toText } from '../../runtime/protocols.js';
import { getMember } from '../../runtime/reflection.js';
import { currentRun } from '../../runtime/run.js';
import { typeOf } from '../../runtime/values.js';
import { itemsOf } from '../collections/items.js';
import { jsonEquality } from '../json/equality.js';
import { publicMembers, show, showItems, withType } from '../xunit/display.js';
import { isCollection } from '../xunit/sameness.js';
import { Mismatch } from './assertions.js';

type Compared = Map<CsObject, Set<Value>>;

function compareParts(actual: Value, expected: Value, path: string, compared: Compared): void {
  const differ = (left = show(expected), right = show(actual)): Mismatch =>
    new Mismatch(path ? `${left} at ${path.replace(/^\./, '')}` : left, right);
  if (actual === expected) return;
  if (actual === null || expected === null) throw differ();
  const type = typeOf(actual);
  if (type.canonical !== typeOf(expected).canonical) throw differ(withType(expected), withType(actual));
  if (!(actual instanceof CsObject) || (type.isValueType && !isCollection(actual))) {
    if (equals(actual, expected)) return;
    throw differ();
  }
  // Objects that refer to each other are compared once.
  const partners = compared.get(actual) ?? new Set();
  if (partners.has(expected)) return;
  compared.set(actual, partners.add(expected));
  currentRun().tick();
  // Shouldly sees nothing in a JSON scalar, and would call any two equivalent.
  if (jsonEquality(actual, expected) === false) throw differ();
  if (isCollection(actual)) {
    const [found, wanted] = [itemsOf(actual), itemsOf(expected)];
    if (found.length !== wanted.length) throw differ(showItems(wanted), showItems(found));
    for (const [at, item] of found.entries()) compareParts(item, wanted[at] ?? null, `${path}[${at}]`, compared);
  } else if (type.has('script')) {
    for (const member of publicMembers(type)) {
      compareParts(getMember(member, actual), getMember(member, expected), `${path}.${member.name}`, compared);
    }
  } else if (type.name !== 'Uri') throw unsupported(`ShouldBeEquivalentTo on the members of '${type}'`);
  else if (toText(actual) !== toText(expected)) throw differ();
}

export function demandEquivalent(actual: Value, expected: Value): void {
  compareParts(actual, expected, '', new Map());
}
