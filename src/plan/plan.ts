import { relativeSpan } from '../files/relative-path.js';
import type { Options } from '../model/options.js';
import type { Plan } from '../model/plan.js';
import type { RunWarning } from '../model/result.js';
import { isEmptySuite } from '../model/suite.js';
import { learnGivenSecrets } from '../secrets/given-secrets.js';
import type { Secrets } from '../secrets/secrets.js';
import { assemblePlan } from './assemble.js';
import { noTestsFault } from './discovery/discover.js';
import { learnWrittenCredentials } from './written-credentials.js';

/** Makes the plan, learns its secrets, and refuses one with nothing to run. */
export async function makePlan(options: Options, secrets: Secrets): Promise<Plan> {
  learnGivenSecrets(options, secrets);
  const plan = await assemblePlan(options);
  for (const secret of plan.secrets) secrets.add(secret);
  learnWrittenCredentials(plan, secrets);
  if (!options.allowEmpty && !hasTests(plan)) throw noTestsFault(selectionText(options), plan.selection?.hint);
  return plan;
}

/** The warnings that belong to no file of the plan, as results hold them. */
export function runWarningsOf({ options, warnings }: Plan, secrets: Secrets): RunWarning[] {
  const given = (options.warnings ?? []).map((message): RunWarning => ({ message }));
  return [...given, ...warnings].map(({ message, hint, span }) => ({
    message: secrets.redact(message),
    hint: hint && secrets.redact(hint),
    span: span && relativeSpan(span, options.root),
  }));
}

function hasTests(plan: Plan): boolean {
  return plan.suites.some(({ suite }) => !isEmptySuite(suite));
}

function selectionText(options: Options): string {
  const filters = [
    options.tags?.length && `tags '${options.tags.join(', ')}'`,
    options.excludeTags?.length && `excluded tags '${options.excludeTags.join(', ')}'`,
    options.lastFailed && '--last-failed',
    options.name && `name '${options.name}'`,
    options.exclude?.length && `excluded paths '${options.exclude.join(', ')}'`,
  ].filter(Boolean);
  const where = (options.paths.length > 0 ? options.paths : ['.']).map((path) => `'${path}'`).join(', ');
  return filters.length > 0 ? `${where} with ${filters.join(' and ')}` : where;
}
