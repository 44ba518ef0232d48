import type { Member, Type, Value } from '../runtime/declarations.js';
import { finish } from '../runtime/driver.js';
import { nullReference } from '../runtime/exceptions.js';
import { findMembers } from '../runtime/member.js';
import { castNumber, isNumericType, unboxesAs } from '../runtime/numbers.js';
import { CsTuple } from '../runtime/objects.js';
import { startMember } from '../runtime/reflection.js';
import { badCast, invalidOperation } from '../runtime/standard-exceptions.js';
import { sameType } from '../runtime/type.js';
import { types } from '../runtime/types.js';
import { isInstance, typeOf } from '../runtime/values.js';
import { nullType, untyped } from './code.js';
import { binderException } from './errors.js';
import { missingConversion } from './missing-members.js';
import { isBodyObject } from './not-an-array.js';

export type Conversion = (value: Value) => Value;

export const unchanged: Conversion = (value) => value;

const reals = 'float double decimal';
const widenings = new Map(
  Object.entries({
    sbyte: `short int long ${reals}`,
    byte: `short ushort int uint long ulong ${reals}`,
    short: `int long ${reals}`,
    ushort: `int uint long ulong ${reals}`,
    char: `ushort int uint long ulong ${reals}`,
    int: `long ${reals}`,
    uint: `long ulong ${reals}`,
    long: reals,
    ulong: reals,
    float: 'double',
  }).map(([from, to]) => [from, to.split(' ')]),
);

function acceptsNull(type: Type): boolean {
  return !type.isValueType || type.isNullable;
}

function lifted(conversion: Conversion | undefined): Conversion | undefined {
  return !conversion || conversion === unchanged ? conversion : (value) => (value === null ? null : conversion(value));
}

function tupleConversion(
  from: Type,
  to: Type,
  find: (from: Type, to: Type) => Conversion | undefined,
): Conversion | undefined {
  if (!from.isTuple || from.definition !== to.definition) return undefined;
  const each = from.args.map((arg, index) =>
    arg === types.dynamic ? dynamicConversion(to.arg(index), false) : find(arg, to.arg(index)),
  );
  if (each.includes(undefined)) return undefined;
  return (value) =>
    new CsTuple(to, value instanceof CsTuple ? value.items.map((item, index) => each[index]?.(item) ?? null) : []);
}

function standardImplicit(from: Type, to: Type): Conversion | undefined {
  if (from === types.void || from === untyped) return undefined;
  if (from === nullType) return acceptsNull(to) ? unchanged : undefined;
  if (sameType(from, to)) return unchanged;
  if (to.isNullable) return from.isValueType ? lifted(standardImplicit(from.underlying, to.underlying)) : undefined;
  if (!to.isValueType) return from.underlying.is(to) ? unchanged : undefined;
  if (widenings.get(from.keyword ?? '')?.includes(to.keyword ?? '')) return (value) => castNumber(value, to);
  return tupleConversion(from, to, implicitConversion);
}

function isNumberLike(type: Type): boolean {
  return type.kind === 'enum' || isNumericType(type);
}

function checkedCast(to: Type): Conversion {
  return (value) => {
    if (value === null && !acceptsNull(to)) throw nullReference();
    if (value === null || isInstance(value, to)) return value;
    const from = typeOf(value);
    if (unboxesAs(from, to)) return castNumber(value, to);
    throw badCast(from, to);
  };
}

function standardExplicit(from: Type, to: Type, checked: boolean): Conversion | undefined {
  const implicit = standardImplicit(from, to);
  if (implicit || from === types.void || from === untyped || from === nullType) return implicit;
  if (from.isValueType && to.isValueType && (from.isNullable || to.isNullable)) {
    const inner = standardExplicit(from.underlying, to.underlying, checked);
    if (!inner || to.isNullable) return lifted(inner);
    return (value) => {
      if (value === null) throw invalidOperation('Nullable object must have a value.');
      return inner(value);
    };
  }
  if (isNumberLike(from) && isNumberLike(to)) return (value) => castNumber(value, to, checked);
  if (from.isValueType) return tupleConversion(from, to, (a, b) => explicitConversion(a, b, checked));
  const mayHold = to.underlying.is(from) || (!to.isValueType && (from.kind === 'interface' || to.kind === 'interface'));
  return mayHold ? checkedCast(to) : undefined;
}

/** The operators whose type on one side is nearest to `wanted`. */
function nearest(operators: Member[], sideOf: (operator: Member) => Type, wanted: Type, inward: boolean): Member[] {
  const flows = (a: Type, b: Type): boolean => Boolean(inward ? standardImplicit(a, b) : standardImplicit(b, a));
  const safe = operators.filter((operator) => flows(wanted, sideOf(operator)));
  if (safe.length === 0)
    return operators.filter((one) => operators.every((other) => flows(sideOf(other), sideOf(one))));
  const best = safe.filter((one) => safe.every((other) => flows(sideOf(one), sideOf(other))));
  return best.length > 0 ? best : safe;
}

function userConversion(from: Type, to: Type, explicit: boolean, checked = false): Conversion | undefined {
  if (from.kind === 'interface' || to.kind === 'interface') return undefined;
  const names = explicit ? ['operator implicit', 'operator explicit'] : ['operator implicit'];
  if (checked) names.unshift('operator checked explicit');
  const declared = [from.underlying, to.underlying]
    .filter((type) => !type.keyword)
    .flatMap((type) => names.flatMap((name) => findMembers(type, name)));
  const standard = (a: Type, b: Type): Conversion | undefined =>
    standardImplicit(a, b) ?? (explicit && standardImplicit(b, a) ? standardExplicit(a, b, false) : undefined);
  const inputOf = (operator: Member): Type => operator.parameters[0]?.type ?? types.void;
  const fitting = declared.filter((operator) => standard(from, inputOf(operator)) && standard(operator.type, to));
  const [operator] = nearest(nearest(fitting, inputOf, from, true), (candidate) => candidate.type, to, false);
  const [before, after] = operator ? [standard(from, inputOf(operator)), standard(operator.type, to)] : [];
  if (operator && before && after) return (value) => after(finish(startMember(operator, null, [before(value)])));
  return from.isNullable && acceptsNull(to)
    ? lifted(userConversion(from.underlying, to, explicit, checked))
    : undefined;
}

const implicitConversions = new WeakMap<Type, WeakMap<Type, Conversion | undefined>>();

export function implicitConversion(from: Type, to: Type): Conversion | undefined {
  if (from === to && from !== types.void) return unchanged;
  const known = implicitConversions.get(from) ?? new WeakMap<Type, Conversion | undefined>();
  if (!known.has(to)) {
    implicitConversions.set(from, known.set(to, standardImplicit(from, to) ?? userConversion(from, to, false)));
  }
  return known.get(to);
}

export function explicitConversion(from: Type, to: Type, checked: boolean): Conversion | undefined {
  return standardExplicit(from, to, checked) ?? userConversion(from, to, true, checked) ?? implicitConversion(from, to);
}

/** A reference, boxing, numeric or nullable conversion: one that runs no operator. */
export function isStandardConversion(from: Type, to: Type): boolean {
  return standardImplicit(from, to) !== undefined;
}

export function conversionMessage(from: Type, to: Type, explicit: boolean): string {
  if (from === nullType) return `Cannot convert null to '${to}' because it is a non-nullable value type.`;
  if (from === untyped) return `Cannot convert this expression to '${to}'.`;
  if (explicit) return `Cannot convert type '${from}' to '${to}'.`;
  const cast = explicitConversion(from, to, false) ? ' An explicit conversion exists (are you missing a cast?)' : '';
  return `Cannot implicitly convert type '${from}' to '${to}'.${cast}`;
}

/** From `dynamic`: the conversion is chosen by the value's type at run time. */
export function dynamicConversion(to: Type, explicit: boolean, checked = false): Conversion {
  if (to.canonical === types.object) return unchanged;
  return (value) => {
    if (to === types.Enumerable && isBodyObject(typeOf(value)))
      throw binderException("'IEnumerable' needs an array, but the value is an object.");
    if (isInstance(value, to)) return value;
    const from = value === null ? nullType : typeOf(value);
    const own = from.hooks.dynamic?.convert?.(value, to);
    if (own !== undefined) return own;
    const conversion = explicit ? explicitConversion(from, to, checked) : implicitConversion(from, to);
    if (!conversion)
      throw missingConversion(from, to, explicit) ?? binderException(conversionMessage(from, to, explicit));
    return conversion(value);
  };
}
