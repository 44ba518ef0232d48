import type { Span } from '../../model/span.js';
import type { Type } from '../runtime/declarations.js';
import { typeNamed } from '../runtime/registry.js';
import { gridTypes, maxTupleSize, nullableOf, tupleType, types } from '../runtime/types.js';
import type { TypeNode } from '../syntax/ast.js';
import { CompileError, unsupportedAt } from './errors.js';
import type { Scope } from './scope.js';
import { nestedTypesOf } from './script-types.js';
import { isRealNamespace, unknownMember, unknownName } from './unknown-names.js';

/** A type, or the name of a namespace. */
export type Container = Type | string;

export function isVar(node: TypeNode | undefined): boolean {
  return node?.kind === 'named' && node.name === 'var' && !node.qualifier;
}

export function arrayType(element: Type, rank: number, span: Span): Type {
  const definition = rank === 1 ? types.array : gridTypes[rank - 2];
  if (!definition) throw unsupportedAt(`arrays of ${rank} dimensions`, span);
  return definition.of(element);
}

export function tupleTypeAt(elements: Type[], labels: Type['labels'], span: Span): Type {
  if (elements.length > maxTupleSize) throw unsupportedAt(`tuples of more than ${maxTupleSize} elements`, span);
  return tupleType(elements, labels);
}

export function resolveType(node: TypeNode, scope: Scope): Type {
  const { span } = node;
  switch (node.kind) {
    case 'array':
      return arrayType(resolveType(node.element, scope), node.rank, span);
    case 'tuple':
      return tupleTypeAt(resolveTypes(node.elements, scope), node.labels, span);
    case 'nullable': {
      const parameter = node.element.kind === 'named' ? scope.typeArguments.get(node.element.name) : undefined;
      if (!parameter) return nullableOf(resolveType(node.element, scope));
      return parameter.isStruct ? types.Nullable.of(parameter.type) : parameter.type;
    }
    default: {
      const found = resolveContainer(node, scope);
      // A name may be both a namespace and a class inside it.
      const type = typeof found === 'string' ? scope.program.catalog.find(node.name, 0, { container: found }) : found;
      if (!type) throw new CompileError(`'${found}' is a namespace, not a type.`, span);
      return type;
    }
  }
}

export function resolveTypes(nodes: TypeNode[], scope: Scope): Type[] {
  return nodes.map((node) => resolveType(node, scope));
}

export function resolveContainer(node: TypeNode, scope: Scope): Container {
  if (node.kind !== 'named') return resolveType(node, scope);
  const { name, span, arity } = node;
  const args = resolveTypes(node.args, scope);
  if (node.qualifier) return inside(resolveContainer(node.qualifier, scope), name, args, span, scope, arity);
  const found = findContainer(name, args, span, scope, arity);
  if (found) return found;
  throw unknownSimpleName(name, span, scope, []);
}

export function unknownSimpleName(name: string, span: Span, scope: Scope, values: string[]): Error {
  const { catalog } = scope.program;
  const declared = scope.block.chain.flatMap((block) => [...block.types.keys()]);
  if (declared.includes(name)) return new CompileError(`'${name}' has another number of type arguments.`, span);
  if (name === 'nint' || name === 'nuint') return unsupportedAt(`the type '${name}'`, span);
  return unknownName(name, span, [...values, ...declared, ...catalog.library.byName.keys()], catalog);
}

function close(type: Type | undefined, args: Type[]): Type | undefined {
  // A span of characters is a string as it runs, so it has a type of its own.
  if (type?.fullName === 'System.ReadOnlySpan`1' && args[0] === types.char) return typeNamed('CharSpan');
  return type && args.length > 0 ? type.of(...args) : type;
}

export function findNestedType(
  outer: Type,
  name: string,
  args: Type[],
  scope: Scope,
  arity = args.length,
): Type | undefined {
  for (let type: Type | undefined = outer; type; type = type.base) {
    const found = type.has('script')
      ? nestedTypesOf(type, name).find((candidate) => candidate.arity === arity)
      : scope.program.catalog.find(name, arity, { container: `${type.facts.container}.${type.name}` });
    if (found) return close(found, args);
  }
  return undefined;
}

/** What a simple name means where only a type or a namespace will do. */
export function findContainer(
  name: string,
  args: Type[],
  { file }: Span,
  scope: Scope,
  arity = args.length,
): Container | undefined {
  const { catalog } = scope.program;
  const parameter = arity === 0 ? scope.typeArguments.get(name) : undefined;
  if (parameter) return parameter.type;
  for (const block of scope.block.chain) {
    const declared = block.types.get(name)?.find((type) => type.arity === arity);
    const found = close(declared, args) ?? (block.owner && findNestedType(block.owner, name, args, scope, arity));
    if (found) return found;
  }
  if (name === 'Expression' && args[0]?.kind === 'delegate') return args[0];
  const namespace = arity === 0 && catalog.library.namespaces.has(name) ? name : undefined;
  return catalog.aliases.get(name) ?? namespace ?? close(catalog.find(name, arity, { file }), args);
}

/** The type or namespace `outer.name`. */
export function inside(
  outer: Container,
  name: string,
  args: Type[],
  span: Span,
  scope: Scope,
  arity = args.length,
): Container {
  const { catalog } = scope.program;
  if (typeof outer !== 'string') {
    const found = findNestedType(outer, name, args, scope, arity);
    if (found) return found;
    throw unknownMember(outer, name, span);
  }
  const full = `${outer}.${name}`;
  if (full === 'System.Linq.Expressions.Expression' && args[0]?.kind === 'delegate') return args[0];
  const found = close(catalog.find(name, arity, { container: outer }), args);
  if (found) return found;
  if (catalog.library.namespaces.has(full) || isRealNamespace(full)) return full;
  throw unknownName(full, span, catalog.library.byName.keys());
}
