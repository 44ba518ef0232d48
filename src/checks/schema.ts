import { dirname, posix, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { Ajv, type AnySchema, type ErrorObject, MissingRefError, type Options, type ValidateFunction } from 'ajv';
import { Ajv2019 } from 'ajv/dist/2019.js';
import { Ajv2020 } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';
import { findFile } from '../files/find-file.js';
import { readJsonFile } from '../files/read-json.js';
import { stringifyJson } from '../json/stringify.js';
import { isJsonObject, memberOf, withRoundedNumbers } from '../json/values.js';
import { Fault, messageOf } from '../model/fault.js';
import type { Span } from '../model/span.js';
import type { Json } from '../model/value.js';
import { compileGoRegex } from '../text/go-regex.js';
import { testRegex } from '../text/regex.js';
import type { CheckContext } from './context.js';
import type { Test } from './operators.js';

const mostErrorsShown = 10;
const openApiNotes = /^(x-|example$|discriminator$|externalDocs$|xml$|id$)/;
const newerKeywords = /"(prefixItems|unevaluated(Items|Properties)|dependent(Required|Schemas)|m(in|ax)Contains)":/;

/** Kept for one run, so that `--watch` sees an edited schema. A run has one `Snapshots`. */
const validators = new WeakMap<object, Map<string, ValidateFunction>>();

/** `reference` is a path from the test file, and may end in a fragment such as `#/$defs/order`. */
export function schemaTest(reference: string, context: CheckContext, span: Span): Test {
  const [, path = '', fragment = ''] = /^(.*?)(#\/.*)?$/s.exec(reference) ?? [];
  const file = resolve(dirname(context.file), path);
  const known = validators.get(context.snapshots) ?? new Map<string, ValidateFunction>();
  const warn = (text: string): void => context.warn({ severity: 'warning', message: `In '${path}', ${text}.`, span });
  const validate = known.get(file + fragment) ?? usable(reference, () => compile(file, fragment, warn));
  validators.set(context.snapshots, known.set(file + fragment, validate));
  return (value) => {
    if (usable(reference, () => validate(withRoundedNumbers(value)))) return true;
    const errors = (validate.errors ?? []).slice(0, mostErrorsShown).map((error) => describe(error, value));
    const rest = (validate.errors?.length ?? 0) - errors.length;
    return { negatable: true, actual: [...errors, ...(rest > 0 ? [`and ${rest} more`] : [])].join('\n') };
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

function compile(file: string, fragment: string, warn: (text: string) => void): ValidateFunction {
  const root = readSchema(file);
  const ajv = validatorFor(root, fragment !== '' && isJsonObject(root) ? Object.keys(root) : [], warn);
  const rootUrl = pathToFileURL(file).href;
  const loaded = new Set<string>();
  const add = (url: string, schema: Json): void => {
    loaded.add(url);
    for (const [, name = ''] of JSON.stringify(schema).matchAll(/"format":"([^"]*)"/g)) {
      // ajv would refuse the whole schema for it.
      if (Object.hasOwn(ajv.formats, name)) continue;
      ajv.addFormat(name, true);
      warn(`the format '${name}' is unknown and checks nothing`);
    }
    // The first file's draft serves them all.
    ajv.addSchema((isJsonObject(schema) ? { ...schema, $schema: undefined } : schema) as AnySchema, url);
  };
  add(rootUrl, root);
  for (;;) {
    try {
      return ajv.compile({ $ref: rootUrl + fragment });
    } catch (thrown) {
      if (!(thrown instanceof MissingRefError)) throw thrown;
      const next = loaded.has(thrown.missingSchema) ? undefined : fileOf(thrown.missingSchema, root, file);
      if (!next) throw new Error(`its $ref '${thrown.missingRef.replace(rootUrl, '')}' leads to no local schema`);
      add(thrown.missingSchema, readSchema(next));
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
  if (!isJsonObject(schema) && typeof schema !== 'boolean') throw new Error('it does not hold a JSON object');
  return withRoundedNumbers(schema);
}

/** `sections` are the parts of a document, such as an OpenAPI one, that only holds schemas. */
function validatorFor(root: Json, sections: string[], warn: (text: string) => void): Ajv {
  const declared = memberOf(root, '$schema');
  const draft = String(declared ?? (newerKeywords.test(JSON.stringify(root)) ? '2020-12' : ''));
  const said = new Set(sections);
  // A misspelt keyword checks nothing, so the user should hear of it.
  const notice = (message: unknown): void => {
    const name = /unknown keyword: "(.*)"/.exec(String(message))?.[1];
    if (name === undefined || openApiNotes.test(name) || said.has(name)) return;
    said.add(name);
    warn(`the keyword '${name}' is unknown and checks nothing`);
  };
  const options: Options = {
    allErrors: true,
    strict: false,
    strictSchema: 'log',
    ownProperties: true,
    multipleOfPrecision: 9,
    code: { regExp: Object.assign(guardedPattern, { code: 'guardedPattern' }) },
    logger: { log: notice, warn: notice, error: notice },
  };
  const ajv = ajvFor(draft, options);
  formats.default(ajv);
  // Draft 4 wrote `id`, which ajv otherwise refuses.
  return ajv.removeKeyword('id');
}

function ajvFor(draft: string, options: Options): Ajv {
  if (draft.includes('2020-12')) return new Ajv2020(options);
  return draft.includes('2019-09') ? new Ajv2019(options) : new Ajv(options);
}

function guardedPattern(pattern: string): { test(text: string): boolean; toString(): string } {
  const regex = compileGoRegex(pattern);
  return { test: (text) => testRegex(regex, text), toString: () => pattern };
}

function describe({ instancePath, message, params }: ErrorObject, root: Json): string {
  const keys = instancePath
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
  const value = keys.reduce<Json>((parent, key) => memberOf(parent, key) ?? null, root);
  const path = keys.map((key) => (/^\d+$/.test(key) ? `[${key}]` : `.${key}`)).join('');
  const detail = params.additionalProperty ?? params.unevaluatedProperty ?? params.allowedValues ?? params.allowedValue;
  const text = stringifyJson(value);
  const found = /^[[{]/.test(text) ? '' : `, but is ${text}`;
  return `$${path} ${message}${detail === undefined ? '' : ` (${JSON.stringify(detail)})`}${found}`;
}
