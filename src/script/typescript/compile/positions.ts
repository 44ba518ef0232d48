// Every step of compiling gives its code together with the way back to what it was given.
import { lastUpTo } from '../../../model/span.js';

export interface Rewritten {
  code: string;
  /** Where the code at this offset stood before the step. */
  originOf(offset: number): number;
}

/** Text to put around a piece of code. */
export interface Wrapping {
  start: number;
  end: number;
  before: string;
  after: string;
  /** The place that the added text counts as, if not `start`. */
  origin?: number;
}

export function unchanged(code: string): Rewritten {
  return { code, originOf: (offset) => offset };
}

/** The pieces must nest. Of two wrappings of one piece, the earlier is the outer. */
export function wrap(given: string, wrappings: readonly Wrapping[]): Rewritten {
  const outerFirst = wrappings.toSorted((a, b) => a.start - b.start || b.end - a.end);
  const insertions = [
    ...outerFirst.toReversed().map(({ start, end, after, origin = start }) => ({ at: end, text: after, origin })),
    ...outerFirst.map(({ start, before, origin = start }) => ({ at: start, text: before, origin })),
  ].sort((a, b) => a.at - b.at);
  let code = '';
  let done = 0;
  const placed = insertions.map(({ at, text, origin }) => {
    code += given.slice(done, at) + text;
    done = at;
    return { start: code.length - text.length, end: code.length, at, origin };
  });
  return {
    code: code + given.slice(done),
    originOf(offset) {
      const last = lastUpTo(placed, offset, ({ start }) => start);
      if (!last) return offset;
      return offset < last.end ? last.origin : last.at + offset - last.end;
    },
  };
}

/** Where each line starts for V8, which also ends a line at U+2028 and U+2029 where an editor does not. */
export function lineStartsOf(code: string): number[] {
  return [0, ...Array.from(code.matchAll(/\r\n|[\n\r\u2028\u2029]/g), (end) => end.index + end[0].length)];
}
