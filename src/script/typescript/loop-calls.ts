import { codeOnly } from './imports.js';

/** The function that a script calls at each turn of a loop. It gives `true`. */
export const turnName = '$tprunTurn';

const call = `${turnName}()`;
const loopHead = /(?<![\w$.#])(?:while|(for))\s*\(/g;

export interface WatchedCode {
  code: string;
  /** From a column of `code` to that of the code as it was given. Both count from 0, as does `line`. */
  columnAt(line: number, column: number): number;
}

/** Puts a call into the condition of each `while` and `for (;;)`, since nothing else can stop a loop that fills memory. */
export function withLoopCalls(given: string): WatchedCode {
  const blanked = codeOnly(given);
  const insertions = [...blanked.matchAll(loopHead)].flatMap(({ 0: head, 1: isFor, index }) => {
    const start = index + head.length;
    return (isFor ? conditionOfFor(blanked, start) : start) ?? [];
  });
  let code = '';
  let done = 0;
  for (const at of insertions.sort((a, b) => a - b)) {
    const isEmpty = /^\s*[;)]/.test(blanked.slice(at, at + 200));
    code += given.slice(done, at) + call + (isEmpty ? ' ' : ',');
    done = at;
  }
  code += given.slice(done);
  let lines: string[] | undefined;
  const columnAt = (line: number, column: number): number => {
    lines ??= code.split('\n');
    const callsBefore = (lines[line] ?? '').slice(0, column).split(call).length - 1;
    return column - callsBefore * (call.length + 1);
  };
  return { code, columnAt };
}

/** Undefined for `for … of` and `for … in`. */
function conditionOfFor(blanked: string, start: number): number | undefined {
  for (let at = start, depth = 0; depth >= 0 && at < blanked.length; at++) {
    const character = blanked.charAt(at);
    if (character === ';' && depth === 0) return at + 1;
    if ('([{'.includes(character)) depth++;
    else if (')]}'.includes(character)) depth--;
  }
  return undefined;
}
