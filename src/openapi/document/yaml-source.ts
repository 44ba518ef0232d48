import { type Alias, isAlias, isMap, isNode, isScalar, isSeq, parseDocument, type Scalar, type YAMLMap } from 'yaml';
import { numberFrom } from '../../json/numbers.js';
import { isJsonObject, setMember } from '../../json/values.js';
import { Fault } from '../../model/fault.js';
import { limits } from '../../model/limits.js';
import type { Json, JsonObject } from '../../model/value.js';
import type { Source } from './node.js';
import { spanFinder } from './spans.js';

const decimal = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

export function yamlSource(url: string, file: string, text: string): Source {
  const spanAt = spanFinder(file, text);
  const refuse = (offset: number, cause: string): never => {
    throw new Fault('file', `This file is not valid YAML: ${cause.replace(/\.$/, '')}.`, { span: spanAt(offset, 1) });
  };
  // The library's own search for a repeated key takes time by the square of a map's size.
  const { contents, errors } = parseDocument(text, { prettyErrors: false, uniqueKeys: false, schema: 'core' });
  if (errors[0]) refuse(errors[0].pos[0], errors[0].message);
  const reader = new ValueReader(refuse);
  return {
    url,
    value: reader.read(contents, 0),
    locate(keys) {
      let [holder, shown]: unknown[] = [contents, contents];
      for (const key of keys) {
        const found = reader.childOf(holder, key);
        if (!found) break;
        [shown, holder] = found;
      }
      const [start = 0, end = 0] = (isNode(shown) && shown.range) || [];
      return spanAt(start, isScalar(shown) ? end - start : 1);
    },
  };
}

const keyOf = (key: unknown): string => (isScalar(key) ? (key.source ?? String(key.value)) : String(key));
const startOf = (node: unknown): number => (isNode(node) && node.range?.[0]) || 0;

/** Numbers keep their digits, keys are text, and an alias shares the value of its anchor. */
class ValueReader {
  private readonly anchors = new Map<string, { node: unknown; value: Json; size: number }>();
  private readonly targets = new Map<unknown, unknown>();
  /** How many values there would be if every alias were written out. */
  private size = 0;

  constructor(private readonly refuse: (offset: number, cause: string) => never) {}

  read(node: unknown, depth: number): Json {
    if (isAlias(node)) return this.aliased(node);
    if (!isNode(node)) return null;
    if (depth > limits.nesting) this.refuse(startOf(node), `it is nested deeper than ${limits.nesting} levels`);
    const before = this.size++;
    const value = isSeq(node)
      ? node.items.map((item) => this.read(item, depth + 1))
      : isMap(node)
        ? this.object(node, depth + 1)
        : scalarOf(node as Scalar);
    if (node.anchor) this.anchors.set(node.anchor, { node, value, size: this.size - before });
    return value;
  }

  /** What to point at, and the value. */
  childOf(written: unknown, key: string): [unknown, unknown] | undefined {
    const node = this.targets.get(written) ?? written;
    if (isSeq(node)) return Number(key) in node.items ? [node.items[Number(key)], node.items[Number(key)]] : undefined;
    if (!isMap(node)) return undefined;
    const pair = node.items.find((each) => keyOf(each.key) === key);
    if (pair) return [pair.key, pair.value];
    const merged = node.items.find((each) => keyOf(each.key) === '<<')?.value;
    return (isSeq(merged) ? merged.items : [merged]).map((each) => this.childOf(each, key)).find(Boolean);
  }

  private aliased(alias: Alias): Json {
    const target =
      this.anchors.get(alias.source) ??
      this.refuse(startOf(alias), `no anchor '${alias.source}' ends above this alias`);
    this.targets.set(alias, target.node);
    this.size += target.size;
    if (this.size > limits.openApiBytes / 8) this.refuse(startOf(alias), 'its aliases expand past the size limit');
    return target.value;
  }

  private object(map: YAMLMap, depth: number): JsonObject {
    const object: JsonObject = {};
    const merged: Json[] = [];
    for (const pair of map.items) {
      const [key, value] = [keyOf(pair.key), this.read(pair.value, depth)];
      if (Object.hasOwn(object, key)) this.refuse(startOf(pair.key), `the key '${key}' is repeated`);
      if (key === '<<') merged.push(...(Array.isArray(value) ? value : [value]));
      else setMember(object, key, value);
    }
    for (const [key, value] of merged.filter(isJsonObject).flatMap((each) => Object.entries(each))) {
      if (!Object.hasOwn(object, key)) setMember(object, key, value);
    }
    return object;
  }
}

function scalarOf({ value, source = '' }: Scalar): Json {
  if (typeof value === 'number' && decimal.test(source)) return numberFrom(source);
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  return value === null || typeof value === 'boolean' || typeof value === 'string' ? value : source;
}
