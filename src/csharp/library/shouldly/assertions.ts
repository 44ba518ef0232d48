// What all of Shouldly's rows share: the custom message, and the exception that a mismatch becomes.

import { Fault } from '../../../model/fault.js';
import { type Call, Pending, type Steps, type Type, type Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { startTask } from '../../runtime/driver.js';
import { assertionFailure, type CsException, unsupported } from '../../runtime/exceptions.js';
import type { Body, Rows } from '../../runtime/rows.js';
import { memberNameOf } from '../../runtime/signature.js';
import { types } from '../../runtime/types.js';
import { show } from '../xunit/display.js';

interface Particulars {
  hint?: string | undefined;
  /** The exception type, where Shouldly trips over a null before it can judge. The test still counts as failed. */
  thrownAs?: string | undefined;
  inner?: CsException | undefined;
}

/** Thrown by a row, which need not know its own name or its custom message. It never leaves this folder. */
export class Mismatch {
  constructor(
    readonly expected: string,
    readonly actual: string,
    readonly particulars: Particulars = {},
  ) {}
}

/** Fails unless `holds`. `expected` is a function so that a check that passes formats nothing. */
export function demand(holds: boolean, expected: () => string, actual: Value, particulars?: Particulars): void {
  if (!holds) throw new Mismatch(expected(), show(actual), particulars);
}

/** For a call that breaks a `where` clause of Shouldly's, which C# would not compile. */
export function misuse(message: string, hint: string): Fault {
  return new Fault('script', message, { hint });
}

/** A row for a part of Shouldly that tprun lacks. */
export function refusing(what: string): () => never {
  return () => {
    throw unsupported(`Shouldly's ${what}`);
  };
}

/** The `T` of the call. */
export function declaredType(call: Call): Type {
  return call.typeArguments[0] ?? types.object;
}

export function headingOf(name: string, customMessage: unknown): string {
  return `${name}() failed${typeof customMessage === 'string' ? `: ${customMessage}` : ''}`;
}

function failureOf({ expected, actual, particulars }: Mismatch, heading: string, { span }: Call): CsException {
  const { hint, thrownAs = 'Shouldly.ShouldAssertException', inner = null } = particulars;
  const message = `${heading}\nExpected: ${expected}\nActual:   ${actual}`;
  return Object.assign(assertionFailure(thrownAs, message, { message: heading, expected, actual }), {
    hint,
    inner,
    span,
  });
}

function isSteps(result: unknown): result is Steps {
  return Object.prototype.toString.call(result) === '[object Generator]';
}

function* translating(steps: Steps, translate: (thrown: unknown) => unknown): Steps {
  try {
    return yield* steps;
  } catch (thrown) {
    throw translate(thrown);
  }
}

function reporting(signature: string, body: Body): Body {
  const name = memberNameOf(signature);
  const parameters = signature.slice(signature.indexOf('(')).replace(/<[^<>]*>/g, '');
  const messageAt = parameters.split(',').findIndex((parameter) => parameter.includes('customMessage'));
  return function (this: Call, ...args) {
    const translate = (thrown: unknown): unknown =>
      thrown instanceof Mismatch ? failureOf(thrown, headingOf(name, args[messageAt]), this) : thrown;
    try {
      // An optional message comes last, where a body would mistake it for a comparer that it may also be given.
      const result = body.apply(this, signature.endsWith('customMessage = null)') ? args.slice(0, -1) : args);
      if (!isSteps(result)) return result;
      const steps = translating(result, translate);
      return name.endsWith('Async') ? startTask(this.resultType, steps) : new Pending(steps);
    } catch (thrown) {
      throw translate(thrown);
    }
  };
}

/** Signatures without `static`, in which a closing `, ...)` is the optional custom message. A body may give steps. */
export type Assertions = Record<string, Body>;

export function defineAssertions(name: string, table: () => Assertions): Type {
  const members = (): Rows =>
    Object.fromEntries(
      Object.entries(table()).map(([short, body]) => {
        const signature = `static ${short.replace('...)', 'string customMessage = null)')}`;
        return [signature, reporting(signature, body)];
      }),
    );
  // `typed` keeps the extension methods off `dynamic` values.
  return defineType(`typed static class Shouldly.${name}`, { members });
}

/** An assertion and its negation. `not` is the word for the method's name, and `no` the word for a failure. */
export function bothWays(rows: (wanted: boolean, not: string, no: string) => Assertions): Assertions {
  return { ...rows(true, '', ''), ...rows(false, 'Not', 'not ') };
}
