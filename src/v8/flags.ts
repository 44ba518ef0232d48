// Every V8 flag that tprun sets. While one is changed V8 rejects every code cache, Node's own and the binary's, so
// set it after the imports.
//
// docs/performance.md has what each one saves. A flag that saves less than 3% of both time and memory does not belong
// here.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** Node waits at exit for V8 to finish optimising WebAssembly, which takes longer than most runs. */
export function skipWasmOptimisation(): void {
  setFlagsFromString('--no-wasm-dynamic-tiering');
  setFlagsFromString('--no-wasm-tier-up');
}

let warmUp: 'notBegun' | 'running' | 'over' = 'notBegun';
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
  if (warmUp !== 'notBegun') return;
  warmUp = 'running';
  for (const { flag, early } of settings) setFlagsFromString(`${flag}=${early}`);
  setTimeout(endWarmUp, warmUpMs).unref();
}

/** For work that turns out to be heavy after all, and may keep the timer from firing. */
export function endWarmUp(): void {
  if (warmUp === 'running') for (const { flag, usual } of settings) setFlagsFromString(`${flag}=${usual}`);
  warmUp = 'over';
}

/** For a run of thousands of requests, once its files are read. V8 has just seen much that lives long, and expects more. */
export function keepRequestsYoung(): void {
  setFlagsFromString('--no-allocation-site-pretenuring');
  setFlagsFromString('--semi-space-growth-factor=1');
}

/** Not for speed: without the flag, a program cannot tell the memory that it holds from its garbage. */
export function collectGarbage(): void {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
}
