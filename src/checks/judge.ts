import { loadJsonPath } from '../json/json-path.js';
import type { Check, OperatorName, Predicate } from '../model/check.js';
import type { HttpResponse } from '../model/exchange.js';
import { type Fault, toFault } from '../model/fault.js';
import type { CheckContext } from './context.js';
import { explain } from './explain.js';
import { loadOperator } from './operators.js';
import { bindPredicate } from './predicates.js';
import { labelOf, observe } from './subjects.js';

export type { CheckContext } from './context.js';

type Judgement = Fault | undefined | Promise<Fault | undefined>;

/**
 * An `assertion` fault if the check says no, and one of another kind if it cannot be judged. It never throws, and
 * a check that passes costs no promise.
 */
export function judge(check: Check, response: HttpResponse, context: CheckContext): Judgement {
  const { subject, predicate, span } = check;
  const locate = (thrown: unknown): Fault => toFault(thrown, span);
  try {
    const path = 'path' in subject ? context.expand(subject.path) : '';
    const decide = (): Judgement => {
      const loading = loadOperator(innermostOperator(predicate)) ?? loadJsonPath(path);
      if (loading) return loading.then(decide).catch(locate);
      const refusal = bindPredicate(predicate, check, context).refuse(observe(subject, path, response));
      return refusal && explain(refusal, labelOf(subject, path), span).catch(locate);
    };
    return decide();
  } catch (thrown) {
    return locate(thrown);
  }
}

function innermostOperator(predicate: Predicate): OperatorName {
  return 'inner' in predicate ? innermostOperator(predicate.inner) : predicate.operator;
}
