import { type AnyNode, type CallExpression, type Function as FunctionNode, parse } from 'acorn';
import { messageOf } from '../../../model/fault.js';

/** A chain of names and calls, with what sucrase made of an import undone. */
export interface Chain {
  /** `expect(a).to.equal` gives `expect`, `()`, `to` and `equal`. A part that has no name is empty. */
  names: string[];
  /** The specifier, if it starts from an import. */
  from: string | undefined;
}

export interface Call extends Chain {
  args: CallExpression['arguments'];
}

export function isFunction(node: AnyNode | null | undefined): node is AnyNode & FunctionNode {
  return /^(Arrow)?Function(Expression|Declaration)$/.test(node?.type ?? '');
}

/** The name of a member, unless it is computed. */
export function keyOf(key: AnyNode, isComputed: boolean): string | undefined {
  if (key.type === 'Literal') return String(key.value);
  return !isComputed && 'name' in key ? key.name : undefined;
}

export function childrenOf(node: AnyNode): AnyNode[] {
  const children: AnyNode[] = [];
  for (const part of Object.values(node)) {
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
  private readonly parents = new Map<AnyNode, AnyNode>();
  private readonly ranges = new Map<AnyNode, [first: number, end: number]>();

  /** `hasGlobalTest`: a bare `test` registers a test, as `client.test` does. */
  constructor(
    readonly code: string,
    private readonly hasGlobalTest = false,
  ) {
    try {
      this.root = parse(code, {
        ecmaVersion: 'latest',
        allowAwaitOutsideFunction: true,
        allowReturnOutsideFunction: true,
      });
      this.collect(this.root);
    } catch (thrown) {
      const offset = thrown instanceof Error && 'pos' in thrown ? Number(thrown.pos) : 0;
      this.mistake = { offset, message: messageOf(thrown).replace(/ \(\d+:\d+\)$/, '') };
    }
    for (const node of this.nodes) this.noteDeclarations(node);
  }

  /** A node and all that it holds. */
  within(node: AnyNode): AnyNode[] {
    return this.nodes.slice(...(this.ranges.get(node) ?? [0, 0]));
  }

  parentOf(node: AnyNode): AnyNode | undefined {
    return this.parents.get(node);
  }

  /** The nearest node around this one that is wanted. */
  enclosing(node: AnyNode, isWanted: (outer: AnyNode) => boolean): AnyNode | undefined {
    const parent = this.parents.get(node);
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
    const names = namesOf(node);
    if (this.hasGlobalTest && names[0] === 'test' && !this.declared.has('test')) names.unshift('client');
    const from = this.specifiers.get(names[0] ?? '');
    const isAlias = from !== undefined && names.length > 1 && names[0]?.startsWith('_');
    return { names: isAlias ? names.slice(1) : names, from };
  }

  callOf({ callee, arguments: args }: CallExpression): Call {
    const { names, from } = this.chainOf(callee);
    return names.length > 1 && names.at(-1) === 'call'
      ? { names: names.slice(0, -1), from, args: args.slice(1) }
      : { names, from, args };
  }

  private collect(node: AnyNode): void {
    const first = this.nodes.length;
    for (const child of childrenOf(node)) {
      this.parents.set(child, node);
      this.collect(child);
    }
    this.ranges.set(node, [first, this.nodes.push(node)]);
  }

  private noteDeclarations(node: AnyNode): void {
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
    case 'MemberExpression':
      return [...namesOf(node.object), keyOf(node.property, node.computed) ?? ''];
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
