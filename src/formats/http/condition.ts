import type { Snippet, Span } from '../../model/span.js';
import type { Condition, Request } from '../../model/suite.js';
import { pathSubject, statusSubject } from '../assertions/subject.js';
import { cut, splitWord } from '../lines.js';
import { quoted, refuse } from '../problems.js';
import { withoutQuotes } from '../words.js';

/** Every condition on a response must hold, while an expression replaces an earlier one. */
export function addCondition(request: Request, value: Snippet, span: Span, negated: boolean): void {
  const condition: Condition = /^[\w-]+\.response\b/.test(value.text)
    ? onResponse(value, span, negated)
    : { span, negated, kind: 'expression', expression: value };
  request.conditions ??= [];
  const replaced = condition.kind === 'expression' ? request.conditions.findIndex((c) => c.kind === 'expression') : -1;
  if (replaced === -1) request.conditions.push(condition);
  else request.conditions[replaced] = condition;
}

function onResponse(value: Snippet, span: Span, negated: boolean): Condition {
  const [reference, rest] = splitWord(value);
  const [, request = '', path] = /^([\w-]+)\.response\.(?:status|body\.(\S+))$/.exec(reference) ?? [];
  const sign = /^[=!<>]*/.exec(rest.text)?.[0] ?? '';
  const expected = cut(rest, sign.length);
  if (request === '' || expected.text === '' || !['', '==', '!='].includes(sign)) {
    const hint = "Write '<name>.response.status 200' or '<name>.response.body.$.<path> <value>'.";
    refuse(value.span, `${quoted(value.text)} is not a condition.`, hint);
  }
  return {
    span,
    negated: negated !== (sign === '!='),
    kind: 'response',
    request,
    subject: path ? pathSubject(cut(value, reference.length - path.length, reference.length)) : statusSubject,
    expected: withoutQuotes(expected),
  };
}
