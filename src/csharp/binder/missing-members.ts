// Tells a use of .NET that our rows lack from one that .NET would refuse too. Each is asked only after ours failed.
import type { Fault } from '../../model/fault.js';
import type { Span } from '../../model/span.js';
import type { Member, Type } from '../runtime/declarations.js';
import { sameType } from '../runtime/type.js';
import { type Code, hasType, retyped } from './code.js';
import { isStandardConversion } from './conversions.js';
import { libraryHint, unsupportedAt } from './errors.js';
import { type Argument, chooseOverload, describe, formsHint } from './overloads.js';
import { realAncestors, recordedMembers } from './recorded-signatures.js';

export interface Attempt {
  args: Argument[];
  span: Span;
  typeArguments?: Type[];
  /** Our forms of the member, for the hint. */
  known?: Member[];
}

/** The parameters are named only where we have the method in other forms. */
function titleOf(member: Member, { args, known = [] }: Attempt): string {
  if (member.kind === 'constructor') return `new ${describe(member)}`;
  const isWhole = known.length === 0 && member.kind === 'method' && !member.name.startsWith('operator ');
  return `${args[0]?.isReceiver ? args[0].code.type : member.owner}.${isWhole ? member.name : describe(member)}`;
}

/** The refusal of a call that one of the `recorded` members would take. */
export function missingOverload(recorded: Member[], attempt: Attempt): Fault | undefined {
  const { args, span, typeArguments = [], known = [] } = attempt;
  const failures: Fault[] = [];
  const match = chooseOverload(recorded, args, typeArguments, failures);
  if (!match) return failures.find(({ kind }) => kind === 'unsupported');
  const hint = known.length > 0 ? `It is valid .NET, but ${formsHint(known, args)}` : libraryHint;
  return unsupportedAt(`'${titleOf(match.member, attempt)}'`, span, hint);
}

export function missingMethod(type: Type, name: string, attempt: Attempt): Fault | undefined {
  const methods = recordedMembers(type, name).filter(
    ({ kind, modifiers }) => kind === 'method' && !modifiers.has('static'),
  );
  return missingOverload(methods, attempt);
}

export function missingIndexer(type: Type, args: Argument[], span: Span): Fault | undefined {
  return missingOverload(recordedMembers(type, 'this'), { args, span });
}

/** A class that is static or abstract only here. */
export function missingConstructor(type: Type, args: Argument[], span: Span): Fault | undefined {
  const constructors = recordedMembers(type, 'new').filter(({ modifiers }) => !modifiers.has('protected'));
  return missingOverload(constructors, { args, span });
}

export function missingOperator(operator: string, operands: Code[], span: Span): Fault | undefined {
  const args = operands.map((code) => ({ code: code.type.isNullable ? retyped(code, code.type.underlying) : code }));
  const owners = new Set(args.flatMap(({ code }) => (hasType(code) && !code.type.keyword ? [code.type] : [])));
  const recorded = [...owners].flatMap((type) => recordedMembers(type, `operator ${operator}`));
  return missingOverload(recorded, { args, span });
}

/** Whether .NET converts by a base, an interface or an operator. */
export function reallyConverts(from: Type, to: Type, explicit: boolean): boolean {
  const flows = (a: Type, b: Type): boolean =>
    isStandardConversion(a, b) || (!a.isNullable && realAncestors(a).some((above) => sameType(above, b)));
  const fits = (a: Type, b: Type): boolean => flows(a, b) || (explicit && flows(b, a));
  const names = explicit ? ['operator implicit', 'operator explicit'] : ['operator implicit'];
  if (fits(from, to)) return true;
  if (from.kind === 'interface' || to.kind === 'interface') return false;
  const source = explicit || to.isNullable ? from.underlying : from;
  return [from.underlying, to.underlying]
    .flatMap((type) => names.flatMap((name) => recordedMembers(type, name)))
    .some(({ parameters: [input], type }) => input && fits(source, input.type) && fits(type, to));
}

export function missingConversion(from: Type, to: Type, explicit: boolean, span?: Span): Fault | undefined {
  if (!reallyConverts(from, to, explicit)) return undefined;
  return unsupportedAt(`converting '${from}' to '${to}'`, span, libraryHint);
}

/** `type` is that of the object, which may have a setter that the member's owner has not. */
export function missingSetter({ name, parameters }: Member, type: Type, span: Span): Fault | undefined {
  const [real] = recordedMembers(type, name).filter(
    (other) => other.kind !== 'method' && other.parameters.length === parameters.length,
  );
  if (!real || real.setter) return undefined;
  return unsupportedAt(`assigning to '${type}${name === 'this' ? '[]' : `.${name}`}'`, span, libraryHint);
}

/** A property that only seems to be a method, since we have an extension method of its name. */
export function missingProperty(type: Type, name: string, span: Span): Fault | undefined {
  const isReal = recordedMembers(type, name).some(({ kind }) => kind === 'property');
  return isReal ? unsupportedAt(`'${type}.${name}'`, span, libraryHint) : undefined;
}
