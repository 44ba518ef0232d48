// Which pieces of a script are checks, as far as its syntax shows.
import { isBuiltin } from 'node:module';
import type { AnyNode } from 'acorn';
import { cached } from '../../../model/maps.js';
import { asMember } from '../../review/outline.js';
import { leastArguments } from './assertion-arity.js';
import { type Chain, isFunction, keyOf, type Tree } from './tree.js';

export function isTestCall({ path }: Chain): boolean {
  return path === 'tp.test' || path === 'tp.test.skip' || path === 'client.test' || path === 'client.test.skip';
}

/** One of the globals that follow xunit. */
export function isOwnAssertion({ path }: Chain, tree: Tree): boolean {
  return leastArguments.has(path) && !tree.declared.has(path);
}

export function isAssertion(chain: Chain, tree: Tree): boolean {
  const { path, from } = chain;
  if (/^client\.test\.(status|totalTime|header\w*|responseBody|has\w+)$/.test(path)) return true;
  if ((from && /^(node:)?assert(\/strict)?$/.test(from)) || isOwnAssertion(chain, tree)) return true;
  return /^((client|console|chai)\.)?assert(\.|$)|^(chai\.)?expect\.\(\)|\.should\./.test(path);
}

/** `describe` and its kin, which only another test runner provides. */
export const foreignTestName = /^(describe|it|test|suite|specify)$/;
export const foreignTestHint = "Register a test with 'tp.test(name, body)', or with 'client.test' in a handler.";

export function isForeignTest({ names: [name = ''], from }: Chain, tree: Tree): boolean {
  return from === 'node:test' || (foreignTestName.test(name) && !tree.declared.has(name));
}

/** Whether an identifier stands for a variable, and is no key, member or label. */
export function isReference(node: AnyNode, tree: Tree): boolean {
  const parent = tree.parentOf(node);
  if (node.type !== 'Identifier' || !parent) return false;
  if (parent.type === 'MemberExpression') return parent.computed || parent.object === node;
  if (('id' in parent && parent.id === node) || 'label' in parent) return 'label' in parent && parent.label !== node;
  return !('key' in parent && parent.key === node) || ('computed' in parent && parent.computed);
}

/** `perhaps` is for code that throws, or calls into another file. */
export type Checking = 'no' | 'perhaps' | 'yes';

/** Tells whether a piece of code checks anything, by itself or through the script's own functions. */
export class Checks {
  private readonly functions = new Map<string, AnyNode[]>();

  constructor(private readonly tree: Tree) {
    for (const node of tree.nodes.filter(isFunction)) {
      const name = nameOf(node, tree.parentOf(node));
      if (name !== undefined) cached(this.functions, name, () => []).push(node);
    }
  }

  /** The functions that an expression is, or may name. */
  functionsOf(node: AnyNode): AnyNode[] {
    if (node.type === 'Identifier') return this.functions.get(node.name) ?? [];
    if (node.type !== 'MemberExpression') return isFunction(node) ? [node] : [];
    const isOurs = /^(tp|client)$/.test(this.tree.chainOf(node).names[0] ?? '');
    return (isOurs ? undefined : this.functions.get(asMember(keyOf(node.property, node.computed)))) ?? [];
  }

  in(piece: AnyNode): Checking {
    const { tree } = this;
    let found: Checking = 'no';
    const pieces = new Set([piece]);
    for (const each of pieces) {
      for (const node of tree.within(each)) {
        if (node.type === 'ThrowStatement') found = 'perhaps';
        const isName = isReference(node, tree);
        for (const named of isName || node.type === 'MemberExpression' ? this.functionsOf(node) : []) pieces.add(named);
        if (!isName && node.type !== 'CallExpression') continue;
        const chain = node.type === 'CallExpression' ? tree.callOf(node) : tree.chainOf(node);
        // A `fail` is there for what must not happen, so it is right that it never runs.
        if (chain.names.at(-1) === 'fail' || (chain.from !== undefined && !isBuiltin(chain.from))) found = 'perhaps';
        if (!isName && chain.names.at(-1) !== 'fail' && (isAssertion(chain, tree) || isTestCall(chain))) return 'yes';
      }
    }
    return found;
  }
}

function nameOf(declared: AnyNode, parent: AnyNode | undefined): string | undefined {
  if (declared.type === 'FunctionDeclaration') return declared.id?.name;
  if (parent?.type === 'VariableDeclarator') return keyOf(parent.id, false);
  const isMember =
    parent?.type === 'Property' || parent?.type === 'MethodDefinition' || parent?.type === 'PropertyDefinition';
  const key = isMember ? keyOf(parent.key, parent.computed) : undefined;
  return key && asMember(key);
}

/** Whether an expression reads as a condition, so that a test which gives it is meant to fail unless it holds. */
export function readsAsCondition(node: AnyNode): boolean {
  if (node.type === 'LogicalExpression') return readsAsCondition(node.right);
  if (node.type === 'ChainExpression') return readsAsCondition(node.expression);
  return node.type === 'MemberExpression' || node.type === 'BinaryExpression';
}
