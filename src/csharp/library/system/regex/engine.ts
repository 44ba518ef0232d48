import type { CharTest } from './classes.js';
import { accept, type Captured, compile, Matcher, type Step } from './matcher.js';
import { type Node, PatternReader, regexOptions } from './pattern.js';

export interface Capture {
  index: number;
  value: string;
}

/** Its own `index` and `value` are those of its last capture. */
export interface Group extends Capture {
  name: string;
  success: boolean;
  captures: Capture[];
}

export interface Match extends Capture {
  /** In order of number, the whole match first. */
  groups: Group[];
}

function leadingRunOf(node: Node | undefined): CharTest | undefined {
  if (node?.kind === 'sequence') return leadingRunOf(node.parts[0]);
  if (node?.kind === 'capture') return leadingRunOf(node.body);
  const isEndless = node?.kind === 'repeat' && node.max === Number.POSITIVE_INFINITY;
  return isEndless && node.body.kind === 'char' ? node.body.test : undefined;
}

export class CompiledRegex {
  readonly groupNumbers: Map<string, number>;
  /** -1 for `RegexOptions.RightToLeft`. */
  readonly direction: number;
  private readonly first: Step;
  private readonly leadingRun: CharTest | undefined;

  constructor(
    readonly pattern: string,
    readonly options: number,
  ) {
    const { root, groups } = new PatternReader(pattern, options).read();
    this.groupNumbers = groups;
    this.direction = options & regexOptions.RightToLeft ? -1 : 1;
    this.first = compile({ kind: 'capture', name: '0', body: root }, accept, this.direction, groups);
    const hasReference = /\\[1-9k<']/.test(pattern);
    this.leadingRun = this.direction > 0 && !hasReference ? leadingRunOf(root) : undefined;
  }

  isMatch(text: string, start?: number): boolean {
    return this.match(text, start) !== undefined;
  }

  match(text: string, start?: number): Match | undefined {
    return this.matches(text, start).next().value;
  }

  *matches(text: string, start = this.direction > 0 ? 0 : text.length): Generator<Match, undefined> {
    const matcher = new Matcher(text, this.leadingRun);
    matcher.origin = start;
    for (let found = matcher.search(this.first, start, this.direction); found !== undefined; ) {
      yield this.matchOf(text, matcher.captured);
      const end = matcher.position;
      matcher.origin = end;
      found = matcher.search(this.first, end === found ? end + this.direction : end, this.direction);
    }
  }

  /** The place in `Match.groups` of the group with this name or number, or -1. */
  slotOf(key: string | number): number {
    return [...this.groupNumbers].findIndex(([name, number]) => key === name || key === number);
  }

  private matchOf(text: string, newest: Captured | undefined): Match {
    const byNumber: Capture[][] = [];
    for (let captured = newest; captured; captured = captured.previous) {
      const captures = byNumber[captured.group] ?? [];
      captures.push({ index: captured.start, value: text.slice(captured.start, captured.end) });
      byNumber[captured.group] = captures;
    }
    const groups: Group[] = [];
    for (const [name, number] of this.groupNumbers) {
      const captures = byNumber[number] ?? [];
      const [last] = captures;
      groups.push({
        name,
        success: last !== undefined,
        index: last?.index ?? 0,
        value: last?.value ?? '',
        captures: captures.reverse(),
      });
    }
    return { index: groups[0]?.index ?? 0, value: groups[0]?.value ?? '', groups };
  }
}

const cacheSize = 100;
const cache = new Map<string, CompiledRegex>();

/** Throws .NET's `RegexParseException` for a malformed pattern. */
export function compileRegex(pattern: string, options = 0): CompiledRegex {
  const key = `${options}:${pattern}`;
  const compiled = cache.get(key) ?? new CompiledRegex(pattern, options);
  if (cache.size >= cacheSize) cache.clear();
  cache.set(key, compiled);
  return compiled;
}

/** Fills in `$1`, `${name}`, `$&` and the other substitutions. One that names no group stays as written. */
export function substitute(replacement: string, regex: CompiledRegex, match: Match, text: string): string {
  if (!replacement.includes('$')) return replacement;
  return replacement.replace(/\$(?:(\d+)|\{([\p{L}\d_]+)\}|[$&`'+_])/gu, (written, digits?: string, name?: string) => {
    const key = digits ?? name;
    if (key !== undefined) return match.groups[regex.slotOf(/^\d+$/.test(key) ? Number(key) : key)]?.value ?? written;
    const specials: Record<string, string | undefined> = {
      $$: '$',
      '$&': match.value,
      '$`': text.slice(0, match.index),
      "$'": text.slice(match.index + match.value.length),
      '$+': match.groups.at(-1)?.value,
      $_: text,
    };
    return specials[written] ?? written;
  });
}
