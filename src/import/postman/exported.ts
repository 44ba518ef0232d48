import { resolve } from 'node:path';
import { readText } from '../../files/read-text.js';
import { type JsonNode, membersOf, parseJsonTree } from '../../json/jsonc.js';
import { Fault } from '../../model/fault.js';
import { type Snippet, spanAt, startOf, wholeFile } from '../../model/span.js';

/** A value in a file that Postman exported. It may be missing, and one of the wrong type is refused at its line. */
export class Exported {
  private constructor(
    private readonly source: Snippet,
    private readonly node: JsonNode | undefined,
    private readonly name: string,
  ) {}

  /** Postman's API wraps what it exports in a member of that name. */
  static read(path: string, wrapper: 'collection' | 'environment'): Exported {
    const source = wholeFile(resolve(path), readText(path));
    const root = new Exported(source, parseJsonTree(source), `The ${wrapper}`);
    return root.at(wrapper).type === 'object' ? root.at(wrapper) : root;
  }

  get type(): JsonNode['type'] {
    return this.node?.type ?? 'null';
  }

  get isSet(): boolean {
    return this.type !== 'null';
  }

  get isDisabled(): boolean {
    return this.type === 'object' && (this.at('disabled').text === 'true' || this.at('enabled').text === 'false');
  }

  /** Anything but a string is given as it is written, and null as the empty text. */
  get text(): string {
    const { node, source } = this;
    if (!node || !this.isSet) return '';
    return node.type === 'string'
      ? String(node.value).toWellFormed()
      : source.text.slice(node.offset, node.offset + node.length);
  }

  at(name: string): Exported {
    return new Exported(this.source, this.memberNodes().findLast((member) => member.name === name)?.value, `'${name}'`);
  }

  members(): [string, Exported][] {
    return this.memberNodes().map(({ name, value }) => [name, new Exported(this.source, value, `'${name}'`)]);
  }

  items(): Exported[] {
    if (this.isSet && this.type !== 'array') this.refuse(`${this.name} must be a list.`);
    return (this.node?.children ?? []).map((item) => new Exported(this.source, item, `Each entry of ${this.name}`));
  }

  refuse(message: string, hint?: string): never {
    const { node, source } = this;
    throw new Fault('load', message, { span: node ? spanAt(source, node.offset, 1) : startOf(source.span.file), hint });
  }

  private memberNodes(): ReturnType<typeof membersOf> {
    if (this.isSet && this.type !== 'object') this.refuse(`${this.name} must be an object.`);
    return this.node && this.isSet ? membersOf(this.node) : [];
  }
}
