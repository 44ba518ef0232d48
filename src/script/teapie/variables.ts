import {
  badArgument,
  type Call,
  defineType,
  exception,
  Native,
  type Rows,
  type Type,
  type Value,
} from '../../csharp/extend.js';
import type { LevelName, Variable } from '../../template/variables.js';
import { currentHost } from '../csharp-bridge/calls.js';
import { findVariable, removeTagged, removeVariable, variableAt, variableNameProblem } from '../tp-variables.js';
import { readAs, stored } from './stored-values.js';

/** It holds the level's name, because each lane of a parallel run has levels of its own. */
type Level = Native<LevelName>;
type NamedVariable = Native<[name: string, variable: Variable]>;

const levelOf = (name: LevelName) => currentHost().variables.levels[name];

function set(level: LevelName, name: string, value: Value, tags: string[]): void {
  const problem = variableNameProblem(name);
  if (problem) throw badArgument(problem, 'name');
  levelOf(level).set(name, stored(value), [...tags]);
}

/** A missing variable, or one of another type, gives the fallback. */
function read(variable: Pick<Variable, 'value' | 'origin'> | undefined, type: Type, fallback: Value): Value {
  const value = variable && readAs(variable.value, type, variable.origin);
  return value === undefined ? fallback : value;
}

function getVariable(this: Call, _: Value, name: string, fallback: Value = null): Value {
  const host = currentHost();
  const value = findVariable(host, name);
  // What only the request file knows is text, as a `--var` is.
  const origin = host.variables.find(name)?.origin ?? 'override';
  return read(value === undefined ? undefined : { value, origin }, this.resultType, fallback);
}

const variableType = defineType('class TeaPie.Variables.Variable', {
  members: {
    'string Name': ({ state: [name] }: NamedVariable) => name,
    'bool HasTag(string tag)': ({ state: [, { tags }] }: NamedVariable, tag: string) => tags.includes(tag),
    'T GetValue<T>()'(this: Call, { state: [name, { value, origin }] }: NamedVariable) {
      const result = readAs(value, this.resultType, origin);
      if (result !== undefined) return result;
      throw exception('InvalidCastException', `The variable '${name}' does not hold a '${this.resultType}'.`);
    },
  },
});

const levelType = defineType<Level>('class TeaPie.Variables.VariablesCollection : IEnumerable<Variable>', {
  iterate: ({ state }) => Array.from(levelOf(state).entries, (entry) => new Native(variableType, entry)),
  members: {
    'int Count': ({ state }: Level) => levelOf(state).entries.size,
    'void Set<T>(string variableName, T value, params string[] tags)': (
      { state }: Level,
      name: string,
      value: Value,
      tags: string[],
    ) => set(state, name, value, tags),
    'T Get<T>(string name, T defaultValue = default)'(this: Call, { state }: Level, name: string, fallback: Value) {
      return read(variableAt(currentHost(), state, name), this.resultType, fallback);
    },
    'bool Contains(string name)': ({ state }: Level, name: string) => levelOf(state).entries.has(name),
    'bool Remove(string name)': ({ state }: Level, name: string) => levelOf(state).entries.delete(name),
    'bool RemoveVariablesWithTag(string tag)': ({ state }: Level, tag: string) => levelOf(state).removeTagged(tag),
    'void Clear()': ({ state }: Level) => levelOf(state).entries.clear(),
  },
});

export const variableTypes: Type[] = [variableType, levelType];

export const variableRows: Rows = {
  'VariablesCollection GlobalVariables': () => new Native(levelType, 'global'),
  'VariablesCollection EnvironmentVariables': () => new Native(levelType, 'environment'),
  'VariablesCollection CollectionVariables': () => new Native(levelType, 'collection'),
  'VariablesCollection TestCaseVariables': () => new Native(levelType, 'testCase'),
  'T GetVariable<T>(string name, T defaultValue = default)': getVariable,
  'dynamic GetVariable(string name)': getVariable,
  'void SetVariable<T>(string name, T value, params string[] tags)': (
    _: Value,
    name: string,
    value: Value,
    tags: string[],
  ) => set('collection', name, value, tags),
  'bool ContainsVariable(string name)': (_: Value, name: string) => findVariable(currentHost(), name) !== undefined,
  'bool RemoveVariable(string name)': (_: Value, name: string) => removeVariable(currentHost(), name),
  'bool RemoveVariablesWithTag(string tag)': (_: Value, tag: string) => removeTagged(currentHost(), tag),
};
