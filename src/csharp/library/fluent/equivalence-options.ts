// What a script sets in `BeEquivalentTo(expected, options => …)`.

import type { Call, Type, Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { invoke } from '../../runtime/driver.js';
import { unsupported } from '../../runtime/exceptions.js';
import { type Delegate, Native } from '../../runtime/objects.js';
import type { Rows } from '../../runtime/rows.js';

/** Says whether a rule means the member at this path, such as `Lines[2].Price`. */
type Rule = (path: string) => boolean;

export class Options {
  readonly excluded: Rule[] = [];
  readonly included: Rule[] = [];
  /** Whether values of a type are compared by their members, where the script has said so. */
  readonly byMembers = new Map<Type, boolean>();
  skipsMissing = false;
  isOrdered = false;
  skipsCycles = false;
  limitsDepth = true;
  usesRuntimeTypes = false;
  enumsByName = false;

  selects(path: string): boolean {
    // The rules for a collection are written for its items.
    const own = path.replace(/^(\[\d+\])*\.?/, '');
    const means = (rule: Rule): boolean => rule(own);
    return !this.excluded.some(means) && (this.included.length === 0 || this.included.some(means));
  }
}

/** The paths that `x => x.A.B` or `x => new { x.A, x.B }` selects. The packages read them from an expression tree. */
function selectedPaths(call: Call, selector: Delegate): string[] {
  if (selector.memberName) return [selector.memberName];
  const [, name, body = ''] = /^\(?(\w+)\)?=>(.*)$/.exec(call.textOf?.(0)?.replace(/[\s!]/g, '') ?? '') ?? [];
  const selections = /^new\{(.*?),?\}$/.exec(body)?.[1]?.split(',') ?? [body];
  if (selections.every((one) => one.startsWith(`${name}.`) && /^\w+(\.\w+|\[\d+\])+$/.test(one))) {
    return selections.map((one) => one.slice(one.indexOf('.') + 1));
  }
  throw unsupported('this way of selecting a member', "Write it in place, as 'x => x.Address.City'.");
}

const isInside = (path: string, outer: string): boolean => path.startsWith(`${outer}.`) || path.startsWith(`${outer}[`);

const memberInfoType = defineType('partial class FluentAssertions.Equivalency.IMemberInfo', {
  members: {
    'string Path': ({ state }: Native<string>) => state,
    'string Name': ({ state }: Native<string>) => state.slice(state.lastIndexOf('.') + 1),
  },
});

type Setting = (this: Call, options: Options, argument: Delegate) => unknown;

const setting =
  (values: Partial<Options>): Setting =>
  (options) =>
    Object.assign(options, values);

function comparing(byMembers: boolean): Setting {
  return function (options) {
    for (const type of this.typeArguments) options.byMembers.set(type.canonical, byMembers);
  };
}

const settings: Record<string, Setting> = {
  'Excluding(Func<T, object> expression)'(options, selector) {
    const paths = selectedPaths(this, selector);
    options.excluded.push((path) => paths.includes(path));
  },
  'Excluding(Func<IMemberInfo, bool> predicate)': (options, predicate) =>
    options.excluded.push((path) => invoke(predicate, new Native(memberInfoType, path)) === true),
  'Including(Func<T, object> expression)'(options, selector) {
    const paths = selectedPaths(this, selector);
    options.included.push((path) => paths.some((one) => one === path || isInside(one, path) || isInside(path, one)));
  },
  'ExcludingMissingMembers()': setting({ skipsMissing: true }),
  'WithStrictOrdering()': setting({ isOrdered: true }),
  'WithoutStrictOrdering()': setting({ isOrdered: false }),
  'IgnoringCyclicReferences()': setting({ skipsCycles: true }),
  'AllowingInfiniteRecursion()': setting({ limitsDepth: false }),
  'RespectingRuntimeTypes()': setting({ usesRuntimeTypes: true }),
  'PreferringRuntimeMemberTypes()': setting({ usesRuntimeTypes: true }),
  'ComparingEnumsByName()': setting({ enumsByName: true }),
  'ComparingEnumsByValue()': setting({ enumsByName: false }),
  'ComparingByMembers<TType>()': comparing(true),
  'ComparingByValue<TType>()': comparing(false),
};

function optionRows(): Rows {
  const rows: Rows = {};
  for (const [signature, set] of Object.entries(settings)) {
    rows[`EquivalencyAssertionOptions<T> ${signature}`] = function (self: Native<Options>, argument: Delegate) {
      set.call(this, self.state, argument);
      return self;
    };
  }
  return rows;
}

const optionsType = defineType('partial class FluentAssertions.Equivalency.EquivalencyAssertionOptions<T>', {
  members: optionRows,
});

export function optionsFrom(configure: Delegate | undefined, expectation: Type): Options {
  const options = new Options();
  const handed: Value = new Native(optionsType.of(expectation), options);
  if (configure) invoke(configure, handed);
  return options;
}

export const optionTypes: Type[] = [optionsType, memberInfoType];
