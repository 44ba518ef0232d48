// Turns what a script throws into a fault at its line.
import { types } from 'node:util';
import { Fault, type FaultDetails, type FaultKind } from '../../../model/fault.js';
import type { Span } from '../../../model/span.js';
import type { Unit } from '../compile/unit.js';
import { foreignTestHint, foreignTestName } from '../compile/vocabulary.js';
import { show } from './values.js';

/** Where a call into a script starts. */
export interface Place {
  /** For a fault whose stack says nothing. */
  span: Span;
  /** The imports that led there, innermost first. */
  importers?: Span[];
  /** Any exception fails a test, where elsewhere it is an error. */
  isTest?: boolean;
}

interface AssertionError extends Error {
  expected?: unknown;
  actual?: unknown;
  operator?: string;
  generatedMessage?: boolean;
}

const mostCallers = 10;
const tooLarge = /^Invalid string length|allocation failed|maximum size exceeded/;

/** How many calls a stack keeps, so that those inside a package do not crowd out the script's. */
export const stackDepth = 50;

/** The script's own places in an error's stack, innermost first. */
export function framesIn(error: Error, units: readonly Unit[]): { unit: Unit; offset: number }[] {
  // The message may quote another stack.
  const message = String(error.message);
  const calls = String(error.stack).replace(message.includes('\n') ? message : '', '');
  const frames = [...calls.matchAll(/^ +at (.*):(\d+):(\d+)\)?$/gm)].flatMap(([, site = '', line, column]) => {
    const unit = units.find(({ filename }) => site.endsWith(filename));
    return unit ? { unit, offset: unit.offsetAt(Number(line), Number(column)) } : [];
  });
  return frames.slice(0, mostCallers + 1);
}

export function spansIn(error: Error, units: readonly Unit[]): Span[] {
  return framesIn(error, units).map(({ unit, offset }) => unit.spanAt(offset));
}

/** `trace` stands in for the stack of a value that has none. */
export function faultOf(thrown: unknown, units: readonly Unit[], place: Place, trace?: Error): Fault {
  if (thrown instanceof Fault && thrown.details.span) return thrown;
  const stacked = types.isNativeError(thrown) ? thrown : trace;
  const [span = place.span, ...calls] = stacked ? spansIn(stacked, units) : [];
  const callers = [...calls, ...(place.importers ?? [])];
  const [kind, message, details] = describe(thrown, place.isTest ? 'assertion' : 'script');
  return new Fault(kind, message, { ...details, span, callers: callers.length > 0 ? callers : undefined });
}

function describe(thrown: unknown, kind: FaultKind): [FaultKind, string, FaultDetails?] {
  if (thrown instanceof Fault) return [thrown.kind, thrown.message, thrown.details];
  if (!types.isNativeError(thrown) && !(thrown instanceof Error)) return [kind, `The script threw ${show(thrown)}.`];
  if (thrown.name === 'AssertionError') return ['assertion', ...describeAssertion(thrown)];
  if (thrown.name === 'RangeError' && thrown.message.includes('call stack')) {
    return ['limit', "The script's calls are nested too deeply.", { hint: 'Look for a function that calls itself.' }];
  }
  if (thrown.name === 'RangeError' && tooLarge.test(String(thrown.message))) {
    return [kind, `RangeError: ${thrown.message}`, { hint: 'The value needs more memory than Node can give to one.' }];
  }
  if (thrown.name === 'ReferenceError' && foreignTestName.test(String(thrown.message).replace(' is not defined', ''))) {
    return [kind, `ReferenceError: ${thrown.message}`, { hint: foreignTestHint }];
  }
  // sucrase reads each import from a variable such as `_helpers`, which the user never wrote.
  return [kind, `${thrown.name}: ${String(thrown.message).replace(/\b_\w+\.([\w$]+)\.call\b/, '$1')}`];
}

/** `node:assert` and the libraries that follow it. */
function describeAssertion(error: AssertionError): [string, FaultDetails] {
  const { operator = '', generatedMessage, expected, actual } = error;
  const isTruthCheck = operator === '==' && expected === true;
  const isEquality = /^(==|(deep)?(strict)?equal)$/i.test(operator);
  if (isTruthCheck)
    return generatedMessage ? ['The value is not truthy.', { actual: show(actual) }] : [error.message, {}];
  if (!isEquality) return [error.message.trim(), {}];
  // Node 22 and later add a diff to the user's own message.
  const message = generatedMessage
    ? 'The values differ.'
    : error.message.replace(/\n+(\+ actual - expected|.* !== )[\s\S]*/, '');
  return [message, { expected: show(expected), actual: show(actual) }];
}
