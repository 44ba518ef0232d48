// Node waits at exit for V8 to finish optimising WebAssembly, which takes longer than most runs. The flags that
// prevent it have a price: while one is changed, V8 rejects every code cache, Node's own and the binary's.
import { setFlagsFromString } from 'node:v8';

/** It lasts, so call it after the imports. */
export function skipWasmOptimisation(): void {
  setFlagsFromString('--no-wasm-dynamic-tiering');
  setFlagsFromString('--no-wasm-tier-up');
  setFlagsFromString('--wasm-lazy-validation');
}
