// The words that the whole runtime shares. A value has a type, a type has members, and a member takes and gives
// values, so they are declared together here, and what they do is in the files above this one.
import type { Span } from '../../model/span.js';
import type { Decimal } from './decimal.js';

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

/** The variable behind an `out` or `ref` argument. */
export class Ref<Held = Value> {
  constructor(
    readonly get: () => Held,
    readonly set: (value: Held) => void,
  ) {}
}

export type Argument = Value | Ref;

/** What steps can wait for: a task, or anything that ends as one does. */
export interface Awaitable {
  readonly isCompleted: boolean;
  whenCompleted(continuation: () => void): void;
}

/** Work that can pause. It yields a task to wait until that ends, or a `Pending` to get its result. */
export type Steps<Result = Value> = Generator<Awaitable | Pending, Result, Value>;

/** Returned in place of a value by code that may have to wait before it has one. */
export class Pending {
  constructor(readonly steps: Steps) {}
}

export type Outcome = Value | Pending;

/** A .NET type. Constructed generic types are interned, so `===` compares them once both are `canonical`. */
export interface Type {
  readonly id: number;
  readonly kind: TypeKind;
  readonly name: string;
  readonly keyword: string | undefined;
  readonly facts: TypeFacts;
  readonly args: readonly Type[];
  /** The open generic type that this one closes, or else itself. */
  readonly definition: Type;
  /** The names that a tuple type gives its elements. */
  readonly labels?: readonly (string | undefined)[] | undefined;
  /** Closes a generic type: `listType.of(types.int)`. */
  of(...args: Type[]): Type;
  labelled(args: readonly Type[], labels: Type['labels']): Type;
  /** The type as .NET sees it at run time: `dynamic` is `object`, and tuples have no names. */
  readonly canonical: Type;
  /** The type argument at `index`, which must exist. */
  arg(index?: number): Type;
  has(trait: string): boolean;
  readonly arity: number;
  readonly isValueType: boolean;
  readonly isArray: boolean;
  readonly isTuple: boolean;
  readonly isNullable: boolean;
  /** `T` of `T?`, or else the type itself. */
  readonly underlying: Type;
  readonly base: Type | undefined;
  readonly supertypes: Type[];
  /** The type itself, its base classes from the nearest, then every interface. */
  readonly ancestors: Type[];
  /** The form of `definition` that this type is or inherits: `type.as(types.IEnumerable)?.arg()`. */
  as(definition: Type): Type | undefined;
  /** Whether a value of this type is also a `target`, with no conversion. */
  is(target: Type): boolean;
  /** The members of this name that the type itself declares. Constructors are named `new`, indexers `this`. */
  members(name: string): Member[];
  /** The members of this name in the type and all its ancestors, nearest first. */
  inherited(name: string): Member[];
  readonly memberNames: string[];
  readonly hooks: Hooks;
  readonly attributes: Attribute[];
  readonly enumValues: Map<string, number>;
  /** `Type.Name`: ``List`1``, `Int32[]`. */
  readonly runtimeName: string;
  /** ``System.Collections.Generic.List`1``. */
  readonly fullName: string;
  /** `Type.ToString()`: ``System.Collections.Generic.List`1[System.Int32]``. */
  readonly runtimeText: string;
  /** As C# source spells it: `List<int>`. */
  toString(): string;
}

export type TypeKind = 'class' | 'struct' | 'interface' | 'enum' | 'delegate' | 'parameter';

/** What a `dynamic` receiver offers beyond its declared members. */
export interface DynamicHooks<Self> {
  /** `undefined` when there is no such member. */
  get?(self: Self, name: string): Value | undefined;
  set?(self: Self, name: string, value: Value): void;
  /** The members that exist, for the message about one that does not. */
  names?(self: Self): string[];
  /** Asks `get` before the declared members rather than after them. */
  first?: boolean;
  /** The plain value that stands in for this one beside an operator. */
  operand?(self: Self, other?: Value): Value;
  /** A conversion that only `dynamic` allows; `undefined` leaves it to the declared ones. */
  convert?(self: Self, target: Type): Value | undefined;
}

/** How the runtime treats a type's values. A type inherits the hooks of its base class. */
export interface Hooks<Self = Value> {
  /** `ToString()`, and `{value:format}` when `format` is not empty. */
  format?(self: Self, format: string): string;
  /** `other` is never null, but may be of any type. */
  equals?(self: Self, other: Value): boolean;
  /** A key that equal values share. */
  hash?(self: Self): string | number | bigint;
  compare?(self: Self, other: Self): number;
  iterate?(self: Self): Iterable<Value>;
  /** `default(T)` of a struct. */
  zero?(type: Type): Value;
  /** Builds the value of a collection expression, for a type with no constructor and `Add`. */
  collect?(type: Type, items: Value[]): Value;
  dynamic?: DynamicHooks<Self>;
  /** What the compiler gives a record, for when the script's own members stand in front of that. */
  unoverridden?: Hooks<Self>;
}

/** Where a type's facts come from: a library table, or a script's declaration. Asked lazily. */
export interface TypeSource {
  /** The base class and the interfaces. */
  supertypes(type: Type): Type[];
  members(type: Type, name: string): Member[];
  memberNames(type: Type): string[];
  hooks(type: Type): Hooks;
  attributes?(type: Type): Attribute[];
  enumValues?(): Map<string, number>;
  /** The `byte` of `enum Kind : byte`. */
  enumStorage?(): Type | undefined;
}

export interface TypeFacts {
  kind: TypeKind;
  /** Without namespace, outer type or arity: `List`. */
  name: string;
  /** The namespace, followed by any outer types. */
  container: string;
  /** The C# keyword that names it, such as `int`. */
  keyword?: string | undefined;
  /** Names of the type parameters, each perhaps after `in ` or `out `. */
  parameters?: string[] | undefined;
  /** `static`, `abstract`, `flags`, `record`, `anonymous`, and `script` for a type that a script declares. */
  traits?: string[] | undefined;
  source: TypeSource;
}

export interface Parameter {
  name: string;
  type: Type;
  mode?: 'out' | 'ref' | 'params' | 'this' | undefined;
  /** `in` or `ref readonly`, which takes a value and a reference alike. */
  readonly isReadOnly?: boolean | undefined;
  /** Present when the parameter is optional. */
  fallback?: ((type: Type) => Value) | undefined;
  attributes?: (() => Attribute[]) | undefined;
  /** What it is when left out, if an attribute such as `CallerLineNumber` takes that from the call. */
  fromCaller?: ((site: CallSite) => Value | undefined) | undefined;
}

export interface CallSite {
  span: Span;
  /** The name of the member that makes the call. */
  caller: string | undefined;
  /** The source text of the argument for a parameter. */
  textOf(position: number): string | undefined;
}

/** What a call site knows. Library rows get it as `this`. */
export interface Call {
  /** The method's own type arguments, written or inferred. */
  typeArguments: readonly Type[];
  /** The static type of each argument before conversion, in parameter order. */
  argumentTypes: readonly Type[];
  /** The source text of the argument for a parameter. */
  textOf?: CallSite['textOf'];
  /** The declared result, with type arguments filled in. */
  resultType: Type;
  /** The type that declares the member, with its type arguments. */
  owner: Type;
  /** The member's name at the call site. */
  span: Span | undefined;
}

/** An attribute on a script's type or member. `name` has no namespace and no `Attribute` suffix. */
export interface Attribute {
  name: string;
  args: Value[];
  named: Map<string, Value>;
  /** Where its class may be: the namespace written before it, or else all that the script imports. */
  namespaces: string[];
  /** Its class, if the script or the library has it. */
  type(): Type | undefined;
}

/** A member of a library type or of a script's type. Operators are static methods named like `operator +`. */
export interface Member {
  kind: 'method' | 'constructor' | 'property' | 'field' | 'indexer';
  name: string;
  owner: Type;
  /** Such as `static`, `const`, `public`, `override`, `required`. Library members are `public` and `virtual`. */
  modifiers: ReadonlySet<string>;
  typeParameters: readonly Type[];
  parameters: readonly Parameter[];
  type: Type;
  /** Calls it or reads it. An abstract member has none. */
  invoke: ((self: Value, args: Argument[], call: Call) => Outcome) | undefined;
  /** Writes it; the value comes last in `args`. */
  assign?: ((self: Value, args: Argument[], call: Call) => Outcome) | undefined;
  /** Who may write it, when that is not everyone who can see it. */
  setter?: 'none' | 'private' | 'init' | undefined;
  attributes?: (() => Attribute[]) | undefined;
}
