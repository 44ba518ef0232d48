import { type Context, createContext, Script } from 'node:vm';
import { Fault } from '../model/fault.js';
import { limits } from '../model/limits.js';

/** Backtracking steps that take a small fraction of the limit. */
const affordableSteps = 2e7;

let guard: { script: Script; context: Context } | undefined;

/** Runs synchronous matching, and stops it at the limit. It costs a thread, so prefer `testRegex`. */
export function withRegexLimit<T>(work: () => T): T {
  guard ??= { script: new Script('work()'), context: createContext() };
  const { script, context } = guard;
  context.work = work;
  try {
    return script.runInContext(context, { timeout: limits.regexMs });
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException | undefined)?.code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw thrown;
    throw new Fault('limit', `A regular expression ran longer than the limit of ${limits.regexMs / 1000} s.`, {
      hint: 'Look for a repeat inside a repeat, such as (a+)+, or for a leading .* that is not needed.',
    });
  } finally {
    context.work = undefined;
  }
}

/** Under the limit, which costs nothing where `regex` cannot take long on `input`. */
export function testRegex(regex: RegExp, input: string): boolean {
  const search = (): boolean => input.search(regex) !== -1;
  return mostSteps(regex.source, input.length) <= affordableSteps ? search() : withRegexLimit(search);
}

/** An upper bound: each choice multiplies the ways to fail, and a repeated group has no useful bound. */
function mostSteps(source: string, inputLength: number): number {
  const shape = source.replace(/\\.|\[(?:\\.|[^\]\\])*\]|\{\d{1,2}\}(?<!\)\{\d+\})/gs, 'x').replaceAll('(?', '(');
  if (/\)[*+{]/.test(shape) || /\\[1-9k]/.test(source)) return Number.POSITIVE_INFINITY;
  const repeats = shape.match(/[*+{]/g)?.length ?? 0;
  const choices = shape.match(/[?|]/g)?.length ?? 0;
  return source.length * (inputLength + 1) ** (repeats + 1) * 2 ** choices;
}
