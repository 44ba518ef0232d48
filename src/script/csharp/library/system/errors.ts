// The exceptions that many members share, in .NET's words.
import { argumentException, type CsException, exception } from '../../runtime/exceptions.js';
import type { Ref } from '../../runtime/objects.js';

export function outOfRange(
  parameter: string | null,
  message = 'Specified argument was out of the range of valid values.',
  actual?: number | bigint | string,
): CsException {
  const thrown = argumentException('ArgumentOutOfRangeException', message, parameter);
  if (actual !== undefined) thrown.message += `\nActual value was ${actual}.`;
  return thrown;
}

export function badArgument(message: string, parameter: string | null = null): CsException {
  return argumentException('ArgumentException', message, parameter);
}

export function badFormat(message: string): CsException {
  return exception('FormatException', message);
}

export function overflow(message: string): CsException {
  return exception('OverflowException', message);
}

export function invalidOperation(message: string): CsException {
  return exception('InvalidOperationException', message);
}

export function notNull<Given>(value: Given | null, parameter: string): Given {
  if (value === null) throw argumentException('ArgumentNullException', 'Value cannot be null.', parameter);
  return value;
}

export function notEmpty(text: string | null, parameter: string): string {
  if (text === '') throw badArgument('The value cannot be an empty string.', parameter);
  return notNull(text, parameter);
}

export function notNegative(value: number, parameter: string): number {
  if (value < 0) throw outOfRange(parameter, `${parameter} ('${value}') must be a non-negative value.`, value);
  return value;
}

/** Throws from the middle of an expression. */
export function raise(thrown: unknown): never {
  throw thrown;
}

/** The end of a `TryParse`: stores a result, if there is one. */
export function stored<Held>(result: Ref<Held>, value: Held | undefined): boolean {
  if (value !== undefined) result.set(value);
  return value !== undefined;
}
