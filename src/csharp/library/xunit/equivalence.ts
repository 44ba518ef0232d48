import { CsObject, type Value } from '../../runtime/declarations.js';
import { CsTuple } from '../../runtime/objects.js';
import { toText } from '../../runtime/protocols.js';
import { getMember } from '../../runtime/reflection.js';
import { currentRun } from '../../runtime/run.js';
import { itemsOf } from '../collections/items.js';
import { jsonEquality } from '../json/equality.js';
import { Expando } from '../json/expando-object.js';
import { dynamicMembers, publicMembers, show, showBoth, showItems } from './display.js';
import { type Failure, failure } from './failures.js';
import { asBodyValue } from './json-values.js';
import { isCollection, isDictionary, isNumber, same } from './sameness.js';

interface Mismatch extends Failure {
  reason: string;
}

const maxDepth = 50;

/** The named parts of an object, each read when it is compared; `undefined` for a value that is compared whole. */
function partsOf(value: Value): Map<string, () => Value> | undefined {
  if (!(value instanceof CsObject)) return undefined;
  const members = dynamicMembers(value);
  if (members) return new Map([...members].map(([name, member]) => [name, () => member]));
  if (isCollection(value) || !(value.type.has('script') || value instanceof CsTuple)) return undefined;
  return new Map(publicMembers(value.type).map((member) => [member.name, () => getMember(member, value)]));
}

/** xunit converts one scalar to the other's type. So does this, but never by rounding. */
function sameScalars(expected: Value, actual: Value): boolean {
  if (same(expected, actual, true)) return true;
  const converts = (text: Value, other: Value): boolean =>
    typeof text === 'string' && (isNumber(other) || typeof other === 'boolean');
  const isConvertible = converts(expected, actual) || converts(actual, expected);
  return isConvertible && toText(expected).toLowerCase() === toText(actual).toLowerCase();
}

class Comparison {
  private depth = 0;

  constructor(private readonly strict: boolean) {}

  mismatch(expectedValue: Value, actualValue: Value, path: string): Mismatch | undefined {
    const [expected, actual] = [asBodyValue(expectedValue), asBodyValue(actualValue)];
    if (expected === actual || jsonEquality(expected, actual)) return undefined;
    currentRun().tick();
    if (this.depth === maxDepth) {
      const reason = `Exceeded the maximum depth ${maxDepth} with '${path}'; check for infinite recursion or circular references`;
      throw failure('Equivalent', reason, { expected: show(expected), actual: show(actual), lines: {} });
    }
    this.depth++;
    const found = this.compare(expected, actual, path);
    this.depth--;
    return found;
  }

  private compare(expected: Value, actual: Value, path: string): Mismatch | undefined {
    const [expectedParts, actualParts] = [partsOf(expected), partsOf(actual)];
    if (expectedParts && actualParts) return this.compareParts(expectedParts, actualParts, actual, path);
    // An object is no array, however alike two empty ones are.
    const isMixed = actual instanceof Expando && !isDictionary(expected);
    const areCollections = isCollection(expected) && isCollection(actual) && !isMixed;
    if (areCollections) return this.compareItems(itemsOf(expected), itemsOf(actual), path);
    if (sameScalars(expected, actual)) return undefined;
    const [left, right] = showBoth(expected, actual);
    return { reason: path && `Mismatched value on member '${path}'`, expected: left, actual: right };
  }

  private compareParts(
    expected: Map<string, () => Value>,
    actual: Map<string, () => Value>,
    owner: Value,
    path: string,
  ): Mismatch | undefined {
    const prefix = path && `${path}.`;
    const list = (parts: Map<string, unknown>): string => showItems([...parts.keys()].map((name) => prefix + name));
    const mismatchedNames = { reason: 'Mismatched member list', expected: list(expected), actual: list(actual) };
    if (this.strict && expected.size !== actual.size) return mismatchedNames;
    for (const name of [...expected.keys()].sort()) {
      // An expando finds its members in any letter case.
      const read = actual.get(name);
      const value = read
        ? read()
        : owner instanceof CsObject
          ? owner.type.hooks.dynamic?.get?.(owner, name)
          : undefined;
      if (value === undefined) return mismatchedNames;
      const found = this.mismatch(expected.get(name)?.() ?? null, value, prefix + name);
      if (found) return found;
    }
    return undefined;
  }

  /** In any order, and each actual item serves once. */
  private compareItems(expected: Value[], actual: Value[], path: string): Mismatch | undefined {
    const where = path && ` in member '${path}'`;
    const unused = [...actual];
    for (const item of expected) {
      const index = unused.findIndex((candidate) => !this.mismatch(item, candidate, ''));
      if (index >= 0) unused.splice(index, 1);
      else {
        const lines = { Expected: show(item), In: showItems(actual) };
        return {
          reason: `Collection value not found${where}`,
          expected: `contains ${lines.Expected}`,
          actual: lines.In,
          lines,
        };
      }
    }
    if (!this.strict || unused.length === 0) return undefined;
    const leftOver = `${showItems(unused)} left over from ${showItems(actual)}`;
    return { reason: `Extra values found${where}`, expected: showItems(expected), actual: leftOver };
  }
}

export function assertEquivalent(expected: Value, actual: Value, strict: boolean): void {
  const found = new Comparison(strict).mismatch(expected, actual, '');
  if (found) throw failure('Equivalent', found.reason, found);
}
