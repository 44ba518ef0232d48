import type { Options } from '../model/options.js';
import type { Secrets } from './secrets.js';

export function learnGivenSecrets(options: Options, secrets: Secrets): void {
  for (const secret of options.secrets?.values() ?? []) secrets.add(secret);
  if (options.keyPassphrase) secrets.add(options.keyPassphrase);
}
