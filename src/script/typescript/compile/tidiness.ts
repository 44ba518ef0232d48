// Whether a script leaves its realm as it found it, so that the next script cannot tell that realm from a new one.
// Whatever is in doubt counts as untidy, which costs only the time to make a realm.
import type { AnyNode, Identifier } from 'acorn';
import { leastArguments } from './assertion-arity.js';
import { Scopes } from './scopes.js';
import { keyOf, type Tree } from './tree.js';
import { isReference } from './vocabulary.js';

const words = (text: string): Set<string> => new Set(text.split(/\s+/));

/** Globals that hold no state and start no work. */
const inert = words(`undefined NaN Infinity Array BigInt Boolean Date Map Number Promise Set String Error RangeError
  SyntaxError TypeError isFinite isNaN parseFloat parseInt decodeURI decodeURIComponent encodeURI encodeURIComponent
  Buffer URL URLSearchParams atob btoa`);
/** Globals that are inert while each member that is used is named. */
const namespaces = words('tp assert console JSON Math');
const readersOfObject = words('keys values entries fromEntries groupBy hasOwn is');
/** Members that lead to what all scripts of a realm share, or that keep a callback beyond its case. */
const untidyMember =
  /^(__|register|configure)|^(constructor|prototype|call|apply|bind|caller|arguments|captureStackTrace|fromAsync)$/;
const numericOperators = words('- * / %');

export function isTidy(tree: Tree): boolean {
  if (!tree.root) return false;
  const inspector = new Inspector(tree);
  return tree.nodes.every((node) => inspector.allows(node));
}

class Inspector {
  private readonly scopes: Scopes;

  constructor(private readonly tree: Tree) {
    this.scopes = new Scopes(tree);
  }

  allows(node: AnyNode): boolean {
    switch (node.type) {
      case 'Identifier':
        return !isReference(node, this.tree) || this.scopes.isOwn(node) || this.allowsGlobal(node);
      case 'MemberExpression':
        return this.allowsKey(node.property, node.computed) || this.isPlainCall(node);
      case 'Property':
        return this.allowsKey(node.key, node.computed);
      case 'AssignmentExpression':
      case 'ForInStatement':
      case 'ForOfStatement':
        return node.left.type === 'VariableDeclaration' || this.mayChange(node.left);
      case 'UpdateExpression':
        return this.mayChange(node.argument);
      case 'UnaryExpression':
        return node.operator !== 'delete' || this.mayChange(node.argument);
      case 'ThisExpression':
      case 'Super':
      case 'ClassBody':
      case 'WithStatement':
      case 'MetaProperty':
      case 'ImportExpression':
        return false;
      default:
        return true;
    }
  }

  private allowsGlobal(global: Identifier): boolean {
    const { name } = global;
    if (inert.has(name) || leastArguments.has(name)) return true;
    const use = this.tree.parentOf(global);
    if (use?.type === 'MemberExpression' && use.object === global) {
      if (name !== 'Object') return namespaces.has(name) || name === 'exports';
      const member = keyOf(use.property, use.computed) ?? '';
      const [target] = this.argumentsOf(use);
      return readersOfObject.has(member) || (member === 'defineProperty' && this.isExports(target));
    }
    const [first, ...rest] = this.argumentsOf(global);
    // What is imported is looked at by itself. `RegExp` has members that tell of the last match.
    if (name === 'require') return first?.type === 'Literal' && rest.length === 0;
    return name === 'exports' || (first !== undefined && (name === 'assert' || name === 'RegExp'));
  }

  private allowsKey(key: AnyNode, isComputed: boolean): boolean {
    if (isComputed && key.type === 'BinaryExpression') return numericOperators.has(key.operator);
    const name = keyOf(key, isComputed);
    return name !== undefined && (name === '__esModule' || !untidyMember.test(name));
  }

  /** sucrase calls an imported function as `helpers.check.call(void 0, …)`. */
  private isPlainCall(callee: AnyNode & { type: 'MemberExpression' }): boolean {
    const [receiver] = this.argumentsOf(callee);
    const isVoid = receiver?.type === 'UnaryExpression' && receiver.operator === 'void';
    return isVoid && keyOf(callee.property, callee.computed) === 'call';
  }

  /** A script may change its own variables, and the members of what it has surely made itself. */
  private mayChange(target: AnyNode): boolean {
    if (target.type === 'Identifier') return this.scopes.isOwn(target);
    if (target.type !== 'MemberExpression' || target.object.type !== 'Identifier') return false;
    if (!this.scopes.isOwn(target.object)) return this.isExports(target.object);
    return this.scopes.declarationsOf(target.object.name).every((each) => this.isFresh(each));
  }

  private isFresh(declaration: AnyNode): boolean {
    if (declaration.type !== 'VariableDeclarator' || declaration.id.type !== 'Identifier') return false;
    const statement = this.tree.parentOf(declaration);
    const isConstant = statement?.type === 'VariableDeclaration' && statement.kind === 'const';
    return isConstant && /^(Object|Array)Expression$/.test(declaration.init?.type ?? '');
  }

  private isExports(node: AnyNode | undefined): boolean {
    return node?.type === 'Identifier' && node.name === 'exports' && !this.tree.declared.has('exports');
  }

  /** None unless the node is called. */
  private argumentsOf(callee: AnyNode): AnyNode[] {
    const call = this.tree.parentOf(callee);
    const isCall = call?.type === 'CallExpression' || call?.type === 'NewExpression';
    return isCall && call.callee === callee ? call.arguments : [];
  }
}
