import { type AnyNode, type CallExpression, type Function as FunctionNode, parse } from 'acorn';
import { messageOf } from '../../../model/fault.js';

/** A chain of names and calls, with what sucrase made of an import undone. */
export interface Chain {
  /** `expect(a).to.equal` gives `expect`, `()`, `to` and `equal`. A part that has no name is empty. */
  names: string[];
  /** The names, with dots between them. */
  path: string;
  /** The specifier, if it starts from an import. */
  from: string | undefined;
}

export interface Call extends Chain {
  args: CallExpression['arguments'];
}

export function isFunction(node: AnyNode | null | undefined): node is AnyNode & FunctionNode {
  const type = node?.type;
  return type === 'ArrowFunctionExpression' || type === 'FunctionExpression' || type === 'FunctionDeclaration';
}

/** The name of a member, unless it is computed. */
export function keyOf(key: AnyNode, isComputed: boolean): string | undefined {
  if (key.type === 'Literal') return String(key.value);
  return !isComputed && 'name' in key ? key.name : undefined;
}

/** What the tree knows of one of its nodes. */
interface Place {
  parent: AnyNode | undefined;
  children: AnyNode[];
  /** Its part of the list of nodes. */
  first: number;
  end: number;
  chain: Chain | undefined;
  call: Call | undefined;
}

/** Every rule asks for these again and again, and a member is found much sooner than an entry of a map. */
const place = Symbol('place');
const placeOf = (node: AnyNode): Place => (node as AnyNode & { [place]: Place })[place];

export function childrenOf(node: AnyNode): AnyNode[] {
  return placeOf(node).children;
}

function findChildren(node: AnyNode): AnyNode[] {
  switch (node.type) {
    case 'Identifier':
    case 'Literal':
      return [];
    case 'MemberExpression':
      return [node.object, node.property];
    case 'CallExpression':
      return [node.callee, ...node.arguments];
    case 'ExpressionStatement':
      return [node.expression];
    default:
      return nodesAmong(Object.values(node));
  }
}

function nodesAmong(parts: (AnyNode | (AnyNode | null)[] | null)[]): AnyNode[] {
  const children: AnyNode[] = [];
  for (const part of parts) {
    if (!Array.isArray(part)) {
      if (typeof part?.type === 'string') children.push(part);
    } else for (const item of part) if (item) children.push(item);
  }
  return children;
}

/** The syntax of a piece of JavaScript. Code that does not parse has no nodes, and V8 has the last word on it. */
export class Tree {
  readonly root: AnyNode | undefined;
  readonly mistake: { offset: number; message: string } | undefined;
  /** Each node after those inside it. */
  readonly nodes: AnyNode[] = [];
  /** The names that the script declares, in any scope. */
  readonly declared = new Set<string>();
  private readonly specifiers = new Map<string, string>();

  /** `hasGlobalTest`: a bare `test` registers a test, as `client.test` does. */
  constructor(
    readonly code: string,
    private readonly hasGlobalTest = false,
  ) {
    try {
      const root = parse(code, {
        ecmaVersion: 'latest',
        allowAwaitOutsideFunction: true,
        allowReturnOutsideFunction: true,
      });
      this.collect(root, undefined);
      this.root = root;
    } catch (thrown) {
      this.nodes.length = 0;
      const offset = thrown instanceof Error && 'pos' in thrown ? Number(thrown.pos) : 0;
      this.mistake = { offset, message: messageOf(thrown).replace(/ \(\d+:\d+\)$/, '') };
    }
    for (const node of this.nodes) this.noteDeclarations(node);
  }

  /** A node and all that it holds. */
  within(node: AnyNode): AnyNode[] {
    const { first, end } = placeOf(node);
    return this.nodes.slice(first, end);
  }

  parentOf(node: AnyNode): AnyNode | undefined {
    return placeOf(node).parent;
  }

  /** The nearest node around this one that is wanted. */
  enclosing(node: AnyNode, isWanted: (outer: AnyNode) => boolean): AnyNode | undefined {
    const { parent } = placeOf(node);
    return !parent || isWanted(parent) ? parent : this.enclosing(parent, isWanted);
  }

  /** The code of the innermost call around an offset. */
  callTextAt(offset: number): string {
    const call = this.nodes.find(
      ({ type, start, end }) => type === 'CallExpression' && start <= offset && offset < end,
    );
    return call ? this.code.slice(call.start, call.end) : '';
  }

  chainOf(node: AnyNode): Chain {
    const known = placeOf(node);
    known.chain ??= this.readChain(node);
    return known.chain;
  }

  callOf(node: CallExpression): Call {
    const known = placeOf(node);
    known.call ??= this.readCall(node);
    return known.call;
  }

  private readChain(node: AnyNode): Chain {
    const names = namesOf(node);
    if (this.hasGlobalTest && names[0] === 'test' && !this.declared.has('test')) names.unshift('client');
    const from = this.specifiers.get(names[0] ?? '');
    const isAlias = from !== undefined && names.length > 1 && names[0]?.startsWith('_');
    if (isAlias) names.shift();
    return { names, path: names.join('.'), from };
  }

  private readCall({ callee, arguments: args }: CallExpression): Call {
    const { names, path, from } = this.chainOf(callee);
    return names.length > 1 && names.at(-1) === 'call'
      ? { names: names.slice(0, -1), path: path.slice(0, -'.call'.length), from, args: args.slice(1) }
      : { names, path, from, args };
  }

  private collect(node: AnyNode, parent: AnyNode | undefined): void {
    const first = this.nodes.length;
    const children = findChildren(node);
    for (const child of children) this.collect(child, node);
    const end = this.nodes.push(node);
    (node as AnyNode & { [place]: Place })[place] = { parent, children, first, end, chain: undefined, call: undefined };
  }

  private noteDeclarations(node: AnyNode): void {
    if (!('id' in node) && node.type !== 'CatchClause') return;
    const patterns = isFunction(node) ? [...node.params] : [];
    if ('id' in node && node.id) patterns.push(node.id);
    if (node.type === 'CatchClause' && node.param) patterns.push(node.param);
    const specifier = node.type === 'VariableDeclarator' && node.init ? this.specifierOf(node.init) : undefined;
    for (const name of patterns.flatMap(boundNames)) {
      this.declared.add(name);
      if (specifier !== undefined) this.specifiers.set(name, specifier);
    }
  }

  /** Of a `require()` or an `import()`, also inside sucrase's helpers. */
  private specifierOf(value: AnyNode): string | undefined {
    if (value.type === 'AwaitExpression') return this.specifierOf(value.argument);
    if (value.type === 'MemberExpression') return this.specifierOf(value.object);
    if (value.type !== 'CallExpression') return undefined;
    const [first] = value.arguments;
    const callee = namesOf(value.callee).join('.');
    if (callee === 'require' && first?.type === 'Literal') return String(first.value);
    if (callee === 'Promise.resolve.().then' && isFunction(first)) return this.specifierOf(first.body);
    if (!callee.startsWith('_interopRequire') || !first) return undefined;
    return first.type === 'Identifier' ? this.specifiers.get(first.name) : this.specifierOf(first);
  }
}

export function boundNames(pattern: AnyNode): string[] {
  if (pattern.type === 'Identifier') return [pattern.name];
  if (pattern.type === 'AssignmentPattern') return boundNames(pattern.left);
  return (pattern.type === 'Property' ? [pattern.value] : childrenOf(pattern)).flatMap(boundNames);
}

function namesOf(node: AnyNode): string[] {
  switch (node.type) {
    case 'Identifier':
      return [node.name];
    case 'MemberExpression': {
      const names = namesOf(node.object);
      names.push(keyOf(node.property, node.computed) ?? '');
      return names;
    }
    case 'CallExpression': {
      const callee = namesOf(node.callee);
      return [...(callee.length > 1 && callee.at(-1) === 'call' ? callee.slice(0, -1) : callee), '()'];
    }
    case 'ChainExpression':
      return namesOf(node.expression);
    case 'SequenceExpression':
      return node.expressions.slice(-1).flatMap(namesOf);
    default:
      return [''];
  }
}
