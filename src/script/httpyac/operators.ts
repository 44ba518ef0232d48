// What each operator of `??` holds of a value. The expected text is read as the kind of value that it meets.
import { createHash } from 'node:crypto';
import { asNumber, compareNumbers, isJsonNumber } from '../../json/numbers.js';
import { tryParseJson } from '../../json/parse.js';
import { jsonText } from '../../json/stringify.js';
import { jsonEquals } from '../../json/values.js';
import { messageOf, refuseUsage } from '../../model/fault.js';
import type { ClaimOperator } from '../../model/script-role.js';
import type { Json } from '../../model/value.js';
import { testRegex } from '../../text/regex.js';

type Holds = (value: Json | undefined, expected: string, bytes?: Uint8Array) => boolean;

/** A word may follow a number, as in `200 OK` and `500ms`. */
function numberIn(expected: string): ReturnType<typeof asNumber> {
  return asNumber(expected.trim().replace(/(?:ms|\s+(?:#|\/\/).*|(?:\s+[A-Za-z]+)+)$/, ''));
}

/** Undefined where the text cannot be read as that kind of value. */
export function equality(value: Json | undefined, expected: string): boolean | undefined {
  if (value === undefined || value === null) return expected === String(value);
  if (typeof value === 'string') return value === expected;
  if (typeof value === 'boolean') {
    const [, yes, no] = /^(?:(true|1)|(false|0))(?:\s+(?:#|\/\/).*)?$/i.exec(expected) ?? [];
    return yes || no ? value === (yes !== undefined) : undefined;
  }
  const wanted = isJsonNumber(value) ? numberIn(expected) : tryParseJson(expected);
  return wanted === undefined ? undefined : jsonEquals(value, wanted);
}

const ordering =
  (holds: (order: number) => boolean): Holds =>
  (value, expected) => {
    const limit = numberIn(expected) ?? refuseUsage(`'${expected}' is not a number.`);
    const number = value === undefined ? undefined : asNumber(value);
    return number !== undefined && holds(compareNumbers(number, limit));
  };

const onText =
  (holds: (text: string, expected: string) => boolean): Holds =>
  (value, expected) =>
    value !== undefined && value !== null && value !== '' && expected !== '' && holds(jsonText(value), expected);

const hash =
  (algorithm: string): Holds =>
  (value, expected, bytes) =>
    value !== undefined &&
    createHash(algorithm)
      .update(bytes ?? jsonText(value))
      .digest('base64') === expected;

const isTruthy = (value: Json | undefined): boolean =>
  isJsonNumber(value) ? compareNumbers(value, 0) !== 0 : Boolean(value);
const contains = onText((text, part) => text.includes(part));

function patternOf(text: string): RegExp {
  try {
    return new RegExp(text, 'u');
  } catch (thrown) {
    return refuseUsage(`${messageOf(thrown)}.`);
  }
}

export const operators: Record<ClaimOperator, Holds> = {
  equals: (value, expected) => equality(value, expected) === true,
  differs: (value, expected) => equality(value, expected) !== true,
  less: ordering((order) => order < 0),
  atMost: ordering((order) => order <= 0),
  greater: ordering((order) => order > 0),
  atLeast: ordering((order) => order >= 0),
  startsWith: onText((text, part) => text.startsWith(part)),
  endsWith: onText((text, part) => text.endsWith(part)),
  // `[12]` does not include 1, though its text does.
  includes: (value, expected) =>
    Array.isArray(value) && value.every(isJsonNumber)
      ? value.some((item) => equality(item, expected))
      : contains(value, expected),
  matches: onText((text, pattern) => testRegex(patternOf(pattern), text)),
  exists: isTruthy,
  isFalse: (value) => !isTruthy(value),
  isNumber: (value) => isJsonNumber(value),
  isBoolean: (value) => typeof value === 'boolean',
  isString: (value) => typeof value === 'string',
  isArray: (value) => Array.isArray(value),
  md5: hash('md5'),
  sha256: hash('sha256'),
  sha512: hash('sha512'),
};
