import type { Attribute, Hooks, Member, Type, TypeFacts, TypeKind, TypeSource } from './declarations.js';

let nextId = 0;
let edition = 0;

/** Makes every type look its members up again, since a library type has been given more. */
export function forgetMembers(): void {
  edition++;
}

/** Works out each fact when it is first asked for, and remembers it. */
class LazyType implements Type {
  readonly id = nextId++;
  readonly kind: TypeKind;
  readonly name: string;
  readonly keyword: string | undefined;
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
    readonly labels?: readonly (string | undefined)[],
  ) {
    this.kind = facts.kind;
    this.name = facts.name;
    this.keyword = facts.keyword;
    this.definition = definition ?? this;
  }

  of(...args: Type[]): Type {
    return this.labelled(args, undefined);
  }

  labelled(args: readonly Type[], labels: Type['labels']): Type {
    const { definition } = this;
    if (definition !== this) return definition.labelled(args, labels);
    const names = labels?.some(Boolean) ? labels : undefined;
    const key = `${args.map((arg) => arg.id)}:${names ?? ''}`;
    this.instances ??= new Map();
    const instance = this.instances.get(key) ?? new LazyType(this.facts, args, definition, names);
    this.instances.set(key, instance);
    return instance;
  }

  get canonical(): Type {
    if (this.keyword === 'dynamic') return this.base ?? this;
    this.erased ??= this.args.length === 0 ? this : this.of(...this.args.map((arg) => arg.canonical));
    return this.erased;
  }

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

  as(definition: Type): Type | undefined {
    return this.ancestors.find((type) => type.definition === definition);
  }

  is(target: Type): boolean {
    const wanted = target.canonical;
    if (wanted.keyword === 'object') return true;
    return this.canonical.ancestors.some((type) => type.canonical === wanted || variesTo(type, wanted));
  }

  members(name: string): Member[] {
    this.refresh();
    let found = this.declared.get(name);
    if (!found) {
      found = this.facts.source.members(this, name);
      this.declared.set(name, found);
    }
    return found;
  }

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

  get runtimeName(): string {
    if (this.isArray && this.args.length > 0) return this.arg().canonical.runtimeName + this.name;
    return this.arity > 0 ? `${this.name}\`${this.arity}` : this.name;
  }

  get fullName(): string {
    if (this.isArray && this.args.length > 0) return this.arg().canonical.fullName + this.name;
    return this.facts.container ? `${this.facts.container}.${this.runtimeName}` : this.runtimeName;
  }

  get runtimeText(): string {
    if (this.args.length === 0) return this.canonical.fullName;
    const args = this.args.map((arg) => arg.runtimeText);
    return this.isArray ? args[0] + this.name : `${this.fullName}[${args.join(',')}]`;
  }

  toString(): string {
    if (this.args.length === 0) return this.keyword ?? this.name;
    if (this.isArray) return `${this.arg()}${this.name}`;
    if (this.isNullable) return `${this.arg()}?`;
    return this.isTuple ? `(${this.args.join(', ')})` : `${this.name}<${this.args.join(', ')}>`;
  }
}

function variesTo(type: Type, target: Type): boolean {
  if (type.definition !== target.definition || type.args.length === 0) return false;
  return type.args.every((arg, index) => {
    const [from, to] = [arg.canonical, target.arg(index)];
    const parameter = type.facts.parameters?.[index] ?? '';
    if (from === to) return true;
    if (from.isValueType || to.isValueType) return false;
    return (parameter.startsWith('out ') && from.is(to)) || (parameter.startsWith('in ') && to.is(from));
  });
}

export function createType(facts: TypeFacts): Type {
  return new LazyType(facts);
}

export function isType(value: unknown): value is Type {
  return value instanceof LazyType;
}

const noFacts: TypeSource = { supertypes: () => [], members: () => [], memberNames: () => [], hooks: () => ({}) };

/** The static type of an expression that has no real one, such as `null`. */
export function pseudoType(name: string): Type {
  return createType({ kind: 'class', name, container: '', source: noFacts });
}

export function mentions(type: Type, wanted: (type: Type) => boolean): boolean {
  return wanted(type) || type.args.some((arg) => mentions(arg, wanted));
}

/** Stands for a method's type parameter until a call settles it. */
export function typeParameter(name: string): Type {
  return createType({ kind: 'parameter', name, container: '', source: noFacts });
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
