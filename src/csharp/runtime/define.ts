import type { Argument, Hooks, Member, Type, TypeKind, TypeSource, Value } from './declarations.js';
import { CsException } from './exceptions.js';
import type { Delegate } from './objects.js';
import { register, typeNamed } from './registry.js';
import { memberOfRow, type Row, type Rows } from './rows.js';
import { memberNameOf, SignatureReader } from './signature.js';
import { createType, typeArgumentsByName } from './type.js';

export interface TypeTable<Self> extends Hooks<Self> {
  /** Rows keyed by C# signature. A function is called only when a script first touches the type. */
  members?: Rows | (() => Rows);
  /** Derives `==` and `!=` from `equals`; `ordering` also `<`, `<=`, `>`, `>=` and `CompareTo` from `compare`. */
  operators?: 'equality' | 'ordering';
}

const implicitBases: Partial<Record<TypeKind, string>> = { struct: 'ValueType', enum: 'Enum', delegate: 'Delegate' };
const headerPattern =
  /^((?:\w+ )*)(class|struct|interface|enum|delegate) (?:([\w.]+)\.)?([\w[\],]+)(?:<(.*?)>)?(?: : (.+))?$/;

/** A library type's tables, read one member name at a time. */
class TableSource implements TypeSource {
  readonly tables: TypeTable<never>[] = [];
  values = new Map<string, number>();
  private index: Map<string, [string, Row][]> | undefined;

  constructor(private readonly bases: string) {}

  add(table: TypeTable<never>): void {
    this.tables.push(table);
    this.index = undefined;
  }

  supertypes(type: Type): Type[] {
    const listed = new SignatureReader(this.bases, type, typeArgumentsByName(type)).types();
    if (type.keyword === 'object' || listed.some((base) => base.kind !== 'interface')) return listed;
    return [typeNamed(implicitBases[type.kind] ?? 'object'), ...listed];
  }

  members(type: Type, name: string): Member[] {
    return (this.rows(type).get(name) ?? []).map(([signature, row]) => memberOfRow(type, signature, row));
  }

  memberNames(type: Type): string[] {
    return [...this.rows(type).keys()];
  }

  hooks(): Hooks {
    return Object.assign({}, ...this.tables);
  }

  enumValues(): Map<string, number> {
    return this.values;
  }

  rows(type: Type): Map<string, [string, Row][]> {
    if (this.index) return this.index;
    const rows: Rows = {};
    for (const { members, operators } of this.tables) {
      Object.assign(
        rows,
        operators && operatorRows(type, operators),
        typeof members === 'function' ? members() : members,
      );
    }
    this.index = new Map();
    for (const entry of Object.entries(rows)) {
      const name = memberNameOf(entry[0]);
      this.index.set(name, [...(this.index.get(name) ?? []), entry]);
    }
    return this.index;
  }
}

function operatorRows(type: Type, operators: 'equality' | 'ordering'): Rows {
  const parameters = [...typeArgumentsByName(type).keys()];
  const name = parameters.length > 0 ? `${type.name}<${parameters.join(', ')}>` : type.name;
  const operands = `(${name} left, ${name} right)`;
  const equal = (left: Value, right: Value): boolean =>
    left === right || (left !== null && right !== null && (type.hooks.equals?.(left, right) ?? false));
  const order = (left: Value, right: Value): number =>
    left === null || right === null
      ? Number(left !== null) - Number(right !== null)
      : (type.hooks.compare?.(left, right) ?? 0);
  const equality: Rows = {
    [`bool operator ==${operands}`]: equal,
    [`bool operator !=${operands}`]: (left: Value, right: Value) => !equal(left, right),
  };
  if (operators === 'equality') return equality;
  return {
    ...equality,
    [`bool operator <${operands}`]: (left: Value, right: Value) => order(left, right) < 0,
    [`bool operator <=${operands}`]: (left: Value, right: Value) => order(left, right) <= 0,
    [`bool operator >${operands}`]: (left: Value, right: Value) => order(left, right) > 0,
    [`bool operator >=${operands}`]: (left: Value, right: Value) => order(left, right) >= 0,
    [`int CompareTo(${name} value)`]: (left: Value, right: Value) => Math.sign(order(left, right)),
  };
}

function tableSourceOf(type: Type): TableSource {
  const { source } = type.facts;
  if (!(source instanceof TableSource)) throw new Error(`${type} is not a library type`);
  return source;
}

/** Declares a library type from a C# header, such as `class System.Collections.Generic.List<T> : IList<T>`. */
export function defineType<Self = never>(header: string, table: TypeTable<Self> = {}, keyword?: string): Type {
  const [, traits = '', kind, container = '', name, parameters, bases = ''] = headerPattern.exec(header) ?? [];
  if (!name) throw new Error(`Cannot read the type header '${header}'`);
  const source = new TableSource(bases);
  const facts = { name, container, keyword, source, traits: traits.split(' '), parameters: parameters?.split(/, ?/) };
  return extendType(register(createType({ ...facts, kind: kind as TypeKind })), table);
}

/** Adds rows and hooks to a type that another file declares. Later ones replace earlier ones of the same key. */
export function extendType<Self = never>(type: Type, table: TypeTable<Self>): Type {
  tableSourceOf(type).add(table as TypeTable<never>);
  return type;
}

/** `values` is a list of names that count from 0, or names with their numbers. */
export function defineEnum(fullName: string, values: string[] | Record<string, number>, trait?: 'flags'): Type {
  const entries = Array.isArray(values) ? values.map((name, index) => [name, index] as const) : Object.entries(values);
  const type: Type = defineType(`${trait ? 'flags ' : ''}enum ${fullName}`, {
    members: () => Object.fromEntries(entries.map(([name, value]) => [`const ${type.name} ${name}`, () => value])),
  });
  tableSourceOf(type).values = new Map(entries);
  return type;
}

/** `defineDelegate('System.Predicate<in T>', 'bool Invoke(T obj)')`. */
export function defineDelegate(header: string, invoke: string): Type {
  const call = (self: Delegate, ...args: Argument[]): unknown => self.call(args);
  return defineType(`delegate ${header}`, { members: { [invoke]: call } });
}

/** Declares an exception type with the three usual constructors: `defineException('X.MyException : Exception')`. */
export function defineException(header: string, members: Rows = {}, defaultMessage?: string): Type {
  const create = (type: Type, message?: string | null, inner?: CsException | null): CsException =>
    new CsException(type, message ?? defaultMessage ?? '', inner);
  return defineType(`class ${header}`, {
    members: () => ({
      'new()': create,
      'new(string message)': create,
      'new(string message, Exception innerException)': create,
      ...members,
    }),
  });
}
