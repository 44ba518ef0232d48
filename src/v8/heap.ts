// How much the heap can take. V8 ends the process when it is asked for more.
import { getHeapStatistics } from 'node:v8';
import { Fault } from '../model/fault.js';
import { collectGarbage } from './flags.js';

const bytesPerItem = 8;
/** Shorter lists are not worth a look at the heap. */
const shortestWatched = 2 ** 18;
/** V8 cannot store a longer one without gaps. */
const longestList = 2 ** 27;

/** V8's own figure counts the young generation too, which on Node 24 is a large part of a small heap. */
export function heapBytes(): number {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const oldMiB = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1];
  return Number(oldMiB) * 2 ** 20 || getHeapStatistics().heap_size_limit;
}

/** Refuses only a list that cannot fit, whatever its items are. */
export function checkRoomForList(length: number): void {
  if (!(length >= shortestWatched)) return;
  const fits = (): boolean => length * bytesPerItem < heapBytes() - getHeapStatistics().used_heap_size;
  if (length < longestList) {
    if (fits()) return;
    collectGarbage();
    if (fits()) return;
  }
  throw new Fault('limit', `There is not enough memory for a list of ${length.toLocaleString('en')} items.`, {
    hint:
      length < longestList ? 'If it is meant to be so long, raise --max-old-space-size in NODE_OPTIONS.' : undefined,
  });
}
