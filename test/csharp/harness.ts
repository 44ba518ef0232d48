import { checkScript, runScript } from '../../src/csharp/index.js';
import { typeNamed } from '../../src/csharp/runtime/registry.js';
import { Fault } from '../../src/model/fault.js';
import { wholeFile } from '../../src/model/span.js';

export const profile = { globals: {}, types: [], usings: ['System'], staticImports: [typeNamed('Xunit.Assert')] };

export function sourceOf(text: string, file = '/scripts/main.csx') {
  return { snippet: wholeFile(file, text), profile };
}

/** What a script printed, gave and failed with. */
export async function run(source, options = {}) {
  const warnings = [];
  let output = '';
  const all = { write: (text) => (output += text), warn: (problem) => warnings.push(problem), ...options };
  try {
    const value = await runScript(typeof source === 'string' ? sourceOf(source) : source, {}, all);
    return { output, value, warnings, fault: undefined };
  } catch (fault) {
    if (!(fault instanceof Fault)) throw fault;
    return { output, value: undefined, warnings, fault };
  }
}

/** `kind line:column message` of the fault that ends a script, or `passed`. */
export async function verdict(source, options = {}) {
  const { fault } = await run(source, options);
  return fault ? `${fault.kind} ${fault.details.span?.line}:${fault.details.span?.column} ${fault.message}` : 'passed';
}

export function check(text: string) {
  return checkScript(sourceOf(text));
}
