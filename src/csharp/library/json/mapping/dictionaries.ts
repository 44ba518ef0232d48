import type { Type, Value } from '../../../runtime/declarations.js';
import { CsTuple } from '../../../runtime/objects.js';
import { iterate } from '../../../runtime/protocols.js';
import { typeNamed } from '../../../runtime/registry.js';

/** The form of `IDictionary<,>` or `IReadOnlyDictionary<,>` that a type has. */
export function dictionaryShapeOf(type: Type): Type | undefined {
  return type.ancestors.find(
    ({ name, args }) => args.length === 2 && (name === 'IDictionary' || name === 'IReadOnlyDictionary'),
  );
}

export function entriesOf(dictionary: Value): [key: Value, value: Value][] {
  return [...iterate(dictionary)].flatMap((pair): [Value, Value][] =>
    pair instanceof CsTuple ? [[pair.items[0] ?? null, pair.items[1] ?? null]] : [],
  );
}

/** The type to build where a script names one of the collection interfaces. */
export function concreteCollection(type: Type, args: readonly Type[]): Type {
  if (type.kind !== 'interface') return type;
  const name = args.length === 2 ? 'Dictionary' : type.name.endsWith('Set') ? 'HashSet' : 'List';
  return typeNamed(name, args.length).of(...args);
}
