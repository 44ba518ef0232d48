import { isContainer, isJsonObject, memberOf } from '../../json/values.js';
import { Fault } from '../../model/fault.js';
import type { Span } from '../../model/span.js';
import type { Json } from '../../model/value.js';

/** One file of a document. */
export interface Source {
  /** What its references are relative to. */
  url: string;
  value: Json;
  /** Finding a line is slow, so it waits for a finding. It stops at the last key that is written there. */
  locate(keys: readonly string[]): Span;
}

/** A value of the document that knows where it is written. Files stay apart, and no `$ref` is expanded. */
export class Node {
  constructor(
    readonly source: Source,
    readonly value: Json = source.value,
    readonly parent?: Node,
    readonly key = '',
  ) {}

  at(key: string | number): Node | undefined {
    const value = memberOf(this.value, key);
    return value === undefined ? undefined : this.child(value, String(key));
  }

  /** An object's members or an array's items. */
  children(): Node[] {
    return isContainer(this.value) ? Object.entries(this.value).map(([key, value]) => this.child(value, key)) : [];
  }

  /** An object's members, without its extensions. */
  entries(): Node[] {
    return isJsonObject(this.value) ? this.children().filter(({ key }) => !key.startsWith('x-')) : [];
  }

  text(key: string): string | undefined {
    const value = memberOf(this.value, key);
    return typeof value === 'string' ? value : undefined;
  }

  isSet(key: string): boolean {
    return memberOf(this.value, key) === true;
  }

  get keys(): string[] {
    return this.parent ? [...this.parent.keys, this.key] : [];
  }

  get span(): Span {
    return this.source.locate(this.keys);
  }

  /** For a mistake in the document. `cause` is a clause in lower case. */
  refuse(cause: string, hint?: string): never {
    throw new Fault('file', `The OpenAPI document cannot be used: ${cause}.`, { span: this.span, hint });
  }

  protected child(value: Json, key: string): Node {
    return new Node(this.source, value, this, key);
  }
}
