import { type JsonNode, parseJsonTree } from '../json/jsonc.js';
import { startOf, wholeFile } from '../model/span.js';
import type { Case, Definition, Field, Request, Suite } from '../model/suite.js';
import { stemOf } from './file-names.js';
import { JsonDocument } from './httptest/document.js';
import { type Steps, stepsOf } from './httptest/shorthands.js';
import { Problems, quoted, refuse } from './problems.js';
import { syntaxes } from './syntax.js';

/** What a collection hands down to its groups, and a group to its requests. */
interface Inherited {
  variables: Definition[];
  preScript?: Steps | undefined;
  postScript?: Steps | undefined;
}

const everywhere = ['name', 'variables', 'preScript', 'postScript'] as const;

/** Reads a dotnet-httpie collection. Each group is a case. */
export function parseHttptestFile(file: string, text: string): Suite {
  const problems = new Problems();
  const { environmentWins } = syntaxes.httptest;
  const suite: Suite = { file, dialect: 'httptest', cases: [], variables: [], environmentWins, problems: [] };
  try {
    readCollection(new JsonDocument(file, text, problems), parseJsonTree(wholeFile(file, text)), suite);
  } catch (thrown) {
    problems.caught(thrown, startOf(file));
  }
  suite.problems = problems.inFileOrder();
  return suite;
}

function readCollection(json: JsonDocument, root: JsonNode, suite: Suite): void {
  const properties = json.propertiesOf(root, 'A collection', [...everywhere, 'groups', 'requests']);
  const { variables, ...scripts } = inherit(json, properties, { variables: [] });
  // The collection's variables are the only ones that the environment beats.
  const inherited = { ...scripts, variables: [] };
  suite.variables = variables;
  const name = nameIn(json, properties) ?? stemOf(suite.file);
  if (properties.has('requests')) suite.cases.push(readCase(json, root, name, properties, inherited));
  for (const node of json.itemsOf(properties.get('groups'), 'groups')) {
    const group = json.propertiesOf(node, 'A group', [...everywhere, 'requests']);
    suite.cases.push(readCase(json, node, nameIn(json, group) ?? name, group, inherit(json, group, inherited)));
  }
}

type Properties = ReadonlyMap<string, JsonNode>;

function nameIn(json: JsonDocument, properties: Properties): string | undefined {
  const node = properties.get('name');
  return (node && json.snippetOf(node).text) || undefined;
}

/** The nearest script applies alone. An empty one switches the inherited one off. */
function inherit(json: JsonDocument, properties: Properties, outer: Inherited): Inherited {
  const script = (stage: 'preScript' | 'postScript'): Steps | undefined => {
    const node = properties.get(stage);
    return node ? stepsOf(json.stringOf(node, stage), stage) : outer[stage];
  };
  const own = json
    .pairsOf(properties.get('variables'), 'variables')
    .map(({ name, value }) => ({ name: name.text, value }));
  const variables = own.length > 0 ? [...outer.variables, ...own] : outer.variables;
  return { variables, preScript: script('preScript'), postScript: script('postScript') };
}

function readCase(json: JsonDocument, node: JsonNode, name: string, properties: Properties, outer: Inherited): Case {
  const requests: Request[] = [];
  for (const item of json.itemsOf(properties.get('requests'), 'requests')) {
    if (json.problems.full) break;
    try {
      requests.push(readRequest(json, item, outer));
    } catch (thrown) {
      json.problems.caught(thrown, json.spanOf(item));
    }
  }
  return { name, span: json.spanOf(properties.get('name') ?? node), initScripts: [], testScripts: [], requests };
}

function readRequest(json: JsonDocument, node: JsonNode, outer: Inherited): Request {
  const properties = json.propertiesOf(node, 'A request', [...everywhere, 'method', 'url', 'headers', 'body']);
  const { variables, preScript, postScript } = inherit(json, properties, outer);
  const [urlNode, bodyNode] = [properties.get('url'), properties.get('body')];
  const url = urlNode && json.stringOf(urlNode, 'url');
  if (!url?.text) refuse(json.spanOf(urlNode ?? node), "This request has no 'url'.");
  const method = methodIn(json, properties);
  const body = bodyNode && json.snippetOf(bodyNode);
  return {
    span: url.span,
    title: nameIn(json, properties) ?? `${method} ${url.text}`,
    method,
    url,
    headers: changed(json.pairsOf(properties.get('headers'), 'headers'), preScript),
    checks: postScript?.checks ?? [],
    ...(body?.text && { body: { kind: 'written', pieces: [{ kind: 'text', text: body }] } }),
    ...(variables.length > 0 && { variables }),
    ...(preScript?.script && { before: [preScript.script] }),
    ...(postScript?.script && { after: [postScript.script] }),
  };
}

function methodIn(json: JsonDocument, properties: Properties): string {
  const node = properties.get('method');
  if (!node) return 'GET';
  const { text, span } = json.stringOf(node, 'method');
  if (!/^[a-z-]*$/i.test(text.trim())) refuse(span, `${quoted(text)} is not an HTTP method.`);
  return text.trim().toUpperCase() || 'GET';
}

function changed(written: Field[], steps: Steps | undefined): Field[] {
  let headers = written;
  for (const { name, value, replaces } of steps?.headers ?? []) {
    if (replaces) headers = headers.filter((header) => header.name.text.toLowerCase() !== name.text.toLowerCase());
    headers.push({ name, value });
  }
  return headers;
}
