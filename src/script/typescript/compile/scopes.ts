import type { AnyNode, Identifier } from 'acorn';
import { cached } from '../../../model/maps.js';
import { boundNames, isFunction, type Tree } from './tree.js';

interface Binding {
  declaration: AnyNode;
  /** The name is surely bound inside this node. A `var` reaches further, which is not followed. */
  scope: AnyNode;
}

/** Tells a script's own variables from the globals of the same name. */
export class Scopes {
  private readonly bindings = new Map<string, Binding[]>();

  constructor(tree: Tree) {
    for (const node of tree.nodes) {
      const parent = tree.parentOf(node);
      if (node.type === 'VariableDeclarator' && parent) this.bind(node.id, node, tree.parentOf(parent));
      else if (node.type === 'CatchClause') this.bind(node.param, node, node);
      else if (isFunction(node)) {
        this.bind(node.id, node, node.type === 'FunctionDeclaration' ? parent : node);
        for (const parameter of node.params) this.bind(parameter, node, node);
      }
    }
  }

  /** Whether a name in this place surely stands for one of the script's own variables. */
  isOwn({ name, start }: Identifier): boolean {
    return this.bindings.get(name)?.some(({ scope }) => scope.start <= start && start < scope.end) ?? false;
  }

  /** Those in any scope. */
  declarationsOf(name: string): AnyNode[] {
    return this.bindings.get(name)?.map(({ declaration }) => declaration) ?? [];
  }

  private bind(pattern: AnyNode | null | undefined, declaration: AnyNode, scope: AnyNode | undefined): void {
    if (!pattern || !scope) return;
    for (const name of boundNames(pattern)) cached(this.bindings, name, () => []).push({ declaration, scope });
  }
}
