// Every V8 flag that tprun sets. While one is changed V8 rejects every code cache, Node's own and the binary's, so
// set it after the imports.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** Node waits at exit for V8 to finish optimising WebAssembly, which takes longer than most runs. */
export function skipWasmOptimisation(): void {
  setFlagsFromString('--no-wasm-dynamic-tiering');
  setFlagsFromString('--no-wasm-tier-up');
  setFlagsFromString('--wasm-lazy-validation');
}

const warmUpMs = 2000;
const settings = [
  { flag: '--invocation-count-for-maglev', early: 3000, usual: 400 },
  { flag: '--semi-space-growth-factor', early: 1, usual: 2 },
];

/**
 * The C# evaluator's start looks like heavy work to V8, which answers by optimising hundreds of functions and growing
 * its young heap. Most runs end before either pays, so both are held back at first.
 */
export function warmUpSlowly(): void {
  for (const { flag, early } of settings) setFlagsFromString(`${flag}=${early}`);
  setTimeout(() => {
    for (const { flag, usual } of settings) setFlagsFromString(`${flag}=${usual}`);
  }, warmUpMs).unref();
}

/** Not for speed: without the flag, a program cannot tell the memory that it holds from its garbage. */
export function collectGarbage(): void {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
}
