// What reading a type's objects needs to know, worked out once for all the objects of a list.
import type { Member, Parameter, Type } from '../../../runtime/declarations.js';
import { sameLetters } from '../../system/text/comparison.js';
import { attributeOf, textIn } from './attributes.js';
import type { Mapper, Slot } from './mapper.js';

export interface ObjectPlan {
  create: Member | undefined;
  forCreating(): Layout;
  /** For an object that exists, which takes no arguments. */
  forFilling(): Layout;
}

/** Where the members of a JSON object go. */
export interface Layout {
  type: Type;
  arguments: { parameter: Parameter; slot: Slot | undefined }[];
  /** The slots that must be given, or must not be null. */
  demanding: { slot: Slot; parameter: Parameter | undefined }[];
  overflow: Slot | undefined;
  targetOf(name: string): Slot | Parameter | undefined;
}

/** A server can send any number of names. */
const mostNamesRemembered = 1000;

export function planOf(type: Type, mapper: Mapper): ObjectPlan {
  const create = constructorOf(type, mapper);
  const onDemand = (parameters: readonly Parameter[]): (() => Layout) => {
    let layout: Layout | undefined;
    return () => {
      layout ??= layoutOf(type, parameters, mapper);
      return layout;
    };
  };
  return { create, forCreating: onDemand(create?.parameters ?? []), forFilling: onDemand([]) };
}

function constructorOf(type: Type, { library }: Mapper): Member | undefined {
  const all = type.has('abstract') ? [] : type.members('new');
  const open = all.filter((member) => member.modifiers.has('public'));
  return (
    all.find((member) => attributeOf(member, 'JsonConstructor', library)) ??
    open.find((member) => member.parameters.length === 0) ??
    (open.length === 1 ? open[0] : undefined)
  );
}

function nameOf(target: Slot | Parameter): string {
  const mark = 'member' in target ? undefined : attributeOf(target, 'JsonProperty');
  return textIn(mark?.args[0] ?? mark?.named.get('PropertyName')) ?? target.name;
}

function layoutOf(type: Type, parameters: readonly Parameter[], mapper: Mapper): Layout {
  const slots = mapper.slotsOf(type);
  const targets = [...slots.filter((slot) => !slot.overflow), ...(mapper.byDeclaredType ? [] : parameters)];
  const byName = new Map<string, Slot | Parameter | null>();
  return {
    type,
    arguments: parameters.map((parameter) => ({
      parameter,
      slot: slots.find(({ member }) => sameLetters(member.name, parameter.name)),
    })),
    demanding: slots
      .filter((slot) => slot.required || slot.refusesNull)
      .map((slot) => ({ slot, parameter: parameters.find(({ name }) => sameLetters(name, slot.member.name)) })),
    overflow: slots.find((slot) => slot.overflow),
    targetOf(name) {
      const known = byName.get(name);
      if (known !== undefined) return known ?? undefined;
      const target =
        targets.find((candidate) => nameOf(candidate) === name) ??
        (mapper.ignoresCase ? targets.find((candidate) => sameLetters(nameOf(candidate), name)) : undefined);
      if (byName.size < mostNamesRemembered) byName.set(name, target ?? null);
      return target;
    },
  };
}
