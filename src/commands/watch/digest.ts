import { createHash } from 'node:crypto';
import { cached } from '../../model/maps.js';
import type { PlannedSuite } from '../../model/plan.js';

/** Many files share one environment or collection. */
const digests = new WeakMap<object, string>();

/** Differs whenever a file was read differently, or gets other values, options or init scripts. */
export function digestOf(planned: PlannedSuite): string {
  const { suite, collection, environment, options, workspace } = planned;
  const parts = [suite, collection, environment, options, dotenvOf(planned)];
  return hashOf([workspace, ...parts.map((part) => cached(digests, part, () => hashOf(part)))]);
}

export function hashOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value, asJson)).digest('base64');
}

function asJson(_: string, value: unknown): unknown {
  if (value instanceof Map || value instanceof Set) return [...value];
  return value instanceof RegExp || typeof value === 'bigint' ? String(value) : value;
}

function dotenvOf(planned: PlannedSuite): object {
  try {
    return planned.dotenv();
  } catch (thrown) {
    // The run reports it, if a test asks for one of its values.
    return [String(thrown)];
  }
}
