import type { Span } from '../../model/span.js';
import type { Member, Type, Value } from '../runtime/declarations.js';
import { findMembers } from '../runtime/member.js';
import { toNumber } from '../runtime/numbers.js';
import { CsArray, defaultOf } from '../runtime/objects.js';
import { iterate } from '../runtime/protocols.js';
import { callMethod, construct, enumerate, getMember } from '../runtime/reflection.js';
import { typeNamed } from '../runtime/registry.js';
import { checkListSize, checkSize, currentRun } from '../runtime/run.js';
import { overflow } from '../runtime/standard-exceptions.js';
import { elementTypeOf, types } from '../runtime/types.js';
import { copyOf } from '../runtime/values.js';
import type { Expression, ExpressionOf } from '../syntax/ast.js';
import { adaptable, type Code, compute } from './code.js';
import { dynamicConversion, implicitConversion } from './conversions.js';
import { commonType, convert, tryConvert, typed } from './convert.js';
import { CompileError } from './errors.js';
import { bindExpression } from './expressions.js';
import { arrayType, resolveType } from './resolve-type.js';
import type { Scope } from './scope.js';

/** How a list of items becomes a value of `type`, for collection expressions and `params`. */
export function collector(type: Type, isEmpty = false): ((items: Value[]) => Value) | undefined {
  const element = elementTypeOf(type);
  if (!element) return undefined;
  if (type.kind === 'interface') {
    const concrete = typeNamed('List', 1).of(element);
    return concrete.is(type) ? collector(concrete) : undefined;
  }
  const { collect } = type.hooks;
  if (collect && !type.has('script')) return (items) => collect(type, items);
  if (type.members('new').length === 0) return undefined;
  const canAdd = findMembers(type, 'Add').some(
    ({ parameters, owner }) => parameters.length === 1 && owner.kind !== 'interface',
  );
  if (!isEmpty && !canAdd && findMembers(type, 'Enqueue').length === 0) return undefined;
  return (items) => {
    const collection = construct(type);
    for (const item of items) callMethod(collection, canAdd ? 'Add' : 'Enqueue', item);
    return collection;
  };
}

function ownEnumerator(type: Type): Member | undefined {
  // The untyped `IDictionary` gives entries where the dictionary behind it gives pairs.
  const isOwn = ({ owner }: Member): boolean =>
    owner.kind !== 'interface' || (owner === type && type.name === 'IDictionary');
  return findMembers(type, 'GetEnumerator').find(isOwn);
}

/** How `foreach` goes through a value of this static type. A `GetEnumerator` of the type's own comes first. */
export function iterationOf(type: Type): (source: Value) => Iterable<Value> {
  const own = ownEnumerator(type);
  return (source) => (own && source !== null ? enumerate(getMember(own, source)) : iterate(source));
}

/** The static type of what `foreach` gives, if the type can be enumerated. */
export function itemTypeOf(type: Type): Type | undefined {
  if (type === types.dynamic || type.isArray) return type.args[0] ?? type;
  const enumerator = ownEnumerator(type)?.type;
  const current = enumerator && findMembers(enumerator, 'Current')[0]?.type;
  return current ?? elementTypeOf(type) ?? (type.as(types.Enumerable) && types.object);
}

function spread(source: Code, element: Type, span: Span): Code | undefined {
  const item = itemTypeOf(source.type);
  if (!item) throw new CompileError(`'${source.type}' is not a collection, so it cannot be spread.`, span);
  const conversion = item === types.dynamic ? dynamicConversion(element, false) : implicitConversion(item, element);
  if (!conversion) return undefined;
  const gather = ([value = null]: Value[]): Value => {
    const items: Value[] = [];
    for (const each of iterationOf(source.type)(value)) {
      currentRun().tick();
      checkSize(items.push(conversion(copyOf(each))));
    }
    return new CsArray(types.array.of(element), items);
  };
  return compute(types.object, [source], gather, span);
}

export function bindCollection({ items, span }: ExpressionOf<'collection'>, scope: Scope): Code {
  const parts = items.map(({ value, spread: isSpread }) => {
    const code = bindExpression(value, scope);
    return { code: isSpread ? typed(code, value.span) : code, isSpread, span: value.span };
  });
  const adapt = (target: Type): Code | undefined => {
    const element = target === types.string ? undefined : elementTypeOf(target.underlying);
    const collect = element && collector(target.underlying, parts.length === 0);
    if (!collect) return undefined;
    const codes = parts.flatMap(
      (part) =>
        (part.isSpread ? spread(part.code, element, part.span) : tryConvert(part.code, element, part.span)) ?? [],
    );
    const build = (values: Value[]): Value =>
      collect(
        values.flatMap((value, index) => (parts[index]?.isSpread && value instanceof CsArray ? value.items : [value])),
      );
    return codes.length === parts.length ? compute(target, codes, build, span) : undefined;
  };
  return adaptable(adapt, {
    itemTypes: parts.map(({ code, isSpread }) => (isSpread && itemTypeOf(code.type)) || code.type),
  });
}

/** The items of `{ {1, 2}, {3, 4} }` in one row, with the size of each dimension. */
function flatten(items: Expression[], rank: number, span: Span): { leaves: Expression[]; lengths: number[] } {
  if (rank === 1) return { leaves: items, lengths: [items.length] };
  const rows = items.map((item) => flatten(item.kind === 'braces' ? item.items : [], rank - 1, span));
  const lengths = rows[0]?.lengths ?? Array<number>(rank - 1).fill(0);
  if (rows.some((row) => `${row.lengths}` !== `${lengths}`))
    throw new CompileError('The rows of this array differ in length.', span);
  return { leaves: rows.flatMap((row) => row.leaves), lengths: [items.length, ...lengths] };
}

function listedArray(items: Expression[], declared: Type | undefined, rank: number, scope: Scope, span: Span): Code {
  const { leaves, lengths } = flatten(items, rank, span);
  const codes = leaves.map((leaf) => bindExpression(leaf, scope));
  const element = declared ?? commonType(codes) ?? commonType(codes.map((code) => typed(code, span)));
  if (!element) throw new CompileError('The items of this array have no common type.', span);
  const type = arrayType(element, rank, span);
  const converted = codes.map((code, index) => convert(code, element, leaves[index]?.span ?? span));
  return compute(type, converted, (values) => new CsArray(type, values, rank > 1 ? lengths : undefined));
}

/** `{ 1, 2 }` after the `=` of an array variable. */
export function bindBraces({ items, span }: ExpressionOf<'braces'>, scope: Scope): Code {
  return adaptable((target) =>
    target.isArray ? listedArray(items, target.arg(), target.name.length - 1, scope, span) : undefined,
  );
}

export function bindNewArray(node: ExpressionOf<'newArray'>, scope: Scope): Code {
  const { items, rank, span } = node;
  const type = node.type && resolveType(node.type, scope);
  if (items || !type) return listedArray(items ?? [], type?.arg(), rank, scope, span);
  if (node.sizes.length !== rank) throw new CompileError('A new array needs a size or a list of items.', span);
  const sizes = node.sizes.map((size) => convert(bindExpression(size, scope), types.long, size.span));
  const create = (values: Value[]): Value => {
    const lengths = values.map(toNumber);
    if (lengths.some((length) => length < 0)) throw overflow();
    const length = lengths.reduce((product, size) => product * size);
    checkListSize(length);
    const element = type.arg();
    const zeros = element.keyword
      ? Array<Value>(length).fill(defaultOf(element))
      : Array.from({ length }, () => defaultOf(element));
    return new CsArray(type, zeros, rank > 1 ? lengths : undefined);
  };
  return compute(type, sizes, create, span);
}
