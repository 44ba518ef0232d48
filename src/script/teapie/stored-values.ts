// C# values as variables, and variables as C# values of a wanted type.

import {
  CsObject,
  changeType,
  defaultOf,
  deserialize,
  fromString,
  isInstance,
  isNumericType,
  optionsWith,
  orUndefined,
  plain,
  type Type,
  toText,
  typeOf,
  types,
  type Value,
} from '../../csharp/extend.js';
import { faultOf } from '../../csharp/index.js';
import { jsonText, stringifyJson } from '../../json/stringify.js';
import { isContainer } from '../../json/values.js';
import { type Json, ScriptValue, type Value as Stored } from '../../model/value.js';
import type { Variable } from '../../template/variables.js';
import { jsonOfValue, valueOfJson } from './json/variable-values.js';

class CsValue extends ScriptValue {
  constructor(readonly value: Value) {
    super();
  }

  /** What .NET prints, except that an object which would print only its type's name gives its JSON. */
  toText(): string {
    const text = asFault(() => toText(this.value));
    return this.value instanceof CsObject && text === this.value.type.runtimeText ? jsonText(this.toJson()) : text;
  }

  toJson(): Json {
    return asFault(() => jsonOfValue(this.value));
  }
}

/** For code of a script's that the runner reaches, such as a `ToString`. */
function asFault<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (thrown) {
    throw faultOf(thrown);
  }
}

export function stored(value: Value): Stored {
  return value === null || typeof value === 'string' ? value : new CsValue(value);
}

/**
 * `undefined` when the value is of another type. Numbers convert among themselves, as in TeaPie. Text becomes a
 * number or a bool only where it could not have been given as one, which is the case for the origin `override`.
 */
export function readAs(held: Stored, wanted: Type, origin: Variable['origin']): Value | undefined {
  const type = wanted.underlying.canonical;
  if (held === null) return defaultOf(wanted);
  if (typeof held === 'string') {
    if (isInstance(held, type) && (type !== types.object || origin !== 'environment')) return held;
    if (type === types.object) return valueOfJson(held);
    const isSpelt = !isNumericType(type) && type !== types.bool && type.kind !== 'enum';
    const spelt = isSpelt ? fromString(held, type) : undefined;
    return spelt ?? (origin === 'override' ? orUndefined(() => changeType(held, type)) : undefined);
  }

  const value = held instanceof CsValue ? held.value : valueOfJson(held instanceof ScriptValue ? held.toJson() : held);
  if (isInstance(value, type)) return value;
  // An item of a JSON array is a `JValue`, which the script thinks of as its string or number.
  const inner = plain(value) ?? value;
  if (inner !== value) return readAs(stored(inner), wanted, origin);
  if (isNumericType(type) && isNumericType(typeOf(value))) return orUndefined(() => changeType(value, type));
  if (held instanceof ScriptValue) {
    if (origin === 'override' && type === types.string) return held.toText();
    // Two scripts that load one file each get their own type of that name.
    return String(typeOf(value)) === String(type) ? rebuilt(held.toJson(), type) : undefined;
  }
  // A capture, or a value from another language, has no C# type that the script could know.
  if (type === types.string) return origin === 'run' || origin === 'override' ? jsonText(held) : undefined;
  return isContainer(held) ? rebuilt(held, type) : undefined;
}

function rebuilt(json: Json, type: Type): Value | undefined {
  return orUndefined(() => deserialize(stringifyJson(json), type, optionsWith({ ignoreCase: true })));
}
