import { setFlagsFromString } from 'node:v8';

let done = false;

/**
 * Node waits at exit for V8 to finish optimising WebAssembly, which takes longer than most runs. Call this after
 * the imports, whose code cache a changed flag would spoil, and before a module is compiled.
 */
export function skipWasmOptimisation(): void {
  if (done) return;
  done = true;
  setFlagsFromString('--no-wasm-dynamic-tiering');
  setFlagsFromString('--no-wasm-tier-up');
}
