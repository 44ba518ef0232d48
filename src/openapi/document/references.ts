import { isContainer } from '../../json/values.js';
import { Fault } from '../../model/fault.js';
import { percentDecoded } from '../../text/percent.js';
import { Node } from './node.js';
import type { Sources } from './sources.js';

/** Follows `$ref` from one node to another. */
export class References {
  /** Schemas by their `$id` or anchor. Few documents have any, so they are looked for only when needed. */
  private named: Map<string, Node> | undefined;
  private readonly dynamicAnchors: string[] = [];

  constructor(private readonly sources: Sources) {}

  /** The node itself, or what its chain of `$ref`s ends in. */
  resolved(start: Node): Node {
    const seen = new Set();
    let node = start;
    for (let next = node.at('$ref'); next; next = node.at('$ref')) {
      if (seen.has(node.value)) start.refuse('this $ref leads back to itself');
      seen.add(node.value);
      node = this.target(next);
    }
    return node;
  }

  /** `written` holds the reference's text. */
  target(written: Node): Node {
    const reference = written.value;
    if (typeof reference !== 'string') return written.refuse(`'${written.key}' is not text`);
    const ownBase = baseOf(written);
    // Under an `$id`, authors still write `#/components/…` and mean the file.
    for (const base of new Set([ownBase, written.source.url])) {
      const found = URL.canParse(reference, base) && this.find(new URL(reference, base).href);
      if (found) return found;
    }
    const address = URL.canParse(reference, ownBase) ? new URL(reference, ownBase).href.replace(/#.*/s, '') : '';
    const source = this.sources.get(address);
    if (source instanceof Fault && source.details.span) throw source;
    if (source instanceof Fault) return written.refuse(`'${reference}' cannot be read`, source.message);
    if (source || reference.startsWith('#')) return written.refuse(`'${reference}' leads to nothing`);
    const hint = 'Save that file beside the document and refer to it by its path, or bundle the document.';
    return written.refuse(`'${reference}' is on another host, and is not fetched`, hint);
  }

  /** A `$dynamicRef` is a plain one as long as only one schema has its anchor. */
  dynamicTarget(written: Node): Node {
    const target = this.target(written);
    const anchor = String(written.value).replace(/^[^#]*#/, '');
    if (this.dynamicAnchors.filter((name) => name === anchor).length < 2) return target;
    return written.refuse(`several schemas have the $dynamicAnchor '${anchor}', which tprun cannot choose among`);
  }

  private find(url: string): Node | undefined {
    const [, address = '', fragment = ''] = /^([^#]*)#?(.*)$/s.exec(url) ?? [];
    if (fragment !== '' && !/^(?:\/|%2F)/i.test(fragment)) return this.index().get(url);
    const source = this.sources.get(address);
    let node = source && !(source instanceof Fault) ? new Node(source) : this.index().get(address);
    for (const step of fragment.split('/').slice(1)) {
      const key = step.replaceAll('~1', '/').replaceAll('~0', '~');
      node = node?.at(percentDecoded(key)) ?? node?.at(key);
    }
    return node;
  }

  private index(): Map<string, Node> {
    if (this.named) return this.named;
    const named = new Map<string, Node>();
    const visit = (node: Node): void => {
      if (node.text('$id')) named.set(baseOf(node), node);
      const [plain, dynamic] = [node.text('$anchor'), node.text('$dynamicAnchor')];
      for (const anchor of [plain, dynamic]) if (anchor) named.set(`${baseOf(node)}#${anchor}`, node);
      if (dynamic) this.dynamicAnchors.push(dynamic);
      for (const child of node.children()) if (isContainer(child.value)) visit(child);
    };
    for (const source of new Set(this.sources.values())) if (!(source instanceof Fault)) visit(new Node(source));
    this.named = named;
    return named;
  }
}

function baseOf(node: Node): string {
  const outer = node.parent ? baseOf(node.parent) : node.source.url;
  const id = node.text('$id');
  return id && URL.canParse(id, outer) ? new URL(id, outer).href.replace(/#.*/s, '') : outer;
}
