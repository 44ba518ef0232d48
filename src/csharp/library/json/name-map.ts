import { foldCase, sameLetters } from '../system/text/comparison.js';
import type { ObjectTree, Tree } from './text/tree.js';

/** Makes what an object holds of the members of its JSON. */
export interface MemberMaker<Held> {
  memberFrom(name: string, tree: Tree): Held;
  /** Whether a script could tell two that are made of this JSON apart, so that the first has to be kept. */
  hasIdentity(tree: Tree): boolean;
}

type Entry<Held> = [name: string, value: Held];

/** Up to this many members, a search through them costs less than a table. */
const fewMembers = 128;

/**
 * The members of an object, in the order in which they came. A name keeps its first spelling. Those of a `source`
 * are made as they are read, until the object is changed.
 */
export class NameMap<Held> {
  private byKey: Map<string, Entry<Held>> | undefined;
  /** What has been made and kept, by its place in the source. */
  private made: (Held | undefined)[] | undefined;

  constructor(
    private readonly ignoresCase: boolean,
    private readonly source?: ObjectTree,
    private readonly maker?: MemberMaker<Held>,
  ) {}

  get size(): number {
    return this.plainMembers()?.length ?? this.table.size;
  }

  get entries(): Entry<Held>[] {
    const members = this.plainMembers();
    if (!members) return [...this.table.values()];
    return members.map(([name], index) => [name, this.memberAt(members, index) as Held]);
  }

  /** The source, until anything has been made of it that could change. */
  get untouchedSource(): ObjectTree | undefined {
    return this.byKey || this.made ? undefined : this.source;
  }

  /** The first name that the source has twice. */
  get repeatedName(): string | undefined {
    const seen = new Set<string>();
    return this.source?.members.find(([name]) => seen.size === seen.add(this.keyOf(name)).size)?.[0];
  }

  get(name: string): Held | undefined {
    const members = this.byKey ? undefined : this.source?.members;
    if (!members || members.length > fewMembers) return this.table.get(this.keyOf(name))?.[1];
    const { ignoresCase } = this;
    return this.memberAt(
      members,
      members.findLastIndex((member) => member[0] === name || (ignoresCase && sameLetters(member[0], name))),
    );
  }

  set(name: string, value: Held): void {
    const { table } = this;
    const key = this.keyOf(name);
    table.set(key, [table.get(key)?.[0] ?? name, value]);
  }

  delete(name: string): boolean {
    return this.table.delete(this.keyOf(name));
  }

  private get table(): Map<string, Entry<Held>> {
    if (this.byKey) return this.byKey;
    this.byKey = new Map();
    const members = this.source?.members ?? [];
    for (const [index, [name]] of members.entries()) this.set(name, this.memberAt(members, index) as Held);
    this.made = undefined;
    return this.byKey;
  }

  /** The source's members, while they are the object's own one for one. */
  private plainMembers(): ObjectTree['members'] | undefined {
    const members = this.byKey ? undefined : this.source?.members;
    return members && members.length <= fewMembers && this.repeatedName === undefined ? members : undefined;
  }

  private memberAt(members: ObjectTree['members'], index: number): Held | undefined {
    const member = index < 0 ? undefined : members[index];
    if (!member || !this.maker) return undefined;
    const known = this.made?.[index];
    if (known !== undefined) return known;
    const held = this.maker.memberFrom(member[0], member[1]);
    if (this.maker.hasIdentity(member[1])) {
      this.made ??= new Array(members.length);
      this.made[index] = held;
    }
    return held;
  }

  private keyOf(name: string): string {
    return this.ignoresCase ? foldCase(name) : name;
  }
}
