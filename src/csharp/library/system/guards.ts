// `ArgumentOutOfRangeException.ThrowIfNegative` and its kin.

import type { Type, Value } from '../../runtime/declarations.js';
import { extendType } from '../../runtime/define.js';
import { toNumber } from '../../runtime/numbers.js';
import { compare, toText } from '../../runtime/protocols.js';
import type { Rows } from '../../runtime/rows.js';
import '../core/exceptions.js';
import { typeNamed } from '../../runtime/registry.js';
import { outOfRange } from '../../runtime/standard-exceptions.js';

/** The results of comparing that are refused, and what the value must be instead. */
type Guard = [refused: number[], demand: string];

const againstZero: Record<string, Guard> = {
  Zero: [[0], 'be a non-zero value'],
  Negative: [[-1], 'be a non-negative value'],
  NegativeOrZero: [[-1, 0], 'be a non-negative and non-zero value'],
};

const againstOther: Record<string, Guard> = {
  Equal: [[0], 'not be equal to'],
  NotEqual: [[-1, 1], 'be equal to'],
  LessThan: [[-1], 'be greater than or equal to'],
  LessThanOrEqual: [[-1, 0], 'be greater than'],
  GreaterThan: [[1], 'be less than or equal to'],
  GreaterThanOrEqual: [[0, 1], 'be less than'],
};

function refuse(value: Value, name: string, demand: string): never {
  throw outOfRange(name, `${name} ('${toText(value)}') must ${demand}.`, toText(value));
}

function guardRows(): Rows {
  const rows: Rows = {};
  for (const [fault, [refused, demand]] of Object.entries(againstZero)) {
    rows[`static void ThrowIf${fault}<T>(T value, string paramName = CallerArgument)`] = (value: Value, name: string) =>
      refused.includes(Math.sign(toNumber(value))) && refuse(value, name, demand);
  }
  for (const [fault, [refused, demand]] of Object.entries(againstOther)) {
    rows[`static void ThrowIf${fault}<T>(T value, T other, string paramName = CallerArgument)`] = (
      value: Value,
      other: Value,
      name: string,
    ) => refused.includes(Math.sign(compare(value, other))) && refuse(value, name, `${demand} '${toText(other)}'`);
  }
  return rows;
}

export const guardedTypes: Type[] = [extendType(typeNamed('ArgumentOutOfRangeException'), { members: guardRows })];
