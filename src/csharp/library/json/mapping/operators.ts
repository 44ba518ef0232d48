import type { Call, Type, Value } from '../../../runtime/declarations.js';
import { toValue } from '../../../runtime/marshal.js';
import { typeNamed } from '../../../runtime/registry.js';
import type { Rows } from '../../../runtime/rows.js';
import { bytesType } from './scalars.js';

/** The types that both JSON object models convert to and from. */
export const convertibleNames =
  'bool byte sbyte short ushort int uint long ulong float double decimal string Guid DateTime DateTimeOffset'.split(
    ' ',
  );

/** Implicit operators from each named type and its nullable form, and explicit operators to them. */
export function conversionRows<Holder>(
  holder: string,
  names: string[],
  wrap: (value: Value) => Holder,
  unwrap: (holder: Holder, type: Type) => Value,
): Rows {
  const rows: Rows = {};
  function explicit(this: Call, from: Holder): Value {
    return unwrap(from, this.resultType);
  }
  for (const name of names) {
    const type = name === 'byte[]' ? bytesType : typeNamed(name);
    for (const spelling of type.isValueType ? [name, `${name}?`] : [name]) {
      rows[`explicit operator ${spelling}(${holder} value)`] = explicit;
      rows[`implicit operator ${holder}(${spelling} value)`] = (value: unknown) =>
        wrap(value === null ? null : toValue(value, type));
    }
  }
  return rows;
}
