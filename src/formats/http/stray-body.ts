// Lines that go out in a body although they were hardly meant to.

import { isHeaderLine } from '../../message/lines.js';
import { framingOf } from '../../model/framing.js';
import type { FileContext } from '../file-context.js';
import type { Line } from '../lines.js';
import { quoted } from '../problems.js';

export interface WrittenBody {
  method: string;
  expectsBody: boolean;
  /** The Content-Type in lower case, or the empty text. */
  type: string;
  lines: readonly Line[];
  /** Whether a blank line stands above it. */
  hasGap: boolean;
}

const usualHeader =
  /^(?:accept(?:-\w+)?|(?:proxy-)?authorization|content-type|cookie|cache-control|if-[\w-]+|user-agent|x-[\w-]+|api-?key|prefer|idempotency-key)\s*:/i;

export function warnOfStrayLine(body: WrittenBody, context: FileContext): void {
  const sent = `is sent in the body of a ${body.method} request.`;
  const header = misplacedHeader(body, context);
  if (header) {
    const hint = 'A header goes directly below the request line or another header. If it is text, send it from a file.';
    // Its value may be a credential that nothing else hides.
    context.problems.warn(header.span, `${quoted(header.text.replace(/:.*/, ': …'))} ${sent}`, hint);
    return;
  }
  const stray = strayLine(body);
  const hint = "If it is a check, mend it; if it is a comment, start it with '#'.";
  if (stray) context.problems.warn(stray.span, `${quoted(stray.text)} ${sent}`, hint);
}

function misplacedHeader({ type, lines, hasGap }: WrittenBody, context: FileContext): Line | undefined {
  const [first, second] = lines;
  const framing = framingOf(type);
  if (!first || framing === 'message' || type.startsWith('message/') || first.text.startsWith('--')) return undefined;
  if (!hasGap) {
    const end = lines.findIndex(({ text }) => text === '');
    const adjoining = end === -1 ? lines : lines.slice(0, end);
    return adjoining.find(({ text, span }) => span.column <= first.span.column && usualHeader.test(text));
  }
  const text = second && first.text.startsWith('{{') ? context.filled(first) : first.text;
  if (!isHeaderLine(text) || type.includes('yaml')) return undefined;
  const takesNoSuchLine = /json|xml|x-www-form-urlencoded/.test(type);
  const leadsToJson =
    type === '' && lines.some((line, index) => lines[index - 1]?.text === '' && /^[{[]/.test(line.raw));
  const isLikely = usualHeader.test(text) || (type === '' && /^[A-Z]\w*(?:-\w+)+:/.test(text));
  return takesNoSuchLine || leadsToJson || isLikely ? first : undefined;
}

/** It may be a mistyped check. */
function strayLine({ expectsBody, type, lines }: WrittenBody): Line | undefined {
  const [first] = lines;
  if (!first) return undefined;
  if (!/^[{[]/.test(first.text)) return expectsBody || /^(?:[<&"]|--|[\w.%-]+=)/.test(first.text) ? undefined : first;
  const last = lines.findLastIndex(({ text }) => /[}\]]$/.test(text));
  const isJson = last !== -1 && (type.includes('json') || (type === '' && !first.text.startsWith('{{')));
  return isJson ? lines.slice(last + 1).find(({ text }) => text !== '') : undefined;
}
