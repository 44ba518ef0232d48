// The text of the check that failed. A script's failure marks only a name, such as `equal`, and says nothing of its subject.
import type { Failure, TestResult } from '../../model/result.js';

export interface CheckSource {
  text: string;
  isCall: boolean;
}

const partOfChain = /[\p{L}\p{N}_$.?!]/u;
/** A minified line may be very long. */
const reach = 400;

/** Undefined where the failure is the request's own, whose line is no check. */
export function checkSourceOf({ kind, span, excerpt }: Failure, test: TestResult): CheckSource | undefined {
  if (!excerpt || (kind !== 'assertion' && kind !== 'script')) return undefined;
  const index = span.line - excerpt.firstLine;
  const line = excerpt.lines[index];
  if (line === undefined) return undefined;
  const [start, end] = [span.column - 1, span.column - 1 + span.length];
  const marked = line.slice(start, end);
  const before = [...excerpt.lines.slice(0, index), line.slice(0, start)].join('\n').slice(-reach);
  const after = [line.slice(end), ...excerpt.lines.slice(index + 1)].join('\n').slice(0, reach);
  const isCall = /^[\w$.]+$/.test(marked) || /^[\w$.]+(<.*>)?\(/.test(marked);
  const isOwn = span.file === test.span.file && span.line === test.span.line && span.column === test.span.column;
  if (isOwn || marked.trim() === '') return undefined;
  if (!isCall) return { text: marked.trim(), isCall };
  const whole = chainBefore(before) + chainFrom(marked + after, marked.length);
  return { text: whole.replace(/\s*\n\s*(?=[.)])|(?<=\()\s*\n\s*/g, '').replace(/\s*\n\s*/g, ' '), isCall };
}

/** The `order.Items[0].` that leads to a method's name. */
function chainBefore(text: string): string {
  let depth = 0;
  let start = text.length;
  for (let at = text.length - 1; at >= 0; at--) {
    const character = text.charAt(at);
    const continuesChain = text.charAt(start) === '.';
    if (depth === 0 && /\s/.test(character) && continuesChain) continue;
    if (start === text.length && character !== '.') break;
    if (')]'.includes(character)) depth++;
    else if ('(['.includes(character) && depth > 0) depth--;
    else if (depth === 0 && !partOfChain.test(character)) break;
    start = at;
  }
  return text.slice(start);
}

/** At least `least` characters, and then to the end of the arguments and of what is called on the result. */
function chainFrom(text: string, least: number): string {
  let depth = 0;
  const tokens = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|<[\w\s,.?[\]]+>(?=\()|\s+(?=\.)|\\?./gsu;
  for (const { 0: token, index } of text.matchAll(tokens)) {
    const isOutside = depth === 0 && index >= least;
    if (token === '(' || token === '[') depth++;
    else if ((token === ')' || token === ']') && depth > 0) depth--;
    else if (isOutside && (token.length > 1 ? /^["'\\]/.test(token) : !partOfChain.test(token)))
      return text.slice(0, index);
  }
  return text;
}
