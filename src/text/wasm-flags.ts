// Node waits at exit for V8 to finish optimising WebAssembly, which takes longer than most runs. The flags that
// prevent it have a price: while one is changed, V8 rejects every code cache, Node's own and the binary's.
import { setFlagsFromString } from 'node:v8';

const defaultBudget = 13_000_000;
const largestBudget = 2 ** 31 - 1;

/** A module that `compile` makes is optimised only in a long run. The flag is put back, so code caches still fit. */
export function withLateWasmOptimisation(compile: () => void): void {
  setFlagsFromString(`--wasm-tiering-budget=${largestBudget}`);
  try {
    compile();
  } finally {
    setFlagsFromString(`--wasm-tiering-budget=${defaultBudget}`);
  }
}

/** For a module whose functions are so large that they use up any budget. It lasts, so call it after the imports. */
export function skipWasmOptimisation(): void {
  setFlagsFromString('--no-wasm-dynamic-tiering');
  setFlagsFromString('--no-wasm-tier-up');
  setFlagsFromString('--wasm-lazy-validation');
}
