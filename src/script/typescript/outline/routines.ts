// Divides a script into the pieces that run only when something names them.
import type { AnyNode } from 'acorn';
import { asMember, type Deed, type Outline, type Routine, routineAt } from '../../review/outline.js';
import { childrenOf, isFunction, keyOf, type Tree } from '../compile/tree.js';
import type { Unit } from '../compile/unit.js';
import { isAssertion, isForeignTest, isReference, isTestCall } from '../compile/vocabulary.js';
import { slipsIn } from './slips.js';

/** Members that JavaScript or tprun calls without the script naming them. */
const calledUnnamed =
  /^(constructor|toString|toJSON|valueOf|then|next|handleEvent|test|title|shouldRetry|delayFor|onRetry)$/;
const effect = /^tp\.(set|remove|register|configure|exit|http\.|\w+Variables\.(set|delete|clear))|^fetch$/;

export function outlineOf(unit: Unit, units: Set<Unit>): Outline {
  const borrowed = [...units].flatMap((each) => (each === unit ? [] : new Division(each, false).routines));
  return { start: unit.start, own: new Division(unit, true).routines, borrowed, slips: slipsIn(unit) };
}

class Division {
  readonly routines: Routine[] = [];
  private readonly tree: Tree;
  /** Whether the script may call a method that it does not name. */
  private readonly reflects: boolean;

  constructor(
    private readonly unit: Unit,
    private readonly isEntry: boolean,
  ) {
    this.tree = unit.tree;
    this.reflects = this.tree.nodes.some(
      (node) => node.type === 'CallExpression' && /\.(getOwnPropertyNames|ownKeys)?$/.test(this.tree.callOf(node).path),
    );
    const top = routineAt(unit.start);
    this.routines.push(top);
    if (this.tree.root) this.visit(this.tree.root, top);
    else top.deeds.add('effect');
  }

  private visit(node: AnyNode, outer: Routine): void {
    // To export a function does not call it.
    if (this.isEntry && this.isExportOfName(node)) return;
    const routine = this.routineOf(node) ?? outer;
    if (routine !== outer) this.routines.push(routine);
    const deed = this.deedOf(node);
    if (deed) routine.deeds.add(deed);
    if (node.type === 'Identifier' && isReference(node, this.tree)) routine.mentions.add(node.name);
    if (node.type === 'MemberExpression' && !this.isAssigned(node)) {
      routine.mentions.add(asMember(keyOf(node.property, node.computed)));
    }
    if (node.type === 'Property' && this.tree.parentOf(node)?.type === 'ObjectPattern') {
      routine.mentions.add(asMember(keyOf(node.key, node.computed)));
    }
    for (const child of childrenOf(node)) this.visit(child, routine);
  }

  private deedOf(node: AnyNode): Deed | undefined {
    const { tree } = this;
    if (node.type === 'ThrowStatement') return 'effect';
    if (node.type === 'Identifier') {
      // Whoever is handed `tp` may do anything with it.
      const parent = tree.parentOf(node);
      const isHandedOn = parent?.type !== 'MemberExpression' && !isFunction(parent);
      if (!isReference(node, tree)) return undefined;
      if (isTestCall(tree.chainOf(node))) return 'test';
      return (node.name === 'tp' && isHandedOn) || isAssertion(tree.chainOf(node), tree) ? 'effect' : undefined;
    }
    if (node.type === 'MemberExpression') return isTestCall(tree.chainOf(node)) ? 'test' : undefined;
    if (node.type !== 'CallExpression') return undefined;
    const call = tree.callOf(node);
    if (isAssertion(call, tree) || isForeignTest(call, tree) || call.path === 'expect') return 'assertion';
    return effect.test(call.path) ? 'effect' : undefined;
  }

  /** The routine that starts at this node, if one does. */
  private routineOf(node: AnyNode): Routine | undefined {
    const parent = this.tree.parentOf(node);
    const named = (at: AnyNode, name: string | undefined): Routine | undefined =>
      name === undefined ? undefined : routineAt(this.unit.spanAt(at.start), name);
    if ((node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration') && node.id)
      return named(node.id, node.id.name);
    const isCode = isFunction(node) || node.type === 'ClassExpression';
    if (parent?.type === 'AssignmentExpression' && parent.right === node)
      return this.assigned(parent.left, node, isCode);
    if (!isCode) return undefined;
    switch (parent?.type) {
      case 'VariableDeclarator':
        return named(parent.id, keyOf(parent.id, false));
      case 'ExpressionStatement':
        return this.nameless(node, 'this function');
      case 'MethodDefinition':
      case 'PropertyDefinition':
      case 'Property': {
        const name = keyOf(parent.key, parent.computed);
        const isOpen = name === undefined || calledUnnamed.test(name) || this.mayBeCalledUnnamed(parent);
        return isOpen ? undefined : named(parent.key, asMember(name));
      }
      default:
        return undefined;
    }
  }

  /** sucrase writes an export as an assignment to a member of `exports`. */
  private assigned(target: AnyNode, value: AnyNode, isCode: boolean): Routine | undefined {
    const path = this.tree.chainOf(target).path.replace(/^module\./, '');
    const [, name = 'default'] = path.split('.');
    const isExport = /^exports(\.[^.]+)?$/.test(path);
    if (!isExport)
      return isCode && target.type === 'Identifier' ? routineAt(this.unit.spanAt(target.start), path) : undefined;
    if (!isCode && value.type !== 'Identifier' && value.type !== 'ObjectExpression') return undefined;
    if (name === 'default' && this.isEntry) return this.nameless(target, 'the default export');
    const isOpen = path === 'exports' || value.type === 'ObjectExpression';
    return isOpen && !this.isEntry ? undefined : routineAt(this.unit.spanAt(target.start), asMember(name));
  }

  private isExportOfName(node: AnyNode): boolean {
    if (node.type !== 'AssignmentExpression' || node.right.type !== 'Identifier') return false;
    return /^(module\.)?exports\b/.test(this.tree.chainOf(node.left).path);
  }

  private nameless(at: AnyNode, title: string): Routine {
    return { ...routineAt(this.unit.spanAt(at.start), title), title };
  }

  private isAssigned(node: AnyNode): boolean {
    const parent = this.tree.parentOf(node);
    return parent?.type === 'AssignmentExpression' && parent.left === node;
  }

  /** A member of an object that is handed on, or of a class with a base, is there for other code to call. */
  private mayBeCalledUnnamed(member: AnyNode): boolean {
    const { tree } = this;
    const holder = tree.parentOf(member);
    const owner = holder && tree.parentOf(holder);
    if (this.reflects || !owner) return true;
    if (holder.type === 'ClassBody') return 'superClass' in owner && Boolean(owner.superClass);
    if (owner.type !== 'VariableDeclarator') return true;
    const name = keyOf(owner.id, false);
    return tree.nodes.some((node) => {
      if (node.type !== 'Identifier' || node.name !== name || !isReference(node, tree)) return false;
      const use = tree.parentOf(node);
      return use?.type !== 'MemberExpression' || use.computed;
    });
  }
}
