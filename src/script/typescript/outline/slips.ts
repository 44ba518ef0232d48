// Lines that look like checks and are none.
import type { AnyNode, CallExpression, TryStatement } from 'acorn';
import type { Problem } from '../../../model/fault.js';
import {
  droppedAnswer,
  emptyTest,
  type Finding,
  generatorBody,
  swallowedFailure,
  unreachableCheck,
  unreadIterator,
} from '../../review/findings.js';
import { tooFewArguments } from '../compile/assertion-arity.js';
import { isPath } from '../compile/imports.js';
import { isFunction, type Tree } from '../compile/tree.js';
import type { Unit } from '../compile/unit.js';
import {
  Checks,
  foreignTestHint,
  isAssertion,
  isForeignTest,
  isOwnAssertion,
  isTestCall,
} from '../compile/vocabulary.js';

type Slip = [at: AnyNode, finding: Finding, severity?: Problem['severity']];

const comparison = /^([!=]==?|[<>]=?|in|instanceof)$/;
const question = /^(includes|startsWith|endsWith|has|hasOwn|hasOwnProperty|isArray|isInteger|isDeepStrictEqual)$/;
/** The members with which chai asserts without a call. */
const assertsUncalled =
  /^(ok|true|false|null|undefined|NaN|exists?|empty|arguments|extensible|sealed|frozen|finite|called\w*|fulfilled|rejected|json|html|text|redirect)$/i;

const uncalled: Finding = {
  message: 'This check is named but not called, so it never runs.',
  hint: "Call it with '()'.",
};
const noMatcher: Finding = {
  message: "This 'expect' ends without a call of a matcher, so it checks nothing.",
  hint: "End it with a call, such as '.toBe(1)' or '.to.equal(1)'.",
};
const assignment: Finding = {
  message: 'This assertion is given an assignment, not a comparison.',
  hint: "Write '===' in place of '='.",
};

export function slipsIn(unit: Unit): Problem[] {
  const finder = new SlipFinder(unit.tree);
  return unit.tree.nodes
    .map((node) => finder.at(node))
    .filter((slip) => slip !== undefined)
    .map(([at, finding, severity = 'warning']) => ({ severity, span: unit.spanAt(at.start), ...finding }));
}

class SlipFinder {
  private readonly checks: Checks;

  constructor(private readonly tree: Tree) {
    this.checks = new Checks(tree);
  }

  at(node: AnyNode): Slip | undefined {
    switch (node.type) {
      case 'CallExpression':
        return this.inCall(node);
      case 'ExpressionStatement':
        return this.inDropped(node.expression);
      case 'ArrowFunctionExpression':
        return this.inUnfinishedExpect(node.body, true);
      case 'TryStatement':
        return this.inTry(node);
      case 'Program':
      case 'BlockStatement':
        return this.afterReturn(node.body);
      default:
        return undefined;
    }
  }

  private inCall(node: CallExpression): Slip | undefined {
    const { tree } = this;
    const call = tree.callOf(node);
    const { names, args } = call;
    if (isForeignTest(call, tree)) {
      return [node, { message: `'${names[0]}' belongs to another test runner.`, hint: foreignTestHint }, 'error'];
    }
    if (isTestCall(call)) return names.length === 2 && args.length === 2 ? this.inTestBody(node, args[1]) : undefined;
    if (names.at(-1) === 'catch') return this.inCatchCall(node);
    const isCounted = isOwnAssertion(call, tree) && !args.some(({ type }) => type === 'SpreadElement');
    const lack = isCounted ? tooFewArguments(names.join(), args.length) : undefined;
    if (lack) return [node, lack, 'error'];
    const [first] = args;
    const takesCondition = /^(assert|ok|isTrue)$/.test(names.at(-1) ?? '') && isAssertion(call, tree);
    return takesCondition && first?.type === 'AssignmentExpression' ? [first, assignment] : undefined;
  }

  private inTestBody(test: AnyNode, given: AnyNode | undefined): Slip | undefined {
    const [body, ...others] = given ? this.checks.functionsOf(given) : [];
    if (!isFunction(body) || others.length > 0) return undefined;
    if (body.generator) return [test, generatorBody, 'error'];
    const mayFail = (node: AnyNode): boolean => {
      const parent = this.tree.parentOf(node);
      const isResult = (node === body.body && node.type !== 'BlockStatement') || parent?.type === 'ReturnStatement';
      if (isResult) return node.type !== 'Literal' || node.value === false;
      if (node.type === 'ExpressionStatement') return !('directive' in node);
      return /^(Call|New|Await|TaggedTemplate)Expression$|^ThrowStatement$/.test(node.type);
    };
    return this.tree.within(body.body).some(mayFail) ? undefined : [test, emptyTest];
  }

  /** For an expression that stands as a statement. */
  private inDropped(value: AnyNode): Slip | undefined {
    const { tree, checks } = this;
    if (value.type === 'AwaitExpression') return this.inDropped(value.argument);
    if (value.type === 'ChainExpression') return this.inDropped(value.expression);
    const chain = tree.chainOf(value);
    if (/^(chai\.)?expect\.\(\)|\.should\b/.test(chain.path)) return this.inUnfinishedExpect(value);
    if (value.type === 'Identifier' || value.type === 'MemberExpression') {
      const isCheck = isAssertion(chain, tree) || isTestCall(chain) || checks.in(value) === 'yes';
      const isImport = chain.from !== undefined && chain.names.length === 1;
      if ((isCheck || isImport) && !chain.names.includes('()')) return [value, uncalled];
    }
    const called = value.type === 'CallExpression' ? checks.functionsOf(value.callee) : [];
    const isIdleGenerator = (each: AnyNode): boolean => isFunction(each) && each.generator && checks.in(each) === 'yes';
    if (called.length > 0 && called.every(isIdleGenerator)) return [value, unreadIterator];
    return this.isCondition(value) && checks.in(value) === 'no' ? [value, droppedAnswer] : undefined;
  }

  /** An arrow function may be there to hand a bare `expect(…)` on. */
  private inUnfinishedExpect(value: AnyNode, isResult = false): Slip | undefined {
    const { names, path } = this.tree.chainOf(value);
    if (!/expect|\.should\./.test(path)) return undefined;
    const last = names.at(-1) ?? '';
    const outer = this.tree.parentOf(this.tree.parentOf(value) ?? value);
    if (isResult && !(outer?.type === 'CallExpression' && isTestCall(this.tree.callOf(outer)))) return undefined;
    // The script's own `expect` may well assert by itself.
    const [own] = this.tree.nodes.filter((node) => node.type === 'Identifier' && node.name === 'expect');
    const isScriptsOwn = own !== undefined && this.checks.functionsOf(own).length > 0;
    if (/^(chai\.)?expect\.\(\)$/.test(path)) {
      const call = value.type === 'CallExpression' ? this.tree.callOf(value) : undefined;
      const isFromFile = isPath(call?.from ?? '');
      const hasMatchers = this.tree.nodes.some((node) => /^expect\.\(\)\./.test(this.tree.chainOf(node).path));
      return (isScriptsOwn || isFromFile) && !hasMatchers ? undefined : [value, noMatcher];
    }
    const isChain = /^(chai\.)?expect\.\(\)\.|\.should\./.test(path);
    return isChain && last !== '()' && !assertsUncalled.test(last) ? [value, noMatcher] : undefined;
  }

  private isCondition(value: AnyNode): boolean {
    if (value.type === 'BinaryExpression') return comparison.test(value.operator);
    if (value.type === 'LogicalExpression') return this.isCondition(value.right);
    if (value.type === 'UnaryExpression') {
      return value.operator === '!' && (value.argument.type !== 'CallExpression' || this.isCondition(value.argument));
    }
    if (value.type !== 'CallExpression' || value.callee.type !== 'MemberExpression') return false;
    const call = this.tree.callOf(value);
    const name = call.names.at(-1) ?? '';
    const [first] = call.args;
    if (/^(every|some)$/.test(name)) return isFunction(first) && this.isCondition(first.body);
    if (name === 'test') return value.callee.object.type === 'Literal';
    return call.names.length > 1 && question.test(name) && !isAssertion(call, this.tree);
  }

  /** In a loop, such a `try` is how a script tries again. */
  private inTry(node: TryStatement): Slip | undefined {
    const { tree } = this;
    const isInLoop = /^(For|While|DoWhile)/.test(
      tree.enclosing(node, (outer) => isFunction(outer) || /^(For|While|DoWhile)/.test(outer.type))?.type ?? '',
    );
    if (!node.handler || isInLoop || !this.dropsError(node.handler)) return undefined;
    const parts = tree.within(node.block);
    // What follows the assertion may note that it held.
    if (parts.some(({ type }) => type === 'ReturnStatement' || type === 'AssignmentExpression')) return undefined;
    const owner = tree.enclosing(node, isFunction);
    const assertion = parts.find(
      (part) =>
        part.type === 'CallExpression' &&
        isAssertion(tree.callOf(part), tree) &&
        tree.enclosing(part, isFunction) === owner,
    );
    return assertion && [assertion, swallowedFailure];
  }

  /** The same for `promise.then(check).catch(() => {})`. */
  private inCatchCall(node: CallExpression): Slip | undefined {
    const [handler] = node.arguments;
    const before = node.callee.type === 'MemberExpression' ? node.callee.object : undefined;
    if (before?.type !== 'CallExpression' || !isFunction(handler) || !this.dropsError(handler)) return undefined;
    if (handler.body.type !== 'BlockStatement' && handler.body.type !== 'CallExpression') return undefined;
    const check = before.arguments.find((each) => this.checks.in(each) === 'yes');
    return check && this.tree.callOf(before).names.at(-1) === 'then' ? [check, swallowedFailure] : undefined;
  }

  private dropsError(handler: AnyNode): boolean {
    const passesItOn = (part: AnyNode): boolean =>
      part.type === 'CallExpression'
        ? !/^(console\.|tp\.logger\.|client\.log$|String$|JSON\.)/.test(this.tree.callOf(part).path)
        : /^(Throw|Return)Statement$|^(Assignment|Update)Expression$/.test(part.type);
    return !this.tree.within(handler).some(passesItOn);
  }

  private afterReturn(statements: AnyNode[]): Slip | undefined {
    const end = statements.findIndex(({ type }) => type === 'ReturnStatement');
    const rest = end < 0 ? [] : statements.slice(end + 1).filter(({ type }) => type !== 'FunctionDeclaration');
    const check = rest.find((statement) => this.checks.in(statement) === 'yes');
    return check && [check, unreachableCheck];
  }
}
