import type { Expression, MemberNode, Statement } from '../../csharp/extend.js';

export type Node = Expression | Statement | MemberNode;

/** The nodes that a piece of syntax holds directly. */
export function childrenOf(syntax: object, found: Node[] = []): Node[] {
  const { kind, span } = syntax as Partial<Node>;
  if (kind === 'literal') return found;
  for (const part of Array.isArray(syntax) ? syntax : Object.values(syntax)) {
    if (typeof part !== 'object' || part === null || part === span) continue;
    if (part.kind) found.push(part);
    else childrenOf(part, found);
  }
  return found;
}

/** Everything in a piece of syntax, with or without the code of its functions. */
export function nodesIn(syntax: object, withFunctions: boolean, found: Node[] = []): Node[] {
  for (const node of childrenOf(syntax)) {
    if (!withFunctions && (node.kind === 'lambda' || node.kind === 'function')) continue;
    found.push(node);
    nodesIn(node, withFunctions, found);
  }
  return found;
}

/** Whether any node in a piece of syntax is wanted. It stops at the first. */
export function holds(syntax: object, isWanted: (node: Node) => boolean): boolean {
  return childrenOf(syntax).some((node) => isWanted(node) || holds(node, isWanted));
}

/** Such as `tp.Test`. A part that is no name is empty. */
export function pathOf(node: Expression): string {
  if (node.kind === 'name') return node.name;
  return node.kind === 'member' ? `${pathOf(node.target)}.${node.name}` : '';
}
