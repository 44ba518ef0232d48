// Swagger 2.0 is upgraded one operation at a time, with marks that lead back to the user's lines.
// Schemas stay where they are: the checker reads their older forms itself.
import { upgradeFromTwoToThree } from '@scalar/openapi-upgrader/2.0-to-3.0';
import { isJsonObject, memberOf, withRoundedNumbers } from '../../json/values.js';
import type { Span } from '../../model/span.js';
import type { Json, JsonObject } from '../../model/value.js';
import { Node } from './node.js';
import { separatorKeyword } from './parts.js';
import type { References } from './references.js';

/** The index of the written node that an object was made from, and of the schema that it stands for. */
const [fromKeyword, isKeyword] = ['x-tprun-from', 'x-tprun-is'];
const separators: Record<string, string> = { csv: ',', ssv: ' ', tsv: '\t', pipes: '|' };

class UpgradedNode extends Node {
  constructor(
    value: Json,
    private readonly written: Node,
    private readonly marked: Node[],
    key = '',
  ) {
    super(written.source, value, undefined, key);
  }

  override get keys(): string[] {
    return this.written.keys;
  }

  override get span(): Span {
    return this.written.span;
  }

  protected override child(value: Json, key: string): Node {
    const marked = (keyword: string): Node | undefined => this.marked[Number(memberOf(value, keyword))];
    const written = marked(fromKeyword) ?? this.written.at(key) ?? this.written;
    return marked(isKeyword) ?? new UpgradedNode(value, written, this.marked, key);
  }
}

/** The servers and the security schemes. */
export function upgradedRoot(root: Node): Node {
  const kept = picked(root, ['host', 'basePath', 'schemes', 'securityDefinitions']);
  return new UpgradedNode(upgraded(kept, root), root, []);
}

/** `parameters` are the path's and its own, resolved. */
export function upgradedOperation(root: Node, operation: Node, parameters: Node[], references: References): Node {
  const marked: Node[] = [];
  const copyOf = (node: Node): JsonObject => {
    if (!isJsonObject(node.value)) return node.refuse(`'${node.key}' is not an object`);
    const { schema: _, examples: _examples, headers: _headers, ...rest } = node.value;
    const [schema, headers] = [node.at('schema'), node.at('headers')];
    return {
      ...(withRoundedNumbers(rest) as JsonObject),
      [fromKeyword]: marked.push(node) - 1,
      ...(rest.type === 'array' && { [separatorKeyword]: separators[String(rest.collectionFormat ?? 'csv')] ?? null }),
      ...(schema && { schema: { [isKeyword]: marked.push(schema) - 1 } }),
      ...(headers && { headers: copiesOf(headers.children()) }),
    };
  };
  const copiesOf = (nodes: Node[]): JsonObject =>
    Object.fromEntries(nodes.map((node) => [node.key, copyOf(references.resolved(node))]));
  const typesOf = (key: string): JsonObject => {
    const types = (operation.at(key) ?? root.at(key))?.value;
    return Array.isArray(types) && types.length > 0 ? { [key]: types } : {};
  };
  const get = {
    ...typesOf('consumes'),
    ...typesOf('produces'),
    parameters: parameters.map(copyOf),
    responses: copiesOf(operation.at('responses')?.entries() ?? []),
  };
  const document = new Node(root.source, upgraded({ paths: { '/': { get } } }, operation));
  return new UpgradedNode(document.at('paths')?.at('/')?.at('get')?.value ?? {}, operation, marked);
}

function picked(node: Node, keys: string[]): JsonObject {
  return Object.fromEntries(node.children().flatMap(({ key, value }) => (keys.includes(key) ? [[key, value]] : [])));
}

function upgraded(document: JsonObject, blamed: Node): Json {
  try {
    return upgradeFromTwoToThree({ swagger: '2.0', ...document }) as Json;
  } catch {
    return blamed.refuse('this is not valid Swagger 2.0');
  }
}
