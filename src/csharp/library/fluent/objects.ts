// The checks on any object, and on booleans, enums, Guids and responses.

import { Fault } from '../../../model/fault.js';
import type { Call, Steps, Type, Value } from '../../runtime/declarations.js';
import { invoke } from '../../runtime/driver.js';
import { orUndefined } from '../../runtime/exceptions.js';
import { toBigInt, toNumber } from '../../runtime/numbers.js';
import { type Delegate, defaultOf, type TypeObject } from '../../runtime/objects.js';
import { equals, toText } from '../../runtime/protocols.js';
import { callMethod, construct } from '../../runtime/reflection.js';
import { typeNamed } from '../../runtime/registry.js';
import { badArgument } from '../../runtime/standard-exceptions.js';
import { types } from '../../runtime/types.js';
import { isInstance, isSameObject, typeOf } from '../../runtime/values.js';
import { itemsOf } from '../collections/items.js';
import { callToEnd } from '../tasks/calling.js';
import { show, withType } from '../xunit/display.js';
import { isJson } from '../xunit/json-values.js';
import { mayBeSame } from '../xunit/sameness.js';
import { assertionsType, type Checks, type Miss, unequal, type Verdict } from './checks.js';
import { equivalenceChecks, sameValue } from './equivalence.js';
import { failuresOf } from './scope.js';

export const typeArgument = (call: Call): Type => call.typeArguments[0] ?? types.object;

/** Runs a script's own checks on a part of the subject. */
export function* inspected(inspector: Delegate, part: Value, path = ''): Steps<Miss[]> {
  const failures = yield* failuresOf(callToEnd(inspector, part));
  return failures.map((cause) => ({ path, to: 'satisfy its checks', cause }));
}

function typed(subject: Value, fits: boolean): Verdict {
  return fits ? { found: [subject] } : { actual: withType(subject) };
}

export function isExactly(value: Value, type: Type): boolean {
  const actual = typeOf(value).canonical;
  return value !== null && (actual === type.underlying.canonical || actual.definition === type);
}

export const referenceChecks = (): Checks => ({
  '?[Not]BeNull()': (subject: Value) => subject === null,
  '?[Not]BeSameAs(object expected)': isSameObjectOrNull,
  'TType [Not]BeOfType<TType>()'(subject: Value) {
    return typed(subject, isExactly(subject, typeArgument(this)));
  },
  '[Not]BeOfType(Type expectedType)': (subject: Value, { target }: TypeObject) =>
    typed(subject, isExactly(subject, target)),
  'TType [Not]BeAssignableTo<TType>()'(subject: Value) {
    return typed(subject, isInstance(subject, typeArgument(this)));
  },
  '[Not]BeAssignableTo(Type type)': (subject: Value, { target }: TypeObject) =>
    typed(subject, isInstance(subject, target) || typeOf(subject).as(target) !== undefined),
  '?Match<TType>(Func<TType, bool> predicate)'(subject: Value, predicate: Delegate) {
    return subject === null || isInstance(subject, typeArgument(this))
      ? matches(subject, predicate)
      : typed(subject, false);
  },
  *'Satisfy<TType>(Action<TType> assertion)'(subject: Value, inspector: Delegate): Steps<Verdict> {
    return isInstance(subject, typeArgument(this)) ? yield* inspected(inspector, subject) : typed(subject, false);
  },
});

function isSameObjectOrNull(subject: Value, expected: Value): boolean {
  return subject === null ? expected === null : isSameObject(subject, expected);
}

export function matches(subject: Value, predicate: Delegate): boolean {
  return invoke(predicate, subject) === true;
}

/** Equality for a subject of the type `ITEM`. */
export const equalityChecks = (): Checks => ({
  '?[Not]Be(ITEM expected)': (subject: Value, expected: Value) =>
    equals(subject, expected) || unequal(subject, expected),
  '?BeOneOf(params ITEM[] validValues)': (subject: Value, valid: Value[]) => valid.some((one) => equals(subject, one)),
  '?BeOneOf(IEnumerable<ITEM> validValues)': (subject: Value, valid: Value) =>
    itemsOf(valid).some((one) => equals(subject, one)),
});

export const nullableChecks = (): Checks => ({
  '?[Not]HaveValue()': (subject: Value) => subject !== null,
  '?[Not]BeNull()': (subject: Value) => subject === null,
});

const jsonHint =
  'A piece of JSON equals no plain value. Read the value out of it first, as GetInt32() or GetValue<T>() do.';

const objectChecks = (): Checks => ({
  ...referenceChecks(),
  ...equalityChecks(),
  ...equivalenceChecks('TExpectation'),
  '?[Not]Be(ITEM expected)'(subject: Value, expected: Value) {
    if (sameValue(subject, expected)) return true;
    const miss = { ...unequal(subject, expected), hint: isJson(subject) ? jsonHint : undefined };
    // `NotBe(0)` must not pass on a JSON 0 because that is no `int`.
    return isJson(subject) && mayBeSame(expected, subject) ? { ...miss, isFinal: true } : miss;
  },
  '?Match(Func<object, bool> predicate)': matches,
});

const booleanChecks = (): Checks => ({
  ...nullableChecks(),
  '?[Not]Be(bool? expected)': (subject: Value, expected: Value) => subject === expected || unequal(subject, expected),
  '?[Not]BeTrue()': (subject: Value) => subject === true || unequal(subject, true),
  '?[Not]BeFalse()': (subject: Value) => subject === false || unequal(subject, false),
});

const guidChecks = (): Checks => ({
  ...nullableChecks(),
  '?[Not]Be(Guid? expected)': (subject: Value, expected: Value) =>
    equals(subject, expected) || unequal(subject, expected),
  '?[Not]Be(string expected)'(subject: Value, text: string) {
    const expected = orUndefined(() => construct(typeNamed('Guid'), text));
    if (expected === undefined) throw badArgument(`Unable to parse "${text}" as a valid GUID`, 'expected');
    return equals(subject, expected) || unequal(subject, expected);
  },
  '[Not]BeEmpty()': (subject: Value) => equals(subject, defaultOf(typeOf(subject))),
});

const enumChecks = (): Checks => ({
  ...nullableChecks(),
  ...equalityChecks(),
  '?[Not]Be(ITEM expected)'(subject: Value, expected: Value) {
    // C# refuses two kinds of enum, and `NotBe` could never fail on them.
    if (subject !== null && expected !== null && typeOf(subject) !== typeOf(expected)) {
      throw new Fault('script', `A '${typeOf(subject)}' cannot be compared with a '${typeOf(expected)}'.`);
    }
    return equals(subject, expected) || unequal(subject, expected);
  },
  '?[Not]HaveValue(decimal expected)': (subject: Value, expected: Value) =>
    subject !== null && toNumber(subject) === toNumber(expected),
  '?[Not]HaveFlag(ITEM expectedFlag)': (subject: Value, flag: Value) =>
    subject !== null && (toBigInt(subject) & toBigInt(flag)) === toBigInt(flag),
  '[Not]BeDefined()': (subject: Value) => [...typeOf(subject).enumValues.values()].includes(toNumber(subject)),
});

function status(test: (code: number, expected: number) => boolean) {
  return (response: Value, expected: number): Verdict => {
    const code = callMethod(response, 'StatusCode');
    return test(toNumber(code), expected) || { actual: `${show(code)} (${toText(code, 'D')})` };
  };
}

const statusIn = (from: number, to: number) => status((code) => code >= from && code <= to);

const responseChecks = (): Checks => ({
  ...objectChecks(),
  '[Not]HaveStatusCode(HttpStatusCode expected)': status((code, expected) => code === expected),
  'BeSuccessful()': statusIn(200, 299),
  'BeRedirection()': statusIn(300, 399),
  'HaveClientError()': statusIn(400, 499),
  'HaveServerError()': statusIn(500, 599),
  'HaveError()': statusIn(400, 599),
});

export const objectTypes: Type[] = [
  assertionsType('Primitives.ObjectAssertions', 'object', objectChecks),
  assertionsType('Primitives.BooleanAssertions', 'bool?', booleanChecks),
  assertionsType('Primitives.GuidAssertions', 'Guid?', guidChecks),
  assertionsType('Primitives.EnumAssertions', 'Enum', enumChecks),
  assertionsType('Primitives.HttpResponseMessageAssertions', 'HttpResponseMessage', responseChecks, { item: 'object' }),
];
