import { readFileSync } from 'node:fs';
import type { Options, Shard } from '../model/options.js';
import type { Origin } from '../model/origin.js';

/** Undefined outside a GitHub workflow. */
export function originOf({ shard, matrix }: Options, environment = process.env): Origin | undefined {
  const { GITHUB_RUN_ID: run, GITHUB_RUN_ATTEMPT, GITHUB_REF = '', GITHUB_JOB = '', GITHUB_ACTION = '' } = environment;
  if (!run) return undefined;
  const attempt = /^[1-9]\d{0,4}$/.test(GITHUB_RUN_ATTEMPT ?? '') ? Number(GITHUB_RUN_ATTEMPT) : 1;
  return {
    run,
    attempt,
    ref: GITHUB_REF,
    step: `${GITHUB_JOB}/${GITHUB_ACTION}`,
    leg: legOf(matrix, shard),
    shard: shard && `${shard.index}/${shard.count}`,
    hadInputs: hadInputs(environment) || undefined,
  };
}

/** A digest keeps a secret among the values out of the results. */
function legOf(matrix = '', shard: Shard | undefined): string | undefined {
  const all = entriesOf(() => JSON.parse(matrix));
  const ofShard = shard ? shardEntriesOf(all, shard) : [];
  const own = all.filter((entry) => !ofShard.includes(entry)).sort(([a], [b]) => (a < b ? -1 : 1));
  return own.length > 0
    ? process.getBuiltinModule('node:crypto').hash('sha256', JSON.stringify(own)).slice(0, 12)
    : undefined;
}

type Entry = [key: string, value: unknown];

/** The values that say which shard this is. In doubt there is none, which only makes the leg unlike any other. */
function shardEntriesOf(entries: Entry[], { index, count }: Shard): Entry[] {
  const named = entries.filter(([key]) => /shard|^(part|chunk|split|slice)s?([-_]?(index|total|count))?$/i.test(key));
  const counts = entries.filter(([key, value]) => /^(total|count)$/i.test(key) && String(value) === String(count));
  const alike = entries.filter(
    (entry) => !counts.includes(entry) && [`${index}`, `${index}/${count}`].includes(String(entry[1])),
  );
  return [...(named.length > 0 || alike.length > 1 ? named : alike), ...counts];
}

function hadInputs({ GITHUB_EVENT_NAME, GITHUB_EVENT_PATH = '' }: NodeJS.ProcessEnv): boolean {
  if (GITHUB_EVENT_NAME !== 'workflow_dispatch') return false;
  const inputs = entriesOf(() => JSON.parse(readFileSync(GITHUB_EVENT_PATH, 'utf8')).inputs);
  return inputs.some(([, value]) => value !== '' && value !== null);
}

function entriesOf(read: () => unknown): Entry[] {
  try {
    const value = read();
    return typeof value === 'object' && value !== null ? Object.entries(value) : [];
  } catch {
    return [];
  }
}
