import { defineType } from '../../../runtime/define.js';
import { badArgument, invalidOperation } from '../../../runtime/standard-exceptions.js';
import { type MemberMaker, NameMap } from '../name-map.js';
import { type ArrayTree, JsonHolder, nullTree, type ObjectTree, pathStep, type Tree } from '../text/tree.js';
import { type Retelling, viewOf } from '../text/view.js';

const nodes = 'System.Text.Json.Nodes';

export const nodeType = defineType(`abstract class ${nodes}.JsonNode`);
export const valueNodeType = defineType(`abstract class ${nodes}.JsonValue : JsonNode`);
export const arrayNodeType = defineType(`sealed class ${nodes}.JsonArray : JsonNode, IList<JsonNode>`);
export const objectNodeType = defineType(`sealed class ${nodes}.JsonObject : JsonNode, IDictionary<string, JsonNode>`);

export abstract class JsonNode extends JsonHolder {
  parent: ArrayNode | ObjectNode | null = null;

  /** Its name or index in its parent. */
  get key(): string | number | undefined {
    return this.parent?.keyOf(this);
  }

  get path(): string {
    return this.parent ? this.parent.path + pathStep(this.key ?? '') : '$';
  }

  get root(): JsonNode {
    return this.parent?.root ?? this;
  }
}

/** JSON's null is C#'s null. */
export type Child = JsonNode | null;

export function treeOfNode(node: Child): Tree {
  return node?.toTree() ?? nullTree;
}

const asNodes: Retelling = { scalar: (tree) => tree, members: ({ members }) => members };

function adopt(parent: ArrayNode | ObjectNode, child: Child): Child {
  if (child?.parent) throw invalidOperation('The node already has a parent.');
  if (child === parent.root) throw invalidOperation('A node cycle was detected.');
  if (child) child.parent = parent;
  return child;
}

function release(child: Child | undefined): void {
  if (child) child.parent = null;
}

export class ValueNode extends JsonNode {
  constructor(private readonly tree: Tree) {
    super(valueNodeType);
  }

  toTree(): Tree {
    return this.tree;
  }
}

export class ArrayNode extends JsonNode {
  private made: Child[] | undefined;

  /** The items of a `source` are made when they are first asked for. */
  constructor(
    items: Iterable<Child> = [],
    private readonly source?: ArrayTree,
    private readonly ignoreCase = false,
  ) {
    super(arrayNodeType);
    for (const item of items) this.insert(this.items.length, item);
  }

  get items(): Child[] {
    this.made ??= this.source?.items.map((item) => adopt(this, nodeOf(item, this.ignoreCase))) ?? [];
    return this.made;
  }

  insert(index: number, item: Child): void {
    this.items.splice(index, 0, adopt(this, item));
  }

  remove(index: number, count = 1): void {
    this.items.splice(index, count).forEach(release);
  }

  set(index: number, item: Child): void {
    const old = this.items[index];
    this.items[index] = adopt(this, item);
    release(old);
  }

  keyOf(child: JsonNode): number {
    return this.items.indexOf(child);
  }

  toTree(): Tree {
    if (this.source && !this.made) return viewOf(this.source, asNodes);
    return { kind: 'array', items: this.items.map(treeOfNode) };
  }
}

export class ObjectNode extends JsonNode implements MemberMaker<Child> {
  private readonly named: NameMap<Child>;
  /** Null once the source is known to have no name twice. */
  private repeated: string | null | undefined;

  constructor(
    readonly ignoreCase = false,
    private readonly source?: ObjectTree,
  ) {
    super(objectNodeType);
    this.named = new NameMap(ignoreCase, source, this);
  }

  memberFrom(_name: string, tree: Tree): Child {
    return adopt(this, nodeOf(tree, this.ignoreCase));
  }

  hasIdentity(): boolean {
    return true;
  }

  /** .NET parses an object that has a name twice, and writes it back, but throws when its members are touched. */
  private get repeatedName(): string | null {
    if (this.repeated === undefined) this.repeated = this.named.repeatedName ?? null;
    return this.repeated;
  }

  private get members(): NameMap<Child> {
    if (this.repeatedName === null) return this.named;
    throw badArgument(`An item with the same key has already been added. Key: ${this.repeatedName}`, 'key');
  }

  get entries(): [name: string, value: Child][] {
    return this.members.entries;
  }

  get size(): number {
    return this.members.size;
  }

  get(name: string): Child | undefined {
    return this.members.get(name);
  }

  set(name: string, value: Child): void {
    const old = this.get(name);
    if (old === value) return;
    this.members.set(name, adopt(this, value));
    release(old);
  }

  delete(name: string): boolean {
    release(this.get(name));
    return this.members.delete(name);
  }

  keyOf(child: JsonNode): string | undefined {
    return this.entries.find(([, value]) => value === child)?.[0];
  }

  toTree(): Tree {
    if (this.source && this.repeatedName !== null) return this.source;
    const source = this.named.untouchedSource;
    if (source) return viewOf(source, asNodes);
    return { kind: 'object', members: this.entries.map(([name, value]) => [name, treeOfNode(value)]) };
  }
}

export function nodeOf(tree: Tree, ignoreCase = false): Child {
  if (tree.kind === 'array') return new ArrayNode([], tree, ignoreCase);
  if (tree.kind === 'object') return new ObjectNode(ignoreCase, tree);
  return tree.kind === 'null' ? null : new ValueNode(tree);
}
