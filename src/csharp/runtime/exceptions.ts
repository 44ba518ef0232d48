import { Fault } from '../../model/fault.js';
import type { Span } from '../../model/span.js';
import { CsObject, type Type, type Value } from './declarations.js';
import { typeNamed } from './registry.js';

export interface AssertionDetails {
  /** The words for the report, when they differ from the exception's `Message`. */
  message?: string | undefined;
  expected?: string | undefined;
  actual?: string | undefined;
  diff?: string | undefined;
}

/** A .NET exception. It is thrown as it is, and it is the only thing that a script can catch. */
export class CsException extends CsObject {
  /** Where it was thrown. */
  span: Span | undefined;
  /** The calls that it has left, innermost first. */
  callers: Span[] = [];
  /** Set on a failed assertion, which makes a test failed rather than errored. */
  assertion: AssertionDetails | undefined;
  hint: string | undefined;
  /** The words for the report, where .NET's `Message` would leave out what went wrong. */
  report: string | undefined;
  /** State behind the properties of particular exception types, such as `ParamName`. */
  readonly properties = new Map<string, Value>();
  /** `InnerExceptions` of an `AggregateException`. */
  inners: CsException[] = [];

  constructor(
    type: Type,
    public message: string,
    public inner: CsException | null = null,
  ) {
    super(type);
  }

  /** Whether it is a failed assertion, or was thrown because of one. */
  get holdsAssertion(): boolean {
    return this.assertion !== undefined || (this.inner?.holdsAssertion ?? false);
  }

  isA(typeName: string): boolean {
    return this.type.is(typeNamed(typeName));
  }
}

/** `throw exception('FormatException', 'The input was not valid.')`. */
export function exception(type: string | Type, message: string, inner: CsException | null = null): CsException {
  return new CsException(typeof type === 'string' ? typeNamed(type) : type, message, inner);
}

/** An exception whose `Message` is .NET's, and which a report words as `report`. */
export function explained(type: string | Type, message: string, report: string): CsException {
  return Object.assign(exception(type, message), { report });
}

/** An `ArgumentException` or one of its kin, whose message names the parameter as .NET's does. */
export function argumentException(type: string | Type, message: string, parameter: string | null): CsException {
  const thrown = exception(type, parameter ? `${message} (Parameter '${parameter}')` : message);
  thrown.properties.set('ParamName', parameter);
  return thrown;
}

export function assertionFailure(type: string | Type, message: string, details: AssertionDetails = {}): CsException {
  const thrown = exception(type, message);
  thrown.assertion = details;
  return thrown;
}

export function aggregateException(inners: CsException[], message = 'One or more errors occurred.'): CsException {
  const text = [message, ...inners.map((inner) => `(${inner.message})`)].join(' ');
  const thrown = exception('AggregateException', text, inners[0]);
  thrown.inners = inners;
  return thrown;
}

export function nullReference(): CsException {
  return exception('NullReferenceException', 'Object reference not set to an instance of an object.');
}

/** For valid C# that tprun cannot run: `throw unsupported("the format 'X'")`. No script can catch it. */
export function unsupported(what: string, hint?: string): Fault {
  return new Fault('unsupported', `tprun does not support ${what}.`, { hint });
}

/** Throws from the middle of an expression. */
export function raise(thrown: unknown): never {
  throw thrown;
}

/** `undefined` where .NET would throw. tprun's own faults pass through. */
export function orUndefined<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (thrown) {
    if (thrown instanceof CsException) return undefined;
    throw thrown;
  }
}
