import { CsObject, type Hooks, type Type, type Value } from '../runtime/declarations.js';
import { toNumber } from '../runtime/numbers.js';
import { toText } from '../runtime/protocols.js';
import { callMethod, enumerate, getMember } from '../runtime/reflection.js';
import { types } from '../runtime/types.js';
import { recordText, valueHooks } from './records.js';

function overriddenText(self: Value): Value {
  const [member] = types.object.members('ToString');
  return member ? getMember(member, self) : null;
}

/** The name of the script's method for a library interface, if the type implements that interface. */
function methodFor(type: Type, contract: string, name: string): string | undefined {
  if (!type.ancestors.some((ancestor) => ancestor.name === contract && !ancestor.has('script'))) return undefined;
  return [name, `${contract}.${name}`].find((full) => type.inherited(full).some(({ owner }) => owner.has('script')));
}

/** Lets the runtime and the library reach the overrides and interface methods of a script's type. */
export function hooksOf(type: Type): Hooks {
  const overrides = (name: string): boolean => type.members(name).some(({ modifiers }) => modifiers.has('override'));
  const isRecord = type.has('record');
  const given: Hooks = {
    ...((isRecord || type.kind === 'struct') && valueHooks),
    ...(isRecord && { format: recordText }),
  };
  const hooks: Hooks = isRecord || type.kind === 'struct' ? { ...given, unoverridden: given } : {};
  if (type.kind === 'struct') hooks.zero = () => Object.assign(new CsObject(type), { fields: new Map() });

  const formatted = methodFor(type, 'IFormattable', 'ToString');
  const hasOwnText =
    overrides('ToString') || type.inherited('ToString').some(({ modifiers }) => modifiers.has('sealed'));
  if (hasOwnText || formatted) {
    hooks.format = (self, format) =>
      toText(
        formatted && (format || !hasOwnText) ? callMethod(self, formatted, format || null, null) : overriddenText(self),
      );
  }

  // A derived record compares its own members too, whatever `Equals` its base has.
  const typed = isRecord && type.members('Equals').length === 0 ? undefined : methodFor(type, 'IEquatable', 'Equals');
  const equality = overrides('Equals') ? 'Equals' : typed;
  const [order, items] = [methodFor(type, 'IComparable', 'CompareTo'), methodFor(type, 'IEnumerable', 'GetEnumerator')];
  if (equality) hooks.equals = (self, other) => callMethod(self, equality, other) === true;
  if (overrides('GetHashCode')) hooks.hash = (self) => toNumber(callMethod(self, 'GetHashCode'));
  if (order) hooks.compare = (self, other) => toNumber(callMethod(self, order, other));
  if (items) hooks.iterate = (self) => enumerate(callMethod(self, items));
  return hooks;
}
