import type { Member, Parameter, Type, Value } from '../../runtime/declarations.js';
import { defineEnum, defineException, defineType } from '../../runtime/define.js';
import { finish } from '../../runtime/driver.js';
import { CsException, exception } from '../../runtime/exceptions.js';
import { castNumber, isNumericType } from '../../runtime/numbers.js';
import { type CsArray, defaultOf, Native } from '../../runtime/objects.js';
import { getMember, setMember, startMember } from '../../runtime/reflection.js';
import { typeNamed } from '../../runtime/registry.js';
import type { Rows } from '../../runtime/rows.js';
import { badArgument } from '../../runtime/standard-exceptions.js';
import { isInstance, typeObject, typeOf } from '../../runtime/values.js';

type Info = Native<Member>;

export const bindingFlags = {
  Default: 0,
  IgnoreCase: 1,
  DeclaredOnly: 2,
  Instance: 4,
  Static: 8,
  Public: 16,
  NonPublic: 32,
  FlattenHierarchy: 64,
};

/** The types that reflection widens a number to, in .NET's order. */
const widening = ['byte', 'short', 'int', 'long', 'float', 'double'];

function argumentFor(value: Value, type: Type): Value {
  if (value === null) return defaultOf(type);
  if (isInstance(value, type)) return value;
  const from = widening.indexOf(typeOf(value).keyword ?? '');
  const widens = isNumericType(type) && from >= 0 && from < widening.indexOf(type.keyword ?? '');
  if (widens || (type.kind === 'enum' && typeof value === 'number')) return castNumber(value, type);
  const names = `'${typeOf(value).runtimeText}' cannot be converted to type '${type.runtimeText}'`;
  throw badArgument(`Object of type ${names}.`);
}

function receiverFor(member: Member, target: Value): Value {
  if (member.modifiers.has('static') || member.kind === 'constructor') return null;
  if (isInstance(target, member.owner)) return target;
  const mismatch = `Object type ${member.owner.runtimeText} does not match target type ${typeOf(target).runtimeText}.`;
  throw exception('TargetException', target === null ? 'Non-static method requires a target.' : mismatch);
}

function read({ state }: Info, target: Value): Value {
  return getMember(state, receiverFor(state, target));
}

function canWrite({ state }: Info): boolean {
  return state.assign !== undefined && state.setter !== 'none';
}

function write(self: Info, target: Value, value: Value): void {
  const { state } = self;
  if (state.kind === 'property' && !canWrite(self)) {
    throw badArgument('Property set method not found.');
  }
  setMember(state, receiverFor(state, target), argumentFor(value, state.type));
}

function call({ state }: Info, target: Value, args: CsArray | null): Value {
  const given = args?.items ?? [];
  if (given.length !== state.parameters.length) {
    throw exception('TargetParameterCountException', 'Parameter count mismatch.');
  }
  const converted = state.parameters.map(({ type }, index) => argumentFor(given[index] ?? null, type));
  const receiver = receiverFor(state, target);
  try {
    return finish(startMember(state, receiver, converted));
  } catch (thrown) {
    if (!(thrown instanceof CsException)) throw thrown;
    throw exception('TargetInvocationException', 'Exception has been thrown by the target of an invocation.', thrown);
  }
}

function accessorOf(self: Info, verb: 'get' | 'set', nonPublic: boolean): Value {
  const { state } = self;
  const isGetter = verb === 'get';
  const modifiers = new Set(state.modifiers);
  if (!isGetter && state.setter === 'private') modifiers.delete('public');
  if (!(isGetter ? state.invoke : canWrite(self)) || !(nonPublic || modifiers.has('public'))) return null;
  const setter = { invoke: state.assign, parameters: [{ name: 'value', type: state.type }] };
  return new Native(typeNamed('MethodInfo'), {
    ...state,
    modifiers,
    name: `${verb}_${state.name}`,
    ...(!isGetter && setter),
  });
}

const declaredType = (self: Native<Member | Parameter>): Value => typeObject(self.state.type);
const accessRows: Rows = {
  'bool IsPublic': (self: Info) => self.state.modifiers.has('public'),
  'bool IsStatic': (self: Info) => self.state.modifiers.has('static'),
};

function defineInfo(name: string, members: Rows): Type {
  return defineType(`abstract class System.Reflection.${name} : MemberInfo`, { members });
}

const parameterType = defineType('class System.Reflection.ParameterInfo', {
  members: { 'string Name': (self: Native<Parameter>) => self.state.name, 'Type ParameterType': declaredType },
});

const parameterRows: Rows = {
  'ParameterInfo[] GetParameters()': (self: Info) => self.state.parameters.map((one) => new Native(parameterType, one)),
};

export const infoTypes = {
  property: defineInfo('PropertyInfo', {
    'Type PropertyType': declaredType,
    'bool CanRead': (self: Info) => self.state.invoke !== undefined,
    'bool CanWrite': canWrite,
    'MethodInfo GetMethod': (self: Info) => accessorOf(self, 'get', true),
    'MethodInfo SetMethod': (self: Info) => accessorOf(self, 'set', true),
    'MethodInfo GetGetMethod(bool nonPublic = false)': (self: Info, nonPublic: boolean) =>
      accessorOf(self, 'get', nonPublic),
    'MethodInfo GetSetMethod(bool nonPublic = false)': (self: Info, nonPublic: boolean) =>
      accessorOf(self, 'set', nonPublic),
    'object GetValue(object obj, object[] index = null)': read,
    'void SetValue(object obj, object value, object[] index = null)': write,
    'ParameterInfo[] GetIndexParameters()': () => [],
  }),
  field: defineInfo('FieldInfo', {
    ...accessRows,
    'Type FieldType': declaredType,
    'bool IsLiteral': (self: Info) => self.state.modifiers.has('const'),
    'bool IsInitOnly': (self: Info) => self.state.modifiers.has('readonly'),
    'object GetRawConstantValue()': (self: Info) => read(self, null),
    'object GetValue(object obj)': read,
    'void SetValue(object obj, object value)': write,
  }),
  constructor: defineInfo('ConstructorInfo', {
    ...accessRows,
    ...parameterRows,
    'object Invoke(object[] parameters)': (self: Info, args: CsArray | null) => call(self, null, args),
  }),
  method: defineInfo('MethodInfo', {
    ...accessRows,
    ...parameterRows,
    'Type ReturnType': declaredType,
    'object Invoke(object obj, object[] parameters)': call,
  }),
};

export const memberInfoTypes: Type[] = [
  ...Object.values(infoTypes),
  parameterType,
  defineType<Info>('abstract class System.Reflection.MemberInfo', {
    format: ({ state }) => `${state.type.isValueType ? state.type.runtimeName : state.type.runtimeText} ${state.name}`,
    equals: (self, other) => other instanceof Native && other.state === self.state,
    hash: (self) => self.state.name,
    operators: 'equality',
    members: {
      'string Name': (self: Info) => self.state.name,
      'Type DeclaringType': (self: Info) => typeObject(self.state.owner),
    },
  }),
  defineEnum('System.Reflection.BindingFlags', bindingFlags, 'flags'),
  ...['Target', 'TargetInvocation', 'TargetParameterCount'].map((name) =>
    defineException(`System.Reflection.${name}Exception : ApplicationException`),
  ),
];
