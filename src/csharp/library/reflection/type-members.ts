// The members of `System.Type`.
import type { Member, Type, Value } from '../../runtime/declarations.js';
import { isNumericType, storageOf } from '../../runtime/numbers.js';
import { type CsArray, Native, type TypeObject } from '../../runtime/objects.js';
import type { Body, Rows } from '../../runtime/rows.js';
import { invalidOperation } from '../../runtime/standard-exceptions.js';
import { types } from '../../runtime/types.js';
import { isInstance, typeObject } from '../../runtime/values.js';
import { bindingFlags, infoTypes } from './members.js';

type Kind = keyof typeof infoTypes;

const { Instance, Static, Public, NonPublic, IgnoreCase, DeclaredOnly } = bindingFlags;

/** In .NET's order: the type's own first, then its bases'. */
function membersOf(type: Type, kind: Kind, flags = Instance | Static | Public): Member[] {
  const owners =
    flags & DeclaredOnly ? [type] : type.ancestors.filter((one) => one === type || one.kind !== 'interface');
  const byName = new Map<string, Member>();
  for (const member of owners.flatMap((owner) => owner.memberNames.flatMap((name) => owner.members(name)))) {
    const place = member.modifiers.has('static') ? Static : Instance;
    const access = member.modifiers.has('public') || member.owner.kind === 'interface' ? Public : NonPublic;
    const isWanted = member.kind === kind && flags & place && flags & access;
    if (isWanted && !byName.has(member.name)) byName.set(member.name, member);
  }
  return [...byName.values()];
}

function lookUpRows(kind: Kind, one: string, many?: string): Rows {
  const info = infoTypes[kind];
  const list = (self: TypeObject, flags?: number): Value[] =>
    membersOf(self.target, kind, flags).map((member) => new Native(info, member));
  const find = (self: TypeObject, name: string, flags?: number): Value => {
    const fold = (text: string): string => ((flags ?? 0) & IgnoreCase ? text.toUpperCase() : text);
    const found = membersOf(self.target, kind, flags).find((member) => fold(member.name) === fold(name));
    return found ? new Native(info, found) : null;
  };
  return {
    [`${info.name} ${one}(string name)`]: find,
    [`${info.name} ${one}(string name, BindingFlags bindingAttr)`]: find,
    ...(many && { [`${info.name}[] ${many}()`]: list, [`${info.name}[] ${many}(BindingFlags bindingAttr)`]: list }),
  };
}

const typeCodes =
  'Empty Object DBNull Boolean Char SByte Byte Int16 UInt16 Int32 UInt32 Int64 UInt64 Single Double Decimal DateTime'.split(
    ' ',
  );
export const codeNumbers: Record<string, number> = {
  ...Object.fromEntries(typeCodes.map((name, index) => [name, index])),
  String: 18,
};

function typeCodeOf(type: Type): number {
  const { name, facts } = type.kind === 'enum' ? storageOf(type) : type;
  return (facts.container === 'System' && codeNumbers[name]) || 1;
}

const isGeneric = (type: Type): boolean => type.arity > 0 && !type.isArray;
const argumentsOf = (type: Type): Value[] => (isGeneric(type) ? type.args.map(typeObject) : []);
const assignable = (from: Type, to: Type): boolean => from.is(to) || from === to.underlying;

/** Rows that need only the type itself, and perhaps a second one. */
const facts: Record<string, (type: Type, other: Type) => unknown> = {
  'string Name': (type) => type.runtimeName,
  'string FullName': (type) => (isGeneric(type) ? type.runtimeText : type.fullName),
  'string Namespace': (type) => (type.isArray ? type.arg() : type).facts.container || null,
  'bool IsValueType': (type) => type.isValueType,
  'bool IsClass': (type) => type.kind === 'class' || type.kind === 'delegate',
  'bool IsInterface': (type) => type.kind === 'interface',
  'bool IsEnum': (type) => type.kind === 'enum',
  'bool IsArray': (type) => type.isArray,
  'bool IsAbstract': (type) => type.kind === 'interface' || type.has('abstract') || type.has('static'),
  'bool IsSealed': (type) => type.isValueType || type.has('sealed') || type.has('static'),
  'bool IsPrimitive': (type) => type === types.bool || (isNumericType(type) && type !== types.decimal),
  'bool IsGenericType': isGeneric,
  'bool IsGenericTypeDefinition': (type) => isGeneric(type) && type.args.length === 0,
  'Type BaseType': ({ kind, base }) => (base && kind !== 'interface' ? typeObject(base) : null),
  'Type[] GenericTypeArguments': argumentsOf,
  'Type[] GetGenericArguments()': argumentsOf,
  'Type GetGenericTypeDefinition()': (type) => {
    if (!isGeneric(type)) throw invalidOperation('This operation is only valid on generic types.');
    return typeObject(type.definition);
  },
  'Type GetElementType()': (type) => (type.isArray ? typeObject(type.arg()) : null),
  'Type GetEnumUnderlyingType()': (type) => typeObject(storageOf(type)),
  'Type GetTypeInfo()': typeObject,
  'Type MakeArrayType()': (type) => typeObject(types.array.of(type)),
  'Type[] GetInterfaces()': (type) =>
    type.ancestors.filter((one) => one !== type && one.kind === 'interface').map(typeObject),
  'string[] GetEnumNames()': (type) => [...type.enumValues.keys()],
  'bool IsAssignableFrom(Type c)': (type, other) => assignable(other, type),
  'bool IsAssignableTo(Type targetType)': assignable,
  'bool IsSubclassOf(Type c)': (type, other) => type !== other && other.kind !== 'interface' && type.is(other),
};

export function typeRows(): Rows {
  const unwrapped = Object.entries(facts).map(([signature, fact]): [string, Body] => [
    signature,
    (self: TypeObject, other?: TypeObject | null) => other !== null && fact(self.target, (other ?? self).target),
  ]);
  return {
    ...Object.fromEntries(unwrapped),
    ...lookUpRows('property', 'GetProperty', 'GetProperties'),
    ...lookUpRows('field', 'GetField', 'GetFields'),
    ...lookUpRows('method', 'GetMethod', 'GetMethods'),
    'ConstructorInfo[] GetConstructors()': ({ target }: TypeObject) =>
      target
        .members('new')
        .filter(({ modifiers }) => modifiers.has('public'))
        .map((member) => new Native(infoTypes.constructor, member)),
    'static Type[] EmptyTypes': () => [],
    'static TypeCode GetTypeCode(Type type)': (self: TypeObject | null) => (self ? typeCodeOf(self.target) : 0),
    'MethodInfo GetMethod(string name, Type[] types)': ({ target }: TypeObject, name: string, { items }: CsArray) => {
      const wanted = `${items.map((item) => (item as TypeObject).target.id)}`;
      const found = target
        .inherited(name)
        .find(({ parameters }) => `${parameters.map(({ type }) => type.canonical.id)}` === wanted);
      return found && new Native(infoTypes.method, found);
    },
    'MemberInfo[] GetMember(string name)': ({ target }: TypeObject, name: string) =>
      Object.entries(infoTypes).flatMap(([kind, info]) =>
        target
          .inherited(name)
          .filter((member) => member.kind === kind)
          .map((member) => new Native(info, member)),
      ),
    'bool IsInstanceOfType(object o)': (self: TypeObject, value: Value) => isInstance(value, self.target),
    'Type MakeGenericType(params Type[] typeArguments)': (self: TypeObject, args: TypeObject[]) =>
      typeObject(self.target.of(...args.map(({ target }) => target))),
  };
}
