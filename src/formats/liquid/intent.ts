// Whether the tags of a text are meant to be run, or are a template that a request sends to its server.
import { snippetsIn } from '../../model/references.js';
import { type Snippet, spanAt } from '../../model/span.js';
import type { FileContext } from '../file-context.js';
import { readRequests } from '../http/section.js';
import { liquidWords, type Tag } from './tags.js';
import type { Range } from './tree.js';

/**
 * `structure`: as text, the tags would not give sound requests. `head`: they are within a line of a request, outside
 * its body. `body`: they are in bodies, expected values or variables, where text may be meant. `comment`: only there.
 */
export type Placement = 'structure' | 'head' | 'body' | 'comment';

/** `blocks` is empty if the tags do not form a tree. */
export function placementOf(source: Snippet, tags: Tag[], blocks: Range[], file: FileContext): Placement {
  const { text } = source;
  const context = file.draft();
  const requests = readRequests(source, context);
  if (context.problems.failed) return 'structure';

  const lineOf = (offset: number): number => spanAt(source, offset, 0).line;
  const bodies = requests.flatMap(({ body, checks }) =>
    [body, ...checks].flatMap((part) => {
      const snippets = snippetsIn(part, '');
      const [first] = snippets;
      if (!first) return [];
      const last = Math.max(...snippets.map((each) => spanAt(each, each.text.length, 0).line));
      return { first: first.span.line, last, isJson: part === body && /^(?:\[|\{(?![{%#])|\{\{%)/.test(first.text) };
    }),
  );
  const bodyAround = ({ start, end }: Range) => {
    const [from, to] = [lineOf(start), lineOf(end)];
    return bodies.find(({ first, last }) => first <= from && to <= last);
  };
  if (blocks.some((block) => text.slice(block.start, block.end).includes('\n') && !bodyAround(block)))
    return 'structure';

  let placement: Placement = 'comment';
  for (const tag of tags) {
    const before = text.slice(text.lastIndexOf('\n', tag.start) + 1, tag.start).trimStart();
    const body = bodyAround(tag);
    const isOutsideStrings = before.replace(/\\./g, '').split('"').length % 2 === 1;
    if (before === '' && (!body || tag.word === 'for')) return 'structure';
    if (body?.isJson && isOutsideStrings && liquidWords.has(tag.word) && blocks.length > 0) return 'structure';
    if (body || before.startsWith('@')) placement = placement === 'head' ? placement : 'body';
    else if (!/^(?:#|\/\/)/.test(before) || blocks.length > 0) placement = 'head';
  }
  return placement;
}
