// The values from outside a test file, where they bear on how it is read.
import type { OutsideValues } from '../../formats/known-values.js';
import type { Problem } from '../../model/fault.js';
import { doubtAbout } from '../../model/guess.js';
import type { Options } from '../../model/options.js';
import { type Collection, type PlannedSuite, sharedEnvironment } from '../../model/plan.js';
import type { Json } from '../../model/value.js';

export function outsideValuesOf(
  { secrets, variables }: Options,
  { environments, environmentName }: Collection,
  environment: ReadonlyMap<string, Json>,
): OutsideValues {
  const layers = [environments.get(environmentName), environments.get(sharedEnvironment), environment];
  return {
    given: (name) => secrets?.get(name) ?? variables?.get(name),
    environment: (name) => {
      const value = layers.find((layer) => layer?.has(name))?.get(name);
      return typeof value === 'string' ? value : undefined;
    },
  };
}

/** For a variable of the file that the environment has too, where a guess at the dialect picks one of them. */
export function doubtsAboutPrecedence({ suite, environment }: PlannedSuite): Problem[] {
  const { guess, variables } = suite;
  if (!guess?.doubtsPrecedence) return [];
  const hiding = variables.find(({ name, value }) => environment.has(name) && environment.get(name) !== value.text);
  if (!hiding) return [];
  const effect = `this value of '${hiding.name}' ${suite.environmentWins ? 'yields to' : 'beats'} the environment's`;
  return [doubtAbout(guess, hiding.value.span, effect)];
}
