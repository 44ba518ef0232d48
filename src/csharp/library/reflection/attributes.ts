// Attributes as objects, for the scripts that read them by reflection.

import { type Attribute, type Call, CsObject, type Member, type Type, type Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { raise, unsupported } from '../../runtime/exceptions.js';
import { castNumber, isNumericType } from '../../runtime/numbers.js';
import { Native, TypeObject } from '../../runtime/objects.js';
import { construct, setMember } from '../../runtime/reflection.js';
import type { Rows } from '../../runtime/rows.js';
import { memberNameOf } from '../../runtime/signature.js';
import { arrayOf } from '../../runtime/values.js';

type Holder = TypeObject | Native<Member>;
type Stored = Native<Map<string, Value>>;

const attributeType = defineType('abstract class System.Attribute', {
  members: () => ({
    'protected new()': (type: Type) => new CsObject(type),
    ...Object.fromEntries(['MemberInfo', 'Type'].flatMap((holder) => Object.entries(typedRows(`${holder} element`)))),
  }),
});

/** Each attribute with its properties. The first `positional` of them are its constructor's parameters. */
const libraryAttributes: Record<string, [positional: number, ...properties: string[]]> = {
  'System.Flags': [0],
  'System.Obsolete': [1, 'string Message'],
  'System.ComponentModel.Description': [1, 'string Description'],
  'System.ComponentModel.DisplayName': [1, 'string DisplayName'],
  'System.ComponentModel.DataAnnotations.Display': [0, 'string Name', 'string Description'],
  'System.ComponentModel.DataAnnotations.Required': [0, 'string ErrorMessage'],
  'System.ComponentModel.DataAnnotations.Range': [2, 'object Minimum', 'object Maximum', 'string ErrorMessage'],
  'System.ComponentModel.DataAnnotations.MaxLength': [1, 'int Length', 'string ErrorMessage'],
  'System.Runtime.Serialization.EnumMember': [0, 'string Value'],
  'System.Text.Json.Serialization.JsonPropertyName': [1, 'string Name'],
  'System.Text.Json.Serialization.JsonIgnore': [0, 'JsonIgnoreCondition Condition'],
  'Newtonsoft.Json.JsonIgnore': [0],
  'Newtonsoft.Json.JsonProperty': [
    1,
    'string PropertyName',
    'Required Required',
    'int Order',
    'NullValueHandling NullValueHandling',
  ],
};

function defineAttribute([name, [positional, ...properties]]: [string, [number, ...string[]]]): Type {
  const names = properties.map(memberNameOf);
  const create = (type: Type, ...args: Value[]): Stored =>
    new Native(type, new Map(args.map((value, index) => [names[index] ?? '', value])));
  const rows: Rows = { 'new()': create, [`new(${properties.slice(0, positional).join(', ')})`]: create };
  for (const property of properties) {
    const key = memberNameOf(property);
    rows[property] = {
      get: (self: Stored) => self.state.get(key),
      set: (self: Stored, value: Value) => self.state.set(key, value),
    };
  }
  return defineType(`class ${name}Attribute : Attribute`, { members: rows });
}

function instanceOf({ name, args, named, type: find }: Attribute): Value {
  const type = find() ?? raise(unsupported(`reading the attribute '${name}'`));
  const isParameter = (label: string): boolean => type.inherited(label).length === 0;
  const labels = [...named.keys()].filter(isParameter);
  const parameters =
    type.members('new').find((one) => labels.every((label) => one.parameters.some((each) => each.name === label)))
      ?.parameters ?? [];
  const byName = parameters
    .filter((parameter) => labels.includes(parameter.name))
    .map((parameter) => named.get(parameter.name) ?? null);
  const instance = construct(type, ...args, ...byName);
  for (const [label, value] of named) {
    const [member] = type.inherited(label);
    if (member) setMember(member, instance, isNumericType(member.type) ? castNumber(value, member.type) : value);
  }
  return instance;
}

function declaredOn(holder: Holder, wanted: Type): Attribute[] {
  const all =
    holder instanceof TypeObject
      ? holder.target.ancestors
          .filter((type) => type === holder.target || type.kind !== 'interface')
          .flatMap((type) => type.attributes)
      : (holder.state.attributes?.() ?? []);
  return all.filter((attribute) => attributeType.is(wanted) || attribute.type()?.is(wanted));
}

const allOn = (holder: Holder, wanted = attributeType): Value[] => declaredOn(holder, wanted).map(instanceOf);

function typedRows(holder: string): Rows {
  const parameters = `${holder}, Type attributeType, bool inherit = true`;
  return {
    [`static bool IsDefined(${parameters})`]: (self: Holder, { target }: TypeObject) =>
      declaredOn(self, target).length > 0,
    [`static Attribute GetCustomAttribute(${parameters})`]: (self: Holder, { target }: TypeObject) =>
      allOn(self, target)[0],
    [`static Attribute[] GetCustomAttributes(${parameters})`]: (self: Holder, { target }: TypeObject) =>
      arrayOf(target, allOn(self, target)),
    [`static Attribute[] GetCustomAttributes(${holder}, bool inherit = true)`]: (self: Holder) => allOn(self),
  };
}

function extensionRows(holder: string): Rows {
  return {
    ...typedRows(holder),
    [`static T GetCustomAttribute<T>(${holder}, bool inherit = true)`](this: Call, self: Holder) {
      return allOn(self, this.resultType)[0];
    },
    [`static IEnumerable<T> GetCustomAttributes<T>(${holder}, bool inherit = true)`](this: Call, self: Holder) {
      return allOn(self, this.resultType.arg());
    },
  };
}

export const attributeTypes: Type[] = [
  attributeType,
  ...Object.entries(libraryAttributes).map(defineAttribute),
  defineType('static class System.Reflection.CustomAttributeExtensions', {
    members: () => ({ ...extensionRows('this MemberInfo element'), ...extensionRows('this Type element') }),
  }),
];
