// Calls that are added to a script, for what cannot be seen from outside it.
import type { AnyNode, CallExpression } from 'acorn';
import { cached } from '../../../model/maps.js';
import { type Rewritten, type Wrapping, wrap } from './positions.js';
import { type Call, isFunction, type Tree } from './tree.js';
import { Checks, isAssertion, isTestCall } from './vocabulary.js';

export const probesName = '$tprun';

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
  awaiting<Value>(value: Value, offset: number): Value;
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
const keepsOnly = /^(push|unshift|set|add|catch|off|remove(Event)?Listener|assign|bind|log)$/;
const badEvent = /error|timeout|abort|fail|reject/i;

export function withProbes(tree: Tree): Probed {
  const checks = new Checks(tree);
  const wrappings: Wrapping[] = [];
  const handovers: Handover[] = [];
  const entries = new Map<AnyNode, number[]>();
  const awaiters = new Map<AnyNode, boolean>();
  const around = ({ start, end }: AnyNode, probe: keyof Probes, rest = ''): void => {
    wrappings.push({ start, end, before: ` ${probesName}.${probe}((`, after: `)${rest})` });
  };
  const noteHandovers = (node: CallExpression): void => {
    const call = tree.callOf(node);
    if (!mayCallLater(call, tree)) return;
    for (const [index, argument] of call.args.entries()) {
      const functions = checks.functionsOf(argument);
      if (argument.type === 'SpreadElement' || (functions.length === 0 && !(isTimer(call) && index === 0))) continue;
      const checking = checks.in(argument);
      if (checking === 'no') continue;
      const kind = kindOf(call, index, checking === 'yes');
      const handover = handovers.push({ offset: argument.start, kind }) - 1;
      around(argument, 'handing', `, ${handover}`);
      for (const each of functions) entries.set(each, [...(entries.get(each) ?? []), handover]);
    }
  };

  let hasLoops = false;
  for (const node of tree.nodes) {
    if (node.type === 'WhileStatement' || node.type === 'DoWhileStatement' || node.type === 'ForStatement') {
      hasLoops = true;
      const { start, end } = node.body;
      wrappings.push({ start, end, before: `{${probesName}.turn();`, after: '}', origin: node.start });
    } else if (node.type === 'ThrowStatement') {
      if (mayLackStack(node.argument, tree)) around(node.argument, 'throwing');
    } else if (node.type === 'AwaitExpression') {
      const owner = tree.enclosing(node, isFunction);
      if (owner && cached(awaiters, owner, () => checks.in(owner) === 'yes')) {
        around(node.argument, 'awaiting', `, ${node.start}`);
      }
    } else if (node.type === 'CallExpression') noteHandovers(node);
  }
  const starts = [...entries].flatMap(([callback, numbers]) =>
    atStartOf(callback, `${probesName}.entering(${numbers})`),
  );
  return { ...wrap(tree.code, [...starts, ...wrappings]), hasLoops, handovers };
}

function isTimer({ names }: Call): boolean {
  return /^set(Timeout|Interval|Immediate)$/.test(names.at(-1) ?? '');
}

function mayCallLater(call: Call, tree: Tree): boolean {
  const last = call.names.at(-1) ?? '';
  if (call.names.length > 1 && (callsAtOnce.test(last) || keepsOnly.test(last))) return false;
  return !/^register[A-Z]/.test(last) && !isTestCall(call) && !isAssertion(call, tree);
}

function kindOf(call: Call, index: number, surelyChecks: boolean): Handover['kind'] {
  if (isTimer(call)) return 'timer';
  const [event] = call.args;
  const last = call.names.at(-1) ?? '';
  const listens = /^(on|once|add(Event)?Listener|createServer)$/.test(last);
  const isForTrouble = listens
    ? event?.type === 'Literal' && badEvent.test(String(event.value))
    : last === 'then' && index > 0;
  if (isForTrouble || !surelyChecks) return 'optional';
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
