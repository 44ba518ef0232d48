import { cached } from '../../../../model/maps.js';
import { CsObject, type Member, type Parameter, type Type, type Value } from '../../../runtime/declarations.js';
import { finish } from '../../../runtime/driver.js';
import { exception } from '../../../runtime/exceptions.js';
import { findMembers, plainCall } from '../../../runtime/member.js';
import { defaultOf } from '../../../runtime/objects.js';
import { isEnumerable } from '../../../runtime/protocols.js';
import { callMethod, construct, getMember, setMember, startMember } from '../../../runtime/reflection.js';
import { elementTypeOf, types } from '../../../runtime/types.js';
import { arrayOf } from '../../../runtime/values.js';
import { dictionaryOf, dictionaryType } from '../../collections/dictionary.js';
import { sameTree } from '../text/model.js';
import {
  type ArrayTree,
  isScalar,
  JsonHolder,
  memberNamed,
  type ObjectTree,
  pathStep,
  type Tree,
} from '../text/tree.js';
import { excerptOf } from '../text/write.js';
import { concreteCollection, dictionaryShapeOf } from './dictionaries.js';
import { readEnum } from './enums.js';
import type { Mapper, Slot } from './mapper.js';
import { asDeclared } from './naming.js';
import { type Layout, type ObjectPlan, planOf } from './object-plan.js';
import { bytesType, fromNumeral, fromString, isScalarType } from './scalars.js';

/** The way from the root, which is spelt out only for an error. */
type Path = { parent: Path; key: string | number } | undefined;

function textOf(path: Path): string {
  return path ? textOf(path.parent) + pathStep(path.key) : '$';
}

export function fromTree(tree: Tree, type: Type, mapper: Mapper): Value {
  return new ValueReader(mapper).read(tree, type, undefined, undefined);
}

/** Reads into an object or a collection that exists. */
export function fill(target: CsObject, tree: Tree, mapper: Mapper): void {
  new ValueReader(mapper).fill(target, tree, undefined);
}

function keyOf(text: string, type: Type): Value | undefined {
  if (type.canonical === types.object) return text;
  if (type === types.bool) return /^(true|false)$/i.test(text) ? /^t/i.test(text) : undefined;
  if (type.kind !== 'enum') return fromString(text, type) ?? fromNumeral(text, type);
  return readEnum({ kind: 'string', text }, type, { naming: asDeclared, specified: () => null, allowsNumbers: true });
}

class ValueReader {
  private readonly plans = new Map<Type, ObjectPlan>();

  constructor(private readonly mapper: Mapper) {}

  read(tree: Tree, declared: Type, path: Path, member: Member | undefined): Value {
    const { mapper } = this;
    const type = declared.underlying.canonical;
    if (tree.kind === 'null' && declared.isNullable) return null;
    const skipsConverter = tree.kind === 'null' && mapper.byDeclaredType && !type.isValueType;
    const converted = skipsConverter ? undefined : mapper.conversionOf(declared.canonical, member)?.read?.(tree);
    if (converted !== undefined) return converted;
    const own = mapper.readOwn(tree, type);
    if (own !== undefined) return own;
    if (tree.kind === 'null' && !type.isValueType) return null;
    let value: Value | undefined;
    if (isScalar(tree)) value = mapper.readScalar(tree, declared.canonical, member);
    else if (isScalarType(type) && type !== bytesType) value = undefined;
    else if (tree.kind === 'array') value = this.collection(tree, type, path, member);
    else value = dictionaryShapeOf(type) ? this.dictionary(tree, type, path) : this.object(tree, type, path);
    if (value === undefined) throw mapper.mismatch(tree, declared, textOf(path));
    return value;
  }

  fill(target: CsObject, tree: Tree, path: Path): void {
    const { type } = target;
    const shape = dictionaryShapeOf(type);
    if (shape && tree.kind === 'object') {
      const indexer = findMembers(type, 'this').find((candidate) => candidate.assign);
      for (const [key, value] of this.entries(tree, shape, path)) {
        if (indexer) setMemberAt(indexer, target, key, value);
      }
    } else if (!shape && tree.kind === 'array' && isEnumerable(target)) {
      for (const item of this.items(tree, elementTypeOf(type) ?? types.object, path, undefined)) {
        callMethod(target, 'Add', item);
      }
    } else if (tree.kind === 'object' && !isEnumerable(target)) {
      this.assign(target, this.match(tree, this.planOf(type).forFilling(), path), path);
    } else {
      throw this.mapper.mismatch(tree, type, textOf(path));
    }
  }

  private planOf(type: Type): ObjectPlan {
    return cached(this.plans, type, () => planOf(type, this.mapper));
  }

  private items(tree: ArrayTree, element: Type, path: Path, member: Member | undefined): Value[] {
    return tree.items.map((item, index) => this.read(item, element, { parent: path, key: index }, member));
  }

  private collection(tree: ArrayTree, declared: Type, path: Path, member: Member | undefined): Value | undefined {
    if (!declared.is(types.Enumerable) || dictionaryShapeOf(declared)) return undefined;
    const element = elementTypeOf(declared) ?? types.object;
    const type = concreteCollection(declared, [element]);
    if (type.has('script')) return this.filled(type, tree, path);
    const items = this.items(tree, element, path, member);
    return type.hooks.collect?.(type, items) ?? construct(type, arrayOf(element, items));
  }

  private entries(tree: ObjectTree, shape: Type, path: Path): [Value, Value][] {
    return [...new Map(tree.members)].map(([name, item]) => {
      const key = keyOf(name, shape.arg(0));
      const place = { parent: path, key: name };
      if (key === undefined) throw this.mapper.mismatch({ kind: 'string', text: name }, shape.arg(0), textOf(place));
      return [key, this.read(item, shape.arg(1), place, undefined)];
    });
  }

  private dictionary(tree: ObjectTree, declared: Type, path: Path): Value {
    const type = concreteCollection(declared, declared.args);
    if (type.definition !== dictionaryType) return this.filled(type, tree, path);
    return dictionaryOf(type.arg(0), type.arg(1), this.entries(tree, type, path));
  }

  private filled(type: Type, tree: Tree, path: Path): Value {
    const target = construct(type);
    if (target instanceof CsObject) this.fill(target, tree, path);
    return target;
  }

  private subtypeOf(tree: ObjectTree, declared: Type, path: Path): Type {
    const subtypes = this.mapper.subtypesOf?.(declared);
    const given = subtypes && memberNamed(tree, subtypes.key);
    if (!given) return declared;
    const found = [...subtypes.marks].find(([, mark]) => mark && sameTree(mark, given));
    if (found) return found[0];
    throw this.mapper.failure(`Read unrecognized type discriminator id ${excerptOf(given)}.`, textOf(path));
  }

  private object(tree: ObjectTree, declared: Type, path: Path): Value | undefined {
    const type = this.subtypeOf(tree, declared, path);
    if (type.is(types.Enumerable)) return undefined;
    const { create, forCreating } = this.planOf(type);
    if (!create && !type.isValueType) {
      const cause = `Cannot deserialize '${type}': it needs a constructor with no parameters, a single public one, or one marked [JsonConstructor].`;
      throw this.mapper.byDeclaredType
        ? exception('NotSupportedException', cause)
        : this.mapper.failure(cause, textOf(path));
    }
    const layout = forCreating();
    const found = this.match(tree, layout, path);
    const args = layout.arguments.map(({ parameter, slot }) => {
      const item = found.given.get(parameter) ?? (slot && found.given.get(slot));
      if (slot) found.given.delete(slot);
      if (!item) return parameter.fallback?.(parameter.type) ?? defaultOf(parameter.type);
      return this.read(item, parameter.type, { parent: path, key: slot?.name ?? parameter.name }, slot?.member);
    });
    const target = create ? finish(startMember(create, null, args)) : defaultOf(type);
    this.assign(target, found, path);
    return target;
  }

  /** Pairs the JSON's members with slots and constructor parameters, and holds them against what is required. */
  private match(tree: ObjectTree, layout: Layout, path: Path): Matched {
    const { mapper } = this;
    const { type, overflow } = layout;
    const found: Matched = { overflow, given: new Map(), unknown: [] };
    for (const member of tree.members) {
      const target = layout.targetOf(member[0]);
      if (target) found.given.set(target, member[1]);
      else found.unknown.push(member);
    }
    const stray = overflow ? undefined : found.unknown[0];
    if (stray && mapper.refusesUnknownMembers(type)) {
      throw mapper.failure(`The JSON property '${stray[0]}' is not a member of '${type}'.`, textOf(path));
    }
    const missing = layout.demanding.filter(({ slot, parameter }) => {
      const kind = (found.given.get(slot) ?? (parameter && found.given.get(parameter)))?.kind;
      return kind ? kind === 'null' && slot.refusesNull : slot.required;
    });
    if (missing.length === 0) return found;
    const names = missing.map(({ slot }) => `'${slot.name}'`).join(', ');
    throw mapper.failure(
      `JSON deserialization for type '${type}' was missing required properties: ${names}.`,
      textOf(path),
    );
  }

  private assign(target: Value, { overflow, given, unknown }: Matched, path: Path): void {
    for (const [slot, item] of given) {
      if (!('member' in slot) || (item.kind === 'null' && slot.skipsNull)) continue;
      const place = { parent: path, key: slot.name };
      const mayFill =
        this.mapper.fillsExisting && !isScalar(item) && !this.mapper.conversionOf(slot.member.type, slot.member)?.read;
      const existing = mayFill ? getMember(slot.member, target) : null;
      if (isFillable(existing)) this.fill(existing, item, place);
      else if (slot.settable) setMember(slot.member, target, this.read(item, slot.member.type, place, slot.member));
    }
    if (!overflow || unknown.length === 0) return;
    const rest: Tree = { kind: 'object', members: unknown };
    const existing = getMember(overflow.member, target);
    if (isFillable(existing)) this.fill(existing, rest, path);
    else setMember(overflow.member, target, this.read(rest, overflow.member.type, path, undefined));
  }
}

interface Matched {
  overflow: Slot | undefined;
  given: Map<Slot | Parameter, Tree>;
  unknown: ObjectTree['members'];
}

function isFillable(value: Value): value is CsObject {
  if (!(value instanceof CsObject) || value instanceof JsonHolder) return false;
  const { type } = value;
  if (isEnumerable(value)) return !type.isArray && type.members('Add').length > 0;
  return type.has('script') && type.kind === 'class' && !type.has('anonymous');
}

function setMemberAt(indexer: Member, target: Value, key: Value, value: Value): void {
  if (indexer.assign) finish(indexer.assign(target, [key, value], plainCall(indexer)));
}
