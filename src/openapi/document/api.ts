import { isWebAddress } from '../../files/relative-path.js';
import { jsonText } from '../../json/stringify.js';
import { isJsonObject } from '../../json/values.js';
import { Fault } from '../../model/fault.js';
import { Node } from './node.js';
import { Operation, type Upgrade } from './operation.js';
import { References } from './references.js';
import { type Download, readSources, withoutCredentials } from './sources.js';

/** An OpenAPI or Swagger document. */
export interface Api {
  /** Its absolute path, or its URL as reports show it. */
  name: string;
  root: Node;
  /** Up to 3.0, what stands beside a `$ref` is ignored. */
  readsSiblings: boolean;
  references: References;
  operations: Operation[];
  /** These two have the form of OpenAPI 3 in every version. */
  servers: Node | undefined;
  securitySchemes: Node | undefined;
  /** The named schemas, among which a discriminator chooses. */
  schemas: Node | undefined;
}

const methods = new Set('get put post delete options head patch trace query'.split(' '));

/** `name` is an absolute path or a URL. With `tolerate`, a path or an operation that cannot be read is left out. */
export async function loadApi(name: string, download: Download, tolerate?: (fault: Fault) => void): Promise<Api> {
  const { first, all } = await readSources(name, download);
  const root = new Node(first);
  const references = new References(all);
  const version = versionOf(root);
  const swagger = version === '2.0' ? await import('./swagger.js') : undefined;
  const upgrade: Upgrade | undefined =
    swagger && ((operation, parameters) => swagger.upgradedOperation(root, operation, parameters, references));
  const current = swagger?.upgradedRoot(root) ?? root;
  const follow = (node: Node | undefined): Node | undefined => node && references.resolved(node);
  const components = follow(current.at('components'));
  const paths = follow(root.at('paths'));
  if (paths && !isJsonObject(paths.value)) paths.refuse("'paths' is not an object");
  const guarded = (read: () => Operation[]): Operation[] => {
    try {
      return read();
    } catch (thrown) {
      if (!tolerate || !(thrown instanceof Fault)) throw thrown;
      tolerate(thrown);
      return [];
    }
  };
  const operationsOf = (written: Node): Operation[] => {
    const item = membersOfItem(written, references);
    const operationAt = (node: Node): Operation =>
      new Operation(node.key.toUpperCase(), written.key, references.resolved(node), item, references, upgrade);
    return [...item.values()].flatMap((node) => (methods.has(node.key) ? guarded(() => [operationAt(node)]) : []));
  };
  return {
    name: isWebAddress(name) ? withoutCredentials(name) : name,
    root,
    readsSiblings: version > '3.0',
    references,
    operations: (paths?.entries() ?? []).flatMap((written) => guarded(() => operationsOf(written))),
    servers: current.at('servers'),
    securitySchemes: follow(components?.at('securitySchemes')),
    schemas: follow(swagger ? root.at('definitions') : components?.at('schemas')),
  };
}

/** What stands beside a path item's `$ref` counts too. */
function membersOfItem(written: Node, references: References): Map<string, Node> {
  const members = [...references.resolved(written).entries(), ...written.entries()];
  return new Map(members.map((node) => [node.key, node]));
}

function versionOf(root: Node): string {
  const written = root.at('openapi') ?? root.at('swagger');
  if (!written) {
    const hint = root.at('item') && "For a Postman collection, run 'tprun import postman'.";
    return root.refuse("it has neither an 'openapi' nor a 'swagger' version", hint);
  }
  const text = jsonText(written.value);
  const [, major, minor = '0'] = /^(\d)(?:\.(\d+)|$)/.exec(text) ?? [];
  const version = `${major}.${minor}`;
  const isKnown = written.key === 'swagger' ? version === '2.0' : /^3\.[012]$/.test(version);
  return isKnown ? version : written.refuse(`tprun reads Swagger 2.0 and OpenAPI 3.0 to 3.2, and not version ${text}`);
}
