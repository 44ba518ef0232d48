import type { Type, Value } from '../../../runtime/declarations.js';
import { defineEnum, defineType } from '../../../runtime/define.js';
import { unsupported } from '../../../runtime/exceptions.js';
import { Native } from '../../../runtime/objects.js';
import { iterate, toText } from '../../../runtime/protocols.js';
import { callMethod } from '../../../runtime/reflection.js';
import type { Rows } from '../../../runtime/rows.js';
import { listOf } from '../../collections/list.js';
import { settingRows } from '../../property-rows.js';
import { attributeOf } from '../mapping/attributes.js';
import type { EnumNames } from '../mapping/enums.js';
import type { Mapper } from '../mapping/mapper.js';
import { asDeclared, camelCase, type Naming, separatedBy } from '../mapping/naming.js';
import type { Escaping, Layout } from '../text/write.js';
import { defaultEscaping } from './encoders.js';

export interface OptionValues {
  ignoreCase?: boolean;
  indented?: boolean;
  indentSize?: number;
  indentCharacter?: string;
  newLine?: string;
  naming?: Value;
  keyNaming?: Value;
  ignoreCondition?: number;
  ignoreNulls?: boolean;
  ignoreReadOnly?: boolean;
  includeFields?: boolean;
  numberHandling?: number;
  trailingCommas?: boolean;
  comments?: number;
  unmapped?: number;
  maxDepth?: number;
  encoder?: Native<Escaping> | null;
  references?: Native<Mapper['onCycle']> | null;
  converters?: Value;
  requiredParameters?: boolean;
}

export type SerializerOptions = Native<OptionValues>;

export const numbersFromStrings = 1;
export const numbersAsStrings = 2;
export const namedFloats = 4;

const json = 'System.Text.Json';
const serialization = `${json}.Serialization`;

const namings: Record<string, Naming> = {
  CamelCase: camelCase,
  SnakeCaseLower: separatedBy('_', 'lower'),
  SnakeCaseUpper: separatedBy('_', 'upper'),
  KebabCaseLower: separatedBy('-', 'lower'),
  KebabCaseUpper: separatedBy('-', 'upper'),
};

const policyType: Type = defineType<Native<Naming>>(`abstract class ${json}.JsonNamingPolicy`, {
  equals: (self, other) => other instanceof Native && self.state === other.state,
  operators: 'equality',
  members: () => ({
    'protected new()': (type: Type) => new Native(type, asDeclared),
    'string ConvertName(string name)': (self: Native<Naming>, name: string) => self.state(name),
    ...Object.fromEntries(
      Object.entries(namings).map(([name, naming]) => [
        `static JsonNamingPolicy ${name}`,
        () => new Native(policyType, naming),
      ]),
    ),
  }),
});

export function namingOf(policy: Value | undefined): Naming {
  return policy ? (name) => toText(callMethod(policy, 'ConvertName', name)) : asDeclared;
}

function enumConverter(type: Type, policy: Value = null, allowsNumbers = true): Native<EnumNames> {
  const specified: EnumNames['specified'] = (owner, name) =>
    attributeOf(owner.members(name)[0], 'JsonStringEnumMemberName')?.args[0];
  return new Native(type, { naming: namingOf(policy), specified, allowsNumbers });
}

const converterType = defineType(`abstract class ${serialization}.JsonConverter`);
const enumConverterRows: Rows = {
  'new()': enumConverter,
  'new(JsonNamingPolicy namingPolicy = null, bool allowIntegerValues = true)': enumConverter,
};

const webValues = (): OptionValues => ({
  ignoreCase: true,
  naming: new Native(policyType, camelCase),
  numberHandling: numbersFromStrings,
});

export function optionsWith(values: OptionValues, type = optionsType): SerializerOptions {
  return new Native(type, { indentSize: 2, indentCharacter: ' ', newLine: '\n', ...values });
}

export function webOptions(): SerializerOptions {
  return optionsWith(webValues());
}

export function layoutOf({ encoder, indented, indentCharacter = ' ', indentSize = 2, newLine }: OptionValues): Layout {
  const indent = indented ? indentCharacter.repeat(indentSize) : undefined;
  return { escaping: encoder?.state ?? defaultEscaping, indent, newLine };
}

export function convertersOf({ converters }: OptionValues): Value[] {
  return converters ? [...iterate(converters)] : [];
}

const optionsType: Type = defineType(`sealed class ${json}.JsonSerializerOptions`, {
  members: () => ({
    'new()': () => optionsWith({}),
    'new(JsonSerializerDefaults defaults)': (_: Type, defaults: number) => optionsWith(defaults ? webValues() : {}),
    'new(JsonSerializerOptions options)': (_: Type, { state }: SerializerOptions) =>
      optionsWith({ ...state, converters: listOf(converterType, convertersOf(state)) }),
    'static JsonSerializerOptions Default': () => optionsWith({}),
    'static JsonSerializerOptions Web': webOptions,
    'IList<JsonConverter> Converters': ({ state }: SerializerOptions) => {
      state.converters ??= listOf(converterType, []);
      return state.converters;
    },
    ...settingRows<OptionValues>({
      'bool PropertyNameCaseInsensitive': 'ignoreCase',
      'bool WriteIndented': 'indented',
      'int IndentSize': 'indentSize',
      'char IndentCharacter': 'indentCharacter',
      'string NewLine': 'newLine',
      'JsonNamingPolicy PropertyNamingPolicy': 'naming',
      'JsonNamingPolicy DictionaryKeyPolicy': 'keyNaming',
      'JsonIgnoreCondition DefaultIgnoreCondition': 'ignoreCondition',
      'bool IgnoreNullValues': 'ignoreNulls',
      'bool IgnoreReadOnlyProperties': 'ignoreReadOnly',
      'bool IncludeFields': 'includeFields',
      'JsonNumberHandling NumberHandling': 'numberHandling',
      'bool AllowTrailingCommas': 'trailingCommas',
      'JsonCommentHandling ReadCommentHandling': 'comments',
      'JsonUnmappedMemberHandling UnmappedMemberHandling': 'unmapped',
      'int MaxDepth': 'maxDepth',
      'JavaScriptEncoder Encoder': 'encoder',
      'ReferenceHandler ReferenceHandler': 'references',
      'bool RespectRequiredConstructorParameters': 'requiredParameters',
    }),
  }),
});

export function optionsStruct(name: string, keys: Record<string, keyof OptionValues>): Type {
  const zero = (type: Type): Value => optionsWith({}, type);
  return defineType(`struct ${name}`, { zero, members: () => ({ 'new()': zero, ...settingRows<OptionValues>(keys) }) });
}

const referenceHandlerType: Type = defineType(`abstract class ${serialization}.ReferenceHandler`, {
  members: {
    'static ReferenceHandler IgnoreCycles': () => new Native(referenceHandlerType, 'null'),
    'static ReferenceHandler Preserve': () => {
      throw unsupported("'ReferenceHandler.Preserve'");
    },
  },
});

export const optionTypes: Type[] = [
  optionsType,
  policyType,
  converterType,
  referenceHandlerType,
  defineType(`class ${serialization}.JsonStringEnumConverter : JsonConverter`, { members: enumConverterRows }),
  defineType(`class ${serialization}.JsonStringEnumConverter<TEnum> : JsonConverter`, { members: enumConverterRows }),
  optionsStruct(`${json}.JsonDocumentOptions`, {
    'bool AllowTrailingCommas': 'trailingCommas',
    'JsonCommentHandling CommentHandling': 'comments',
    'int MaxDepth': 'maxDepth',
  }),
  optionsStruct(`${json}.Nodes.JsonNodeOptions`, { 'bool PropertyNameCaseInsensitive': 'ignoreCase' }),
  defineEnum(`${json}.JsonSerializerDefaults`, ['General', 'Web']),
  defineEnum(`${json}.JsonCommentHandling`, ['Disallow', 'Skip', 'Allow']),
  defineEnum(`${serialization}.JsonIgnoreCondition`, ['Never', 'Always', 'WhenWritingDefault', 'WhenWritingNull']),
  defineEnum(`${serialization}.JsonUnmappedMemberHandling`, ['Skip', 'Disallow']),
  defineEnum(
    `${serialization}.JsonNumberHandling`,
    {
      Strict: 0,
      AllowReadingFromString: numbersFromStrings,
      WriteAsString: numbersAsStrings,
      AllowNamedFloatingPointLiterals: namedFloats,
    },
    'flags',
  ),
];
