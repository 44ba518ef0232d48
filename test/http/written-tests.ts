/** One request of a test file, with an `expect` line for each check. */
export const testOf = (name: string, request: string, ...checks: string[]) =>
  `### ${name}\n${request}\n\n>>>\n${checks.map((check) => `expect ${check}\n`).join('')}<<<\n`;

/** Each test's name, with its first failure or else its status. */
export const outcomes = ({ tests }) =>
  tests.map(({ name, status, failures }) => [name, failures[0]?.message ?? status]);

/** The tests of a run that did not pass. */
export const unpassed = (run) => outcomes(run).filter(([, outcome]) => outcome !== 'passed');
