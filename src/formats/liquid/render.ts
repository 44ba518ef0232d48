// Carries out a template's tags.
import { Fault, toFault } from '../../model/fault.js';
import { limits } from '../../model/limits.js';
import type { TurnName } from '../../model/turns.js';
import { quoted } from '../problems.js';
import { ExpandedText } from './expanded-text.js';
import { isTrue, printed } from './expressions.js';
import { type Bound, type TemplateScope, weakest } from './scope.js';
import { type Branch, type Loop, type Node, type Range, spanOf, type Tree } from './tree.js';

type Jump = 'break' | 'continue' | undefined;

export function hintInTurn(hint: string | undefined, turn: TurnName | undefined): string | undefined {
  return turn ? `This is in ${turn.origin}.${hint ? ` ${hint}` : ''}` : hint;
}

/** In a forecast, a loop over a variable has one turn, and every branch of an open condition is taken. */
export class Rendering {
  readonly output: ExpandedText;
  readonly notes: string[] = [];
  /** Whether a forecast has met a condition that only the run can decide. */
  hasGuessed = false;
  private readonly turns: { number: number; line: number }[] = [];
  private readonly loopLines = new Map<Loop, number>();
  private turn: TurnName | undefined;
  private depth = 0;
  private openConditions = 0;
  private steps = 0;

  constructor(
    private readonly tree: Tree,
    private readonly scope: TemplateScope,
  ) {
    this.output = new ExpandedText(tree.source.text);
    this.run(tree.nodes);
  }

  private run(nodes: readonly Node[]): Jump {
    for (const node of nodes) {
      const jump = this.at(node, () => this.step(node));
      if (jump) return jump;
    }
    return undefined;
  }

  private inside(nodes: readonly Node[]): Jump {
    this.depth++;
    const jump = this.run(nodes);
    this.depth--;
    return jump;
  }

  /** Gives a fault its place and its turn. */
  private at<Result>(range: Range, work: () => Result): Result {
    try {
      if (++this.steps > limits.templateSteps) throw tooManySteps();
      return work();
    } catch (thrown) {
      const { kind, message, details } = toFault(thrown);
      if (details.span) throw thrown;
      throw new Fault(kind, message, {
        span: spanOf(this.tree.source, range),
        hint: hintInTurn(details.hint, this.turn),
      });
    }
  }

  private step(node: Node): Jump {
    const { output, scope } = this;
    const setting = { turn: this.turn, isInBlock: this.depth > 0 };
    if (node.kind === 'for') return this.loop(node);
    if (node.kind === 'if') return this.choose(node.branches);
    if (node.kind === 'output') output.insert(scope.evaluate(node.expression, true), node, setting);
    else if (node.kind === 'assign') {
      const bound = scope.evaluate(node.expression, true);
      scope.assigned.set(node.name, this.openConditions > 0 ? { value: undefined, origin: 'unknown' } : bound);
    } else if (node.kind === 'text') output.copy(node, setting);
    else if (this.openConditions === 0) return node.kind;
    return undefined;
  }

  private choose(branches: readonly Branch[]): Jump {
    for (const [index, branch] of branches.entries()) {
      const { condition, isNegated = false, body } = branch;
      if (condition === undefined) return this.inside(body);
      const { value, origin } = this.at(branch, () => this.scope.evaluate(condition, false));
      if (origin === 'unknown') return this.guess(branches.slice(index));
      if (isTrue(value) !== isNegated) return this.inside(body);
    }
    return undefined;
  }

  /** Alternatives within a line would run into each other, so the first stands for them all. */
  private guess(branches: readonly Branch[]): Jump {
    const fillsLines = this.tree.source.text.slice(branches[0]?.start, branches.at(-1)?.end).includes('\n');
    this.hasGuessed = true;
    this.openConditions++;
    for (const { body } of fillsLines ? branches : branches.slice(0, 1)) this.inside(body);
    this.openConditions--;
    return undefined;
  }

  private loop(loop: Loop): Jump {
    const { value: items, origin } = this.itemsOf(loop);
    const isOpen = origin === 'unknown';
    const line = this.loopLines.get(loop) ?? spanOf(this.tree.source, loop).line;
    this.loopLines.set(loop, line);
    const outer = this.turn;
    const { length } = items;
    if (isOpen) this.openConditions++;
    for (const [index, value] of items.entries()) {
      const forloop = {
        index: index + 1,
        index0: index,
        rindex: length - index,
        rindex0: length - index - 1,
        first: index === 0,
        last: index === length - 1,
        length,
      };
      const names = new Map<string, Bound>([[loop.variable, { value, origin }]]);
      this.scope.loops.push(names.set('forloop', { value: forloop, origin: isOpen ? origin : 'template' }));
      this.turns.push({ number: index + 1, line });
      this.turn = isOpen ? outer : this.turnName();
      const jump = this.at(loop, () => this.inside(loop.body));
      this.turns.pop();
      this.scope.loops.pop();
      if (jump === 'break') break;
    }
    this.turn = outer;
    if (isOpen) this.openConditions--;
    if (!loop.otherwise) return undefined;
    if (isOpen) return this.guess([{ start: loop.start, end: loop.end, body: loop.otherwise }]);
    return length === 0 ? this.inside(loop.otherwise) : undefined;
  }

  private turnName(): TurnName {
    const origins = this.turns.map(({ number, line }) => `turn ${number} of the loop on line ${line}`);
    return {
      label: `turn ${this.turns.map(({ number }) => number).join('.')}`,
      origin: origins.reverse().join(', in '),
    };
  }

  private itemsOf({ source, limit, offset, isReversed, otherwise }: Loop): Bound & { value: unknown[] } {
    const { value, origin } = this.scope.evaluate(source, true);
    const [most, skipped] = [limit, offset].map((text) => (text ? this.scope.evaluate(text, true) : undefined));
    if (weakest(origin, most?.origin ?? origin, skipped?.origin ?? origin) === 'unknown') {
      return { value: [undefined], origin: 'unknown' };
    }
    if (origin === 'secret') throw new Fault('variable', `A loop cannot go over ${quoted(source)}, which is a secret.`);
    if (!Array.isArray(value)) {
      const hint = `Set it to a list in the init script, or make one of a text with {% assign items = text | split: "," %}.`;
      throw new Fault('variable', `A loop cannot go over ${quoted(source)}, which is no list.`, { hint });
    }
    const from = countOf(skipped, 'offset') ?? 0;
    const items = value.slice(from, from + (countOf(most, 'limit') ?? value.length));
    if (items.length > limits.templateSteps) throw tooManySteps();
    if (items.length === 0 && !otherwise) {
      const message = `The loop over ${quoted(source)} has no turn`;
      const hint = 'Give it an {% else %} if it may be empty.';
      if (!this.turn) throw new Fault('variable', `${message}, so it would test nothing.`, { hint });
      this.notes.push(`${message} in ${this.turn.origin}.`);
    }
    return { value: isReversed ? items.reverse() : items, origin };
  }
}

function countOf(bound: Bound | undefined, option: string): number | undefined {
  if (!bound) return undefined;
  const text = printed(bound.value);
  if (/^\d+$/.test(text)) return Number(text);
  throw new Fault('variable', `The ${option} of a loop must be a whole number, and ${quoted(text)} is none.`);
}

function tooManySteps(): Fault {
  return new Fault('limit', `The template takes more than ${limits.templateSteps} steps, which is the limit.`);
}
