// The `variables` of a script: every name that the request sees, in any letter case. A write reaches later requests.

import {
  arrayOf,
  defineType,
  missingKey,
  type Native,
  pairOf,
  type Ref,
  stored,
  types,
  type Value,
} from '../../csharp/extend.js';
import { textOf } from '../../template/value-text.js';
import { didYouMean } from '../../text/nearest.js';
import { currentHost } from '../csharp-bridge/calls.js';
import type { RequestContext } from '../host.js';
import { removeVariable } from '../tp-variables.js';

type Variables = Native<RequestContext>;

function read(name: string): string | null | undefined {
  const value = currentHost().lookUp(name);
  return value === undefined || value === null ? value : textOf(value);
}

function spellingsOf({ state }: Variables, name: string): string[] {
  return state.variableNames().filter((other) => other.toLowerCase() === name.toLowerCase());
}

function namesOf({ state }: Variables): string[] {
  return [...new Map(state.variableNames().map((name) => [name.toLowerCase(), name])).values()];
}

function write(self: Variables, name: string, value: string | null): void {
  const level = currentHost().variables.levels.collection;
  for (const spelling of spellingsOf(self, name)) level.entries.delete(spelling);
  level.set(name, value);
}

function tryAdd(self: Variables, name: string, value: string | null): boolean {
  const isNew = read(name) === undefined;
  if (isNew) write(self, name, value);
  return isNew;
}

const valuesOf = (self: Variables): (string | null)[] => namesOf(self).map((name) => read(name) ?? null);

export const variablesType = defineType<Variables>(
  'sealed class HTTPie.Implement.HttpTestVariables : IDictionary<string, string>',
  {
    iterate: (self) =>
      namesOf(self).map((name) => pairOf(types.KeyValuePair.of(types.string, types.string), name, read(name) ?? null)),
    members: {
      'string this[string key]': {
        get: (self: Variables, name: string) => {
          const value = read(name);
          if (value !== undefined) return value;
          const thrown = missingKey(name);
          thrown.hint = didYouMean(name, namesOf(self));
          throw thrown;
        },
        set: write,
      },
      'int Count': (self: Variables) => namesOf(self).length,
      'ICollection<string> Keys': (self: Variables) => arrayOf(types.string, namesOf(self)),
      'ICollection<string> Values': (self: Variables) => arrayOf(types.string, valuesOf(self)),
      'bool ContainsKey(string key)': (_: Variables, name: string) => read(name) !== undefined,
      'bool TryGetValue(string key, out string value)': (_: Variables, name: string, result: Ref) =>
        stored<Value>(result, read(name)),
      'string GetValueOrDefault(string key, string defaultValue = null)': (
        _: Variables,
        name: string,
        fallback: string | null,
      ) => read(name) ?? fallback,
      'bool TryAdd(string key, string value)': tryAdd,
      // A script that every request inherits adds its key each time, which works where each has its own copy.
      'void Add(string key, string value)': write,
      'bool Remove(string key)': (self: Variables, name: string) =>
        spellingsOf(self, name)
          .map((spelling) => removeVariable(currentHost(), spelling))
          .includes(true),
    },
  },
);
