import { Fault } from '../../model/fault.js';
import { limits } from '../../model/limits.js';

export interface FunctionContext {
  dotenv(): ReadonlyMap<string, string>;
  lookUp(name: string): string | undefined;
  projectRoot: string;
}

export type TemplateFunction = (args: string[], context: FunctionContext) => string | number;

/** The numbers of arguments that a function takes, and its code. */
export type FunctionRow = readonly [counts: readonly number[], call: TemplateFunction];

/** Keyed by name without the `$`. */
export type FunctionTable = Record<string, FunctionRow>;

/** An environment variable is missing. That is an error, except to a condition, which may ask just that. */
export class NotSet extends Fault {
  constructor(message: string, hint?: string) {
    super('variable', message, { hint });
  }
}

export function refuse(message: string, hint?: string): never {
  throw new Fault('variable', message, { hint });
}

export function refuseArguments(name: string, accepted: readonly number[], given: number): never {
  const noun = accepted.join() === '1' ? 'argument' : 'arguments';
  refuse(`The function '$${name}' takes ${accepted.join(' or ')} ${noun}, not ${given}.`);
}

export function wholeNumber(text: string): number {
  const number = /^[+-]?\d+$/.test(text.trim()) ? Number(text) : Number.NaN;
  return Number.isSafeInteger(number) ? number : refuse(`'${text}' is not a whole number.`);
}

export function realNumber(text: string): number {
  const number = text.trim() === '' ? Number.NaN : Number(text);
  return Number.isFinite(number) ? number : refuse(`'${text}' is not a number.`);
}

/** A count of things to make, each of up to `size` characters. */
export function count(text: string, size = 1): number {
  const number = wholeNumber(text);
  if (number < 0) refuse(`'${text}' is not a length.`);
  if (number * size <= limits.expandedTextLength) return number;
  throw new Fault(
    'limit',
    `A length of ${text} is past ${limits.expandedTextLength / 2 ** 20} MiB, the limit for text.`,
  );
}
