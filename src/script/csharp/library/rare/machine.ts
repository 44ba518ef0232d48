// Facts about the process, and locks, which one thread never has to wait for.

import { sep } from 'node:path';
import { defineType, extendType } from '../../runtime/define.js';
import { CsObject, type Ref, type Value } from '../../runtime/objects.js';
import { typeNamed } from '../../runtime/registry.js';
import type { Rows } from '../../runtime/rows.js';
import type { Type } from '../../runtime/type.js';
import { type Culture, currentCulture } from '../system/culture.js';

function singleton(header: string, accessor: string, members: Rows): Type {
  const type: Type = defineType(header, { members: { ...members, [`static ${accessor}`]: () => new CsObject(type) } });
  return type;
}

/** There is no assembly, so its folder is taken to be the one that tprun runs in. */
const baseDirectory = (): string => process.cwd() + sep;

const threadType: Type = extendType(typeNamed('Thread'), {
  members: {
    'static Thread CurrentThread': (): Value => new CsObject(threadType),
    'int ManagedThreadId': () => 1,
    'CultureInfo CurrentCulture': {
      get: currentCulture.get,
      set: (_: Value, culture: Culture) => currentCulture.set(culture),
    },
  },
});

export const machineTypes: Type[] = [
  defineType('static class System.AppContext', { members: { 'static string BaseDirectory': baseDirectory } }),
  singleton('sealed class System.AppDomain', 'AppDomain CurrentDomain', { 'string BaseDirectory': baseDirectory }),
  defineType('static class System.Threading.Volatile', {
    members: {
      'static T Read<T>(ref T location)': (location: Ref) => location.get(),
      'static void Write<T>(ref T location, T value)': (location: Ref, value: Value) => location.set(value),
    },
  }),
  defineType('static class System.Threading.Monitor', {
    members: { 'static void Enter(object obj)': () => null, 'static void Exit(object obj)': () => null },
  }),
];
