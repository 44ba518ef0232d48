import { dirname, posix, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { type ErrorObject, MissingRefError, type ValidateFunction } from 'ajv';
import { findFile } from '../files/find-file.js';
import { readJsonFile } from '../files/read-json.js';
import { reliesOn } from '../files/reading-for.js';
import { type SchemaDoubt, SchemaDoubts } from '../json/schema/doubts.js';
import { errorsOf } from '../json/schema/exact-keywords.js';
import { isSchema } from '../json/schema/positions.js';
import { SchemaDocuments } from '../json/schema/references.js';
import { addDocument, createValidator } from '../json/schema/validator.js';
import { stringifyJson } from '../json/stringify.js';
import { isContainer, jsonTypeOf, memberOf } from '../json/values.js';
import { Fault, messageOf } from '../model/fault.js';
import { cached } from '../model/maps.js';
import type { Span } from '../model/span.js';
import type { Json } from '../model/value.js';
import type { CheckContext } from './context.js';
import type { Test } from './test.js';

interface Compiled {
  validate: ValidateFunction;
  doubts: SchemaDoubts | undefined;
}

const mostErrorsShown = 10;

/** Kept for one run, so that `--watch` sees an edited schema. A run has one `Snapshots`. */
const schemasOfRun = new WeakMap<object, Map<string, Compiled>>();

/** `reference` is a path from the test file, and may end in a fragment such as `#/$defs/order`. */
export function schemaTest(reference: string, context: CheckContext, span: Span): Test {
  const [, path = '', fragment = ''] = /^(.*?)(#\/.*)?$/s.exec(reference) ?? [];
  const file = resolve(dirname(context.file), path);
  reliesOn(file);
  const known = cached(schemasOfRun, context.snapshots, () => new Map<string, Compiled>());
  const { validate, doubts } = cached(known, file + fragment, () => usable(reference, () => compile(file, fragment)));
  const warn = ({ label, cause, hint }: SchemaDoubt): void => {
    context.warn({ severity: 'warning', message: `In '${label.replace(/#$/, '')}', ${cause}.`, hint, span });
  };
  doubts?.standing.forEach(warn);
  // After a list of matches, the test is only asked how other values would have fared.
  let hasJudgedList = false;
  return (value, { found }) => {
    const isTrial = hasJudgedList && !found;
    hasJudgedList ||= found?.definite === false;
    const errors = usable(reference, () => errorsOf(validate, value));
    if (errors.length === 0) {
      const doubt = isTrial ? undefined : doubts?.about(value);
      if (doubt) warn(doubt);
      return true;
    }
    const shown = errors.slice(0, mostErrorsShown).map((error) => describe(error, value));
    const rest = errors.length - shown.length;
    return { negatable: true, actual: [...shown, ...(rest > 0 ? [`and ${rest} more`] : [])].join('\n') };
  };
}

function usable<T>(reference: string, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Fault && thrown.kind === 'limit') throw thrown;
    const cause = thrown instanceof RangeError ? 'it refers to itself without end' : messageOf(thrown);
    const place = thrown instanceof Fault ? thrown.details.span : undefined;
    const hint = place && `See line ${place.line} of '${posix.basename(place.file.replaceAll('\\', '/'))}'.`;
    throw new Fault('file', `The schema '${reference}' cannot be used: ${cause.replace(/\.$/, '')}.`, { hint });
  }
}

function compile(file: string, fragment: string): Compiled {
  const root = readSchema(file);
  const ajv = createValidator(root);
  const rootUrl = pathToFileURL(file).href;
  const documents = new SchemaDocuments();
  const loaded = new Set<string>();
  const add = (url: string, path: string, document: Json): void => {
    loaded.add(url);
    documents.add(url, relative(dirname(file), path).replaceAll('\\', '/'), document);
    addDocument(ajv, url, document);
  };
  add(rootUrl, file, root);
  const entry = documents.resolve(fragment, rootUrl);
  if (entry && !isSchema(entry.schema)) {
    throw new Error(`'${fragment}' leads to a value of type ${jsonTypeOf(entry.schema)}, which is no schema`);
  }
  for (;;) {
    try {
      const validate = ajv.compile({ $ref: rootUrl + fragment });
      return { validate, doubts: entry && new SchemaDoubts(entry, documents, ajv) };
    } catch (thrown) {
      if (!(thrown instanceof MissingRefError)) throw thrown;
      const next = loaded.has(thrown.missingSchema) ? undefined : fileOf(thrown.missingSchema, root, file);
      if (!next) throw new Error(`its $ref '${thrown.missingRef.replace(rootUrl, '')}' leads to no local schema`);
      add(thrown.missingSchema, next, readSchema(next));
    }
  }
}

/** Nothing is downloaded: under a web address as `$id`, a neighbour is still looked for beside the file. */
function fileOf(url: string, root: Json, rootFile: string): string | undefined {
  if (url.startsWith('file:')) return findFile(fileURLToPath(url));
  const id = memberOf(root, '$id');
  if (typeof id !== 'string' || url === id.replace(/#$/, '')) return undefined;
  const [from, to] = [new URL(id, 'file:///'), new URL(url, 'file:///')];
  if (from.host !== to.host) return undefined;
  const path = posix.relative(from.pathname.replace(/[^/]*$/, ''), to.pathname);
  return findFile(resolve(dirname(rootFile), decodeURIComponent(path)));
}

function readSchema(file: string): Json {
  const found = findFile(file);
  if (!found) throw new Error('the file does not exist');
  const schema = readJsonFile(found);
  if (!isSchema(schema)) throw new Error('it does not hold a JSON object');
  return schema;
}

function describe({ instancePath, message, params }: ErrorObject, root: Json): string {
  const keys = instancePath
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
  const value = keys.reduce<Json>((parent, key) => memberOf(parent, key) ?? null, root);
  const path = keys.map((key) => (/^\d+$/.test(key) ? `[${key}]` : `.${key}`)).join('');
  const detail = params.additionalProperty ?? params.unevaluatedProperty;
  const found = isContainer(value) ? '' : `, but is ${stringifyJson(value)}`;
  return `$${path} ${message}${detail === undefined ? '' : ` (${JSON.stringify(detail)})`}${found}`;
}
