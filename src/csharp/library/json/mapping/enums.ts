import { Boxed, type Type, type Value } from '../../../runtime/declarations.js';
import { toText } from '../../../runtime/protocols.js';
import type { Scalar } from '../text/tree.js';
import type { Naming } from './naming.js';
import { scalarOf } from './scalars.js';

/** What a string-enum converter does. */
export interface EnumNames {
  naming: Naming;
  /** The name that an attribute gives to a member. */
  specified(type: Type, name: string): Value | undefined;
  allowsNumbers: boolean;
}

function jsonName(type: Type, name: string, names: EnumNames): string {
  const specified = names.specified(type, name);
  return typeof specified === 'string' ? specified : names.naming(name);
}

export function writeEnum(value: Boxed, names: EnumNames | undefined): Scalar {
  const parts = toText(value).split(', ');
  if (!names || !parts.every((part) => value.type.enumValues.has(part))) return scalarOf(value);
  return { kind: 'string', text: parts.map((part) => jsonName(value.type, part, names)).join(', ') };
}

export function readEnum({ kind, text }: Scalar, type: Type, names: EnumNames | undefined): Value | undefined {
  if (/^-?\d+$/.test(text) && (kind === 'number' || names)) {
    return names?.allowsNumbers === false ? undefined : new Boxed(type, Number(text));
  }
  if (kind !== 'string' || !names) return undefined;
  let bits = 0n;
  for (const part of text.split(',')) {
    const wanted = part.trim().toLowerCase();
    const found = [...type.enumValues].find(([name]) =>
      [name, jsonName(type, name, names)].some((spelling) => spelling.toLowerCase() === wanted),
    );
    if (!found) return undefined;
    bits |= BigInt(found[1]);
  }
  return new Boxed(type, Number(bits));
}
