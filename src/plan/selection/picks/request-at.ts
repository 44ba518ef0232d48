// Which request of `.http` text a line belongs to. The model knows where each part stands, and the text tells the rest.
import { lastUpTo, type Snippet, type Span, spanAt } from '../../../model/span.js';
import type { Request } from '../../../model/suite.js';

export interface LineRange {
  first: number;
  last: number;
}

/** These hold what stands with other requests. */
const borrowedFields = new Set(['assumedAbove', 'templateReads', 'variables']);
const isSeparator = (text = ''): boolean => text.trimStart().startsWith('###');
const isComment = (text = ''): boolean => /^\s*(?:#|\/\/)/.test(text);

/** Several where a template's loop wrote one request out many times. `section` bounds the text of the requests. */
export function requestsAt(line: number, requests: readonly Request[], lines: string[], section: LineRange): Request[] {
  const inOrder = requests.toSorted((a, b) => a.span.line - b.span.line);
  const above = lastUpTo(inOrder, line, ({ span }) => span.line);
  const below = inOrder.find(({ span }) => span.line > line);
  const ceiling = below?.span.line ?? section.last + 1;
  const end = above ? Math.max(...linesOf(above).filter((each) => each < ceiling)) : section.first - 1;
  let start = below ? Math.min(...linesOf(below).filter((each) => each > end)) : ceiling;

  const separators: number[] = [];
  for (let each = end + 1; each < start; each++) if (isSeparator(lines[each - 1])) separators.push(each);
  const leadsIn = separators.length > 0 ? isSeparator : isComment;
  if (below) {
    start = separators.at(-1) ?? start;
    while (start - 1 > end && leadsIn(lines[start - 2])) start--;
  }
  const owner = line >= start ? below : line < (separators[0] ?? start) ? above : undefined;
  return owner ? requests.filter(({ span }) => span.line === owner.span.line) : [];
}

export function rangeOf(snippet: Snippet): LineRange {
  return { first: snippet.span.line, last: spanAt(snippet, snippet.text.trimEnd().length, 0).line };
}

/** The lines on which the parts of a request start and end. */
export function linesOf(request: Request): number[] {
  const found: number[] = [];
  const visit = (part: unknown): void => {
    if (typeof part !== 'object' || part === null) return;
    const isSnippet = 'text' in part && typeof part.text === 'string' && 'span' in part;
    const span = isSnippet ? (part as Snippet).span : 'column' in part ? (part as Span) : undefined;
    if (!span) for (const [key, inner] of Object.entries(part)) borrowedFields.has(key) || visit(inner);
    else if (span.file === request.span.file)
      found.push(span.line, isSnippet ? rangeOf(part as Snippet).last : span.line);
  };
  visit(request);
  return [...new Set(found)];
}
