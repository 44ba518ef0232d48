// The types of NJsonSchema.

import { isJsonNumber } from '../../../json/numbers.js';
import { subschemasOf } from '../../../json/schema/positions.js';
import { isJsonObject } from '../../../json/values.js';
import type { Json } from '../../../model/value.js';
import type { Type, Value } from '../../runtime/declarations.js';
import { defineEnum, defineType } from '../../runtime/define.js';
import { CsException, exception, unsupported } from '../../runtime/exceptions.js';
import { Native } from '../../runtime/objects.js';
import { typeNamed } from '../../runtime/registry.js';
import { notNull } from '../arguments.js';
import { dictionaryOf } from '../collections/dictionary.js';
import { listOf } from '../collections/list.js';
import { serializationExceptionType } from '../json/newtonsoft/errors.js';
import { parseLoosely } from '../json/newtonsoft/text.js';
import { jsonOfTree } from '../json/text/model.js';
import type { JsonHolder, Tree } from '../json/text/tree.js';
import { readBytes } from '../system/io/disk.js';
import { membersAt, SchemaDocument } from './document.js';
import { capitalised, NJsonRules, type Violation } from './njsonschema-rules.js';

type Schema = Native<{ rules: NJsonRules; schema: Json }>;
type ValidationError = Native<Violation>;

const kinds = `Unknown StringExpected NumberExpected IntegerExpected BooleanExpected ObjectExpected PropertyRequired
  ArrayExpected NullExpected PatternMismatch StringTooShort StringTooLong NumberTooSmall NumberTooBig IntegerTooBig
  TooManyItems TooFewItems ItemsNotUnique DateTimeExpected DateExpected TimeExpected TimeSpanExpected UriExpected
  IpV4Expected IpV6Expected GuidExpected NotAnyOf NotAllOf NotOneOf ExcludedSchemaValidates NumberNotMultipleOf
  IntegerNotMultipleOf NotInEnumeration EmailExpected HostnameExpected TooManyItemsInTuple ArrayItemNotValid
  AdditionalItemNotValid AdditionalPropertiesNotValid NoAdditionalPropertiesAllowed TooManyProperties TooFewProperties
  Base64Expected NoTypeValidates UuidExpected`.split(/\s+/);

const shapes: [keywords: RegExp, isRight: (held: Json) => boolean][] = [
  [/^(required|enum|allOf|anyOf|oneOf)$/, Array.isArray],
  [/^(properties|patternProperties|definitions)$/, isJsonObject],
  [/^(m(in|ax)(imum|Length|Items|Properties)|multipleOf)$/, isJsonNumber],
  [/^exclusiveM(in|ax)imum$/, (held) => isJsonNumber(held) || typeof held === 'boolean'],
  [/^uniqueItems$/, (held) => typeof held === 'boolean'],
];

function unreadable(cause: string): CsException {
  return exception(serializationExceptionType, `The schema cannot be read. ${cause}`);
}

/** The package reads the whole schema at once, so a mistake counts even where no value reaches it. */
function checkSchema(schema: Json, rules: NJsonRules, seen: Set<Json>): void {
  if (!isJsonObject(schema)) throw unreadable(`${JSON.stringify(schema)} stands in the place of a schema.`);
  if (seen.has(schema)) return;
  seen.add(schema);
  for (const [keyword, held] of Object.entries(schema)) {
    if (!shapes.some(([keywords, isRight]) => keywords.test(keyword) && !isRight(held))) continue;
    if (typeof held === 'string' || held === null) throw unsupported(`${JSON.stringify(held)} for '${keyword}'`);
    throw unreadable(`'${keyword}' holds the wrong kind of value.`);
  }
  const inner = subschemasOf(schema).filter(({ keyword, schema }) =>
    keyword.startsWith('additional')
      ? typeof schema !== 'boolean'
      : /^((patternP|p)roperties|items|not|...?Of)$/.test(keyword),
  );
  const stored = membersAt(schema, 'definitions').map(([, held]) => held);
  for (const each of [rules.actual(schema), ...inner.map((part) => part.schema), ...stored])
    checkSchema(each, rules, seen);
}

function schemaIn(text: string | null): Schema {
  let schema: Json;
  try {
    schema = jsonOfTree(parseLoosely(notNull(text, 'data')));
  } catch (thrown) {
    throw thrown instanceof CsException && text !== null ? unreadable(thrown.message) : thrown;
  }
  const rules = new NJsonRules(new SchemaDocument(schema));
  checkSchema(schema, rules, new Set());
  return new Native(schemaType, { rules, schema });
}

function errorsOf(violations: Violation[]): Value {
  const typeFor = ({ kind, causes }: Violation) =>
    kind === 'NoTypeValidates' ? multiType : causes ? childType : errorType;
  return listOf(
    errorType,
    violations.map((violation) => new Native(typeFor(violation), violation)),
  );
}

function validate({ state: { rules, schema } }: Schema, tree: Tree): Value {
  return errorsOf(rules.violations(schema, tree));
}

function describe({ kind, path, causes }: Violation): string {
  const blocks = causes?.map(([source, violations]) => {
    const lines = violations.map((each) => `  ${describe(each).replaceAll('\n', '\n  ')}\n`);
    return `{${typeof source === 'string' ? `${capitalised(source)}:` : ''}\n${lines.join('')}}\n`;
  });
  return `${kind}: #/${path}${blocks ? `\n${blocks.join('')}` : ''}`;
}

const schemaType: Type = defineType('class NJsonSchema.JsonSchema', {
  members: () => ({
    'static Task<JsonSchema> FromJsonAsync(string data)': async (text: string | null) => schemaIn(text),
    'static Task<JsonSchema> FromFileAsync(string filePath)': async (path: string | null) =>
      schemaIn(new TextDecoder().decode(readBytes(path))),
    'ICollection<ValidationError> Validate(string jsonData)': (self: Schema, text: string | null) =>
      validate(self, parseLoosely(notNull(text, 's'))),
    'ICollection<ValidationError> Validate(JToken token)': (self: Schema, token: JsonHolder) =>
      validate(self, token.toTree()),
  }),
});

const namespace = 'NJsonSchema.Validation';

const errorType: Type = defineType<ValidationError>(`class ${namespace}.ValidationError`, {
  format: ({ state }) => describe(state),
  members: {
    'ValidationErrorKind Kind': ({ state }: ValidationError) => kinds.indexOf(state.kind),
    'string Path': ({ state }: ValidationError) => `#/${state.path}`,
    'string Property': ({ state }: ValidationError) => state.property,
  },
});

const multiType = defineType(`class ${namespace}.MultiTypeValidationError : ValidationError`);

const childType: Type = defineType(`class ${namespace}.ChildSchemaValidationError : ValidationError`, {
  members: {
    'IReadOnlyDictionary<JsonSchema, ICollection<ValidationError>> Errors': ({ state }: ValidationError) =>
      dictionaryOf(
        schemaType,
        typeNamed('ICollection', 1).of(errorType),
        (state.causes ?? []).map(([schema, violations]) => [
          new Native(schemaType, { rules: new NJsonRules(new SchemaDocument(schema)), schema }),
          errorsOf(violations),
        ]),
      ),
  },
});

export const nJsonSchemaTypes: Type[] = [
  schemaType,
  errorType,
  childType,
  multiType,
  defineEnum(`${namespace}.ValidationErrorKind`, kinds),
];
