// Hides from the grammar what is not C# at all. Every offset stays, and the tree takes its texts from the real script.

import { blank, matchAt, type Token, tokenAfter } from '../../csharp/extend.js';
import { type Snippet, type Span, spanAt } from '../../model/span.js';
import { type Shorthand, shorthandsIn } from './shorthands.js';

interface Blanked {
  /** An empty block keeps the place of each shorthand, which may be the body of an `if`. */
  code: string;
  shorthands: Shorthand[];
  /** Where a `$` stood before `request` or `response`. */
  dollars: Span[];
}

const hashComment =
  /(?<=^[ \t]*)#(?!(?:load|r|nuget|if|elif|else|endif|define|region|endregion|nullable|pragma)\b).*/my;
const directive = /(?<=^[ \t]*)#.*/my;
const dollar = /\$(?=(?:request|response)\b)/g;
const beforeStatement = new Set([';', '{', '}', ')', ':', 'else']);

/** The next token of code. The `#` comments on the way are added to `comments`. */
function nextToken(text: string, from: number, comments: Token[] = []): Token | undefined {
  for (let at = from; ; ) {
    const token = tokenAfter(text, at);
    const line = token?.text === '#' ? matchAt(directive, text, token.start) : undefined;
    if (!line) return token;
    if (matchAt(hashComment, text, line.start)) comments.push(line);
    at = line.end;
  }
}

export function blankAdditions(snippet: Snippet): Blanked {
  const { text } = snippet;
  const candidates = new Map(shorthandsIn(snippet).map((shorthand) => [shorthand.offset, shorthand]));
  const shorthands: Shorthand[] = [];
  const lines: Token[] = [];
  let previous = ';';
  for (let token = nextToken(text, 0, lines); token; token = nextToken(text, token.end, lines)) {
    const { start }: Token = token;
    const shorthand = beforeStatement.has(previous) ? candidates.get(start) : undefined;
    const end: number = start + (shorthand?.length ?? 0);
    // A line that is part of a longer expression is C#.
    if (shorthand && !/^[&|?.,)=]/.test(nextToken(text, end)?.text ?? '')) {
      token = { text: '}', start, end };
      shorthands.push(shorthand);
      lines.push(token);
    }
    previous = token.text;
  }
  let code = '';
  for (const { start, end } of lines) {
    code += text.slice(code.length, start) + (candidates.has(start) ? '{}' : '').padEnd(end - start);
  }
  code += text.slice(code.length);
  const dollars = Array.from(code.matchAll(dollar), ({ index }) => spanAt(snippet, index, 1));
  return { code: code.replace(dollar, blank), shorthands, dollars };
}
