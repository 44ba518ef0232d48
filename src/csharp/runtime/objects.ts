import { type Argument, Boxed, CsObject, type Outcome, type Type, type Value } from './declarations.js';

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
