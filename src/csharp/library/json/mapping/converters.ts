// Converters that a script writes.

import type { Type, Value } from '../../../runtime/declarations.js';
import { Native } from '../../../runtime/objects.js';
import { attributedConverter, type Library } from './attributes.js';
import type { Conversion, Mapper } from './mapper.js';

/** The library's part of such a converter. */
export class ScriptConverter extends Native<object> {
  constructor(
    type: Type,
    /** `isChosen` says that an attribute names it. `undefined` when it leaves the type alone. */
    readonly conversionFor: (self: Value, type: Type, options: object, isChosen: boolean) => Conversion | undefined,
  ) {
    super(type, {});
  }
}

/** Finds the nearest converter: the property's, then one of `listed`, then the type's own. */
export function scriptConversions(listed: Value[], options: object, library: Library): Mapper['conversionOf'] {
  const ask = (converter: Value | undefined, type: Type, isChosen: boolean): Conversion | undefined =>
    converter instanceof ScriptConverter ? converter.conversionFor(converter, type, options, isChosen) : undefined;
  const ofTypes = new Map<Type, Conversion | undefined>();
  return (type, member) => {
    if (!ofTypes.has(type)) {
      const fromList = listed.map((converter) => ask(converter, type, false)).find(Boolean);
      ofTypes.set(type, fromList ?? ask(attributedConverter(type.underlying, 'JsonConverter', library), type, true));
    }
    return ask(attributedConverter(member, 'JsonConverter', library), type, true) ?? ofTypes.get(type);
  };
}
