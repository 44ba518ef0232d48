// What both schema packages share. ajv judges each keyword that compares values. The packages walk the subschemas
// themselves, since each reports by subschema and departs from the standard in its own way.

import type { ValidateFunction } from 'ajv';
import { errorsOf, standInFor } from '../../../json/schema/exact-keywords.js';
import { SchemaDocuments } from '../../../json/schema/references.js';
import { createValidator } from '../../../json/schema/validator.js';
import { stringifyJson } from '../../../json/stringify.js';
import { isJsonObject, memberOf } from '../../../json/values.js';
import { Fault } from '../../../model/fault.js';
import { cached } from '../../../model/maps.js';
import type { Json, JsonObject } from '../../../model/value.js';
import { unsupported } from '../../runtime/exceptions.js';
import { currentRun } from '../../runtime/run.js';

const ajv = createValidator({});
const validators = new Map<string, ValidateFunction>();
const address = 'file:///schema.json';
const deepestNesting = 400;

/** Whether the value passes a schema of this one keyword. */
export function holds(keyword: string, wanted: Json, value: Json): boolean {
  const schema = { [keyword]: wanted };
  const compile = () => ajv.compile(standInFor(schema) as JsonObject);
  return errorsOf(cached(validators, stringifyJson(schema), compile), value).length === 0;
}

/** Call it for each subschema that is entered. */
export function checkDepth(depth: number): void {
  currentRun().tick();
  if (depth > deepestNesting)
    throw new Fault('limit', `The schema is applied more than ${deepestNesting} levels deep.`);
}

export function listAt(schema: Json, keyword: string): Json[] {
  const held = memberOf(schema, keyword);
  return Array.isArray(held) ? held : [];
}

export function membersAt(schema: Json, keyword: string): [string, Json][] {
  const held = memberOf(schema, keyword) ?? null;
  return isJsonObject(held) ? Object.entries(held) : [];
}

export class SchemaDocument {
  private readonly documents = new SchemaDocuments();

  constructor(readonly root: Json) {
    this.documents.add(address, '', root);
  }

  /** Undefined when the document has no such place. */
  resolve(reference: Json): Json | undefined {
    if (typeof reference !== 'string' || !/^#(\/([^%]|%[0-7][\da-f])*)?$/i.test(reference)) {
      const hint = "Put that schema under '$defs' or 'definitions' of this one, and name it by its place there.";
      throw unsupported(`the $ref ${stringifyJson(reference)}, which is no place in the same schema`, hint);
    }
    return this.documents.resolve(reference, address)?.schema;
  }
}
