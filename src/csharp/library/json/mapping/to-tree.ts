import { limits } from '../../../../model/limits.js';
import type { Member, Type, Value } from '../../../runtime/declarations.js';
import { exception, unsupported } from '../../../runtime/exceptions.js';
import { CsArray, defaultOf } from '../../../runtime/objects.js';
import { equals, isEnumerable, iterate, toText } from '../../../runtime/protocols.js';
import { getMember } from '../../../runtime/reflection.js';
import { activeRun, checkSize } from '../../../runtime/run.js';
import { elementTypeOf, types } from '../../../runtime/types.js';
import { typeOf } from '../../../runtime/values.js';
import { JsonHolder, nullTree, type ObjectTree, pathStep, type Tree } from '../text/tree.js';
import { dictionaryShapeOf, entriesOf } from './dictionaries.js';
import type { Mapper, Slot } from './mapper.js';
import { isScalarType, scalarOf } from './scalars.js';

export function toTree(value: Value, declared: Type, mapper: Mapper): Tree {
  return new ValueWriter(mapper).write(value, declared, '$', undefined) ?? nullTree;
}

function isOmitted(value: Value, { omit, member }: Slot): boolean {
  if (omit === 'never') return false;
  return value === null || (omit === 'default' && equals(value, defaultOf(member.type)));
}

function keyText(key: Value): string {
  const type = typeOf(key);
  return isScalarType(type) && type.kind !== 'enum' && type !== types.bool ? scalarOf(key).text : toText(key);
}

class ValueWriter {
  private readonly open = new Set<Value>();

  constructor(private readonly mapper: Mapper) {}

  /** `undefined` leaves the value out. */
  write(value: Value, declared: Type, path: string, member: Member | undefined): Tree | undefined {
    if (value === null) return nullTree;
    const { mapper, open } = this;
    const converted =
      mapper.conversionOf(typeOf(value), member)?.write?.(value) ?? this.convertedAs(declared, value, member);
    if (converted) return converted;
    if (value instanceof JsonHolder) return value.toTree();
    if (isScalarType(typeOf(value))) return mapper.writeScalar(value, member);
    if (open.has(value) || open.size > limits.nesting) {
      if (mapper.onCycle !== 'throw' && open.has(value)) return mapper.onCycle === 'null' ? nullTree : undefined;
      throw mapper.failure(`A possible object cycle was detected at a value of type '${typeOf(value)}'.`, path);
    }
    const known = mapper.byDeclaredType && declared.canonical !== types.object && declared.kind !== 'parameter';
    open.add(value);
    const tree = this.container(value, known ? declared.underlying : typeOf(value), path, member);
    open.delete(value);
    return tree;
  }

  private convertedAs(declared: Type, value: Value, member: Member | undefined): Tree | undefined {
    return this.mapper.byDeclaredType && declared !== typeOf(value)
      ? this.mapper.conversionOf(declared, member)?.write?.(value)
      : undefined;
  }

  private container(value: Value, type: Type, path: string, member: Member | undefined): Tree {
    const shape = dictionaryShapeOf(type.name === 'IDictionary' ? typeOf(value) : type);
    if (shape) return { kind: 'object', members: this.entries(value, shape.arg(1), path, this.mapper.keyNaming) };
    if (!isEnumerable(value)) return this.object(value, type, path);
    if (value instanceof CsArray && value.lengths) throw unsupported('writing an array of several dimensions as JSON');
    const element = elementTypeOf(type) ?? types.object;
    const items: Tree[] = [];
    for (const item of iterate(value)) {
      const tree = this.write(item, element, path + pathStep(items.length), member);
      if (tree) checkSize(items.push(tree));
      activeRun()?.tick();
    }
    return { kind: 'array', items };
  }

  private entries(value: Value, type: Type, path: string, naming: (key: string) => string): ObjectTree['members'] {
    return entriesOf(value).flatMap(([key, item]): ObjectTree['members'] => {
      const name = naming(keyText(key));
      const tree = this.write(item, type, path + pathStep(name), undefined);
      return tree ? [[name, tree]] : [];
    });
  }

  private object(self: Value, declared: Type, path: string): Tree {
    const subtypes = this.mapper.subtypesOf?.(declared);
    const type = subtypes ? typeOf(self) : declared;
    if (type !== declared && !subtypes?.marks.has(type)) {
      throw exception(
        'NotSupportedException',
        `Runtime type '${type}' is not supported by polymorphic type '${declared}'.`,
      );
    }
    const mark = subtypes?.marks.get(type);
    const members: ObjectTree['members'] = subtypes && mark ? [[subtypes.key, mark]] : [];
    let overflow: ObjectTree['members'] = [];
    for (const slot of this.mapper.slotsOf(type)) {
      if (slot.omit === 'always' || (slot.condition && getMember(slot.condition, self) === false)) continue;
      const value = getMember(slot.member, self);
      if (slot.overflow) {
        if (value !== null) overflow = this.entries(value, types.object, path, (key) => key);
      } else if (!isOmitted(value, slot)) {
        if (value === null && slot.refusesNull) {
          throw this.mapper.failure(
            `Cannot write a null value for property '${slot.name}'. Property requires a value.`,
            path,
          );
        }

        const tree = this.write(value, slot.member.type, path + pathStep(slot.name), slot.member);
        if (tree) members.push([slot.name, tree]);
      }
    }
    return { kind: 'object', members: members.concat(overflow) };
  }
}
