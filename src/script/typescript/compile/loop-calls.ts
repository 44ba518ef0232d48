import { Script } from 'node:vm';
import { codeOnly } from './imports.js';

/** The function that a script calls at each turn of a loop. It gives `true`. */
export const turnName = '$tprunTurn';

const call = `${turnName}()`;
/** A comment in code, and a syntax error in a string, a template or a pattern that was mistaken for code. */
const onlyInCode = `/*\n\${}*/`;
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
  insertions.sort((a, b) => a - b);
  const inserting = (text: string): string => {
    let code = '';
    let done = 0;
    for (const at of insertions) {
      code += given.slice(done, at) + text + (/^\s*;/.test(blanked.slice(at, at + 200)) ? ' ' : ',');
      done = at;
    }
    return code + given.slice(done);
  };
  const code = insertions.length > 0 && compiles(inserting(onlyInCode + call)) ? inserting(call) : given;
  let lines: string[] | undefined;
  const columnAt = (line: number, column: number): number => {
    lines ??= code.split('\n');
    const callsBefore = (lines[line] ?? '').slice(0, column).split(call).length - 1;
    return column - callsBefore * (call.length + 1);
  };
  return { code, columnAt };
}

function compiles(body: string): boolean {
  try {
    new Script(`(async function () {\n${body.replace(/^#!/, '//')}\n})`);
    return true;
  } catch {
    return false;
  }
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
