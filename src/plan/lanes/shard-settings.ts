import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import type { Options } from '../../model/options.js';

/** What can differ between shards that are dealt the same files. Digests keep a secret in a value out of the results. */
export function shardSettingsOf({ tags, excludeTags, name, dialect, envFile }: Options): Record<string, string> {
  const setOf = (items: string[] = []): string => [...new Set(items)].sort().join();
  const settings = {
    tags: setOf(tags),
    'exclude-tags': setOf(excludeTags),
    name: name?.toLowerCase(),
    dialect,
    // Its folder may be one machine's own.
    'env-file': envFile && basename(envFile),
  };
  const digestOf = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 8);
  return Object.fromEntries(Object.entries(settings).flatMap(([flag, text]) => (text ? [[flag, digestOf(text)]] : [])));
}
