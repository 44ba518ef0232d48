import { defineType } from '../../../runtime/define.js';
import { badArgument, invalidOperation } from '../../../runtime/standard-exceptions.js';
import { NameMap } from '../name-map.js';
import { JsonHolder, nullTree, pathStep, type Tree } from '../text/tree.js';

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
  readonly items: Child[] = [];

  constructor(items: Iterable<Child> = []) {
    super(arrayNodeType);
    for (const item of items) this.insert(this.items.length, item);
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
    return { kind: 'array', items: this.items.map(treeOfNode) };
  }
}

export class ObjectNode extends JsonNode {
  private readonly named: NameMap<Child>;
  /** .NET parses an object that has a name twice, and writes it back, but throws when its members are touched. */
  repeated: { name: string; source: Tree } | undefined;

  constructor(readonly ignoreCase = false) {
    super(objectNodeType);
    this.named = new NameMap(ignoreCase);
  }

  private get members(): NameMap<Child> {
    if (!this.repeated) return this.named;
    throw badArgument(`An item with the same key has already been added. Key: ${this.repeated.name}`, 'key');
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
    if (this.repeated) return this.repeated.source;
    return { kind: 'object', members: this.entries.map(([name, value]) => [name, treeOfNode(value)]) };
  }
}

export function nodeOf(tree: Tree, ignoreCase = false): Child {
  if (tree.kind === 'array') return new ArrayNode(tree.items.map((item) => nodeOf(item, ignoreCase)));
  if (tree.kind !== 'object') return tree.kind === 'null' ? null : new ValueNode(tree);
  const node = new ObjectNode(ignoreCase);
  for (const [name, value] of tree.members) {
    if (node.get(name) !== undefined) return Object.assign(node, { repeated: { name, source: tree } });
    node.set(name, nodeOf(value, ignoreCase));
  }
  return node;
}
