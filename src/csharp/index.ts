// C# as a language: how to check, run and call a script. `extend.ts` has what it takes to add types or syntax.
export { checkScript, parseWithLoads, prepareScript, runScript } from './compile.js';
export { parseScript } from './load.js';
export { faultOf, runCall, runCallSync } from './run-call.js';
export type { Network, RunOptions } from './runtime/outside.js';
export type { Profile, ScriptSource } from './source.js';
