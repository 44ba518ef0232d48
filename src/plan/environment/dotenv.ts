import { closingQuote } from '../../formats/words.js';
import { Fault } from '../../model/fault.js';
import { spanAt, wholeFile } from '../../model/span.js';

const escapes: Record<string, string> = { n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\', $: '$' };

/**
 * Reads `NAME=value` lines, with `export`, comments, and quotes that may span lines. A line of another shape is an
 * error if `strict`; otherwise it is passed over, since a project's `.env` also serves programs with other rules.
 */
export function parseDotenv(file: string, text: string, strict: boolean): Map<string, string> {
  const values = new Map<string, string>();
  const assignment = /[ \t]*(?:export[ \t]+)?([\w.-]+)[ \t]*=[ \t]*/y;
  const endOfLine = (offset: number): number => {
    const end = text.indexOf('\n', offset);
    return end === -1 ? text.length : end;
  };
  const complain = (offset: number, message: string): void => {
    // The line is not underlined or quoted, since it may hold a secret.
    if (strict) throw new Fault('load', message, { span: spanAt(wholeFile(file, text), offset, 0) });
  };
  for (let offset = 0; offset < text.length; offset = endOfLine(offset) + 1) {
    assignment.lastIndex = offset;
    const name = assignment.exec(text)?.[1];
    if (name === undefined) {
      if (!/^\s*(?:#|$)/.test(text.slice(offset, endOfLine(offset))))
        complain(offset, "This line is not 'NAME=value'.");
      continue;
    }
    offset = assignment.lastIndex;
    const quote = text.charAt(offset);
    if (quote !== '"' && quote !== "'") {
      const line = text.slice(offset - 1, endOfLine(offset));
      values.set(name, (line.split(/\s#/, 1)[0] ?? '').slice(1).trim());
      continue;
    }
    const close = quote === '"' ? closingQuote(text, offset) : text.indexOf(quote, offset + 1);
    if (close === -1) {
      complain(offset, 'This quote is never closed.');
      continue;
    }
    const content = text.slice(offset + 1, close);
    values.set(name, quote === '"' ? content.replace(/\\(.)/g, (pair, key) => escapes[key] ?? pair) : content);
    offset = close;
  }
  return values;
}
