import type { Ref, Type, Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { orUndefined, raise } from '../../runtime/exceptions.js';
import { Native } from '../../runtime/objects.js';
import { badArgument } from '../../runtime/standard-exceptions.js';
import { types } from '../../runtime/types.js';
import { notNegative, stored } from '../arguments.js';
import { parseNumber } from './numbers/parse.js';

/** Two to four numbers. */
type Version = Native<number[]>;

const fields = ['Major', 'Minor', 'Build', 'Revision'];

function versionOf(...numbers: number[]): Version {
  return new Native(
    versionType,
    numbers.map((number, index) => notNegative(number, fields[index]?.toLowerCase() ?? '')),
  );
}

export function parseVersion(text: string): Version {
  const parts = text.split('.');
  if (parts.length < 2 || parts.length > 4)
    throw badArgument('Version string portion was too short or too long.', 'input');
  return versionOf(...parts.map((part) => Number(parseNumber(part, types.int))));
}

function compare(left: Version, right: Version): number {
  return Math.sign(fields.map((_, index) => (left.state[index] ?? -1) - (right.state[index] ?? -1)).find(Boolean) ?? 0);
}

const create = (_: Type, ...numbers: number[]): Version => versionOf(...numbers);

export const versionType: Type = defineType<Version>(
  'sealed class System.Version : IComparable, IComparable<Version>, IEquatable<Version>',
  {
    format: (self) => self.state.join('.'),
    equals: (self, other) => other instanceof Native && other.type === self.type && compare(self, other) === 0,
    hash: (self) => self.state.join('.'),
    compare,
    operators: 'ordering',
    members: () => ({
      ...Object.fromEntries(fields.map((name, index) => [`int ${name}`, (self: Version) => self.state[index] ?? -1])),
      'new(int major, int minor)': create,
      'new(int major, int minor, int build)': create,
      'new(int major, int minor, int build, int revision)': create,
      'new(string version)': (_: Type, text: string) => parseVersion(text),
      'static Version Parse(string input)': parseVersion,
      'static bool TryParse(string input, out Version result)': (text: string | null, result: Ref) =>
        stored<Value>(result, text ? orUndefined(() => parseVersion(text)) : undefined),
      'string ToString(int fieldCount)': ({ state }: Version, count: number) =>
        count >= 0 && count <= state.length
          ? state.slice(0, count).join('.')
          : raise(badArgument(`Argument must be between 0 and ${state.length}.`, 'fieldCount')),
    }),
  },
);
