// The types of JsonSchema.Net. Version 8 evaluates a JsonElement; version 7 also a JsonNode or a JsonDocument.

import type { Json } from '../../../model/value.js';
import type { Type } from '../../runtime/declarations.js';
import { defineEnum, defineType } from '../../runtime/define.js';
import { unsupported } from '../../runtime/exceptions.js';
import { Native } from '../../runtime/objects.js';
import { types } from '../../runtime/types.js';
import { notNull } from '../arguments.js';
import { dictionaryOf } from '../collections/dictionary.js';
import { Element } from '../json/system-text/element.js';
import { parseStrictly } from '../json/system-text/parse.js';
import { jsonOfTree } from '../json/text/model.js';
import { isScalar, JsonHolder, nullTree, type Tree } from '../json/text/tree.js';
import { settingRows } from '../property-rows.js';
import { readBytes } from '../system/io/disk.js';
import { SchemaDocument } from './document.js';
import { checkDocument, type Draft, draftOf, schemaExceptionType } from './json-schema-net-dialect.js';
import { Evaluation, type Outcome, refExceptionType } from './json-schema-net-rules.js';

interface Options {
  output: number;
  checksFormats: boolean;
}

interface Shown extends Pick<Outcome, 'isValid' | 'location' | 'path'> {
  /** False for the head of a flag or a list, which only sums up. */
  isPlaced: boolean;
  errors: Outcome['errors'] | undefined;
  details: Shown[] | undefined;
}

type Schema = Native<{ document: SchemaDocument; draft: Draft }>;

/** It serializes in the standard's output format, without the address that the package makes up for a schema. */
class Results extends JsonHolder {
  constructor(readonly state: Shown) {
    super(resultsType);
  }

  toTree(): Tree {
    const written = ({ isValid, isPlaced, path, location, errors, details }: Shown): object => ({
      valid: isValid,
      ...(isPlaced && { evaluationPath: path, instanceLocation: location }),
      errors: errors?.length ? Object.fromEntries(errors) : undefined,
      details: details?.length ? details.map(written) : undefined,
    });
    return parseStrictly(JSON.stringify(written(this.state)));
  }
}

const outputs = { Flag: 0, List: 1, Hierarchical: 2 };
const defaults: Options = { output: outputs.Flag, checksFormats: false };

function jsonOf(tree: Tree): Json {
  const check = (part: Tree): void => {
    if (isScalar(part)) return;
    if (part.kind === 'object' && new Map(part.members).size < part.members.length)
      throw unsupported('JSON with a repeated name in JsonSchema.Net');
    for (const child of part.kind === 'array' ? part.items : part.members.map(([, value]) => value)) check(child);
  };
  check(tree);
  return jsonOfTree(tree);
}

function schemaOf(tree: Tree): Schema {
  const root = jsonOf(tree);
  const document = new SchemaDocument(root);
  checkDocument(document);
  return new Native(schemaType, { document, draft: draftOf(root) });
}

function shown(root: Outcome, output: number, none: Shown[] | undefined): Shown {
  const alone = (outcome: Outcome): Shown => ({
    ...outcome,
    isPlaced: true,
    errors: outcome.errors.length > 0 ? outcome.errors : undefined,
    details: none,
  });
  const nested = (outcome: Outcome): Shown => ({
    ...alone(outcome),
    details: outcome.details.length > 0 ? outcome.details.map(nested) : none,
  });
  if (output === outputs.Hierarchical) return nested(root);
  if (output === outputs.Flag) return { ...alone(root), isPlaced: false, errors: undefined };
  const all = [root];
  for (const { details } of all) for (const detail of details) all.push(detail);
  return { ...alone(root), isPlaced: false, errors: root.errors.length > 0 ? [] : undefined, details: all.map(alone) };
}

function evaluate({ state }: Schema, instance: JsonHolder | null, options: Native<Options> | null): Results {
  const { output, checksFormats } = options?.state ?? defaults;
  const value = jsonOf(instance?.toTree() ?? nullTree);
  const under = (isVersion7: boolean) =>
    new Evaluation({ ...state, checksFormats, isVersion7 }, state.document.root, value);
  const isVersion7 = !(instance instanceof Element);
  const outcome = under(isVersion7);
  if (isVersion7 && under(false).isValid !== outcome.isValid) {
    throw unsupported(
      "a verdict that rests on a 'format' or on a keyword beside '$ref', where versions of JsonSchema.Net differ",
      "Name draft 2020-12 in '$schema', and set RequireFormatValidation to check formats.",
    );
  }
  return new Results(shown(outcome, output, isVersion7 ? [] : undefined));
}

const schemaType: Type = defineType('class Json.Schema.JsonSchema', {
  members: () => ({
    'static JsonSchema FromText(string jsonText)': (text: string | null) =>
      schemaOf(parseStrictly(notNull(text, 'json'))),
    'static JsonSchema FromFile(string fileName)': (path: string | null) =>
      schemaOf(parseStrictly(new TextDecoder().decode(readBytes(path)))),
    'static JsonSchema Build(JsonElement root)': (root: Element) => schemaOf(root.toTree()),
    'EvaluationResults Evaluate(JsonElement instance, EvaluationOptions options = null)': evaluate,
    'EvaluationResults Evaluate(JsonNode root, EvaluationOptions options = null)': evaluate,
    'EvaluationResults Evaluate(JsonDocument jsonDocument, EvaluationOptions options = null)': evaluate,
  }),
});

const pointerType = defineType<Native<string>>('struct Json.Pointer.JsonPointer', {
  zero: (type) => new Native(type, ''),
  format: (self) => self.state,
  equals: (self, other) => other instanceof Native && other.type === self.type && other.state === self.state,
  hash: (self) => self.state,
  operators: 'equality',
});

const resultsType: Type = defineType('class Json.Schema.EvaluationResults', {
  members: () => ({
    'bool IsValid': ({ state }: Results) => state.isValid,
    'JsonPointer InstanceLocation': ({ state }: Results) => new Native(pointerType, state.location),
    'JsonPointer EvaluationPath': ({ state }: Results) => new Native(pointerType, state.path),
    'List<EvaluationResults> Details': ({ state }: Results) => state.details?.map((each) => new Results(each)),
    'Dictionary<string, string> Errors': ({ state }: Results) =>
      state.errors && dictionaryOf(types.string, types.string, state.errors),
    'bool HasDetails': ({ state }: Results) => !!state.details?.length,
    'bool HasErrors': ({ state }: Results) => !!state.errors?.length,
  }),
});

export const jsonSchemaNetTypes: Type[] = [
  schemaType,
  resultsType,
  pointerType,
  schemaExceptionType,
  refExceptionType,
  defineEnum('Json.Schema.OutputFormat', outputs),
  defineType('class Json.Schema.EvaluationOptions', {
    members: {
      'new()': (type: Type) => new Native(type, { ...defaults }),
      ...settingRows<Options>({
        'OutputFormat OutputFormat': 'output',
        'bool RequireFormatValidation': 'checksFormats',
      }),
    },
  }),
];
