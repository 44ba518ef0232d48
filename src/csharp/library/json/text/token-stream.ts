// JSON one token at a time, for the readers and writers of both JSON libraries.

import { CsObject } from '../../../runtime/declarations.js';
import { raise } from '../../../runtime/exceptions.js';
import type { Rows } from '../../../runtime/rows.js';
import { checkSize } from '../../../runtime/run.js';
import { invalidOperation } from '../../../runtime/standard-exceptions.js';
import { type ArrayTree, isScalar, type ObjectTree, type Tree } from './tree.js';

interface JsonToken {
  kind: 'StartObject' | 'EndObject' | 'StartArray' | 'EndArray' | 'PropertyName' | 'Value';
  /** The value that starts here, or a property's name. */
  tree: Tree;
  depth: number;
  /** Where that value ends. */
  end: number;
}

export class Cursor {
  private readonly tokens: JsonToken[] = [];
  private index = -1;

  constructor(tree: Tree) {
    this.add(tree, 0);
  }

  get current(): JsonToken | undefined {
    return this.tokens[this.index];
  }

  read(): boolean {
    return ++this.index < this.tokens.length;
  }

  /** The whole value that the cursor is at or before. It moves to that value's last token. */
  take(): Tree {
    if (this.index < 0 || this.current?.kind === 'PropertyName') this.index++;
    const { tree, end } = this.current ?? raise(invalidOperation('The reader has no more JSON.'));
    this.index = end;
    return tree;
  }

  private add(tree: Tree, depth: number): void {
    const push = (kind: JsonToken['kind'], part: Tree, level = depth): JsonToken => {
      const token = { kind, tree: part, depth: level, end: this.tokens.length };
      this.tokens.push(token);
      return token;
    };
    const noun = tree.kind === 'array' ? 'Array' : 'Object';
    const start = push(isScalar(tree) ? 'Value' : `Start${noun}`, tree);
    if (isScalar(tree)) return;
    if (tree.kind === 'array') for (const item of tree.items) this.add(item, depth + 1);
    else {
      for (const [text, item] of tree.members) {
        push('PropertyName', { kind: 'string', text }, depth + 1);
        this.add(item, depth + 1);
      }
    }
    start.end = push(`End${noun}`, tree).end;
  }
}

export class TreeWriter extends CsObject {
  /** Given the whole value when it is complete. */
  onEnd: (tree: Tree) => void = () => {};
  private root: Tree | undefined;
  private readonly open: (ArrayTree | ObjectTree)[] = [];
  private pendingName: string | undefined;

  name(name: string): void {
    if (this.open.at(-1)?.kind !== 'object' || this.pendingName !== undefined) this.refuse('a property name');
    this.pendingName = name;
  }

  value(tree: Tree): void {
    this.attach(tree);
    if (this.open.length === 0) this.onEnd(tree);
  }

  start(kind: 'array' | 'object'): void {
    const tree: Tree = kind === 'array' ? { kind, items: [] } : { kind, members: [] };
    this.attach(tree);
    this.open.push(tree);
  }

  end(kind: 'array' | 'object'): void {
    if (this.open.pop()?.kind !== kind || this.pendingName !== undefined) this.refuse(`the end of an ${kind}`);
    if (this.open.length === 0) this.onEnd(this.result());
  }

  result(): Tree {
    return this.root && this.open.length === 0
      ? this.root
      : raise(invalidOperation('The converter did not write one whole value.'));
  }

  private attach(tree: Tree): void {
    const parent = this.open.at(-1);
    if (parent?.kind === 'array') checkSize(parent.items.push(tree));
    else if (parent && this.pendingName !== undefined) checkSize(parent.members.push([this.pendingName, tree]));
    else if (this.root) this.refuse('a value');
    else this.root = tree;
    this.pendingName = undefined;
  }

  private refuse(what: string): never {
    throw invalidOperation(`Cannot write ${what} here: the result would not be valid JSON.`);
  }
}

export function structureRows(nameParameter: string): Rows {
  const rows: Rows = {
    [`void WritePropertyName(string ${nameParameter})`]: (self: TreeWriter, name: string) => self.name(name),
    'void Flush()': () => null,
  };
  for (const [noun, kind] of [
    ['Object', 'object'],
    ['Array', 'array'],
  ] as const) {
    rows[`void WriteStart${noun}()`] = (self: TreeWriter) => self.start(kind);
    rows[`void WriteEnd${noun}()`] = (self: TreeWriter) => self.end(kind);
  }
  return rows;
}
