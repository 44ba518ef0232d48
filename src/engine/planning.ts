import { Fault } from '../model/fault.js';
import type { Options } from '../model/options.js';
import type { Plan } from '../model/plan.js';
import { makePlan } from '../project/plan.js';
import type { Secrets } from '../secrets/secrets.js';
import { learnWrittenCredentials } from './written-credentials.js';

/** Makes the plan, learns its secrets, and refuses one with nothing to run. */
export async function planWithTests(options: Options, secrets: Secrets): Promise<Plan> {
  for (const secret of options.secrets?.values() ?? []) secrets.add(secret);
  const plan = await makePlan(options);
  for (const secret of plan.secrets) secrets.add(secret);
  learnWrittenCredentials(plan, secrets);
  if (!options.allowEmpty && !hasTests(plan)) throw noTestsFault(options);
  return plan;
}

function hasTests(plan: Plan): boolean {
  return plan.suites.some(
    ({ suite }) =>
      suite.problems.some(({ severity }) => severity === 'error') ||
      suite.cases.some((each) => each.requests.length + each.initScripts.length + each.testScripts.length > 0),
  );
}

function noTestsFault(options: Options): Fault {
  const filters = [
    options.tags?.length && `tags '${options.tags.join(', ')}'`,
    options.excludeTags?.length && `excluded tags '${options.excludeTags.join(', ')}'`,
    options.name && `name '${options.name}'`,
    options.exclude?.length && `excluded paths '${options.exclude.join(', ')}'`,
  ].filter(Boolean);
  const where = (options.paths.length > 0 ? options.paths : ['.']).map((path) => `'${path}'`).join(', ');
  return new Fault(
    'usage',
    `No tests found in ${where}${filters.length > 0 ? ` with ${filters.join(' and ')}` : ''}.`,
    {
      hint: 'Tests are .tp, .http, .rest, .hitspec, .httpspec and .httptest.json files. Use --allow-empty to accept this.',
    },
  );
}
