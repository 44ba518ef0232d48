// Lines of C# that look like checks and are none.

import type { Expression, ExpressionOf, FunctionNode, Statement, StatementOf, Unit } from '../../csharp/extend.js';
import type { Problem } from '../../model/fault.js';
import {
  droppedAnswer,
  emptyTest,
  swallowedFailure,
  unreachableCheck,
  unreadIterator,
  warningAt,
} from '../review/findings.js';
import { holds, type Node, nodesIn, pathOf } from './syntax-nodes.js';
import { isBareShould, isLibraryAssertion, type Vocabulary } from './vocabulary.js';

const question =
  /\.(Contains|ContainsKey|StartsWith|EndsWith|Any|All|IsMatch|SequenceEqual|IsNullOrEmpty|IsNullOrWhiteSpace|DeepEquals)$/;
const lazyQuery = /\.(Select|SelectMany|Where)$/;
const logging = /^Console\.|\.(Log\w*|ToString)$/;

const unfinishedShould = {
  message: "No check follows this 'Should()', so it cannot fail.",
  hint: "Go on with one, as in '.Should().Be(1)'.",
};
const skippedOnNull = {
  message: "The '?.' before this check skips it when the value is null.",
  hint: "Write '.' instead, or put the value in parentheses, as in '(order?.Name).Should()'.",
};

/** `nodes` are all those of the unit. */
export function slipsIn(unit: Unit, nodes: Node[], vocabulary: Vocabulary): Problem[] {
  const finder = new SlipFinder(nodes, vocabulary);
  return [finder.afterReturn(unit.statements), ...nodes.map((node) => finder.at(node))].filter(
    (slip) => slip !== undefined,
  );
}

class SlipFinder {
  constructor(
    private readonly nodes: Node[],
    private readonly vocabulary: Vocabulary,
  ) {}

  at(node: Node): Problem | undefined {
    switch (node.kind) {
      case 'call':
        return this.vocabulary.isTest(pathOf(node.callee)) ? this.inTest(node) : undefined;
      case 'expression':
        return this.inDropped(node.value);
      case 'try':
        return this.inTry(node);
      case 'block':
        return this.afterReturn(node.body);
      default:
        return undefined;
    }
  }

  afterReturn(statements: Statement[]): Problem | undefined {
    const end = statements.findIndex(({ kind }) => kind === 'return');
    if (end < 0) return undefined;
    const rest = statements.slice(end + 1).filter(({ kind }) => kind !== 'function');
    const check = rest.some(({ kind }) => kind === 'label') ? undefined : nodesIn(rest, true).find(this.isCheck);
    return check && warningAt(check.span, unreachableCheck);
  }

  private readonly isCheck = (node: Node): boolean => {
    const path = node.kind === 'call' ? pathOf(node.callee) : '';
    return this.vocabulary.isAssertion(path) || this.vocabulary.isTest(path);
  };

  private inTest({ args, span }: ExpressionOf<'call'>): Problem | undefined {
    const body = args.length === 2 ? args.map(({ value }) => this.functionOf(value)).find(Boolean)?.body : undefined;
    if (!body) return undefined;
    const mayFail = (node: Node): boolean =>
      node.kind === 'await'
        ? pathOf(node.operand) !== 'Task.CompletedTask'
        : ['call', 'new', 'throw', 'assign', 'increment', 'index', 'cast'].includes(node.kind);
    if (!holds([body], mayFail)) return warningAt(span, emptyTest);
    return body.kind === 'block' ? undefined : this.inDropped(body);
  }

  private functionOf(value: Expression): FunctionNode | undefined {
    if (value.kind === 'lambda') return value.definition;
    const methods = this.nodes.flatMap((node) => (node.kind === 'method' && node.name === pathOf(value) ? node : []));
    return methods.length === 1 ? methods[0] : undefined;
  }

  /** For an expression whose value nothing reads. */
  private inDropped(value: Expression): Problem | undefined {
    if (value.kind === 'ifNotNull') return this.inDropped(value.rest) ?? this.afterNullTest(value.rest);
    if (value.kind !== 'call') return undefined;
    const path = pathOf(value.callee);
    if (this.isCheck(value)) return isBareShould(path) ? warningAt(value.callee.span, unfinishedShould) : undefined;
    if (this.startOfChain(value)) return undefined;
    const body = nodesIn([this.functionOf(value.callee)?.body], false);
    if (body.some(({ kind }) => kind === 'yield') && body.some(this.isCheck))
      return warningAt(value.span, unreadIterator);
    const holdsCheck = holds(value.args, this.isCheck);
    if (holdsCheck) return lazyQuery.test(path) ? warningAt(value.callee.span, unreadIterator) : undefined;
    const isScriptsOwn = this.nodes.some((node) => node.kind === 'method' && path.endsWith(`.${node.name}`));
    return question.test(path) && !isScriptsOwn ? warningAt(value.callee.span, droppedAnswer) : undefined;
  }

  /** The `Should()` or `ShouldBe(…)` that a chain of calls goes back to. */
  private startOfChain(value: Expression): ExpressionOf<'call'> | undefined {
    if (value.kind === 'member') return this.startOfChain(value.target);
    if (value.kind !== 'call') return undefined;
    const isStart = this.isCheck(value) && isLibraryAssertion(pathOf(value.callee));
    return this.startOfChain(value.callee) ?? (isStart ? value : undefined);
  }

  private afterNullTest(rest: Expression): Problem | undefined {
    const start = this.startOfChain(rest);
    const wantsNull = rest.kind === 'call' && /\.(Should)?BeNull\w*$/.test(pathOf(rest.callee));
    return start && !wantsNull ? warningAt(start.callee.span, skippedOnNull) : undefined;
  }

  /** In a loop, such a `try` is how a script tries again. */
  private inTry(node: StatementOf<'try'>): Problem | undefined {
    const catchAll = node.catches.find(
      ({ type, filter }) => !filter && (!type || (type.kind === 'named' && type.name === 'Exception')),
    );
    const passesItOn = (part: Node): boolean =>
      part.kind === 'call'
        ? !logging.test(pathOf(part.callee))
        : ['throw', 'return', 'assign', 'increment'].includes(part.kind);
    if (!catchAll || holds(node.catches, passesItOn)) return undefined;
    if (
      this.nodes.some(
        (outer) => (outer.kind === 'loop' || outer.kind === 'foreach') && nodesIn(outer, false).includes(node),
      )
    )
      return undefined;
    const parts = nodesIn([node.body], false);
    // What follows the assertion may note that it held.
    if (parts.some(({ kind }) => kind === 'return' || kind === 'assign')) return undefined;
    const assertion = parts.find((part) => part.kind === 'call' && this.vocabulary.isAssertion(pathOf(part.callee)));
    return assertion && warningAt(assertion.span, swallowedFailure);
  }
}
