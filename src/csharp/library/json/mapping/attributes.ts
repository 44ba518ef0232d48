import type { Attribute, Member, Parameter, Type, Value } from '../../../runtime/declarations.js';
import { unsupported } from '../../../runtime/exceptions.js';
import { toNumber } from '../../../runtime/numbers.js';
import { TypeObject } from '../../../runtime/objects.js';
import { construct } from '../../../runtime/reflection.js';
import { isType } from '../../../runtime/type.js';

export const systemText = 'System.Text.Json.Serialization';
export const newtonsoft = 'Newtonsoft.Json';
/** A JSON library, as the namespace of its attributes. */
export type Library = typeof systemText | typeof newtonsoft;

type Owner = Member | Parameter | Type | undefined;

const none: readonly Attribute[] = [];

function attributesNamed(owner: Owner, name: string): readonly Attribute[] {
  const attributes = isType(owner) ? owner.attributes : owner?.attributes?.();
  return attributes?.length ? attributes.filter((attribute) => attribute.name === name) : none;
}

/**
 * Give `library` for a name that both libraries have. Where a script imports neither or both, which C# refuses, the
 * attribute counts for each.
 */
export function attributeOf(owner: Owner, name: string, library?: Library): Attribute | undefined {
  const other = library === systemText ? newtonsoft : systemText;
  return attributesNamed(owner, name).find(
    ({ namespaces }) => !library || namespaces.includes(library) || !namespaces.includes(other),
  );
}

/** The number or enum that an attribute's argument holds. */
export function numberIn(argument: Value | undefined): number | undefined {
  return argument === undefined || argument === null ? undefined : toNumber(argument);
}

export function textIn(argument: Value | undefined): string | undefined {
  return typeof argument === 'string' ? argument : undefined;
}

/** Whether a type is the library converter of this name, or a script's subclass of it. */
export function isConverter(type: Type, kind: string, library?: Library): boolean {
  return type.ancestors.some(
    (ancestor) =>
      ancestor.name === kind && !ancestor.has('script') && (!library || ancestor.facts.container === library),
  );
}

/** The converter that `[JsonConverter(typeof(X), arguments)]` asks for, if it is of this kind. */
export function attributedConverter(
  owner: Member | Type | undefined,
  kind: string,
  library?: Library,
): Value | undefined {
  for (const { args } of attributesNamed(owner, 'JsonConverter')) {
    const [named, ...rest] = args;
    if (!(named instanceof TypeObject) || !isConverter(named.target, kind, library)) continue;
    return construct(named.target, ...rest.map((one) => (one instanceof TypeObject ? construct(one.target) : one)));
  }
  return undefined;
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
