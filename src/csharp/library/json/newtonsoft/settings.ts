import type { Type, Value } from '../../../runtime/declarations.js';
import { defineEnum, defineType } from '../../../runtime/define.js';
import { unsupported } from '../../../runtime/exceptions.js';
import { Native } from '../../../runtime/objects.js';
import { iterate } from '../../../runtime/protocols.js';
import type { Rows } from '../../../runtime/rows.js';
import { listOf } from '../../collections/list.js';
import { settingRows } from '../../property-rows.js';
import { camelCase, type Naming, separatedBy } from '../mapping/naming.js';

export interface StrategyValues {
  naming?: Naming | undefined;
  keys?: boolean | undefined;
  overrides?: boolean | undefined;
}

export type Strategy = Native<StrategyValues>;

/** A contract resolver, a `StringEnumConverter` or an `IsoDateTimeConverter`. */
export interface PartValues {
  strategy?: Strategy | null;
  camelCaseText?: boolean;
  allowsNumbers?: boolean;
  dateFormat?: string | null;
}

export type Part = Native<PartValues>;

/** Enums are held as their numbers, and 0 is the default where no other is named. */
export interface SettingValues {
  formatting?: number;
  nulls?: number;
  defaults?: number;
  missing?: number;
  loops?: number;
  creation?: number;
  /** 1, `DateTime`, by default. */
  dates?: number;
  /** 3, `RoundtripKind`, by default. */
  zones?: number;
  floats?: number;
  escaping?: number;
  dateFormat?: string | null;
  maxDepth?: number | null;
  resolver?: Part | null;
  converters?: Value;
}

export type Settings = Native<SettingValues>;

const json = 'Newtonsoft.Json';
const serialization = `${json}.Serialization`;

const converterType = defineType(`abstract class ${json}.JsonConverter`);

export function convertersOf({ converters }: SettingValues): Part[] {
  return converters ? [...iterate(converters)].filter((part) => part instanceof Native) : [];
}

export function converterList(parts: Value[]): Value {
  return listOf(converterType, parts);
}

function createSettings(type: Type, from?: Settings | null): Settings {
  const converters = converterList(convertersOf(from?.state ?? {}));
  return new Native(type, { dates: 1, zones: 3, ...from?.state, converters });
}

function storedRows(): Rows {
  return settingRows<SettingValues>({
    'Formatting Formatting': 'formatting',
    'NullValueHandling NullValueHandling': 'nulls',
    'DefaultValueHandling DefaultValueHandling': 'defaults',
    'MissingMemberHandling MissingMemberHandling': 'missing',
    'ReferenceLoopHandling ReferenceLoopHandling': 'loops',
    'ObjectCreationHandling ObjectCreationHandling': 'creation',
    'DateParseHandling DateParseHandling': 'dates',
    'DateTimeZoneHandling DateTimeZoneHandling': 'zones',
    'FloatParseHandling FloatParseHandling': 'floats',
    'StringEscapeHandling StringEscapeHandling': 'escaping',
    'string DateFormatString': 'dateFormat',
    'int? MaxDepth': 'maxDepth',
    'IContractResolver ContractResolver': 'resolver',
    'IList<JsonConverter> Converters': 'converters',
  });
}

/** A setting of which only the default value, 0, is supported. */
function fixedRow(name: string): Rows {
  const set = (_: Settings, value: number): void => {
    if (value !== 0) throw unsupported(`any '${name}' but the default`);
  };
  return { [`${name} ${name}`]: { get: () => 0, set } };
}

export const serializerType: Type = defineType(`class ${json}.JsonSerializer`, {
  members: () => ({
    'new()': createSettings,
    'static JsonSerializer Create(JsonSerializerSettings settings = null)': (from: Settings | null) =>
      createSettings(serializerType, from),
    'static JsonSerializer CreateDefault(JsonSerializerSettings settings = null)': (from: Settings | null) =>
      createSettings(serializerType, from),
    ...storedRows(),
  }),
});

function strategyType(name: string, naming?: Naming): Type {
  const create = (type: Type, keys?: boolean, overrides?: boolean): Strategy =>
    new Native(type, { naming, keys, overrides });
  return defineType(`class ${serialization}.${name}NamingStrategy : NamingStrategy`, {
    members: { 'new()': create, 'new(bool processDictionaryKeys, bool overrideSpecifiedNames)': create },
  });
}

const camelStrategyType = strategyType('CamelCase', camelCase);

function createPart(type: Type, strategy: Strategy | null = null, allowsNumbers = true): Part {
  return new Native(type, { strategy, allowsNumbers });
}

const enums: Record<string, string[]> = {
  Formatting: ['None', 'Indented'],
  NullValueHandling: ['Include', 'Ignore'],
  DefaultValueHandling: ['Include', 'Ignore'],
  MissingMemberHandling: ['Ignore', 'Error'],
  ReferenceLoopHandling: ['Error', 'Ignore'],
  ObjectCreationHandling: ['Auto', 'Reuse', 'Replace'],
  DateParseHandling: ['None', 'DateTime', 'DateTimeOffset'],
  DateTimeZoneHandling: ['Local', 'Utc', 'Unspecified', 'RoundtripKind'],
  DateFormatHandling: ['IsoDateFormat', 'MicrosoftDateFormat'],
  FloatParseHandling: ['Double', 'Decimal'],
  StringEscapeHandling: ['Default', 'EscapeNonAscii', 'EscapeHtml'],
  TypeNameHandling: ['None', 'Objects', 'Arrays', 'All', 'Auto'],
  Required: ['Default', 'AllowNull', 'Always', 'DisallowNull'],
  MemberSerialization: ['OptOut', 'OptIn'],
};

export const settingTypes: Type[] = [
  converterType,
  defineType(`class ${json}.JsonSerializerSettings`, {
    members: () => ({
      'new()': createSettings,
      'new(JsonSerializerSettings original)': createSettings,
      ...storedRows(),
      ...fixedRow('TypeNameHandling'),
      ...fixedRow('DateFormatHandling'),
    }),
  }),
  defineType(`abstract class ${serialization}.NamingStrategy`, {
    members: () =>
      settingRows<StrategyValues>({ 'bool ProcessDictionaryKeys': 'keys', 'bool OverrideSpecifiedNames': 'overrides' }),
  }),
  camelStrategyType,
  strategyType('Default'),
  strategyType('SnakeCase', separatedBy('_', 'lower')),
  strategyType('KebabCase', separatedBy('-', 'lower')),
  defineType(`interface ${serialization}.IContractResolver`),
  defineType(`class ${serialization}.DefaultContractResolver : IContractResolver`, {
    members: () => ({
      'new()': createPart,
      ...settingRows<PartValues>({ 'NamingStrategy NamingStrategy': 'strategy' }),
    }),
  }),
  defineType(`class ${serialization}.CamelCasePropertyNamesContractResolver : DefaultContractResolver`, {
    members: {
      'new()': (type: Type) =>
        createPart(type, new Native(camelStrategyType, { naming: camelCase, keys: true, overrides: true })),
    },
  }),
  defineType(`class ${json}.Converters.StringEnumConverter : JsonConverter`, {
    members: () => ({
      'new()': createPart,
      'new(NamingStrategy namingStrategy, bool allowIntegerValues = true)': createPart,
      ...settingRows<PartValues>({
        'NamingStrategy NamingStrategy': 'strategy',
        'bool CamelCaseText': 'camelCaseText',
        'bool AllowIntegerValues': 'allowsNumbers',
      }),
    }),
  }),
  defineType(`class ${json}.Converters.IsoDateTimeConverter : JsonConverter`, {
    members: () => ({ 'new()': createPart, ...settingRows<PartValues>({ 'string DateTimeFormat': 'dateFormat' }) }),
  }),
  ...['ExpandoObject', 'UnixDateTime'].map((name) =>
    defineType(`class ${json}.Converters.${name}Converter : JsonConverter`, { members: { 'new()': createPart } }),
  ),
  ...Object.entries(enums).map(([name, values]) => defineEnum(`${json}.${name}`, values)),
];
