import type { Json } from '../../model/value.js';
import type { PathResult } from './result.js';
import { follow } from './walk.js';

let filters: typeof import('./filters.js') | undefined;

export async function queryJsonPath(root: Json, path: string): Promise<PathResult> {
  await loadJsonPath(path);
  return queryLoadedJsonPath(root, path);
}

/** Loads what the paths in `text` may need. Undefined when there is nothing to wait for. */
export function loadJsonPath(text: string): Promise<void> | undefined {
  return filters || !hasFilter(text) ? undefined : loadFilters();
}

export function hasFilter(text: string): boolean {
  return /[[,]\s*\?/.test(text);
}

export function loadFilters(): Promise<void> {
  return import('./filters.js').then((loaded) => {
    filters = loaded;
  });
}

/** For callers that cannot wait, once `loadJsonPath` has settled. */
export function queryLoadedJsonPath(root: Json, path: string): PathResult {
  if (filters) return filters.queryJsonPathSync(root, path);
  return follow(root, path, () => () => {
    throw new Error('JSONPath filters are not loaded.');
  });
}
