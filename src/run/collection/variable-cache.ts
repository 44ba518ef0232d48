// TeaPie's variable cache, in TeaPie's own format, so that either tool can go on from the other's run.
import { existsSync } from 'node:fs';
import { readJsonFile } from '../../files/read-json.js';
import { writeAtomically } from '../../files/write-atomically.js';
import { stringifyJson } from '../../json/stringify.js';
import type { Json, JsonObject } from '../../model/value.js';
import type { Secrets } from '../../secrets/secrets.js';
import { jsonOf } from '../../template/value-text.js';
import { type LevelName, levelNames, type Variable, type Variables } from '../../template/variables.js';

const keyOf: Record<LevelName, string> = {
  global: 'GlobalVariables',
  environment: 'EnvironmentVariables',
  collection: 'CollectionVariables',
  testCase: 'TestCaseVariables',
};

export function loadCache(path: string, variables: Variables): void {
  if (!existsSync(path)) return;
  const stored = readJsonFile(path) as JsonObject | null;
  for (const level of levelNames) {
    const values = stored?.[keyOf[level]];
    if (typeof values !== 'object' || values === null) continue;
    for (const [name, value] of Object.entries(values)) variables.levels[level].set(name, value, [], 'cache');
  }
}

export function saveCache(path: string, variables: Variables, secrets: Secrets): void {
  const stored: JsonObject = {};
  for (const level of levelNames.toReversed()) {
    const kept = [...variables.levels[level].entries].flatMap(([name, variable]): [string, Json][] => {
      const json = cacheable(variable, secrets);
      return json === undefined ? [] : [[name, json]];
    });
    stored[keyOf[level]] = Object.fromEntries(kept);
  }
  writeAtomically(path, `${stringifyJson(stored)}\n`);
}

/** The environment's and the user's values are left out too: the next run brings its own. */
function cacheable({ value, tags, origin }: Variable, secrets: Secrets): Json | undefined {
  if (origin === 'environment' || origin === 'override') return undefined;
  if (tags.includes('secret') || tags.includes('no-cache')) return undefined;
  try {
    const json = jsonOf(value);
    const text = stringifyJson(json);
    return secrets.redactStored(text) === text ? json : undefined;
  } catch {
    // A delegate or an object that refers to itself has no JSON form.
    return undefined;
  }
}
