import { cached } from '../../model/maps.js';
import type { ImportedVariable } from '../model.js';
import { literalOf } from '../text.js';
import { escaped } from './escape.js';

export const sharedFileName = 'http-client.env.json';
export const privateFileName = 'http-client.private.env.json';

/** The values by environment and name, as an environment file holds them. */
export type Environments = Map<string, Map<string, string>>;

export function environmentsOf(variables: ImportedVariable[]): Environments {
  const environments: Environments = new Map();
  for (const { name, value, environment = '$shared' } of variables) {
    if (value === undefined) continue;
    // A value is filled in as a template is, but only if it holds braces.
    const literal = literalOf(value);
    const written = literal !== undefined && !/[{}]/.test(literal) ? literal : escaped(value, 'body');
    cached(environments, environment, () => new Map()).set(name, written);
  }
  return environments;
}

export function environmentText(environments: Environments): string {
  const entries = [...environments].map(([name, values]) => [name, Object.fromEntries(values)]);
  return `${JSON.stringify(Object.fromEntries(entries), null, 2)}\n`;
}
