import { type Problem, problemOf } from '../../model/fault.js';
import type { Request } from '../../model/suite.js';
import { doubtAboutExpression, respellingIn } from '../../template/expression.js';
import type { KnownNames } from './known-names.js';

/** What a run would say about the form of each `@if` and `@unless`. */
export function conditionProblems(request: Request, known: KnownNames): Problem[] {
  const textOf = (operand: string): string | undefined => {
    const name = /^["']?\{\{ *([^{} ]+) *\}\}["']?$/.exec(operand)?.[1];
    return name === undefined ? undefined : known.fixedTextOf(name, request);
  };
  return (request.conditions ?? []).flatMap((condition): Problem[] => {
    if (condition.kind !== 'expression') return [];
    const { expression, span } = condition;
    try {
      const doubt = doubtAboutExpression(expression) ?? respellingIn(expression, textOf);
      return doubt ? [{ severity: 'warning', ...doubt, span }] : [];
    } catch (thrown) {
      return [{ ...problemOf(thrown, span), severity: request.skip === undefined ? 'error' : 'warning' }];
    }
  });
}
