// A backtracking matcher. JavaScript's own would answer differently: it forgets captures between
// repeats, lets a reference to an unmatched group succeed, and has no atomic groups or inline options.
import { Fault } from '../../../../model/fault.js';
import { limits } from '../../../../model/limits.js';
import { foldCase } from '../text/comparison.js';
import { type CharTest, isWordChar } from './classes.js';
import type { Anchor, Node } from './pattern.js';

/** Everything captured so far, newest first. */
export interface Captured {
  group: number;
  start: number;
  end: number;
  previous: Captured | undefined;
}

/** The open groups and loops, innermost first: where each began, and how often a loop has run. */
interface Open {
  start: number;
  count: number;
  outer: Open | undefined;
}

/** Gives the next step, or `undefined` to backtrack. */
export type Step = (matcher: Matcher) => Step | undefined;

interface Choice {
  step: Step;
  position: number;
  /** The choice is tried again at each position down to this one. */
  last: number;
  captured: Captured | undefined;
  open: Open | undefined;
}

export const accept: Step = () => undefined;

const stepsPerClockRead = 100_000;

/** One search through one text. */
export class Matcher {
  position = 0;
  captured: Captured | undefined;
  open: Open | undefined;
  /** Where the search began, for `\G`. */
  origin = 0;
  private readonly choices: Choice[] = [];
  private steps = 0;
  private spentMs = 0;
  private since = 0;

  /** `leadingRun` is the set that the pattern starts by repeating. Failing at one place in such a run fails at all. */
  constructor(
    readonly text: string,
    private readonly leadingRun: CharTest | undefined,
  ) {}

  /** Tries each position from `from` on, and gives the one at which `first` matches. The limit covers all searches. */
  search(first: Step, from: number, direction: number): number | undefined {
    this.since = performance.now();
    let start = from;
    for (; start >= 0 && start <= this.text.length; start += direction) {
      this.position = start;
      this.captured = undefined;
      this.open = undefined;
      if (this.run(first)) break;
      while (start < this.text.length && this.leadingRun?.(this.text.charCodeAt(start))) start++;
    }
    this.spentMs += performance.now() - this.since;
    return start >= 0 && start <= this.text.length ? start : undefined;
  }

  /** Runs to the first way of matching, and drops the others. */
  run(first: Step): boolean {
    const { choices } = this;
    const base = choices.length;
    let step: Step | undefined = first;
    while (step !== accept) {
      this.spend(1);
      step = step(this) ?? (choices.length > base ? this.backtrack() : undefined);
      if (!step) return false;
    }
    if (choices.length > base) choices.length = base;
    return true;
  }

  offer(step: Step, position = this.position, last = position): void {
    this.choices.push({ step, position, last, captured: this.captured, open: this.open });
  }

  /** Moves over one character, if it passes. */
  take(test: CharTest, direction: number): boolean {
    const index = direction > 0 ? this.position : this.position - 1;
    if (index < 0 || index >= this.text.length || !test(this.text.charCodeAt(index))) return false;
    this.position += direction;
    return true;
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps < stepsPerClockRead) return;
    this.steps = 0;
    if (this.spentMs + performance.now() - this.since <= limits.regexMs) return;
    throw new Fault('limit', `A regular expression ran longer than the limit of ${limits.regexMs / 1000} s.`, {
      hint: 'Look for a repeat inside a repeat, such as (a+)+.',
    });
  }

  private backtrack(): Step | undefined {
    const choice = this.choices.at(-1);
    if (!choice) return undefined;
    this.position = choice.position;
    this.captured = choice.captured;
    this.open = choice.open;
    if (choice.position === choice.last) this.choices.pop();
    else choice.position += Math.sign(choice.last - choice.position);
    return choice.step;
  }
}

function isBoundary(text: string, at: number): boolean {
  return (at > 0 && isWordChar(text.charCodeAt(at - 1))) !== (at < text.length && isWordChar(text.charCodeAt(at)));
}

const anchors: Record<Anchor, (text: string, at: number, origin: number) => boolean> = {
  A: (_, at) => at === 0,
  z: (text, at) => at === text.length,
  Z: (text, at) => at === text.length || (at === text.length - 1 && text[at] === '\n'),
  G: (_, at, origin) => at === origin,
  '^': (text, at) => at === 0 || text[at - 1] === '\n',
  $: (text, at) => at === text.length || text[at] === '\n',
  b: isBoundary,
  B: (text, at) => !isBoundary(text, at),
};

type Repeat = Extract<Node, { kind: 'repeat' }>;

function greedyRun(test: CharTest, { min, max }: Repeat, next: Step, direction: number): Step {
  return (matcher) => {
    const start = matcher.position;
    let count = 0;
    while (count < max && matcher.take(test, direction)) count++;
    matcher.spend(count);
    if (count > min) matcher.offer(next, matcher.position - direction, start + min * direction);
    return count >= min ? next : undefined;
  };
}

function opening(next: Step): Step {
  return (matcher) => {
    matcher.open = { start: matcher.position, count: 0, outer: matcher.open };
    return next;
  };
}

function loop({ min, max, isLazy }: Repeat, compileBody: (next: Step) => Step, next: Step): Step {
  const leave: Step = (matcher) => {
    matcher.open = matcher.open?.outer;
    return next;
  };
  const again: Step = (matcher) => {
    matcher.open = { start: matcher.position, count: (matcher.open?.count ?? 0) + 1, outer: matcher.open?.outer };
    return body;
  };
  const decide: Step = (matcher) => {
    const count = matcher.open?.count ?? 0;
    if (count < min) return again;
    if (count >= max || (count > 0 && matcher.open?.start === matcher.position)) return leave;
    matcher.offer(isLazy ? again : leave);
    return isLazy ? leave : again;
  };
  const body = compileBody(decide);
  return opening(decide);
}

function closing(group: number, next: Step): Step {
  return (matcher) => {
    const { position, open, captured } = matcher;
    const other = open?.start ?? position;
    matcher.captured = { group, start: Math.min(position, other), end: Math.max(position, other), previous: captured };
    matcher.open = open?.outer;
    return next;
  };
}

function reference(group: number, ignoresCase: boolean, next: Step, direction: number): Step {
  return (matcher) => {
    const { text, position } = matcher;
    let { captured } = matcher;
    for (; captured && captured.group !== group; captured = captured.previous) matcher.spend(1);
    if (!captured) return undefined;
    const wanted = text.slice(captured.start, captured.end);
    matcher.position += wanted.length * direction;
    matcher.spend(wanted.length);
    const found = text.substring(position, matcher.position);
    return found === wanted || (ignoresCase && foldCase(found) === foldCase(wanted)) ? next : undefined;
  };
}

function look(body: Step, isNegated: boolean, next: Step): Step {
  return (matcher) => {
    const { position, captured, open } = matcher;
    if (matcher.run(body) === isNegated) return undefined;
    matcher.position = position;
    matcher.open = open;
    if (isNegated) matcher.captured = captured;
    return next;
  };
}

/** The step that matches `node` and goes on to `next`. `direction` is -1 inside a look-behind. */
export function compile(node: Node, next: Step, direction: number, groups: Map<string, number>): Step {
  const inner = (part: Node, after: Step): Step => compile(part, after, direction, groups);
  switch (node.kind) {
    case 'char':
      return (matcher) => (matcher.take(node.test, direction) ? next : undefined);
    case 'anchor': {
      const holds = anchors[node.anchor];
      return ({ text, position, origin }) => (holds(text, position, origin) ? next : undefined);
    }
    case 'sequence':
      return (direction > 0 ? node.parts.toReversed() : node.parts).reduce((after, part) => inner(part, after), next);
    case 'choice':
      return node.parts
        .map((part) => inner(part, next))
        .reduceRight((others, first) => (matcher) => {
          matcher.offer(others);
          return first;
        });
    case 'repeat':
      return node.body.kind === 'char' && !node.isLazy
        ? greedyRun(node.body.test, node, next, direction)
        : loop(node, (after) => inner(node.body, after), next);
    case 'capture':
      return opening(inner(node.body, closing(groups.get(node.name) ?? Number(node.name), next)));
    case 'reference':
      return reference(groups.get(node.name) ?? Number(node.name), node.ignoresCase, next, direction);
    case 'look':
      return look(compile(node.body, accept, node.isBehind ? -1 : 1, groups), node.isNegated, next);
    case 'atomic': {
      const body = inner(node.body, accept);
      return (matcher) => (matcher.run(body) ? next : undefined);
    }
  }
}
