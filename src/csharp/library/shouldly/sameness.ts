// Shouldly does not look inside JSON: to it two JValues may be two empty lists, and two JsonNodes always differ.
// So a check passes only when Shouldly's answer and a comparison by value agree that it should.

import { CsObject, type Type, type Value } from '../../runtime/declarations.js';
import { Sequence } from '../../runtime/objects.js';
import { equals } from '../../runtime/protocols.js';
import { currentRun } from '../../runtime/run.js';
import { types } from '../../runtime/types.js';
import { arrayOf, typeOf } from '../../runtime/values.js';
import { itemsOf } from '../collections/items.js';
import { jsonEquality } from '../json/equality.js';
import { isJson } from '../xunit/json-values.js';
import { compareNumbers, firstDifference, isCollection, isNumber, type Sameness, same } from '../xunit/sameness.js';

const jsonHint =
  'Shouldly does not compare JSON by its value. Convert it first, as in (int)token or node.GetValue<int>(), or use DeepEquals.';

/** Wraps a sameness so that it judges JSON in Shouldly's way, or by value. */
export type Reading = (sameness: Sameness) => Sameness;

const asShouldly: Reading = (sameness) => sameness;

const byValue: Reading = (sameness) => (left, right) =>
  (left !== null && right !== null ? jsonEquality(left, right) : undefined) ?? sameness(left, right);

/** Whether both readings give the wanted answer, and a hint when only Shouldly's stands in the way. */
export function verdict(wanted: boolean, ask: (reading: Reading) => boolean): { holds: boolean; hint?: string } {
  if (ask(byValue) !== wanted) return { holds: false };
  return ask(asShouldly) === wanted ? { holds: true } : { holds: false, hint: jsonHint };
}

/** A lazy sequence is read once, for both the comparison and the message. */
export function settled(value: Value): Value {
  return value instanceof Sequence ? arrayOf(types.object, itemsOf(value)) : value;
}

/** `object.Equals`, which passes over an `IEquatable<T>` that a class declares without overriding `Equals`. */
export function objectEquals(left: Value, right: Value): boolean {
  if (isJson(left) !== isJson(right)) return false;
  const type = typeOf(left);
  const isPlainClass = type.has('script') && type.kind === 'class' && !type.has('record') && !type.has('anonymous');
  const comparesInstances =
    isPlainClass && !type.inherited('Equals').some(({ modifiers }) => modifiers.has('override'));
  return comparesInstances ? left === right : equals(left, right);
}

function isPlainNumber(value: Value): boolean {
  return isNumber(value) && typeOf(value).kind !== 'enum';
}

/** Shouldly's comparer for values declared as `type`: numbers of any type by value, and every collection in order. */
export function samenessFor(type: Type, reading: Reading): Sameness {
  return reading((left, right) => {
    if (left === right) return true;
    if (left === null || right === null) return false;
    if (isPlainNumber(left) && isPlainNumber(right)) return compareNumbers(left, right) === 0;
    if (isCollection(left) && isCollection(right)) {
      currentRun().tick();
      return firstDifference(itemsOf(left), itemsOf(right), samenessFor(types.object, reading)) < 0;
    }
    // `IEquatable<T>` and `IComparable<T>` count only where the value is declared as that T.
    return left instanceof CsObject && type.underlying.has('script') ? same(left, right) : objectEquals(left, right);
  });
}

/** Whether `ShouldBe` falls back on `Equals` for this declared type. */
export function comparesAsObject(type: Type): boolean {
  return type.fullName === 'Newtonsoft.Json.Linq.JToken';
}

export function sameInAnyOrder(expected: Value[], actual: Value[], sameItems: Sameness): boolean {
  const unused = [...actual];
  const takes = (item: Value): boolean => {
    currentRun().tick();
    const index = unused.findIndex((other) => sameItems(item, other));
    return index >= 0 && unused.splice(index, 1).length > 0;
  };
  return expected.length === actual.length && expected.every(takes);
}
