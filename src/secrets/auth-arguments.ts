import type { AuthScheme } from '../model/suite.js';

const secretPositions: Record<AuthScheme, number[]> = {
  provider: [],
  bearer: [0],
  basic: [],
  apiKey: [1],
  apiKeyQuery: [1],
  digest: [1],
  aws: [1, 4],
  oauth2ClientCredentials: [2],
  oauth2Password: [2, 4],
};

/** Those of a scheme's arguments that are secrets. */
export function secretArguments(scheme: AuthScheme, args: string[]): string[] {
  return secretPositions[scheme].flatMap((index) => args[index] ?? []);
}
