// Early versions of TeaPie ran a test script after the requests, and scripts from then read the response anywhere.
import type { Expression, Unit } from '../../csharp/extend.js';
import { type Node, nodesIn } from '../csharp-bridge/syntax-nodes.js';

function isNamed(node: Expression, name: string): boolean {
  return node.kind === 'name' && node.name === name;
}

function isMessage(node: Expression | undefined): boolean {
  return node?.kind === 'member' && isNamed(node.target, 'tp') && /^Re(?:quest|sponse)s?$/.test(node.name);
}

function readsFrom(node: Node, isTarget: (target: Expression) => boolean): boolean {
  return (node.kind === 'member' || node.kind === 'index') && isTarget(node.target);
}

function asksIfNull(node: Node): boolean {
  if (node.kind === 'binary') return isMessage(node.left) || isMessage(node.right);
  if (node.kind === 'member' && /^(?:ContainsKey|TryGetValue|Count)$/.test(node.name)) return isMessage(node.target);
  return node.kind === 'is' && isMessage(node.operand);
}

/** Whether the top level relies on a request or response. One that asks whether there is any knows there may be none. */
export function readsMessageAtTopLevel(unit: Unit): boolean {
  const nodes = nodesIn(unit.statements, false);
  if (nodes.some(asksIfNull)) return false;
  if (nodes.some((node) => readsFrom(node, isMessage))) return true;
  return nodes
    .flatMap((node) => (node.kind === 'variables' ? node.declarators : []))
    .filter(({ value }) => isMessage(value))
    .some(({ name }) => nodesIn(unit, true).some((node) => readsFrom(node, (target) => isNamed(target, name))));
}
