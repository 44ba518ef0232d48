// A template's text as a tree. Every node knows its offsets, which liquidjs' own output would lose.
import { limits } from '../../model/limits.js';
import { type Snippet, type Span, spanAt } from '../../model/span.js';
import { quoted, refuse } from '../problems.js';
import { pathsIn, rootOf } from './names.js';
import { type Tag, tagsIn, unclosedTagIn } from './tags.js';

export interface Range {
  start: number;
  end: number;
}

export interface Branch extends Range {
  /** Absent for `else`. */
  condition?: string;
  isNegated?: boolean;
  body: Node[];
}

export interface Loop extends Range {
  kind: 'for';
  variable: string;
  source: string;
  limit: string | undefined;
  offset: string | undefined;
  isReversed: boolean;
  body: Node[];
  otherwise?: Node[];
}

export type Node =
  | Loop
  | (Range & { kind: 'text' | 'break' | 'continue' })
  | (Range & { kind: 'output'; expression: string })
  | (Range & { kind: 'assign'; name: string; expression: string })
  | (Range & { kind: 'if'; branches: Branch[] });

export interface Tree {
  source: Snippet;
  nodes: Node[];
  /** Each outermost tag, up to the end of the one that closes it. */
  blocks: Range[];
  /** Every expression, with the place of its tag. */
  expressions: (Range & { text: string })[];
  /** The paths that start at a variable of the run. */
  reads: (Range & { path: string; isSource: boolean })[];
}

const output = /\{\{(-?)((?:"[^"\n]*"|'[^'\n]*'|[^{}"'\n])*?)(-?)\}\}/y;
const loop = /^([A-Za-z_][\w-]*)\s+in\s+(\(.*\)|[^\s(,|]+)(.*)$/s;
const loopOption = /\b(limit|offset)\s*:\s*([^\s,]+)|\breversed\b/g;

export function spanOf(source: Snippet, { start, end }: Range): Span {
  return spanAt(source, start, source.text.slice(start, end).split('\n', 1)[0]?.length ?? 0);
}

export function treeOf(source: Snippet): Tree {
  return new TreeReader(source).read();
}

class TreeReader {
  private readonly tree: Tree;
  private readonly open: { tag: Tag; node: Node; body: Node[] }[] = [];
  private readonly assigned = new Set<string>();

  constructor(private readonly source: Snippet) {
    this.tree = { source, nodes: [], blocks: [], expressions: [], reads: [] };
  }

  read(): Tree {
    const { text } = this.source;
    let done = 0;
    let verbatim: Tag | undefined;
    for (const tag of tagsIn(text)) {
      if (verbatim && tag.word !== `end${verbatim.word}`) continue;
      const taken = takenBy(tag, text);
      const between = { start: done, end: Math.max(done, taken.start) };
      done = taken.end;
      const opening = verbatim ?? this.open[0]?.tag ?? tag;
      if (verbatim) {
        if (verbatim.word === 'raw') this.add({ kind: 'text', ...between });
        verbatim = undefined;
      } else {
        this.readText(between);
        if (tag.word === 'raw' || tag.word === 'comment') verbatim = tag;
        else this.readTag(tag);
      }
      if (!verbatim && this.open.length === 0) this.tree.blocks.push({ start: opening.start, end: tag.end });
    }
    const unclosed = verbatim ?? this.open.at(-1)?.tag;
    if (!verbatim) this.readText({ start: done, end: text.length });
    if (unclosed)
      this.refuse(unclosed, `This '${unclosed.word}' is never closed.`, `End it with {% end${unclosed.word} %}.`);
    return this.tree;
  }

  private refuse(range: Range, message: string, hint?: string): never {
    refuse(spanOf(this.source, range), message, hint);
  }

  private add(node: Node): void {
    (this.open.at(-1)?.body ?? this.tree.nodes).push(node);
  }

  private isLocal(name: string): boolean {
    const isOfLoop = ({ node }: { node: Node }): boolean =>
      node.kind === 'for' && (node.variable === name || name === 'forloop');
    return this.assigned.has(name) || this.open.some(isOfLoop);
  }

  private noted(text: string, { start, end }: Range, isSource = false): string {
    if (text === '') this.refuse({ start, end }, 'This tag lacks its value.');
    this.tree.expressions.push({ text, start, end });
    for (const path of pathsIn(text)) {
      if (!this.isLocal(rootOf(path))) this.tree.reads.push({ path, start, end, isSource });
    }
    return text;
  }

  /** Only a `{{ }}` that mentions one of the template's own names is Liquid's. */
  private readText({ start, end }: Range): void {
    const text = this.source.text.slice(start, end);
    const unclosed = text.includes('{%') ? unclosedTagIn(text) : undefined;
    if (unclosed !== undefined) {
      this.refuse({ start: start + unclosed, end: start + unclosed + 2 }, "This tag is not closed by '%}'.");
    }
    let done = 0;
    for (let at = text.indexOf('{{'); at !== -1; at = text.indexOf('{{', Math.max(at + 1, done))) {
      output.lastIndex = at;
      const [all, before, content = '', after] = output.exec(text) ?? [];
      if (all === undefined || /(?<!\\)\\$/.test(text.slice(Math.max(0, at - 2), at)) || !this.owns(content)) continue;
      const range = { start: start + at, end: start + at + all.length };
      const upTo = before ? done + text.slice(done, at).trimEnd().length : at;
      this.add({ kind: 'text', start: start + done, end: start + upTo });
      this.add({ kind: 'output', expression: this.noted(content.trim(), range), ...range });
      done = after ? text.length - text.slice(at + all.length).trimStart().length : at + all.length;
    }
    if (done < text.length) this.add({ kind: 'text', start: start + done, end });
  }

  private owns(content: string): boolean {
    if (/^\s*(?:[$%]|[^"'|]*\.re(?:quest|sponse)\.(?:body|headers)\b)/.test(content)) return false;
    return pathsIn(content).some((path) => this.isLocal(rootOf(path)));
  }

  private readTag(tag: Tag): void {
    const { word, argument, start, end } = tag;
    if (word === 'for') {
      const node = this.loopOf(tag);
      this.enter(tag, node, node.body);
    } else if (word === 'if' || word === 'unless') {
      const branch = { condition: this.noted(argument, tag), isNegated: word === 'unless', body: [], start, end };
      this.enter(tag, { kind: 'if', branches: [branch], start, end }, branch.body);
    } else if (word === 'elsif' || word === 'else') this.readBranch(tag);
    else if (word === 'assign') {
      const [, name, value = ''] = /^([A-Za-z_][\w-]*)\s*=(.*)$/s.exec(argument) ?? [];
      if (name === undefined) this.refuse(tag, "This 'assign' is not understood.", 'Write {% assign name = value %}.');
      this.add({ kind: 'assign', name, expression: this.noted(value.trim(), tag), start, end });
      this.assigned.add(name);
    } else if (word === 'break' || word === 'continue') {
      if (!this.isLocal('forloop')) this.refuse(tag, `This '${word}' is in no loop.`);
      this.add({ kind: word, start, end });
    } else if (/^end(?:for|if|unless|raw|comment)$/.test(word)) {
      const opening = this.open.pop()?.tag;
      if (`end${opening?.word}` === word) return;
      const hint = opening && `The '${opening.word}' on line ${spanOf(this.source, opening).line} is still open.`;
      this.refuse(tag, `This '${word}' closes nothing.`, hint);
    } else {
      const hint = 'The tags are for, if, elsif, else, unless, assign, break, continue, comment and raw.';
      this.refuse(tag, `tprun does not run the tag '${word}'.`, hint);
    }
  }

  private enter(tag: Tag, node: Node, body: Node[]): void {
    if (this.open.length >= limits.nesting) this.refuse(tag, `Tags may be nested ${limits.nesting} deep at most.`);
    this.add(node);
    this.open.push({ tag, node, body });
  }

  private readBranch(tag: Tag): void {
    const { word, argument, start, end } = tag;
    const inner = this.open.at(-1);
    const body: Node[] = [];
    if (word === 'else' && argument !== '') this.refuse(tag, "An 'else' takes no condition.", "Write 'elsif'.");
    if (inner?.node.kind === 'if' && inner.node.branches.at(-1)?.condition !== undefined) {
      inner.node.branches.push({ body, start, end, ...(word === 'elsif' && { condition: this.noted(argument, tag) }) });
    } else if (inner?.node.kind === 'for' && word === 'else' && !inner.node.otherwise) inner.node.otherwise = body;
    else this.refuse(tag, `This '${word}' belongs to no 'if'.`);
    inner.body = body;
  }

  private loopOf(tag: Tag): Loop {
    const [, variable, source = '', rest = ''] = loop.exec(tag.argument) ?? [];
    if (variable === undefined) this.refuse(tag, "This 'for' is not understood.", 'Write {% for item in Items %}.');
    const options = new Map([...rest.matchAll(loopOption)].map(([all, name = all, value]) => [name, value]));
    const stray = rest.replace(loopOption, '').replaceAll(',', '').trim();
    if (stray !== '') {
      const hint = "A loop takes 'limit: n', 'offset: n' and 'reversed'. Apply filters in an 'assign' above it.";
      this.refuse(tag, `${quoted(stray)} is no option of a loop.`, hint);
    }
    const [limit, offset] = [options.get('limit'), options.get('offset')].map((text) => text && this.noted(text, tag));
    const isReversed = options.has('reversed');
    const { start, end } = tag;
    return {
      kind: 'for',
      variable,
      source: this.noted(source, tag, true),
      limit,
      offset,
      isReversed,
      body: [],
      start,
      end,
    };
  }
}

/** A tag that has a line to itself takes the line with it, since a blank line would end a request's headers. */
function takenBy({ start, end, trimsBefore, trimsAfter }: Tag, text: string): Range {
  let [from, to] = [start, end];
  if (trimsBefore || trimsAfter) {
    while (trimsBefore && /\s/.test(text[from - 1] ?? '')) from--;
    while (trimsAfter && /\s/.test(text[to] ?? '')) to++;
    return { start: from, end: to };
  }
  while (/[ \t]/.test(text[from - 1] ?? '')) from--;
  while (/[ \t]/.test(text[to] ?? '')) to++;
  const isAlone = (text[from - 1] ?? '\n') === '\n' && (text[to] ?? '\n') === '\n';
  return isAlone ? { start: from, end: Math.min(to + 1, text.length) } : { start, end };
}
