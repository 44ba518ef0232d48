import type { Expression, MemberNode, Statement } from '../../csharp/extend.js';

export type Node = Expression | Statement | MemberNode;

/** The nodes that a piece of syntax holds directly. */
export function childrenOf(syntax: object): Node[] {
  if ((syntax as Node).kind === 'literal') return [];
  return Object.entries(syntax).flatMap(([key, part]): Node[] => {
    if (key === 'span' || typeof part !== 'object' || part === null) return [];
    return part.kind ? [part] : childrenOf(part);
  });
}

/** Everything in a piece of syntax, with or without the code of its functions. */
export function nodesIn(syntax: object, withFunctions: boolean): Node[] {
  return childrenOf(syntax).flatMap((node) =>
    !withFunctions && (node.kind === 'lambda' || node.kind === 'function')
      ? []
      : [node, ...nodesIn(node, withFunctions)],
  );
}

/** Such as `tp.Test`. A part that is no name is empty. */
export function pathOf(node: Expression): string {
  if (node.kind === 'name') return node.name;
  return node.kind === 'member' ? `${pathOf(node.target)}.${node.name}` : '';
}
