// What the loops of every script language share, so that one which never ends costs a test and not the process.

import { getHeapStatistics } from 'node:v8';
import { Fault } from '../model/fault.js';
import { limits } from '../model/limits.js';
import { collectGarbage } from './flags.js';
import { heapBytes } from './heap.js';

const longestStride = 1024;
const lookEveryMs = 2;
/** A script is not blamed for what the run held before it. */
const leastShareOfHeap = 0.2;

/** Tells a loop when to look at the clock and the memory: often when its turns are slow, seldom when they are quick. */
export class LoopWatch {
  private stride = 1;
  private left = 1;
  private lookedAt = performance.now();
  private firstBytes: number | undefined;

  /** `mostGrowth` is how many bytes the script may come to hold beyond those at the first look. */
  constructor(private readonly mostGrowth = Number.POSITIVE_INFINITY) {}

  /** Counts one turn. */
  isDue(): boolean {
    if (--this.left > 0) return false;
    const now = performance.now();
    const isDue = now - this.lookedAt >= lookEveryMs;
    this.stride = isDue ? 1 : Math.min(this.stride * 2, longestStride);
    this.left = this.stride;
    if (isDue) this.lookedAt = now;
    return isDue;
  }

  memoryFault(): Fault | undefined {
    this.firstBytes ??= usedBytes();
    const heap = heapBytes();
    const room = Math.max(heap * limits.scriptShareOfHeap - this.firstBytes, heap * leastShareOfHeap);
    const limit = this.firstBytes + Math.min(room, this.mostGrowth);
    if (usedBytes() < limit) return undefined;
    collectGarbage();
    // With less room than this, the script would do little but collect garbage.
    if (limit - usedBytes() > (limit - this.firstBytes) / 5) return undefined;
    return new Fault('limit', `The script filled the memory up to the limit of ${Math.round(limit / 2 ** 20)} MiB.`, {
      hint: 'Look for a loop that adds to a collection without end.',
    });
  }
}

function usedBytes(): number {
  const { used_heap_size, external_memory } = getHeapStatistics();
  return used_heap_size + external_memory;
}
