import { type Check, innermost } from '../model/check.js';
import type { HttpResponse } from '../model/exchange.js';
import { type Fault, toFault } from '../model/fault.js';
import type { CheckContext } from './context.js';
import { warningOf } from './doubts/doubt.js';
import { doubtPass } from './doubts/passes.js';
import { explain } from './explain.js';
import { loadOperator } from './operators.js';
import { labelOf, placeOf } from './place.js';
import { bindPredicate } from './predicates.js';
import { placeIn } from './stream-subjects.js';
import { loadPlace, observe, observeStructure } from './subjects.js';

export type { CheckContext } from './context.js';

type Judgement = Fault | undefined | Promise<Fault | undefined>;

/**
 * An `assertion` fault if the check says no, and one of another kind if it cannot be judged. It never throws, and
 * a check that passes costs no promise. A pass that proves nothing draws a warning.
 */
export function judge(check: Check, response: HttpResponse, context: CheckContext): Judgement {
  const { subject, predicate, span } = check;
  const locate = (thrown: unknown): Fault => toFault(thrown, span);
  try {
    const place = placeIn(
      placeOf(subject, (source) => context.expand(source)),
      response,
    );
    const decide = (): Judgement => {
      const loading = loadOperator(innermost(predicate).operator) ?? loadPlace(place);
      if (loading) return loading.then(decide).catch(locate);
      const bound = bindPredicate(predicate, place, context, span);
      const isStructural = bound.kind === 'operator' && bound.claim.operator.structural;
      const actual = (isStructural && observeStructure(place, response)) || observe(place, response);
      const refusal = bound.refuse(actual);
      if (refusal) return explain(refusal, labelOf(place), span).catch(locate);
      const doubt = check.asWritten ? undefined : doubtPass(bound, place, actual, response);
      if (doubt) context.warn(warningOf(doubt, check));
      return undefined;
    };
    return decide();
  } catch (thrown) {
    return locate(thrown);
  }
}
