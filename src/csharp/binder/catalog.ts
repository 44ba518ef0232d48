import { cached } from '../../model/maps.js';
import type { Member, Type } from '../runtime/declarations.js';

function append<Item>(map: Map<string, Item[]>, key: string, item: Item): void {
  cached(map, key, () => []).push(item);
}

/** The library types that one profile offers, indexed once for all of its scripts. */
export class Library {
  readonly byName = new Map<string, Type[]>();
  readonly namespaces = new Set<string>();
  private readonly staticClasses: Type[];
  private readonly extensions = new Map<string, Member[]>();

  constructor(all: Type[]) {
    const types = [...new Set(all)];
    for (const type of types) {
      append(this.byName, type.name, type);
      if (type.keyword && type.keyword !== type.name) append(this.byName, type.keyword, type);
    }
    for (const container of new Set(types.map((type) => type.facts.container))) this.addNamespace(container);
    this.staticClasses = types.filter((type) => type.has('static') && type.arity === 0);
  }

  addNamespace(name: string): void {
    for (let rest = name; rest; rest = rest.slice(0, Math.max(rest.lastIndexOf('.'), 0))) this.namespaces.add(rest);
  }

  extensionsNamed(name: string): Member[] {
    return cached(this.extensions, name, () => extensionsIn(this.staticClasses, name));
  }

  get extensionNames(): string[] {
    return this.staticClasses.flatMap((type) => type.memberNames);
  }
}

export function isExtension(member: Member): boolean {
  return member.parameters[0]?.mode === 'this';
}

export function extensionsIn(classes: Type[], name: string): Member[] {
  return classes.flatMap((type) => type.members(name)).filter(isExtension);
}

/** A library as one script sees it, through its `using` directives. */
export class Catalog {
  /** A namespace's name, or a type. */
  readonly aliases = new Map<string, Type | string>();

  /** The namespaces that each file names in its own `using` directives. */
  private readonly usingsByFile = new Map<string, string[]>();

  constructor(
    readonly library: Library,
    private readonly implicitUsings: string[],
    readonly staticImports: Type[],
  ) {}

  get usings(): string[] {
    return [...this.implicitUsings, ...this.usingsByFile.values()].flat();
  }

  usingsOf(file: string): string[] {
    return this.usingsByFile.get(file) ?? [];
  }

  addUsing(name: string, file: string): void {
    append(this.usingsByFile, file, name);
  }

  /** A missing `using` is forgiven; the directives only settle between namesakes, those of `file` first. */
  find(name: string, arity: number, where: { container: string } | { file: string }): Type | undefined {
    const container = 'container' in where ? where.container : undefined;
    const own = 'file' in where ? (this.usingsByFile.get(where.file) ?? []) : [];
    const rank = (type: Type): number => [...this.usings, ...own].lastIndexOf(type.facts.container);
    return (this.library.byName.get(name) ?? [])
      .filter((type) => type.arity === arity && (container === undefined || type.facts.container === container))
      .sort((left, right) => rank(right) - rank(left))[0];
  }
}
