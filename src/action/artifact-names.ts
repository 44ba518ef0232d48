// The names that the reports are uploaded under, and how a later run knows them again.
import { randomBytes } from 'node:crypto';
import type { Shard } from '../model/options.js';

const allowed = (name: string): string => name.replace(/["<>:|*?\\/\p{Cc}]/gu, '-');

export function artifactNameOf(given: string, shard: Shard | undefined): string {
  return allowed(given) + (shard ? `-shard-${shard.index}-of-${shard.count}` : '');
}

export const withAttempt = (name: string, attempt: number): string => `${name}-attempt-${attempt}`;

export const withRandomSuffix = (name: string): string => `${name}-${randomBytes(3).toString('hex')}`;

export interface NameParts {
  isShard: boolean;
  /** The name that was wanted, which differs if it was taken. */
  wanted: string;
}

/** Undefined unless a step whose `artifact-name` is `given` could have uploaded it. */
export function readArtifactName(name: string, given: string): NameParts | undefined {
  const stem = allowed(given);
  if (!name.startsWith(stem)) return undefined;
  const match = /^(-shard-\d+-of-\d+(?:-attempt-\d+)?)?(?:-[0-9a-f]{6})?$/.exec(name.slice(stem.length));
  return match ? { isShard: match[1] !== undefined, wanted: stem + (match[1] ?? '') } : undefined;
}
