import type { Attribute, Member } from './member.js';
import type { Value } from './objects.js';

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

interface TypeFacts {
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

let nextId = 0;
let edition = 0;

/** Makes every type look its members up again, since a library type has been given more. */
export function forgetMembers(): void {
  edition++;
}

/** A .NET type. Constructed generic types are interned, so `===` compares them once both are `canonical`. */
export class Type {
  readonly id = nextId++;
  readonly kind: TypeKind;
  readonly name: string;
  readonly keyword: string | undefined;
  /** The open generic type that this one closes, or else itself. */
  readonly definition: Type;
  private erased: Type | undefined;
  private instances: Map<string, Type> | undefined;
  private direct: Type[] | undefined;
  private all: Type[] | undefined;
  private allHooks: Hooks | undefined;
  private readonly declared = new Map<string, Member[]>();
  private readonly reachable = new Map<string, Member[]>();
  private edition = edition;

  constructor(
    readonly facts: TypeFacts,
    readonly args: readonly Type[] = [],
    definition?: Type,
    /** The names that a tuple type gives its elements. */
    readonly labels?: readonly (string | undefined)[],
  ) {
    this.kind = facts.kind;
    this.name = facts.name;
    this.keyword = facts.keyword;
    this.definition = definition ?? this;
  }

  /** Closes a generic type: `listType.of(types.int)`. */
  of(...args: Type[]): Type {
    return this.labelled(args, undefined);
  }

  labelled(args: readonly Type[], labels: Type['labels']): Type {
    const { definition } = this;
    const names = labels?.some(Boolean) ? labels : undefined;
    const key = `${args.map((arg) => arg.id)}:${names ?? ''}`;
    definition.instances ??= new Map();
    const instance = definition.instances.get(key) ?? new Type(this.facts, args, definition, names);
    definition.instances.set(key, instance);
    return instance;
  }

  /** The type as .NET sees it at run time: `dynamic` is `object`, and tuples have no names. */
  get canonical(): Type {
    if (this.keyword === 'dynamic') return this.base ?? this;
    this.erased ??= this.args.length === 0 ? this : this.of(...this.args.map((arg) => arg.canonical));
    return this.erased;
  }

  /** The type argument at `index`, which must exist. */
  arg(index = 0): Type {
    const found = this.args[index];
    if (!found) throw new Error(`${this} has no type argument ${index}`);
    return found;
  }

  has(trait: string): boolean {
    return this.facts.traits?.includes(trait) ?? false;
  }

  get arity(): number {
    return this.facts.parameters?.length ?? 0;
  }

  get isValueType(): boolean {
    return this.kind === 'struct' || this.kind === 'enum';
  }

  get isArray(): boolean {
    return this.name.startsWith('[');
  }

  get isTuple(): boolean {
    return this.name === 'ValueTuple' && this.args.length > 0;
  }

  get isNullable(): boolean {
    return this.name === 'Nullable' && this.args.length === 1;
  }

  /** `T` of `T?`, or else the type itself. */
  get underlying(): Type {
    return this.isNullable ? this.arg() : this;
  }

  get base(): Type | undefined {
    return this.supertypes.find((type) => type.kind !== 'interface');
  }

  get supertypes(): Type[] {
    this.direct ??= this.facts.source.supertypes(this);
    return this.direct;
  }

  /** The type itself, its base classes from the nearest, then every interface. */
  get ancestors(): Type[] {
    if (!this.all) {
      const direct = this.supertypes.toSorted(
        (a, b) => Number(b.kind === 'interface') - Number(a.kind === 'interface'),
      );
      const above = [...new Set(direct.flatMap((type) => type.ancestors))];
      const classes = this.base?.ancestors.filter((type) => type.kind !== 'interface') ?? [];
      const interfaces = above.filter((type) => type.kind === 'interface');
      this.all = this.kind === 'interface' ? [this, ...interfaces, ...classes] : [this, ...classes, ...interfaces];
    }
    return this.all;
  }

  /** The form of `definition` that this type is or inherits: `type.as(types.IEnumerable)?.arg()`. */
  as(definition: Type): Type | undefined {
    return this.ancestors.find((type) => type.definition === definition);
  }

  /** Whether a value of this type is also a `target`, with no conversion. */
  is(target: Type): boolean {
    const wanted = target.canonical;
    if (wanted.keyword === 'object') return true;
    return this.canonical.ancestors.some((type) => type.canonical === wanted || type.variesTo(wanted));
  }

  private variesTo(target: Type): boolean {
    if (this.definition !== target.definition || this.args.length === 0) return false;
    return this.args.every((arg, index) => {
      const [from, to] = [arg.canonical, target.arg(index)];
      const parameter = this.facts.parameters?.[index] ?? '';
      if (from === to) return true;
      if (from.isValueType || to.isValueType) return false;
      return (parameter.startsWith('out ') && from.is(to)) || (parameter.startsWith('in ') && to.is(from));
    });
  }

  /** The members of this name that the type itself declares. Constructors are named `new`, indexers `this`. */
  members(name: string): Member[] {
    this.refresh();
    let found = this.declared.get(name);
    if (!found) {
      found = this.facts.source.members(this, name);
      this.declared.set(name, found);
    }
    return found;
  }

  /** The members of this name in the type and all its ancestors, nearest first. */
  inherited(name: string): Member[] {
    this.refresh();
    const found = this.reachable.get(name) ?? this.ancestors.flatMap((ancestor) => ancestor.members(name));
    this.reachable.set(name, found);
    return found;
  }

  private refresh(): void {
    if (this.edition === edition) return;
    this.edition = edition;
    this.reachable.clear();
    if (!this.has('script')) this.declared.clear();
  }

  get memberNames(): string[] {
    return this.facts.source.memberNames(this);
  }

  get hooks(): Hooks {
    this.allHooks ??= { ...this.base?.hooks, ...this.facts.source.hooks(this) };
    return this.allHooks;
  }

  get attributes(): Attribute[] {
    return this.facts.source.attributes?.(this) ?? [];
  }

  get enumValues(): Map<string, number> {
    return this.facts.source.enumValues?.() ?? new Map();
  }

  /** `Type.Name`: ``List`1``, `Int32[]`. */
  get runtimeName(): string {
    if (this.isArray && this.args.length > 0) return this.arg().canonical.runtimeName + this.name;
    return this.arity > 0 ? `${this.name}\`${this.arity}` : this.name;
  }

  /** ``System.Collections.Generic.List`1``. */
  get fullName(): string {
    if (this.isArray && this.args.length > 0) return this.arg().canonical.fullName + this.name;
    return this.facts.container ? `${this.facts.container}.${this.runtimeName}` : this.runtimeName;
  }

  /** `Type.ToString()`: ``System.Collections.Generic.List`1[System.Int32]``. */
  get runtimeText(): string {
    if (this.args.length === 0) return this.canonical.fullName;
    const args = this.args.map((arg) => arg.runtimeText);
    return this.isArray ? args[0] + this.name : `${this.fullName}[${args.join(',')}]`;
  }

  /** As C# source spells it: `List<int>`. */
  toString(): string {
    if (this.args.length === 0) return this.keyword ?? this.name;
    if (this.isArray) return `${this.arg()}${this.name}`;
    if (this.isNullable) return `${this.arg()}?`;
    return this.isTuple ? `(${this.args.join(', ')})` : `${this.name}<${this.args.join(', ')}>`;
  }
}

const noFacts: TypeSource = { supertypes: () => [], members: () => [], memberNames: () => [], hooks: () => ({}) };

/** The static type of an expression that has no real one, such as `null`. */
export function pseudoType(name: string): Type {
  return new Type({ kind: 'class', name, container: '', source: noFacts });
}

export function mentions(type: Type, wanted: (type: Type) => boolean): boolean {
  return wanted(type) || type.args.some((arg) => mentions(arg, wanted));
}

/** Stands for a method's type parameter until a call settles it. */
export function typeParameter(name: string): Type {
  return new Type({ kind: 'parameter', name, container: '', source: noFacts });
}

export function substitute(type: Type, parameters: readonly Type[], args: readonly Type[]): Type {
  if (type.kind === 'parameter') return args[parameters.indexOf(type)] ?? type;
  if (type.args.length === 0 || parameters.length === 0) return type;
  const closed = type.args.map((arg) => substitute(arg, parameters, args));
  const [first] = closed;
  if (type.isNullable && first && first.kind !== 'parameter' && (!first.isValueType || first.isNullable)) return first;
  return type.labelled(closed, type.labels);
}

export function sameType(left: Type, right: Type): boolean {
  return left.canonical === right.canonical;
}

/** The names of a generic type's parameters, each with the argument that `type` gives it. */
export function typeArgumentsByName(type: Type): Map<string, Type> {
  const names = type.facts.parameters ?? [];
  return new Map(
    names.map((text, index) => {
      const name = text.replace(/^(in|out) /, '');
      return [name, type.args[index] ?? typeParameter(name)];
    }),
  );
}
