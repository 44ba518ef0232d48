// Follows `$ref` through the documents of a schema, to learn which of their parts a check uses.
import type { Json, JsonObject } from '../../model/value.js';
import { childrenOf, isJsonObject, memberOf } from '../values.js';
import { inPlaceKeywords, subschemasOf } from './positions.js';

export interface Located {
  schema: Json;
  /** The address that its references are relative to. */
  base: string;
  /** How the user would name it, such as `pets.json#/properties/id`. */
  label: string;
}

export class SchemaDocuments {
  /** By address: each document, and each schema that has an `$id` or an anchor. */
  private readonly named = new Map<string, Located>();

  add(url: string, name: string, document: Json): void {
    const root = { schema: document, base: baseOf(document, url), label: `${name}#` };
    this.named.set(url, root);
    this.index(document, url, name);
    this.named.set(root.base, root);
  }

  /** Undefined for what is in no added document, such as a draft's own schema. */
  resolve(reference: string, from: string): Located | undefined {
    const [address = '', fragment = ''] = absolute(reference, from).split('#');
    if (!fragment.startsWith('/')) return this.named.get(fragment ? `${address}#${fragment}` : address);
    let found = this.named.get(address);
    for (const step of decodeURIComponent(fragment).split('/').slice(1)) {
      const schema = found && memberOf(found.schema, step.replaceAll('~1', '/').replaceAll('~0', '~'));
      if (!found || schema === undefined) return undefined;
      found = { schema, base: baseOf(schema, found.base), label: `${found.label}/${step}` };
    }
    return found;
  }

  /** `start` and every schema that it applies: to the same value only, or to the value's parts as well. */
  reachedFrom(start: Located, reach: 'sameValue' | 'parts'): Located[] {
    const reached = [start];
    const seen = new Set<Json>();
    for (const { schema, base, label } of reached) {
      if (!isJsonObject(schema) || seen.has(schema)) continue;
      seen.add(schema);
      for (const inner of subschemasOf(schema)) {
        if (reach === 'sameValue' && !inPlaceKeywords.has(inner.keyword)) continue;
        reached.push({ schema: inner.schema, base: baseOf(inner.schema, base), label: label + inner.pointer });
      }
      const target = typeof schema.$ref === 'string' ? this.resolve(schema.$ref, base) : undefined;
      if (target) reached.push(target);
    }
    return reached.filter(({ schema }) => !isJsonObject(schema) || seen.delete(schema));
  }

  private index(value: Json, outerBase: string, name: string): void {
    const base = baseOf(value, outerBase);
    for (const id of isJsonObject(value) ? idsOf(value) : []) {
      const address = absolute(id, id.startsWith('#') ? base : outerBase).replace(/#$/, '');
      this.named.set(address, { schema: value, base, label: id.startsWith('#') ? name + id : `${id}#` });
    }
    for (const child of childrenOf(value)) this.index(child, base, name);
  }
}

function idsOf({ $id, $anchor, $dynamicAnchor }: JsonObject): string[] {
  const anchors = [$anchor, $dynamicAnchor].flatMap((anchor) => (typeof anchor === 'string' ? [`#${anchor}`] : []));
  return typeof $id === 'string' ? [$id, ...anchors] : anchors;
}

function baseOf(schema: Json, outerBase: string): string {
  const id = memberOf(schema, '$id');
  return typeof id === 'string' ? absolute(id, outerBase).replace(/#.*/s, '') : outerBase;
}

function absolute(reference: string, base: string): string {
  return URL.canParse(reference, base) ? new URL(reference, base).href : reference;
}
