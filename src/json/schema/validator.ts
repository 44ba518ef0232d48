// ajv, set up for schemas that `normaliseSchema` has rewritten.
import { Ajv, type AnySchema, type Options } from 'ajv';
import { Ajv2019 } from 'ajv/dist/2019.js';
import { Ajv2020 } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';
import type { Json } from '../../model/value.js';
import { compileEcmaRegex } from '../../text/go-regex.js';
import { testRegex } from '../../text/regex.js';
import { isJsonObject, memberOf } from '../values.js';
import { amendKeywords } from './amended-keywords.js';
import { standInFor, useExactKeywords } from './exact-keywords.js';
import { normaliseSchema } from './normalise.js';

const newerKeywords =
  /"(prefixItems|unevaluated(Items|Properties)|dependent(Required|Schemas)|m(in|ax)Contains|\$dynamicRef)":/;

const sharedOptions: Options = {
  allErrors: true,
  strict: false,
  ownProperties: true,
  code: { regExp: Object.assign(guardedPattern, { code: 'guardedPattern' }) },
  logger: false,
};

/** The draft of `root` serves every document that is added. */
export function createValidator(root: Json): Ajv {
  const ajv = ajvFor(root, sharedOptions);
  formats.default(ajv);
  useExactKeywords(ajv);
  amendKeywords(ajv);
  // Draft 4 wrote `id`, which ajv otherwise refuses.
  return ajv.removeKeyword('id');
}

/** For schemas that hold no others. Each keyword checks its own value, so no draft's schema needs compiling. */
export function createPlainValidator(): Ajv {
  const ajv = new Ajv({ ...sharedOptions, meta: false, validateSchema: false });
  formats.default(ajv, { keywords: false });
  useExactKeywords(ajv);
  return ajv;
}

export function addDocument(ajv: Ajv, url: string, document: Json): void {
  const schema = normaliseSchema(document);
  if (isJsonObject(schema)) delete schema.$schema;
  ajv.addSchema(standInFor(schema) as AnySchema, url);
}

function ajvFor(root: Json, options: Options): Ajv {
  const declared = String(memberOf(root, '$schema'));
  if (declared.includes('2019-09')) return new Ajv2019(options);
  const isNewer =
    declared.includes('2020-12') || (!declared.includes('draft-0') && newerKeywords.test(JSON.stringify(root)));
  return isNewer ? new Ajv2020(options) : new Ajv(options);
}

function guardedPattern(pattern: string): { test(text: string): boolean; toString(): string } {
  const regex = compileEcmaRegex(pattern);
  return { test: (text) => testRegex(regex, text), toString: () => pattern };
}
