import { readSubject } from '../checks/subjects.js';
import { jsonText } from '../json/stringify.js';
import { Fault, toFault } from '../model/fault.js';
import type { Condition } from '../model/suite.js';
import { evaluateExpression } from '../template/expression.js';
import { didYouMean } from '../text/nearest.js';
import type { RequestRun } from './request-run.js';

/** Why `@skip`, a dependency or a condition keeps a request from being sent, if one does. */
export async function reasonToSkip(job: RequestRun): Promise<string | undefined> {
  const { skip, dependsOn = [], conditions = [] } = job.request;
  if (skip !== undefined) return skip || 'It is marked with @skip.';
  if (job.suite.options.dryRun) return undefined;
  for (const { name, span } of dependsOn) {
    const outcome = outcomeOf(job, name, span);
    if (outcome !== 'passed')
      return `It depends on '${name}', which ${outcome === 'skipped' ? 'was skipped' : 'failed'}.`;
  }
  for (const condition of conditions) {
    try {
      const holds = await holdsNow(job, condition);
      if (holds === undefined || holds === condition.negated)
        return `Its condition on line ${condition.span.line} is not met.`;
    } catch (error) {
      throw toFault(error, condition.span);
    }
  }
  return undefined;
}

/** A misspelt name would otherwise skip a test for ever, and leave the run green. */
function outcomeOf({ suite }: RequestRun, name: string, span: Condition['span']): string {
  const { outcomes } = suite.state;
  const outcome = outcomes.get(name);
  if (outcome) return outcome;
  const hint =
    didYouMean(name, outcomes.keys()) ?? 'It must come earlier in this file, or in a file that runs before it.';
  throw new Fault('usage', `No request named '${name}' has run before this one.`, { span, hint });
}

/** Undefined when the request that it asks about got no answer. */
async function holdsNow(job: RequestRun, condition: Condition): Promise<boolean | undefined> {
  if (condition.kind === 'expression') return evaluateExpression(condition.expression, job.expander);
  outcomeOf(job, condition.request, condition.span);
  const exchange = job.current.exchanges.get(condition.request);
  if (!exchange) return undefined;
  const actual = await readSubject(condition.subject, exchange.response, (source) => job.expand(source));
  return actual !== undefined && jsonText(actual) === job.expand(condition.expected);
}
