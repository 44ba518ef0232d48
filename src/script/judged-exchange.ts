// A script may look at several exchanges. This follows the names in a failed line back to the one that they came from.
import { readText } from '../files/read-text.js';
import type { Fault } from '../model/fault.js';
import { countUpTo, type Snippet, type Span, spanAt, wholeFile } from '../model/span.js';

/** One that a script sent by itself. */
export interface OwnRequest<Trace> {
  trace: Trace;
  calledAt: Span[];
}

/** `Trace` is whatever the host keeps of an exchange. */
export interface Candidates<Trace> {
  latest: Trace | undefined;
  named: ReadonlyMap<string, Trace>;
  own: readonly OwnRequest<Trace>[];
}

const longestStatement = 4096;
const mostNames = 200;
const plainText = /\/\/.*|(?<!\$)"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g;
/** A message of the case, with its name if it has one; or else a variable. */
const mention = /\btp\.re(?:sponse|quest)(?:(s)\s*(?:\.(\w+)|\[\s*["'`]([^"'`]*))|\b)|(?<![\w$.])([A-Za-z_$][\w$]*)/gi;

/** The scripts that are written in a test file; undefined for any other file. */
export type ScriptsWrittenIn = (file: string) => Snippet[] | undefined;

/** The failed line decides, and then each line that called it. */
export function traceBehind<Trace>(
  { details }: Fault,
  candidates: Candidates<Trace>,
  scriptsWrittenIn: ScriptsWrittenIn,
): Trace | undefined {
  for (const span of [details.span ?? [], details.callers ?? []].flat()) {
    const snippet = scriptAt(span, scriptsWrittenIn);
    const trace = snippet && new Source(snippet, candidates).traceAt(span);
    if (trace) return trace;
  }
  return undefined;
}

function scriptAt(span: Span, scriptsWrittenIn: ScriptsWrittenIn): Snippet | undefined {
  const written = scriptsWrittenIn(span.file);
  if (written) return written.find((snippet) => holds(snippet, span));
  try {
    return wholeFile(span.file, readText(span.file));
  } catch {
    // The fault may be that this very file cannot be read.
    return undefined;
  }
}

type Place = Pick<Span, 'line' | 'column'>;

function isUpTo(a: Place, b: Place): boolean {
  return (a.line - b.line || a.column - b.column) <= 0;
}

function holds(snippet: Snippet, span: Span): boolean {
  const { span: start, text } = snippet;
  return span.file === start.file && isUpTo(start, span) && isUpTo(span, spanAt(snippet, text.length, 0));
}

/** Reads C# and JavaScript alike, which declare and assign in much the same way. */
class Source<Trace> {
  /** The text without comments and the insides of strings. */
  private readonly code: string;
  private readonly lineStarts: number[];
  private namesLeft = mostNames;

  constructor(
    private readonly snippet: Snippet,
    private readonly candidates: Candidates<Trace>,
  ) {
    const { text } = snippet;
    this.code = text.replace(plainText, (part) => (part[0] === '/' ? ' ' : '"').repeat(part.length));
    this.lineStarts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  }

  traceAt(span: Span): Trace | undefined {
    const offset = this.offsetOf(span);
    // A fault in `body.items[0].id` stands at its last member.
    const chain = /[\w$.?![\]"]*(?:\(\)[\w$.?![\]"]*)*$/.exec(this.code.slice(Math.max(0, offset - 200), offset));
    const start = offset - (chain?.[0].length ?? 0);
    return this.traceIn(start, start);
  }

  /** For the statement from `start`, whose value begins at `valueStart`. The value to check is written last. */
  private traceIn(start: number, valueStart: number): Trace | undefined {
    const end = this.endOfStatement(valueStart);
    const isHere = (span: Span): boolean =>
      holds(this.snippet, span) && this.offsetOf(span) >= start && this.offsetOf(span) < end;
    const sent = this.candidates.own.findLast(({ calledAt }) => calledAt.some(isHere));
    if (sent) return sent.trace;
    for (const found of [...this.snippet.text.slice(valueStart, end).matchAll(mention)].reverse()) {
      const [written, isNamed, member, key, variable] = found;
      if (this.code[valueStart + found.index] !== written[0]) continue;
      const { latest, named } = this.candidates;
      const trace = variable
        ? this.traceOfVariable(variable, start)
        : isNamed
          ? named.get(member ?? key ?? '')
          : latest;
      if (trace) return trace;
    }
    return undefined;
  }

  private traceOfVariable(name: string, before: number): Trace | undefined {
    if (this.namesLeft-- <= 0) return undefined;
    const word = String.raw`(?<![\w$.])${name.replaceAll('$', '\\$')}(?![\w$])`;
    const inPattern = String.raw`(?:[^=;(){}\n]*[}\]])?`;
    const given = new RegExp(String.raw`${word}${inPattern}(?:\s*(?::[^=;\n]+)?=(?![=>])|\s+(?:of|in)\s)`, 'g');
    const last = [...this.code.slice(0, before).matchAll(given)].at(-1);
    // A handler of the JetBrains client has the response as a global.
    if (!last) return name === 'response' ? this.candidates.latest : undefined;
    const start = Math.max(...[';', '\n'].map((mark) => this.code.lastIndexOf(mark, last.index))) + 1;
    const valueStart = last.index + last[0].length;
    const isFunction = /^\s*(async\b\s*)?(function\b|(\([^()]*\)|[\w$]+)[^=;\n(]*=>)/.test(
      this.code.slice(valueStart, valueStart + 200),
    );
    return isFunction ? undefined : this.traceIn(start, valueStart);
  }

  private endOfStatement(start: number): number {
    const limit = Math.min(this.code.length, start + longestStatement);
    for (let at = start, depth = 0; at < limit; at++) {
      const character = this.code.charAt(at);
      if ('([{'.includes(character)) depth++;
      else if (')]}'.includes(character) && --depth < 0) return at;
      if (depth > 0) continue;
      const endsLine = character === '\n' && at > start && !/^\s*\??\./.test(this.code.slice(at, at + 200));
      if (character === ';' || endsLine) return at;
    }
    return limit;
  }

  /** The reverse of `spanAt`. */
  private offsetOf(span: Span): number {
    const { anchors = [], span: start, text } = this.snippet;
    const anchor = anchors.findLast((each) => isUpTo(each, span)) ?? { ...start, offset: 0 };
    if (span.line === anchor.line) return anchor.offset + span.column - anchor.column;
    const lineOfAnchor = countUpTo(this.lineStarts, anchor.offset, (offset) => offset) - 1;
    return (this.lineStarts[lineOfAnchor + span.line - anchor.line] ?? text.length) + span.column - 1;
  }
}
