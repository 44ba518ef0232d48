// The exceptions that many parts of .NET throw, in .NET's words.

import type { Type } from './declarations.js';
import { argumentException, type CsException, exception } from './exceptions.js';

export function nullArgument(parameter: string | null): CsException {
  return argumentException('ArgumentNullException', 'Value cannot be null.', parameter);
}

export function badArgument(message: string, parameter: string | null = null): CsException {
  return argumentException('ArgumentException', message, parameter);
}

export function outOfRange(
  parameter: string | null,
  message = 'Specified argument was out of the range of valid values.',
  actual?: number | bigint | string,
): CsException {
  const thrown = argumentException('ArgumentOutOfRangeException', message, parameter);
  if (actual !== undefined) thrown.message += `\nActual value was ${actual}.`;
  return thrown;
}

/** For a collection. An array throws `outsideArray` instead. */
export function badIndex(parameter = 'index'): CsException {
  const message = 'Index was out of range. Must be non-negative and less than the size of the collection.';
  return outOfRange(parameter, message);
}

export function outsideArray(): CsException {
  return exception('IndexOutOfRangeException', 'Index was outside the bounds of the array.');
}

export function missingKey(key: string): CsException {
  return exception('KeyNotFoundException', `The given key '${key}' was not present in the dictionary.`);
}

export function badFormat(message: string): CsException {
  return exception('FormatException', message);
}

export function badCast(from: Type, to: Type): CsException {
  const message = `Unable to cast object of type '${from.runtimeText}' to type '${to.runtimeText}'.`;
  return exception('InvalidCastException', message);
}

export function overflow(message = 'Arithmetic operation resulted in an overflow.'): CsException {
  return exception('OverflowException', message);
}

export function tooLargeFor(type: Pick<Type, 'name'>): CsException {
  const spelled: Record<string, string> = { Byte: 'an unsigned byte', SByte: 'a signed byte', Char: 'a character' };
  const name = spelled[type.name] ?? `${type.name.startsWith('Int') ? 'an' : 'a'} ${type.name}`;
  return overflow(`Value was either too large or too small for ${name}.`);
}

export function divideByZero(): CsException {
  return exception('DivideByZeroException', 'Attempted to divide by zero.');
}

export function invalidOperation(message: string): CsException {
  return exception('InvalidOperationException', message);
}

export function modified(): CsException {
  return invalidOperation('Collection was modified; enumeration operation may not execute.');
}

/** A whole row, for a member that would change a read-only collection. */
export function readOnly(): never {
  throw exception('NotSupportedException', 'Collection is read-only.');
}
