// What `tp` does with variables, in either language.
import type { Value } from '../model/value.js';
import { type LevelName, levelNames, type Variable } from '../template/variables.js';
import type { ScriptHost } from './host.js';

/** Any level's value as it is stored, or else one that only the request file or its environment knows. */
export function findVariable(host: ScriptHost, name: string): Value | undefined {
  const variable = host.variables.find(name);
  const isTemplate =
    variable?.origin === 'environment' && typeof variable.value === 'string' && variable.value.includes('{{');
  // Looking a cached value up is what warns of it.
  return variable && !isTemplate && variable.origin !== 'cache' ? variable.value : host.lookUp(name);
}

/** One level's own variable. */
export function variableAt(host: ScriptHost, level: LevelName, name: string): Variable | undefined {
  const variable = host.variables.levels[level].entries.get(name);
  if (variable?.origin === 'cache') host.lookUp(name);
  return variable;
}

/** Returns whether any level had it. */
export function removeVariable(host: ScriptHost, name: string): boolean {
  return levelNames.map((level) => host.variables.levels[level].entries.delete(name)).includes(true);
}

/** Returns whether any level had one. */
export function removeTagged(host: ScriptHost, tag: string): boolean {
  return levelNames.map((level) => host.variables.levels[level].removeTagged(tag)).includes(true);
}

/** Why `{{name}}` could never reach a variable of this name, if it could not. */
export function variableNameProblem(name: string): string | undefined {
  if (/^[\p{L}\p{N}_.-][\p{L}\p{N}_.$-]*$/u.test(name)) return undefined;
  return `'${name}' is not a valid variable name. Use letters, digits, '_', '.', '-' and, after the start, '$'.`;
}
