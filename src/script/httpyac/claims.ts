// Judges a `??` line.
import { stringifyJson } from '../../json/stringify.js';
import { bodyText } from '../../message/body-text.js';
import type { HttpResponse } from '../../model/exchange.js';
import { Fault } from '../../model/fault.js';
import { type Claim, claimSpellings, expressionOf } from '../../model/script-role.js';
import type { Snippet } from '../../model/span.js';
import type { Json } from '../../model/value.js';
import type { RequestContext, ScriptHost } from '../host.js';
import { fromScript } from '../typescript/realm/values.js';
import { bodyOf, headerOf } from './messages.js';
import { equality, operators } from './operators.js';
import { World } from './world.js';

type Answered = RequestContext & { response: HttpResponse };

export async function judgeClaim(claim: Claim, line: Snippet, host: ScriptHost, context: Answered): Promise<void> {
  const { subject, argument, operator, wording, twin } = claim;
  const { response } = context;
  const { span } = line;
  context.asserted = true;
  const expected = context.expand(claim.expected);
  const value = await observed(claim, line, host, context);
  const bytes = subject === 'body' && argument === '' ? response.body : undefined;
  if (!operators[operator](value, expected, bytes)) {
    throw new Fault('assertion', `'${wording}' does not hold.`, {
      span,
      expected: operator === 'equals' ? expected : `${claimSpellings[operator][0]} ${expected}`.trim(),
      actual: value === undefined ? 'undefined' : stringifyJson(value),
      hint: isQuoted(expected, value) ? "Quotes are a part of the text after '??'. Leave them out." : undefined,
    });
  }
  const because = claim.asWritten ? undefined : doubtOf(claim, value, expected, response);
  if (because) {
    const message = `'${wording}' may pass by mistake: ${because}.`;
    host.warn({ severity: 'warning', message, span, hint: "If the line is right, end it with '# as written'." });
  } else if (twin) {
    const isThere = operator === 'isFalse' && value !== undefined;
    if (!isThere) await context.doubt(twin, response, claim.onlyRulesOut ?? false);
  }
}

async function observed(claim: Claim, line: Snippet, host: ScriptHost, context: Answered): Promise<Json | undefined> {
  const { response } = context;
  const text = expressionOf(claim);
  if (text !== undefined) {
    return World.of(host, line).evaluate({ text, span: line.span }, comparable, context, claim.subject === 'body');
  }
  switch (claim.subject) {
    case 'status':
      return response.status;
    case 'duration':
      return Math.ceil(response.durationMs);
    case 'header':
      return headerOf(response, claim.argument);
    case 'xpath':
      return (await import('../../xml/xpath.js')).queryXPath(bodyText(response), claim.argument);
    default:
      return bodyText(response);
  }
}

function comparable(value: unknown): Json | undefined {
  if (typeof value === 'function') throw new Fault('script', "The value is a function. Call it with '()'.");
  return value === undefined ? undefined : fromScript(value);
}

function isQuoted(expected: string, value: Json | undefined): boolean {
  return typeof value === 'string' && /^(["']).*\1$/.test(expected) && !/^["']/.test(value);
}

/** What a check of ours could not tell, since it reads its value and its expected text in another way. */
function doubtOf(claim: Claim, value: Json | undefined, expected: string, response: HttpResponse): string | undefined {
  const { operator, subject, twin } = claim;
  if (operator !== 'differs' && operator !== 'isFalse') return undefined;
  if (value === undefined && subject === 'body' && typeof bodyOf(response) === 'string') return 'the body is not JSON';
  if (operator === 'isFalse') return undefined;
  if (value === undefined) return twin ? undefined : 'the value is undefined';
  if (isQuoted(expected, value)) return 'the quotes are a part of the expected text';
  if (typeof value === 'string' && /\s(?:#|\/\/)\s/.test(claim.expected.text))
    return 'the comment is a part of the expected text';
  const isOfOtherKind = equality(value, expected) === undefined && !/^(?:null|undefined|)$/.test(expected);
  return isOfOtherKind ? 'the expected text is not of the same kind as the value' : undefined;
}
