import type { Span } from '../../model/span.js';
import { type Member, type Outcome, Pending, type Steps, type Type, type Value } from '../runtime/declarations.js';
import { nullReference } from '../runtime/exceptions.js';
import { findMembers, implementationOf, sameParameters } from '../runtime/member.js';
import { Sequence } from '../runtime/objects.js';
import { replaying } from '../runtime/replay.js';
import { substitute } from '../runtime/type.js';
import { types } from '../runtime/types.js';
import { typeOf } from '../runtime/values.js';
import { type Code, copied, effect } from './code.js';
import { collector } from './collections.js';
import { CompileError, unsupportedAt } from './errors.js';
import { prepareInstantiation } from './functions.js';
import type { Argument, Match } from './overloads.js';

/** The object on which a member is used. */
export interface Receiver {
  code: Code;
  /** Set for `base.` and for calls that have no overrides to look for. */
  direct?: boolean | undefined;
}

/** The library types that read the whole of a sequence before they change anything. */
const queryReaders = new Set(['String', 'List', 'HashSet', 'Dictionary', 'Assert', 'JsonSerializer', 'JsonConvert']);

/** Builds a parameter's value from the evaluated arguments. */
type Filler = (values: Value[]) => Value;

function fillersOf(
  { member, positions, expanded, typeArguments, caller }: Match,
  args: Argument[],
  span: Span,
): Filler[] {
  return member.parameters.map((parameter, index): Filler => {
    const type = substitute(parameter.type, member.typeParameters, typeArguments);
    const first = positions.indexOf(index);
    if (expanded && index === member.parameters.length - 1) {
      const collect = collector(type);
      if (!collect) throw unsupportedAt(`'params' of type '${type}'`, span);
      const items = [...positions.entries()].filter(([, to]) => to >= index).sort(([, a], [, b]) => a - b);
      return (values) => collect(items.map(([at]) => values[at] ?? null));
    }
    if (first >= 0) return (values) => values[first] ?? null;
    const textOf = (at: number): string | undefined => args[positions.indexOf(at)]?.text;
    const supplied = parameter.fromCaller?.({ span, caller, textOf });
    return () => supplied ?? parameter.fallback?.(type) ?? null;
  });
}

function* giving(pending: Pending, value: Value): Steps {
  yield pending;
  return value;
}

function dispatch(member: Member, receiver: Receiver | undefined, self: Value): Member {
  if (!receiver || receiver.direct || member.owner.isNullable) return member;
  if (self === null) throw nullReference();
  return implementationOf(member, typeOf(self));
}

/** Whether a library member is about to call the callbacks of a LINQ query, which may wait. */
function runsQuery({ owner, type }: Member, args: Value[]): boolean {
  if (owner.name === 'Enumerable') return !owner.has('script') && type.name !== 'IEnumerable';
  return queryReaders.has(owner.name) && !owner.has('script') && args.some((arg) => arg instanceof Sequence);
}

/** A call of a chosen overload, or a read. With `assigned`, it is a write, whose result is that value. */
export function invocation(
  match: Match,
  receiver: Receiver | undefined,
  args: Argument[],
  span: Span,
  assigned?: Code,
): Code {
  const { member, typeArguments, positions, targets } = match;
  const resultType = substitute(member.type, member.typeParameters, typeArguments);
  const operands = match.converted.map(
    (code, index) => args[index]?.reference?.(targets[index] ?? types.object) ?? code,
  );
  const fillers = fillersOf(match, args, span);
  const argumentTypes = member.parameters.map(
    ({ type }, index): Type => args[positions.indexOf(index)]?.code.type ?? type,
  );
  const textOf = (at: number): string | undefined => args[positions.indexOf(at)]?.text;
  const call = { typeArguments, argumentTypes, resultType, owner: member.owner, span, textOf };
  if (typeArguments.length > 0) prepareInstantiation(member, typeArguments);
  const perform = (values: Value[]): Outcome => {
    const self = receiver ? (values.shift() ?? null) : null;
    const target = dispatch(member, receiver, self);
    const filled = fillers.map((fill) => fill(values));
    const body = accessorOf(target, assigned ? 'assign' : 'invoke');
    if (!body) throw missingBody(member, self, span);
    const site =
      target === member
        ? call
        : { ...call, owner: target.owner, resultType: substitute(target.type, target.typeParameters, typeArguments) };
    if (!assigned && runsQuery(target, filled)) return new Pending(replaying(() => body(self, filled, site)));
    if (!assigned) return body(self, filled, site);
    const value = values.at(-1) ?? null;
    const outcome = body(self, [...filled, value], site);
    return outcome instanceof Pending ? new Pending(giving(outcome, value)) : value;
  };
  const code = effect(
    resultType,
    [...(receiver ? [receiver.code] : []), ...operands, ...(assigned ? [assigned] : [])],
    perform,
    span,
  );
  // Only a field gives the struct itself, so `list[0].Move()` moves a copy.
  return member.kind === 'field' || member.owner.isTuple ? code : copied(code);
}

/** A property that overrides only one accessor inherits the other. */
function accessorOf(member: Member, which: 'invoke' | 'assign'): Member['invoke'] {
  return (
    member[which] ??
    findMembers(member.owner, member.name).find((other) => other[which] && sameParameters(other, member))?.[which]
  );
}

function missingBody(member: Member, self: Value, span: Span): Error {
  const type = self === null ? member.owner : typeOf(self);
  if (!type.has('script')) return unsupportedAt(`'${member.owner}.${member.name}' on '${type}'`, span);
  return new CompileError(`'${type}' has no code for this use of '${member.name}'.`, span);
}

/** The match of a field or property, which takes no arguments. */
export function bareMatch(member: Member): Match {
  return { member, typeArguments: [], expanded: false, positions: [], declared: [], targets: [], converted: [] };
}
