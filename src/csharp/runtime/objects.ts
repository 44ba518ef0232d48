import type { Decimal } from './decimal.js';
import type { Outcome } from './steps.js';
import type { Type } from './type.js';

/** A C# value. `number` is always an `int` and `bigint` always a `long`. */
export type Value = null | boolean | string | number | bigint | Boxed | Decimal | CsObject;

/** A double, float, char (its code), enum or small or unsigned integer. Only a `ulong` holds a bigint. */
export class Boxed {
  constructor(
    readonly type: Type,
    readonly value: number | bigint,
  ) {}
}

export class CsObject {
  /** What a script's class declares, also when it derives from a library class. */
  fields: Map<string, Value> | undefined;

  /** `type` becomes the script's class when one derives from the library class that built this object. */
  constructor(public type: Type) {}
}

/** An object whose whole state is one JavaScript value. */
export class Native<State> extends CsObject {
  constructor(
    type: Type,
    public state: State,
  ) {
    super(type);
  }
}

export class CsArray extends CsObject {
  constructor(
    type: Type,
    readonly items: Value[],
    /** The size of each dimension, when there are several. */
    readonly lengths?: number[],
  ) {
    super(type);
  }
}

/** A `ValueTuple` or a `Tuple`. */
export class CsTuple extends CsObject {
  constructor(
    type: Type,
    readonly items: Value[],
  ) {
    super(type);
  }
}

/** A lazy `IEnumerable<T>`, which starts again each time that it is enumerated. */
export class Sequence extends CsObject {
  constructor(
    type: Type,
    readonly open: () => Iterable<Value>,
  ) {
    super(type);
  }
}

export class Delegate extends CsObject {
  /** `Name`, for a lambda of the form `c => c.Name`. */
  memberName: string | undefined;
  /** What a combined delegate calls, in order. */
  parts: Delegate[] | undefined;
  /** The method and receiver of a method group, by which two delegates are equal. */
  origin: readonly [method: object, receiver: Value] | undefined;

  constructor(
    type: Type,
    readonly call: (args: Argument[]) => Outcome,
  ) {
    super(type);
  }
}

/** A `System.Type`. */
export class TypeObject extends CsObject {
  constructor(
    type: Type,
    readonly target: Type,
  ) {
    super(type);
  }
}

/** The variable behind an `out` or `ref` argument. */
export class Ref<Held = Value> {
  constructor(
    readonly get: () => Held,
    readonly set: (value: Held) => void,
  ) {}
}

export type Argument = Value | Ref;

const boxedKeywords = new Set(['double', 'float', 'char', 'byte', 'sbyte', 'short', 'ushort', 'uint', 'ulong']);

export function isBoxedType(type: Type): boolean {
  return type.kind === 'enum' || boxedKeywords.has(type.keyword ?? '');
}

export function defaultOf(type: Type): Value {
  if (!type.isValueType || type.isNullable) return null;
  if (isBoxedType(type)) return new Boxed(type, type.keyword === 'ulong' ? 0n : 0);
  switch (type.keyword) {
    case 'int':
      return 0;
    case 'long':
      return 0n;
    case 'bool':
      return false;

    default:
      return type.hooks.zero?.(type) ?? null;
  }
}
