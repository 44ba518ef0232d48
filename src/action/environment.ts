import type { Secrets } from '../secrets/secrets.js';

/** What lets a process write artifacts and caches, or ask for an identity token. */
const runnerTokens = ['ACTIONS_RUNTIME_TOKEN', 'ACTIONS_ID_TOKEN_REQUEST_TOKEN'];

/** Gives the environment as it was, and leaves in `process.env` only what tests, scripts and `start` may read. */
export function takeEnvironment(secrets: Secrets): NodeJS.ProcessEnv {
  const original = { ...process.env };
  for (const name of [...runnerTokens, 'INPUT_GITHUB-TOKEN']) secrets.add(original[name] ?? '');
  for (const name of Object.keys(original)) {
    if (name.startsWith('INPUT_') || runnerTokens.includes(name)) delete process.env[name];
  }
  return original;
}

/** GitHub's clients read their addresses from `process.env`, which a script may have changed. */
export function restoreAddresses(original: NodeJS.ProcessEnv): void {
  for (const [name, value] of Object.entries(original)) {
    if (/^(GITHUB_|ACTIONS_RESULTS_URL$)/.test(name)) process.env[name] = value;
  }
}
