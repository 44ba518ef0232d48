// The process, its threads, which take turns as tasks do, and its locks, which they never have to wait for.

import { sep } from 'node:path';
import { CsObject, type Ref, type Type, type Value } from '../../runtime/declarations.js';
import { defineDelegate, defineType, extendType } from '../../runtime/define.js';
import { raise } from '../../runtime/exceptions.js';
import { type Delegate, Native } from '../../runtime/objects.js';
import { typeNamed } from '../../runtime/registry.js';
import type { Rows } from '../../runtime/rows.js';
import { currentRun } from '../../runtime/run.js';
import { invalidOperation } from '../../runtime/standard-exceptions.js';
import { blockOn } from '../../runtime/steps.js';
import type { Task } from '../../runtime/task.js';
import { types } from '../../runtime/types.js';
import { run as runTask } from '../tasks/combinators.js';
import { type Culture, currentCulture } from './culture.js';

type Worker = Native<{ work: Delegate; task?: Task }>;

function singleton(header: string, accessor: string, members: Rows): Type {
  const type: Type = defineType(header, { members: { ...members, [`static ${accessor}`]: () => new CsObject(type) } });
  return type;
}

/** There is no assembly, so its folder is taken to be the one that tprun runs in. */
const baseDirectory = (): string => process.cwd() + sep;

const threadType: Type = extendType(typeNamed('Thread'), {
  members: {
    'static Thread CurrentThread': (): Value => new CsObject(threadType),
    'new(ThreadStart start)': (type: Type, work: Delegate) => new Native(type, { work }),
    'void Start()': ({ state }: Worker) => {
      const run = currentRun();
      const task = runTask(types.Task, state.work, null);
      // As in .NET, an exception that leaves a thread ends everything.
      task.whenCompleted(() => task.exceptions[0] && run.fail(task.exceptions[0]));
      state.task = task;
    },
    'void Join()': ({ state }: Worker) =>
      blockOn(state.task ?? raise(invalidOperation('Thread has not been started.'))),
    'int ManagedThreadId': () => 1,
    'CultureInfo CurrentCulture': {
      get: currentCulture.get,
      set: (_: Value, culture: Culture) => currentCulture.set(culture),
    },
  },
});

export const machineTypes: Type[] = [
  defineDelegate('System.Threading.ThreadStart', 'void Invoke()'),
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
