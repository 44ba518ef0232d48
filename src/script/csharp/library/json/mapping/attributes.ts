import { unsupported } from '../../../runtime/exceptions.js';
import type { Attribute, Member } from '../../../runtime/member.js';
import { toNumber } from '../../../runtime/numbers.js';
import { TypeObject, type Value } from '../../../runtime/objects.js';
import { Type } from '../../../runtime/type.js';

export function attributeOf(owner: Member | Type | undefined, name: string): Attribute | undefined {
  const attributes = owner instanceof Type ? owner.attributes : owner?.attributes?.();
  return attributes?.find((attribute) => attribute.name === name);
}

/** The number or enum that an attribute's argument holds. */
export function numberIn(argument: Value | undefined): number | undefined {
  return argument === undefined || argument === null ? undefined : toNumber(argument);
}

export function textIn(argument: Value | undefined): string | undefined {
  return typeof argument === 'string' ? argument : undefined;
}

/** The type that `[JsonConverter(typeof(X))]` names. */
export function converterTypeOf(owner: Member | Type | undefined): Type | undefined {
  const [argument] = attributeOf(owner, 'JsonConverter')?.args ?? [];
  return argument instanceof TypeObject ? argument.target : undefined;
}

/** Ignoring an attribute that changes the JSON would give a wrong answer without a word. */
export function refuseAttributes(owner: Member | Type, names: string[]): void {
  const found = names.find((name) => attributeOf(owner, name));
  if (found) throw unsupported(`the attribute '${found}'`);
}
