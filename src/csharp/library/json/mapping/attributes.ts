import type { Attribute, Member, Parameter, Type, Value } from '../../../runtime/declarations.js';
import { unsupported } from '../../../runtime/exceptions.js';
import { toNumber } from '../../../runtime/numbers.js';
import { TypeObject } from '../../../runtime/objects.js';
import { construct } from '../../../runtime/reflection.js';
import { isType } from '../../../runtime/type.js';

export function attributeOf(owner: Member | Parameter | Type | undefined, name: string): Attribute | undefined {
  const attributes = isType(owner) ? owner.attributes : owner?.attributes?.();
  return attributes?.find((attribute) => attribute.name === name);
}

/** The number or enum that an attribute's argument holds. */
export function numberIn(argument: Value | undefined): number | undefined {
  return argument === undefined || argument === null ? undefined : toNumber(argument);
}

export function textIn(argument: Value | undefined): string | undefined {
  return typeof argument === 'string' ? argument : undefined;
}

/** Whether a type is the library converter of this name, or a script's subclass of it. */
export function isConverter(type: Type, kind: string): boolean {
  return type.ancestors.some((ancestor) => ancestor.name === kind && !ancestor.has('script'));
}

/** The converter that `[JsonConverter(typeof(X), arguments)]` asks for, if it is of this kind. */
export function attributedConverter(owner: Member | Type | undefined, kind: string): Value | undefined {
  const [named, ...rest] = attributeOf(owner, 'JsonConverter')?.args ?? [];
  if (!(named instanceof TypeObject) || !isConverter(named.target, kind)) return undefined;
  return construct(named.target, ...rest.map((one) => (one instanceof TypeObject ? construct(one.target) : one)));
}

/** Ignoring an attribute that changes the JSON would give a wrong answer without a word. */
export function refuseAttributes(owner: Member | Type, names: string[]): void {
  const found = names.find((name) => attributeOf(owner, name));
  if (found) throw unsupported(`the attribute '${found}'`);
}

/** As `refuseAttributes`, for the named arguments of one: any but the `honoured` ones. */
export function refuseOtherOptions(attribute: Attribute | undefined, honoured: string[]): void {
  const found = [...(attribute?.named.keys() ?? [])].find((name) => !honoured.includes(name));
  if (found) throw unsupported(`the option '${found}' of the attribute '${attribute?.name}'`);
}
