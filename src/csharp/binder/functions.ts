import { cached } from '../../model/maps.js';
import type { Span } from '../../model/span.js';
import {
  type Attribute,
  type Member,
  type Parameter,
  Pending,
  type Type,
  type Value,
} from '../runtime/declarations.js';
import { finish } from '../runtime/driver.js';
import { sameParameters } from '../runtime/member.js';
import { Delegate, Native } from '../runtime/objects.js';
import { createType, isType, mentions, pseudoType, typeParameter } from '../runtime/type.js';
import { types } from '../runtime/types.js';
import type { AttributeNode, Expression, FunctionNode, Generic, MethodNode, ParameterNode } from '../syntax/ast.js';
import { bindBody, type Entry, entryOf, functionScope } from './bodies.js';
import { Frame } from './code.js';
import { convert } from './convert.js';
import { CompileError } from './errors.js';
import { bindExpression } from './expressions.js';
import { once } from './once.js';
import { findContainer, resolveType } from './resolve-type.js';
import { nested, type Scope } from './scope.js';

/** Where a member is declared: a type's body, or the top level of a script. A local function has no fixed frame. */
export interface Home {
  scope: Scope;
  frame: Frame | undefined;
}

const scriptType = pseudoType('Script');
const deepestPreparedType = 6;
const instantiations = new WeakMap<Member, (typeArguments: readonly Type[]) => unknown>();

export function withTypeArguments(scope: Scope, node: Generic, args: readonly Type[]): Scope {
  if (node.typeParameters.length === 0) return scope;
  const typeArguments = new Map(scope.typeArguments);
  for (const [index, text] of node.typeParameters.entries()) {
    const name = text.replace(/^(in|out) /, '');
    typeArguments.set(name, {
      type: args[index] ?? typeParameter(name),
      isStruct: node.structParameters.includes(name),
    });
  }
  return { ...scope, typeArguments };
}

/** The value of an expression that needs no running script, such as a default argument. */
function evaluateAlone(node: Expression, type: Type, scope: Scope): Value {
  const code = convert(bindExpression(node, nested(scope)), type, node.span);
  return finish(new Pending(code.run(new Frame(undefined))));
}

export function attributesOf(nodes: AttributeNode[], scope: Scope): () => Attribute[] {
  const read = ({ qualifier, name, args, span }: AttributeNode): Attribute => {
    const entries = args.map(({ name: label, value }): [string | undefined, Value] =>
      value.kind === 'assign' && value.target.kind === 'name'
        ? [value.target.name, evaluateAlone(value.value, types.object, scope)]
        : [label, evaluateAlone(value, types.object, scope)],
    );
    const named = new Map(entries.flatMap(([label, value]) => (label ? [[label, value] as const] : [])));
    const type = (): Type | undefined =>
      [`${name}Attribute`, name].map((full) => findContainer(full, [], span, scope)).find((found) => isType(found));
    const { catalog } = scope.program;
    const own = catalog.usingsOf(span.file);
    const usings = own.length > 0 ? own : catalog.usings;
    const namespaces = qualifier
      ? [qualifier.replace(/^\w+/, (first) => `${catalog.aliases.get(first) ?? first}`)]
      : usings;
    return { name, namespaces, type, args: entries.flatMap(([label, value]) => (label ? [] : [value])), named };
  };
  let attributes: Attribute[] | undefined;
  return () => {
    attributes ??= nodes.map(read);
    return attributes;
  };
}

function callerFact({ name, args: [first] }: AttributeNode, parameters: ParameterNode[]): Parameter['fromCaller'] {
  if (name === 'CallerMemberName') return ({ caller }) => caller;
  if (name === 'CallerLineNumber') return ({ span }) => span.line;
  if (name === 'CallerFilePath') return ({ span }) => span.file;
  if (name !== 'CallerArgumentExpression' || !first) return undefined;
  const quoted = /(\w+)\W*$/.exec(first.text ?? '')?.[1];
  const position = parameters.findIndex((parameter) => parameter.name === quoted);
  return ({ textOf }) => textOf(position);
}

export function parametersOf(nodes: ParameterNode[], scope: Scope): Parameter[] {
  return nodes.map(({ name, type, mode, isReadOnly, initial, span, attributes = [] }) => {
    if (!type) throw new CompileError(`The parameter '${name}' needs a type.`, span);
    const values = new Map<Type, Value>();
    const fallback = (node: Expression, closed: Type): Value => {
      if (!values.has(closed)) values.set(closed, evaluateAlone(node, closed, scope));
      return values.get(closed) ?? null;
    };
    const fromCaller = attributes.map((attribute) => callerFact(attribute, nodes)).find(Boolean);
    return {
      name,
      mode,
      isReadOnly,
      fromCaller,
      attributes: attributesOf(
        attributes.filter(({ target }) => target !== 'property'),
        scope,
      ),
      type: resolveType(type, scope),
      fallback: initial && ((closed) => fallback(initial, closed)),
    };
  });
}

export function modifiersOf(words: string[], { scope, frame }: Home): Set<string> {
  const modifiers = new Set(words);
  // What a script declares `internal` is public to reflection, and so to the serializers.
  if (!scope.block.owner || scope.block.owner.kind === 'interface' || modifiers.has('internal'))
    modifiers.add('public');
  if (modifiers.has('const') || (frame && !scope.block.owner)) modifiers.add('static');
  if (!frame) modifiers.delete('static');
  return modifiers;
}

function isOpen(scope: Scope): boolean {
  return [...scope.typeArguments.values()].some(({ type }) => mentions(type, ({ kind }) => kind === 'parameter'));
}

function depthOf(type: Type): number {
  return 1 + Math.max(0, ...type.args.map(depthOf));
}

/** Binds `make` on first use, and in any case before the script runs, unless its types are still open. */
export function deferred<Result>(make: () => Result, scope: Scope, span: Span): () => Result {
  const bound = once(make, span);
  // A generic method that calls itself with ever deeper types is left to be bound as it runs.
  const isShallow = [...scope.typeArguments.values()].every(({ type }) => depthOf(type) <= deepestPreparedType);
  if (isShallow && !isOpen(scope)) scope.program.defer(bound);
  return bound;
}

/** How a member with this code is run. Generic code is bound once for each list of type arguments. */
export function implementation(
  node: FunctionNode,
  home: Home,
  isStatic: boolean,
  span: Span,
  scope = home.scope,
): NonNullable<Member['invoke']> {
  const self = isStatic ? undefined : home.scope.block.owner;
  const entry = deferred(
    (): Entry => {
      const result = node.result ? resolveType(node.result, scope) : types.void;
      const parameterTypes = parametersOf(node.parameters, scope).map(({ type }) => type);
      return entryOf(bindBody(node, functionScope(node, parameterTypes, scope, self), span, result), result);
    },
    scope,
    span,
  );
  return (receiver, args) => {
    const closure = home.frame ?? (receiver instanceof Native ? receiver.state : undefined);
    return entry()(closure, self ? [receiver, ...args] : args);
  };
}

export function methodMember(node: MethodNode, home: Home): Member {
  const typeParameters = node.typeParameters.map(typeParameter);
  const scope = withTypeArguments(home.scope, node, typeParameters);
  const modifiers = modifiersOf(node.modifiers, home);
  const closedForms = new Map<string, NonNullable<Member['invoke']>>();
  const closed = (args: readonly Type[]): NonNullable<Member['invoke']> => {
    const key = args.map(({ id }) => id).join();
    const memberName = home.frame ? node.name : home.scope.memberName;
    return cached(closedForms, key, () =>
      implementation(node, home, modifiers.has('static'), node.span, {
        ...withTypeArguments(home.scope, node, args),
        memberName,
      }),
    );
  };
  const member: Member = {
    kind: 'method',
    name: node.name,
    owner: home.scope.block.owner ?? scriptType,
    modifiers,
    typeParameters,
    parameters: parametersOf(node.parameters, scope),
    type: node.result ? resolveType(node.result, scope) : types.void,
    attributes: attributesOf(node.attributes, scope),
    invoke:
      node.body &&
      (typeParameters.length === 0 ? closed([]) : (self, args, call) => closed(call.typeArguments)(self, args, call)),
  };
  if (node.body) instantiations.set(member, closed);
  return member;
}

/** Has a script's generic method bound for these type arguments before the script runs. */
export function prepareInstantiation(member: Member, typeArguments: readonly Type[]): void {
  instantiations.get(member)?.(typeArguments);
}

export function addMember({ block }: Scope, member: Member, span: Span): void {
  const modes = ({ parameters }: Member): string =>
    parameters.map(({ mode }) => mode === 'out' || mode === 'ref').join();
  if (
    block.members.get(member.name)?.some((other) => sameParameters(other, member) && modes(other) === modes(member))
  ) {
    throw new CompileError(`'${member.name}' is already declared with these parameters.`, span);
  }
  block.members.set(member.name, [...(block.members.get(member.name) ?? []), member]);
}

export function declareFunction(node: MethodNode, scope: Scope): void {
  addMember(scope, methodMember(node, { scope, frame: undefined }), node.span);
}

/** The `Invoke` method of a delegate type that a script declares or implies. */
export function invokeMember(owner: Type, node: FunctionNode, type: Type, scope: Scope): Member {
  return {
    kind: 'method',
    name: 'Invoke',
    owner,
    type,
    modifiers: new Set(['public']),
    typeParameters: [],
    parameters: parametersOf(node.parameters, scope),
    invoke: (self, args) => (self instanceof Delegate ? self.call(args) : null),
  };
}

/** The type of a lambda with `ref`, `params` or optional parameters, which no `Func` has. */
export function delegateWithOptions(node: FunctionNode, result: Type, scope: Scope): Type {
  const source: Type['facts']['source'] = {
    supertypes: () => [types.Delegate],
    members: (owner, name) => (name === 'Invoke' ? [invokeMember(owner, node, result, scope)] : []),
    memberNames: () => ['Invoke'],
    hooks: () => ({}),
  };
  return createType({ kind: 'delegate', name: 'AnonymousDelegate', container: '', source });
}
