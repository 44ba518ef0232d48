import { neutralise } from '../report/annotations.js';
import { Secrets } from '../secrets/secrets.js';
import type { GitHubClients } from './github-clients.js';

/** The runner searches every line of the job for every mask. Past this, tprun's own redaction is the only one. */
const mostMasks = 1000;

/** For any text that may hold a user's or a server's words. */
export function print(text: string): void {
  process.stdout.write(neutralise(text));
}

/** Secrets that the runner is told of too, so that later steps cannot print them. */
export function maskedSecrets({ core }: GitHubClients): Secrets {
  let masks = 0;
  return new Secrets((secret) => {
    if (masks++ < mostMasks) core.setSecret(secret);
  });
}
