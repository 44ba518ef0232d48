// Calls that are added to a script, for what cannot be seen from outside it.
import type { AnyNode, Function as FunctionNode } from 'acorn';
import { cached } from '../../../model/maps.js';
import { isPath } from './imports.js';
import { type Rewritten, type Wrapping, wrap } from './positions.js';
import { type Call, isFunction, type Tree } from './tree.js';
import { type Checking, Checks, isAssertion, isTestCall, readsAsCondition } from './vocabulary.js';

export const probesName = '$tprun';
const entering = `${probesName}.entering(`;

/** What the added calls reach. An offset is one in the tree. */
export interface Probes {
  /** At each turn of a loop, since nothing else can stop one that fills memory. */
  turn(): void;
  /** Around what is thrown, which has no stack unless it is an error. */
  throwing<Value>(value: Value): Value;
  /** Around a callback with checks that is handed to something which may call it later. */
  handing<Callback>(callback: Callback, handover: number): Callback;
  /** At the start of such a callback. */
  entering(...handovers: number[]): void;
  /** Around what is awaited on the way to a check. */
  awaiting(value: unknown, offset: number, surelyChecks: boolean): unknown;
  /** Before a `for await` with checks. What it gives is called after the loop. */
  looping(offset: number): () => void;
  /** Around a condition that a test gives as its result. */
  judging<Value>(value: Value): Value;
}

/** A place where a callback with checks is handed over. */
export interface Handover {
  offset: number;
  /** `timer` is known to `Timers`. `optional` need never be called, and `listener` perhaps in a later case. */
  kind: 'timer' | 'optional' | 'listener' | 'due';
}

export interface Probed extends Rewritten {
  hasLoops: boolean;
  handovers: Handover[];
}

const callsAtOnce =
  /^(forEach|map|flatMap|filter|some|every|find(Last)?(Index)?|reduce(Right)?|(toS|s)ort(ed)?|from|replace(All)?|groupBy)$/;
const keepsOnly = /^(push|unshift|set|add|catch|off|remove(Event)?Listener|assign|bind|log|skip)$/;
const badEvent = /error|timeout|abort|fail|reject/i;

export function withProbes(tree: Tree): Probed {
  return new Prober(tree).result();
}

class Prober {
  private readonly checks: Checks;
  private readonly wrappings: Wrapping[] = [];
  private readonly handovers: Handover[] = [];
  /** For each callback, the numbers of its handovers. */
  private readonly entries = new Map<AnyNode, number[]>();
  private readonly checkings = new Map<AnyNode, Checking>();
  private readonly recursive = new Set<AnyNode>();
  private hasLoops = false;

  constructor(private readonly tree: Tree) {
    this.checks = new Checks(tree);
    for (const node of tree.nodes) this.visit(node);
  }

  result(): Probed {
    const { wrappings, hasLoops, handovers } = this;
    const starts = [...this.entries].flatMap(([callback, numbers]) => atStartOf(callback, `${entering}${numbers})`));
    const turns = [...this.recursive].flatMap((each) => atStartOf(each, `${probesName}.turn()`));
    return { ...wrap(this.tree.code, [...turns, ...starts, ...wrappings]), hasLoops, handovers };
  }

  private visit(node: AnyNode): void {
    if (node.type === 'Identifier') this.noteRecursion(node);
    switch (node.type) {
      case 'WhileStatement':
      case 'DoWhileStatement':
      case 'ForStatement':
        this.hasLoops = true;
        this.surround(node.body, `{${probesName}.turn();`, '}', node.start);
        break;
      case 'ForOfStatement':
        if (
          node.await &&
          this.checkingAround(node) === 'yes' &&
          this.tree.parentOf(node)?.type !== 'LabeledStatement'
        ) {
          const before = `{const ${probesName}End = ${probesName}.looping(${node.start}); try {`;
          this.surround(node, before, `} finally {${probesName}End();}}`);
        }
        break;
      case 'ThrowStatement':
        if (mayLackStack(node.argument, this.tree)) this.pass(node.argument, 'throwing');
        break;
      case 'AwaitExpression': {
        const checking = this.checkingAround(node);
        if (checking !== 'no') this.pass(node.argument, 'awaiting', node.start, checking === 'yes');
        break;
      }
      case 'AssignmentExpression': {
        const member = node.left.type === 'MemberExpression' ? this.tree.chainOf(node.left).names.at(-1) : undefined;
        if (member && /^on[a-z]+$/.test(member) && isFunction(node.right))
          this.handOver(node.right, badEvent.test(member) ? 'optional' : 'listener');
        break;
      }
      case 'CallExpression':
        this.visitCall(this.tree.callOf(node));
        break;
    }
  }

  /** A function that names itself is a loop, which through promises no stack would stop. */
  private noteRecursion(name: AnyNode): void {
    const parent = this.tree.parentOf(name);
    if (parent?.type !== 'CallExpression') return;
    for (const named of this.checks.functionsOf(name)) {
      if (named.start < name.start && name.end <= named.end) this.recursive.add(named);
    }
  }

  private visitCall(call: Call): void {
    const [, body] = call.args;
    if (isTestCall(call) && isFunction(body)) this.judgeResults(body);
    if (!mayCallLater(call, this.tree)) return;
    for (const [index, argument] of call.args.entries()) {
      const isImported = isPath(this.tree.chainOf(argument).from ?? '');
      const mayBeCallback =
        isImported || this.checks.functionsOf(argument).length > 0 || (isTimer(call) && index === 0);
      if (mayBeCallback && argument.type !== 'SpreadElement') this.handOver(argument, kindOf(call, index, this.tree));
    }
  }

  private handOver(callback: AnyNode, usualKind: Handover['kind']): void {
    const checking = this.checks.in(callback);
    if (checking === 'no') return;
    const kind = checking === 'yes' || usualKind === 'timer' ? usualKind : 'optional';
    const number = this.handovers.push({ offset: callback.start, kind }) - 1;
    this.pass(callback, 'handing', number);
    for (const each of this.checks.functionsOf(callback)) cached(this.entries, each, () => []).push(number);
  }

  private judgeResults(test: AnyNode & FunctionNode): void {
    const returned = this.tree
      .within(test)
      .flatMap(
        (node) =>
          (node.type === 'ReturnStatement' && this.tree.enclosing(node, isFunction) === test && node.argument) || [],
      );
    for (const result of [test.body, ...returned]) if (readsAsCondition(result)) this.pass(result, 'judging');
  }

  /** That of the function which holds the node. A top level is always awaited, so it needs no watching. */
  private checkingAround(node: AnyNode): Checking {
    const owner = this.tree.enclosing(node, isFunction);
    return owner ? cached(this.checkings, owner, () => this.checks.in(owner)) : 'no';
  }

  /** Sends the value of an expression through a probe. */
  private pass(value: AnyNode, probe: keyof Probes, ...rest: (number | boolean)[]): void {
    this.surround(value, ` ${probesName}.${probe}((`, `), ${rest})`);
  }

  private surround({ start, end }: AnyNode, before: string, after: string, origin = start): void {
    // Nodes come inner first, and a later wrapping of the same piece belongs to an outer node.
    this.wrappings.unshift({ start, end, before, after, origin });
  }
}

/** Whether a function tells of its start. */
export function isProbed(callback: unknown): boolean {
  return String(callback).includes(entering);
}

function isTimer({ names }: Call): boolean {
  return /^set(Timeout|Interval|Immediate)$/.test(names.at(-1) ?? '');
}

function mayCallLater(call: Call, tree: Tree): boolean {
  const last = call.names.at(-1) ?? '';
  if (call.names.length > 1 && (callsAtOnce.test(last) || keepsOnly.test(last))) return false;
  return !/^register[A-Z]/.test(last) && !isTestCall(call) && !isAssertion(call, tree);
}

function kindOf(call: Call, index: number, tree: Tree): Handover['kind'] {
  if (isTimer(call)) return 'timer';
  const [event] = call.args;
  const last = call.names.at(-1) ?? '';
  const listens = /^(on|once|add(Event)?Listener|createServer)$/.test(last);
  const isForTrouble = listens
    ? event?.type === 'Literal' && badEvent.test(String(event.value))
    : last === 'then' && index > 0;
  // What one of the script's own functions does with a callback is its business.
  const isOwn = call.from === undefined ? call.names.length === 1 && tree.declared.has(last) : isPath(call.from);
  if (isForTrouble || isOwn) return 'optional';
  return listens ? 'listener' : 'due';
}

/** What a `catch` throws again keeps its first place. */
function mayLackStack(thrown: AnyNode, tree: Tree): boolean {
  if (thrown.type === 'NewExpression') return !/Error$/.test(tree.chainOf(thrown.callee).names.join());
  if (thrown.type !== 'Identifier') return true;
  const catches = (node: AnyNode): boolean =>
    node.type === 'CatchClause' && node.param?.type === 'Identifier' && node.param.name === thrown.name;
  return !tree.enclosing(thrown, catches);
}

function atStartOf(callback: AnyNode, call: string): Wrapping[] {
  if (!isFunction(callback)) return [];
  const { body } = callback;
  if (body.type !== 'BlockStatement') return [{ start: body.start, end: body.end, before: `(${call}, `, after: ')' }];
  const first = body.body.find((statement) => !('directive' in statement));
  return first ? [{ start: first.start, end: body.end - 1, before: `${call};`, after: '' }] : [];
}
