// The expected value of an `expect` or `//#` line.
import type { Expected } from '../../model/check.js';
import type { Snippet } from '../../model/span.js';
import { cut, reworded } from '../lines.js';
import { quoted, refuse } from '../problems.js';
import { closingQuote, insideOf, isBlankOrComment, withoutComment } from '../words.js';

/** Read as part of the value, what follows it would make a negated check one that cannot fail. */
export function refuseSecondValue(value: Snippet): void {
  const first = /^(?:"(?:[^"\\]|\\.)+"|'(?:[^'\\]|\\.)+'|-?[\d.]+|true|false|null|\{\{[^{}]*\}\})/.exec(
    value.text,
  )?.[0];
  const rest = first && cut(value, first.length);
  if (rest && /^(?:[;,]\s*$|,\s+["']|&&|\|\||(?:and|or)\s)/.test(rest.text)) {
    refuse(rest.span, `${quoted(rest.text)} follows the end of this assertion.`, 'Write one assertion on each line.');
  }
}

/** What stands between the quotes, escapes included, if the whole value is quoted. */
export function quotedContent(value: Snippet): Snippet | undefined {
  const { text } = value;
  const quote = text.charAt(0);
  if (quote !== '"' && quote !== "'") return undefined;
  const close = closingQuote(text, 0);
  if (close !== -1 && isBlankOrComment(text.slice(close + 1))) return insideOf(value, close);
  // Inner quotes may be bare, as in "{"id":1}" or "{{$now "yyyy"}}".
  const whole = withoutComment(value).text;
  if (whole.length > 1 && whole.endsWith(quote)) return insideOf(value, whole.length - 1);
  if (close === -1) refuse(value.span, `The quote in ${quoted(text)} is never closed.`);
  return undefined;
}

/** JSON's escapes where they are all valid; otherwise only the quote's, so that "\d+" keeps its backslash. */
export function unescaped(content: Snippet, quote: string): Snippet {
  if (!content.text.includes('\\')) return content;
  const decoded = quote === '"' ? parsedJson(`"${content.text}"`) : undefined;
  return reworded(content, typeof decoded === 'string' ? decoded : content.text.replaceAll(`\\${quote}`, quote));
}

export function parsedJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function readText(value: Snippet): Snippet {
  const content = quotedContent(value);
  return content ? unescaped(content, value.text.charAt(0)) : withoutComment(value);
}

export function unquotedIn(value: Snippet): Pick<Expected, 'unquoted'> {
  const isOneText = quotedContent(value) && !/^(["'])[^"'\\]+\1\s+\1\w/.test(value.text);
  return isOneText ? {} : { unquoted: [withoutComment(value).text] };
}

export function readExpected(value: Snippet): Expected {
  const content = quotedContent(value);
  if (content) return { kind: 'text', source: unescaped(content, value.text.charAt(0)), ...unquotedIn(value) };
  const source = /^[[{]/.test(value.text) ? structure(value) : withoutComment(value);
  return { kind: 'literal', source, unquoted: [source.text] };
}

/** A list or an object, in whose strings `#` begins no comment. */
export function structure(value: Snippet): Snippet {
  const { text } = value;
  for (let index = 0; index !== -1 && index < text.length; ) {
    if (/^\s(?:#|\/\/\s)/.test(text.slice(index, index + 4))) return cut(value, 0, index);
    const end = text[index] === '"' || text[index] === "'" ? closingQuote(text, index) : index;
    index = end === -1 ? -1 : end + 1;
  }
  return value;
}

/** The operand of `in`. Items in single quotes, and bare words, are respelt as JSON. */
export function readList(value: Snippet): Expected {
  const source = structure(value);
  const { text } = source;
  if (text.startsWith('{{') || Array.isArray(parsedJson(text))) return { kind: 'literal', source };
  if (!text.startsWith('[') || !text.endsWith(']')) {
    refuse(value.span, `${quoted(text)} is not a list.`, 'Write it in brackets, as in [200, 201].');
  }
  const unquoted: string[] = [];
  const items = itemsOf(insideOf(source, text.length - 1)).map((item) => {
    const isJson = item.text.startsWith('{{') || parsedJson(item.text) !== undefined;
    if (!isJson && /^[[{]|^[^"'].*\s/s.test(item.text)) {
      refuse(item.span, `${quoted(item.text)} is not a value.`, 'Put commas between values and quotes around text.');
    }
    if (!isJson && !/^["']/.test(item.text)) unquoted.push(item.text);
    return isJson ? item.text : JSON.stringify(readText(item).text);
  });
  return { kind: 'literal', source: reworded(source, `[${items.join(', ')}]`), unquoted };
}

function itemsOf(list: Snippet): Snippet[] {
  const { text } = list;
  const items: Snippet[] = [];
  let start = 0;
  let depth = 0;
  for (let index = 0; index < text.length; index++) {
    const character = text.charAt(index);
    if (character === '"' || character === "'") index = closingQuote(text, index);
    else if (character === '[' || character === '{') depth++;
    else if (character === ']' || character === '}') depth--;
    else if (character === ',' && depth === 0) {
      items.push(cut(list, start, index));
      start = index + 1;
    }
    if (index === -1) break;
  }
  return [...items, cut(list, start)].filter((item) => item.text !== '');
}
