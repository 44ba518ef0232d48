import { Fault, toFault } from '../../model/fault.js';
import type { Span } from '../../model/span.js';
import { depthFault, isStackOverflow } from '../runtime/driver.js';
import { CsException, exception } from '../runtime/exceptions.js';
import { sizeFault } from '../runtime/run.js';

const mostCallers = 10;

/** Code that the C# compiler would refuse. */
export class CompileError extends Fault {
  constructor(message: string, span: Span | undefined, hint?: string) {
    super('script', message, { span, hint });
  }
}

export const libraryHint =
  'It is valid .NET, but not part of the library that tprun implements (see docs/csharp-library.md).';

export function unsupportedAt(what: string, span: Span | undefined, hint?: string): Fault {
  return new Fault('unsupported', `tprun does not support ${what}.`, { span, hint });
}

/** What a compile error is when `dynamic` has put it off until the script runs. */
export function binderException(message: string, hint?: string): CsException {
  const thrown = exception('RuntimeBinderException', message.replace(/\.$/, ''));
  thrown.hint = hint;
  return thrown;
}

/** Gives a thrown thing its place, or adds `span` to the calls that it has passed through. */
export function locate(thrown: unknown, span: Span | undefined): unknown {
  if (!span) return thrown;
  const located = thrown instanceof CsException ? thrown : asFault(thrown);
  const place = located instanceof CsException ? located : located.details;
  const callers = place.callers ?? [];
  const latest = callers.at(-1) ?? place.span;
  if (!latest) place.span = span;
  else if (callers.length < mostCallers && (latest.line !== span.line || latest.file !== span.file)) {
    place.callers = [...callers, span];
  }
  return located;
}

export function asFault(thrown: unknown): Fault {
  if (isStackOverflow(thrown)) return depthFault();
  const isTooLarge = thrown instanceof RangeError && /Invalid (string|array) length/.test(thrown.message);
  return isTooLarge ? sizeFault() : toFault(thrown);
}
