import { Fault } from '../../model/fault.js';
import type { Span } from '../../model/span.js';
import type { Member, Parameter, Type } from '../runtime/declarations.js';
import { sameParameters } from '../runtime/member.js';
import { integerRanges } from '../runtime/numbers.js';
import { mentions, sameType, substitute } from '../runtime/type.js';
import { elementTypeOf, types } from '../runtime/types.js';
import { isExtension } from './catalog.js';
import { adaptable, type Code, hasType, retyped, untyped } from './code.js';
import { implicitConversion, isStandardConversion } from './conversions.js';
import { tryConvert } from './convert.js';
import { CompileError } from './errors.js';
import { Inference, parameterTypesOf, signatureOf } from './inference.js';
import { missingOverload, reallyConverts } from './missing-members.js';
import { matchByRealNames } from './named-arguments.js';
import {
  isRecorded,
  type RecordedMember,
  realAncestors,
  recordedExtensions,
  recordedMembers,
} from './recorded-signatures.js';

export interface Argument {
  /** For `out` and `ref` only its type matters, which is `untyped` for `out var`. */
  code: Code;
  name?: string | undefined;
  span?: Span | undefined;
  text?: string | undefined;
  /** For `out` and `ref`: builds the reference once the parameter's type is known. */
  reference?: ((type: Type) => Code) | undefined;
  /** Marks the receiver of an extension method, which no conversion operator may change. */
  isReceiver?: boolean;
}

/** One way in which a member accepts a list of arguments. Its arrays run in step with the arguments. */
export interface Match {
  member: Member;
  typeArguments: Type[];
  /** Whether loose arguments fill the `params` parameter. */
  expanded: boolean;
  /** Beyond the last parameter, a position only orders the items of `params`. */
  positions: number[];
  /** The parameter types before and after type arguments are filled in. */
  declared: Type[];
  targets: Type[];
  converted: Code[];
  /** The name of the member that makes the call. */
  caller?: string | undefined;
}

export function outArgument(reference: (type: Type) => Code): Argument {
  return { code: adaptable(() => undefined), reference };
}

function positionsOf(parameters: readonly Parameter[], args: Argument[], expanded: boolean): number[] | undefined {
  if (!expanded && args.length > parameters.length) return undefined;
  const last = parameters.length - 1;
  const positions = args.map(({ name }, index) =>
    name ? parameters.findIndex((parameter) => parameter.name === name) : expanded ? Math.min(index, last) : index,
  );
  const isFilled = (parameter: Parameter, index: number): boolean => {
    const count = positions.filter((position) => position === index).length;
    return (expanded && index === last) || count === 1 || (count === 0 && parameter.fallback !== undefined);
  };
  const modesAgree = positions.every((position, index) => {
    const parameter = parameters[position];
    const wantsReference = parameter?.mode === 'out' || parameter?.mode === 'ref';
    return parameter && (parameter.isReadOnly || wantsReference === Boolean(args[index]?.reference));
  });
  return modesAgree && parameters.every(isFilled) ? positions : undefined;
}

function infer(member: Member, args: Argument[], declared: Type[]): Type[] | undefined {
  const inference = new Inference(member.typeParameters);
  for (const [index, { code, reference }] of args.entries()) {
    const type = declared[index] ?? types.void;
    if (!reference) inference.fromArgument(code, type);
    else if (code.type !== types.dynamic) inference.fromType(code.type, type, 'exact');
  }
  return inference.solve();
}

function convertArgument({ code, reference, isReceiver, span }: Argument, target: Type): Code | undefined {
  if (reference)
    return code.type === untyped || code.type === types.dynamic || sameType(code.type, target) ? code : undefined;
  return isReceiver && !isStandardConversion(code.type, target) ? undefined : tryConvert(code, target, span);
}

/** The argument as the ancestor that a recorded parameter asks for, which our form of its type may lack. */
function asInDotnet(argument: Argument, wanted: Type): Argument {
  const { code, reference, isReceiver } = argument;
  if (reference || !hasType(code) || code.type.as(wanted.definition)) return argument;
  const ancestor = realAncestors(code.type).find(({ definition }) => definition === wanted.definition);
  const type = ancestor ?? (!isReceiver && reallyConverts(code.type, wanted, false) ? wanted : undefined);
  return type ? { ...argument, code: retyped(code, type) } : argument;
}

function meetsConstraints({ constraints }: RecordedMember, typeArguments: Type[]): boolean {
  return typeArguments.every((type, index) =>
    constraints[index]?.every((bound) =>
      bound === 'class'
        ? !type.isValueType
        : realAncestors(type).some(({ definition }) => definition === bound.definition),
    ),
  );
}

function tryForm(member: Member, given: Argument[], written: Type[], expanded: boolean): Match | undefined {
  const { parameters, typeParameters } = member;
  const positions = positionsOf(parameters, given, expanded);
  if (!positions) return undefined;
  const declared = positions.map((position) => {
    const type = parameters[position]?.type ?? types.void;
    return expanded && position === parameters.length - 1 ? (elementTypeOf(type) ?? types.object) : type;
  });
  const args = isRecorded(member) ? given.map((one, index) => asInDotnet(one, declared[index] ?? types.void)) : given;
  const typeArguments = written.length === typeParameters.length ? written : infer(member, args, declared);
  if (!typeArguments || (isRecorded(member) && !meetsConstraints(member, typeArguments))) return undefined;
  const targets = declared.map((type) => substitute(type, typeParameters, typeArguments));
  const converted: Code[] = [];
  // Lambdas go last, so that a wrong argument beside one is not reported as an error inside it.
  const order = [...args.entries()].sort(
    ([, left], [, right]) => Number(Boolean(left.code.callable)) - Number(Boolean(right.code.callable)),
  );
  for (const [index, argument] of order) {
    const code = convertArgument(argument, targets[index] ?? types.void);
    if (!code) return undefined;
    converted[index] = code;
  }
  return { member, typeArguments, expanded, positions, declared, targets, converted };
}

/** Positive when `left` is the better target, negative when `right` is. */
function compareTargets(source: Type | undefined, left: Type, right: Type): number {
  if (sameType(left, right)) return 0;
  const exact = source ? Number(sameType(source, left)) - Number(sameType(source, right)) : 0;
  if (exact) return exact;
  if (left.definition === types.TaskOf && right.definition === types.TaskOf)
    return compareTargets(source?.args[0], left.arg(), right.arg());
  const direction = Number(Boolean(implicitConversion(left, right))) - Number(Boolean(implicitConversion(right, left)));
  const [a, b] = [integerRanges.get(left.underlying), integerRanges.get(right.underlying)];
  return direction || (a && b ? Number(a.min < 0n) - Number(b.min < 0n) : 0);
}

function compareForArgument(code: Code, left: Type, right: Type): number {
  const [a, b] = [signatureOf(left), signatureOf(right)];
  if (code.callable && a && b) {
    if (a.type === types.void || b.type === types.void)
      return Number(b.type === types.void) - Number(a.type === types.void);
    return compareTargets(code.callable.resultFor(parameterTypesOf(a)), a.type, b.type);
  }
  const [itemsLeft, itemsRight] = code.itemTypes ? [elementTypeOf(left), elementTypeOf(right)] : [];
  const byItems = itemsLeft && itemsRight ? compareTargets(code.itemTypes?.[0], itemsLeft, itemsRight) : 0;
  return byItems || compareTargets(hasType(code) ? code.type : undefined, left, right);
}

/** A type that says more, such as `IEnumerable<T>` beside `T`, scores higher. */
function specificity(type: Type): number {
  return type.kind === 'parameter' ? 0 : type.args.reduce((sum, arg) => sum + specificity(arg), 1);
}

function tieScores({ member, expanded, positions, declared }: Match): number[] {
  const usesDefaults = member.parameters.some(({ mode }, index) => mode !== 'params' && !positions.includes(index));
  return [
    Number(member.typeParameters.length === 0),
    Number(!expanded),
    expanded ? member.parameters.length : 0,
    Number(!usesDefaults),
    declared.reduce((sum, type) => sum + specificity(type), 0),
  ];
}

function isBetter(left: Match, right: Match, args: Argument[]): boolean {
  const verdicts = args.map(({ code }, index) =>
    compareForArgument(code, left.targets[index] ?? types.void, right.targets[index] ?? types.void),
  );
  if (verdicts.some((verdict) => verdict !== 0)) return verdicts.every((verdict) => verdict >= 0);
  const theirs = tieScores(right);
  return (
    (tieScores(left)
      .map((score, index) => score - (theirs[index] ?? 0))
      .find(Boolean) ?? 0) > 0
  );
}

/** An override counts as the method that it overrides. */
function declarerOf(member: Member): Type {
  if (!member.modifiers.has('override')) return member.owner;
  const first = member.owner
    .inherited(member.name)
    .find((other) => !other.modifiers.has('override') && sameParameters(other, member));
  return (first ?? member).owner;
}

/** A method that applies hides those of its base types, however well they fit. */
function hides({ member }: Match, { member: other }: Match): boolean {
  const [own, theirs] = [declarerOf(member), declarerOf(other)];
  return (own.has('script') || theirs.kind === 'interface') && own !== theirs && own.ancestors.includes(theirs);
}

/** All that overload resolution reads from an argument, if that is only its name, its type and how small a constant is. */
function shapeOf({ code, name, reference, isReceiver }: Argument): string | undefined {
  if (code.adapt || reference) return undefined;
  const value =
    typeof code.constant === 'number' || typeof code.constant === 'bigint' ? Number(code.constant) : undefined;
  const size = value === undefined ? '' : constantBounds.findIndex((bound) => value < bound);
  return `${name ?? ''}:${code.type.id}:${size}:${isReceiver ?? ''}`;
}

const constantBounds = [-(2 ** 15), -(2 ** 7), 0, 1, 2 ** 7, 2 ** 8, 2 ** 15, 2 ** 16];
const earlierChoices = new WeakMap<Member, Map<string, { among: Member[]; chosen: Member[] }>>();

/**
 * The overload that C# would call. Errors inside lambdas, which rule an overload out, are added to `failures`.
 * `receiver` is the type of the object, whose own parameter names may differ from those of the members' owners.
 */
export function chooseOverload(
  members: Member[],
  args: Argument[],
  written: Type[],
  failures: Fault[] = [],
  receiver?: Type,
): Match | undefined {
  const match = rememberedMatch(members, args, written, failures);
  if (match || members.some(isRecorded) || !args.some(({ name }) => name)) return match;
  const real = bestMatch(realFormsOf(members, receiver), args, written, []);
  return real && matchByRealNames(members, real.member, args, written, failures);
}

/** What .NET has under the name of these members. */
function realFormsOf(members: Member[], receiver?: Type): Member[] {
  const rows = members.filter(({ owner }) => !owner.has('script'));
  const [first] = rows;
  if (!first) return [];
  const owners = receiver ? [receiver] : [...new Set(rows.map(({ owner }) => owner))];
  const isStatic = ({ modifiers }: Member): boolean => modifiers.has('static');
  const declared = owners
    .flatMap((owner) => recordedMembers(owner, first.name))
    .filter((real) => rows.some((row) => isStatic(row) === isStatic(real)));
  return rows.some(isExtension) ? [...declared, ...recordedExtensions(first.name)] : declared;
}

function rememberedMatch(members: Member[], args: Argument[], written: Type[], failures: Fault[]): Match | undefined {
  const [first, second] = members;
  const shapes = args.map(shapeOf);
  if (!first || !second || shapes.includes(undefined)) return bestMatch(members, args, written, failures);
  // Scripts ask the same of the dozens of forms of `Equal` again and again.
  const key = `${shapes}<${written.map(({ id }) => id)}>`;
  const choices = earlierChoices.get(first) ?? new Map<string, { among: Member[]; chosen: Member[] }>();
  const earlier = choices.get(key);
  const isSame =
    earlier?.among.length === members.length && earlier.among.every((member, index) => member === members[index]);
  const match = bestMatch(isSame ? earlier.chosen : members, args, written, failures);
  earlierChoices.set(first, choices.set(key, { among: members, chosen: match ? [match.member] : [] }));
  return match;
}

export function bestMatch(members: Member[], args: Argument[], written: Type[], failures: Fault[]): Match | undefined {
  const matches: Match[] = [];
  for (const member of members) {
    if (written.length > 0 && written.length !== member.typeParameters.length) continue;
    try {
      const canExpand = member.parameters.at(-1)?.mode === 'params';
      const match =
        tryForm(member, args, written, false) ?? (canExpand ? tryForm(member, args, written, true) : undefined);
      if (match) matches.push(match);
    } catch (thrown) {
      if (!(thrown instanceof Fault)) throw thrown;
      failures.push(thrown);
    }
  }
  const visible = matches.filter((match) => !matches.some((other) => hides(other, match)));
  // Library rows have no constraints, so a tie may be one that C# would have settled: the first row wins it.
  return (
    visible.find((match) => !visible.some((other) => other !== match && isBetter(other, match, args))) ?? visible[0]
  );
}

export function describe({ name, kind, owner, typeParameters, parameters }: Member): string {
  const list = parameters
    .filter(({ mode }) => mode !== 'this')
    .map(({ mode, type }) => (mode ? `${mode} ${type}` : type));
  if (kind === 'indexer') return `this[${list.join(', ')}]`;
  const generic = typeParameters.length > 0 ? `<${typeParameters.join(', ')}>` : '';
  return `${name === 'new' ? owner : name}${generic}(${list.join(', ')})`;
}

export function formsHint(members: Member[], args: Argument[]): string {
  const distance = (member: Member): number =>
    Math.abs(member.parameters.filter(({ mode }) => mode !== 'this').length - args.length);
  const forms = [...new Set(members.toSorted((left, right) => distance(left) - distance(right)).map(describe))];
  return `tprun knows these forms: ${forms.slice(0, 6).join('; ')}${forms.length > 6 ? '; ...' : '.'}`;
}

/** Why no member took the call: tprun lacks the overload, or the call is wrong. */
export function noOverload(
  title: string,
  members: Member[],
  args: Argument[],
  span: Span,
  failures: Fault[],
  typeArguments: Type[] = [],
): Fault {
  return (
    failures.find(({ kind }) => kind === 'unsupported') ??
    missingOverload(realFormsOf(members), { args, span, typeArguments, known: members }) ??
    wrongCall(title, members, args, span, failures)
  );
}

export function wrongCall(title: string, members: Member[], args: Argument[], span: Span, failures: Fault[]): Fault {
  if (failures[0]) return failures[0];
  const given = args.map(({ code, name, reference }) => {
    const type = code.callable ? 'a function' : code.type === untyped ? '...' : code.type;
    return `${name ? `${name}: ` : ''}${reference ? 'out ' : ''}${type}`;
  });
  const cannotInfer = members.every(({ typeParameters, parameters }) =>
    typeParameters.some(
      (wanted) => !parameters.some(({ type, fallback }) => !fallback && mentions(type, (part) => part === wanted)),
    ),
  );
  const hint = `${cannotInfer ? 'Its type arguments must be written out. ' : ''}${formsHint(members, args)}`;
  return new CompileError(`No form of '${title}' takes the arguments (${given.join(', ')}).`, span, hint);
}
