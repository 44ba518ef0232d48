// Which pieces of a script are checks, as far as its syntax shows.
import { isBuiltin } from 'node:module';
import type { AnyNode } from 'acorn';
import { leastArguments } from '../assertion-arguments.js';
import { type Chain, isFunction, type Tree } from './tree.js';

export function isTestCall({ names }: Chain): boolean {
  return /^(tp|client)\.test(\.skip)?$/.test(names.join('.'));
}

/** One of the globals that follow xunit. */
export function isOwnAssertion({ names: [name = '', ...rest] }: Chain, tree: Tree): boolean {
  return rest.length === 0 && leastArguments.has(name) && !tree.declared.has(name);
}

export function isAssertion(chain: Chain, tree: Tree): boolean {
  const { names, from = '' } = chain;
  if (/^(node:)?assert(\/strict)?$/.test(from) || isOwnAssertion(chain, tree)) return true;
  return /^((client|console|chai)\.)?assert(\.|$)|^(chai\.)?expect\.\(\)|\.should\./.test(names.join('.'));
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
  if (('id' in parent && parent.id === node) || 'label' in parent) return 'label' in parent && parent.label !== node;
  if (parent.type === 'MemberExpression') return parent.computed || parent.object === node;
  return !('key' in parent && parent.key === node) || ('computed' in parent && parent.computed);
}

/** `perhaps` is for code that throws, or calls into another file. */
export type Checking = 'no' | 'perhaps' | 'yes';

/** Tells whether a piece of code checks anything, by itself or through the script's own functions. */
export class Checks {
  private readonly functions = new Map<string, AnyNode[]>();

  constructor(private readonly tree: Tree) {
    for (const node of tree.nodes) {
      if (node.type !== 'FunctionDeclaration' && node.type !== 'VariableDeclarator') continue;
      const value = node.type === 'VariableDeclarator' ? node.init : node;
      if (node.id?.type === 'Identifier' && isFunction(value)) {
        this.functions.set(node.id.name, [...this.functionsOf(node.id), value]);
      }
    }
  }

  /** The functions that an expression is or names. */
  functionsOf(node: AnyNode): AnyNode[] {
    if (node.type === 'Identifier') return this.functions.get(node.name) ?? [];
    return isFunction(node) ? [node] : [];
  }

  in(piece: AnyNode): Checking {
    const { tree } = this;
    let found: Checking = 'no';
    const pieces = new Set([piece]);
    for (const each of pieces) {
      for (const node of tree.within(each)) {
        if (node.type === 'ThrowStatement') found = 'perhaps';
        const isName = isReference(node, tree);
        if (!isName && node.type !== 'CallExpression') continue;
        const chain = node.type === 'CallExpression' ? tree.callOf(node) : tree.chainOf(node);
        // A `fail` is there for what must not happen, so it is right that it never runs.
        if (chain.names.at(-1) === 'fail' || (chain.from !== undefined && !isBuiltin(chain.from))) found = 'perhaps';
        if (!isName && chain.names.at(-1) !== 'fail' && (isAssertion(chain, tree) || isTestCall(chain))) return 'yes';
        for (const named of isName ? this.functionsOf(node) : []) pieces.add(named);
      }
    }
    return found;
  }
}
