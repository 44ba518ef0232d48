import type { Span } from './span.js';

/** `assertion` makes a test failed. Every other kind makes it errored: it could not be judged. */
export type FaultKind =
  | 'assertion'
  | 'load'
  | 'syntax'
  | 'unsupported'
  | 'script'
  | 'variable'
  | 'network'
  | 'limit'
  | 'file'
  | 'usage'
  | 'internal';

export interface FaultDetails {
  span?: Span | undefined;
  expected?: string | undefined;
  actual?: string | undefined;
  /** A line diff, each line starting with `-`, `+` or a space, for values too large to compare by eye. */
  diff?: string | undefined;
  /** What to try next. */
  hint?: string | undefined;
  /** The calls that led to `span`, innermost first. */
  callers?: Span[] | undefined;
  /** Where the OpenAPI document says otherwise. */
  documented?: Span | undefined;
}

/** Anything that goes wrong and is shown to the user. It is never printed with a stack trace. */
export class Fault extends Error {
  constructor(
    readonly kind: FaultKind,
    message: string,
    readonly details: FaultDetails = {},
  ) {
    super(message);
  }
}

export function refuseUsage(message: string, hint?: string): never {
  throw new Fault('usage', message, { hint });
}

/** Turns anything thrown into a fault, which keeps its own place if it has one. */
export function toFault(thrown: unknown, span?: Span): Fault {
  if (!(thrown instanceof Fault)) {
    return new Fault('internal', `tprun failed unexpectedly: ${messageOf(thrown)}`, { span });
  }
  return thrown.details.span ? thrown : new Fault(thrown.kind, thrown.message, { ...thrown.details, span });
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** Something found without running. An error keeps its file from running; a warning does not. */
export interface Problem {
  severity: 'error' | 'warning';
  message: string;
  span: Span;
  hint?: string | undefined;
}

export function problemOf(thrown: unknown, span: Span): Problem {
  const { message, details } = toFault(thrown, span);
  return { severity: 'error', message, span: details.span ?? span, hint: details.hint };
}
