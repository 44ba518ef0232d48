// What the transformed tree calls. No script can spell these names.

import { type Expression, nameExpression } from '../../csharp/extend.js';
import type { Span } from '../../model/span.js';

export type HiddenFunction = '<shorthand>' | '<holds>' | '<fill>' | '<text>';

/** The member of a JSON object that gives the same object, with null for each member that it lacks. */
export const orNull = '<orNull>';

export function hiddenCall(name: HiddenFunction, value: Expression, span: Span = value.span): Expression {
  return { kind: 'call', span, callee: nameExpression(name, span), args: [{ value }] };
}
