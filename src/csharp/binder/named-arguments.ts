// Lets a library row be called with .NET's parameter names, whatever names the row itself has.
import type { Fault } from '../../model/fault.js';
import type { Member, Parameter, Type } from '../runtime/declarations.js';
import { elementTypeOf } from '../runtime/types.js';
import { type Argument, bestMatch, type Match } from './overloads.js';

/** One `params` row stands for .NET's forms with a fixed count, such as `Combine(string path1, string path2)`. */
function spreadLike({ parameters }: Member, real: Member): readonly Parameter[] {
  const last = parameters.at(-1);
  const type = last?.mode === 'params' && elementTypeOf(last.type);
  const rest = real.parameters.slice(parameters.length - 1);
  const isItem = (one: Parameter): boolean => one.type.keyword !== undefined || !elementTypeOf(one.type);
  if (!type || rest.length === 0 || !rest.every(isItem)) return parameters;
  return [...parameters.slice(0, -1), ...rest.map(({ name }) => ({ name, type }))];
}

/** The row with .NET's names, unless it has one of them in another place: then its parameters are not .NET's. */
function namedLike(row: Member, real: Member): Member[] {
  const names = real.parameters.map(({ name }) => name);
  const isShifted = row.parameters.some(({ name }, index) => names.includes(name) && names[index] !== name);
  if (isShifted || row.owner.has('script')) return [];
  const parameters = spreadLike(row, real).map((one, index) => ({ ...one, name: names[index] ?? one.name }));
  return [{ ...row, parameters }];
}

/** The row that takes the arguments in the places that `real`, the overload that .NET would call, gives them. */
export function matchByRealNames(
  members: Member[],
  real: Member,
  args: Argument[],
  written: Type[],
  failures: Fault[],
): Match | undefined {
  const rows = new Map(members.flatMap((row) => namedLike(row, real).map((renamed) => [renamed, row] as const)));
  const match = bestMatch([...rows.keys()], args, written, failures);
  const member = match && rows.get(match.member);
  if (!member) return undefined;
  const isSpread = member.parameters.at(-1)?.mode !== match.member.parameters.at(-1)?.mode;
  return { ...match, member, expanded: match.expanded || isSpread };
}
