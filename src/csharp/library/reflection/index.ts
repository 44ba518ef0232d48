import type { Call, Type, Value } from '../../runtime/declarations.js';
import { defineEnum, defineType, extendType } from '../../runtime/define.js';
import type { TypeObject } from '../../runtime/objects.js';
import { compare } from '../../runtime/protocols.js';
import { construct } from '../../runtime/reflection.js';
import { types } from '../../runtime/types.js';
import { typeObject } from '../../runtime/values.js';
import { memberInfoTypes } from './members.js';
import { codeNumbers, typeRows } from './type-members.js';

export const reflectionTypes: Type[] = [
  ...memberInfoTypes,
  extendType(types.Type, { members: typeRows }),
  defineEnum('System.TypeCode', codeNumbers),
  defineType('static class System.Activator', {
    members: {
      'static T CreateInstance<T>()'(this: Call) {
        return construct(this.resultType);
      },
      'static object CreateInstance(Type type, params object[] args)': (type: TypeObject, args: Value[]) =>
        construct(type.target, ...args),
    },
  }),
  defineType('static class System.Nullable', {
    members: {
      'static int Compare<T>(Nullable<T> n1, Nullable<T> n2)': compare,
      'static Type GetUnderlyingType(Type nullableType)': ({ target }: TypeObject) =>
        target.isNullable ? typeObject(target.arg()) : null,
    },
  }),
];
