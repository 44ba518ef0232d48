import { toNumber } from '../runtime/numbers.js';
import { CsObject } from '../runtime/objects.js';
import { toText } from '../runtime/protocols.js';
import { callMethod, enumerate } from '../runtime/reflection.js';
import type { Hooks, Type } from '../runtime/type.js';
import { recordText, valueHooks } from './records.js';

function inheritsSealedText({ base }: Type): boolean {
  return base?.inherited('ToString').some(({ modifiers }) => modifiers.has('sealed')) ?? false;
}

/** Lets the runtime and the library reach the overrides and interface methods of a script's type. */
export function hooksOf(type: Type): Hooks {
  const explicitNames = type.ancestors
    .filter((one) => one === type || (one.kind === 'interface' && one.has('script')))
    .flatMap((one) => one.memberNames);
  const declared = (name: string, count: number): string | undefined =>
    type.memberNames.find(
      (full) => full === name && type.members(full).some(({ parameters }) => parameters.length === count),
    ) ?? explicitNames.find((full) => full.endsWith(`.${name}`));
  const hooks: Hooks = type.has('record') || type.kind === 'struct' ? { ...valueHooks } : {};
  if (type.kind === 'struct') hooks.zero = () => Object.assign(new CsObject(type), { fields: new Map() });
  if (type.has('record') && !inheritsSealedText(type)) hooks.format = recordText;
  if (type.has('record')) hooks.unoverridden = { format: recordText };
  const [plain, formatted] = [declared('ToString', 0), declared('ToString', 2)];
  if (plain || formatted) {
    hooks.format = (self, format) =>
      toText(
        formatted && (format || !plain) ? callMethod(self, formatted, format, null) : callMethod(self, 'ToString'),
      );
  }
  const [equality, hash, order, items] = [
    declared('Equals', 1),
    declared('GetHashCode', 0),
    declared('CompareTo', 1),
    declared('GetEnumerator', 0),
  ];
  if (equality) hooks.equals = (self, other) => callMethod(self, equality, other) === true;
  if (hash) hooks.hash = (self) => toNumber(callMethod(self, hash));
  if (order) hooks.compare = (self, other) => toNumber(callMethod(self, order, other));
  if (items) hooks.iterate = (self) => enumerate(callMethod(self, items));
  return hooks;
}
