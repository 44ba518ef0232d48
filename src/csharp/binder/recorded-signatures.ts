// The members that .NET really has, as `npm run record -- --names` wrote them down. They can be bound but not run.
//
// A type's record is lines of fields, with tabs between the fields and semicolons inside a list:
//   short name, kind, type parameters, bases
//   member name, flags, result, parameters (`type name`, `=` if optional, a mode), type parameters with constraints
// The flags are `c`onstructor, `m`ethod or `p`roperty, then `s`tatic, `w`ritable, and `h` for derived classes only.
// `$0` is a type parameter of the type, `@0` one of the method, and `[1<T>` an array of rank 1.
import { cached } from '../../model/maps.js';
import loadDotnetSignatures from '../library/load-dotnet-signatures.cjs';
import type { Member, Parameter, Type, TypeKind } from '../runtime/declarations.js';
import { typeNamed } from '../runtime/registry.js';
import { createType, typeParameter } from '../runtime/type.js';
import { gridTypes, types } from '../runtime/types.js';

export interface RecordedMember extends Member {
  /** For each type parameter, what its argument must be. */
  constraints: (Type | 'class')[][];
}

const charSpan = 'System.CharSpan';
const readOnlySpan = 'System.ReadOnlySpan`1';
const flagWords = { s: 'static', h: 'protected' };
const standIns = new Map<string, Type>();
let fullNames: Map<string, string> | undefined;

export function isRecorded(member: Member): member is RecordedMember {
  return 'constraints' in member;
}

function recordOf(fullName: string): string | undefined {
  const records = loadDotnetSignatures();
  return Object.hasOwn(records, fullName) ? records[fullName] : undefined;
}

function headerOf(record: string): string[] {
  return record.split('\n', 1)[0]?.split('\t') ?? [];
}

function listOf(field: string | undefined): string[] {
  return field ? field.split(';') : [];
}

export function ownType(fullName: string): Type | undefined {
  const [name = '', arity = 0] = fullName.split('`');
  try {
    const type = typeNamed(name, Number(arity), name);
    return type.fullName.replaceAll('+', '.') === fullName ? type : undefined;
  } catch {
    return undefined;
  }
}

/** Stands in a signature for a type that we lack. */
function standIn(fullName: string): Type {
  return cached(standIns, fullName, () => {
    const [, kind, parameters] = headerOf(recordOf(fullName) ?? '');
    const [, container = '', name = ''] = /^(.*)\.(\w+)/.exec(fullName) ?? [];
    const source = {
      supertypes: (type: Type) => basesOf(type, fullName),
      members: (type: Type, member: string) => declaredIn(type, member, fullName),
      memberNames: () => [],
      hooks: () => ({}),
    };
    const facts = { name, container, source, parameters: listOf(parameters), traits: ['recorded'] };
    return createType({ ...facts, kind: kind as TypeKind });
  });
}

/** AwesomeAssertions shares our types of FluentAssertions, whose later versions have its members too. */
export function asFluent(name: string): string {
  return name.replace(/^AwesomeAssertions/, 'FluentAssertions');
}

function closed(shortName: string, args: Type[]): Type {
  if (shortName.startsWith('[')) return (gridTypes[Number(shortName.slice(1)) - 2] ?? types.array).of(...args);
  fullNames ??= new Map(
    Object.entries(loadDotnetSignatures()).map(([name, record]) => [record.slice(0, record.indexOf('\t')), name]),
  );
  const written = fullNames.get(shortName) ?? '';
  const shared = asFluent(written);
  const fullName = shared !== written && recordOf(shared) && !ownType(written) ? shared : written;
  if (fullName === 'System.Linq.Expressions.Expression`1' && args[0]) return args[0];
  const special = fullName === readOnlySpan && args[0] === types.char ? ownType(charSpan) : undefined;
  const type = special ?? ownType(fullName) ?? standIn(fullName);
  return type.arity > 0 ? type.of(...args) : type;
}

function readType(text: string, owner: Type, typeParameters: Type[] = []): Type {
  const tokens = text.match(/[^<>,]+|[<>]/g) ?? [];
  const ownerArguments = owner.fullName === charSpan ? [types.char] : owner.args;
  const next = (): Type => {
    const name = tokens.shift() ?? '';
    if (/^[$@]/.test(name))
      return (name[0] === '@' ? typeParameters : ownerArguments)[Number(name.slice(1))] ?? types.object;
    const args: Type[] = [];
    if (tokens[0] !== '<') return closed(name, args);
    for (tokens.shift(); tokens.at(0) !== '>'; ) args.push(next());
    tokens.shift();
    return closed(name, args);
  };
  return next();
}

function realNameOf(type: Type): string {
  if (type.has('script')) return '';
  return type.fullName === charSpan ? readOnlySpan : type.fullName.replaceAll('+', '.');
}

function realNamesOf(type: Type): string[] {
  const name = realNameOf(type);
  return [...new Set([name, name.replace(/^FluentAssertions\./, 'AwesomeAssertions.')])];
}

/** Whether the type stands for several of its package's, so that no one record says what it should have. */
export function isCatchAll(type: Type): boolean {
  return type.has('partial') && (!hasRecord(type) || /^(Object|ComparableType)Assertions$/.test(type.name));
}

function basesOf(type: Type, fullName = realNameOf(type)): Type[] {
  return listOf(headerOf(recordOf(fullName) ?? '')[3]).map((text) => readType(text, type));
}

function readMember(line: string, owner: Type): RecordedMember {
  const [name = '', flags = '', result = '', parameters, generics] = line.split('\t');
  const declared = listOf(generics).map((text) => text.split(' '));
  const typeParameters = declared.map(([parameter = '']) => typeParameter(parameter));
  const read = (text: string): Type => readType(text, owner, typeParameters);
  const parameterOf = (text: string): Parameter => {
    const [type = '', written = '', mode] = text.split(' ');
    const fallback = written.endsWith('=') ? () => null : undefined;
    return { name: written.replace('=', ''), type: read(type), mode: mode as Parameter['mode'], fallback };
  };
  const words = Object.entries(flagWords).flatMap(([flag, word]) => (flags.includes(flag) ? [word] : []));
  return {
    kind: name === 'new' ? 'constructor' : name === 'this' ? 'indexer' : flags[0] === 'm' ? 'method' : 'property',
    name,
    owner,
    modifiers: new Set(['public', ...words]),
    typeParameters,
    constraints: declared.map((texts) => texts.slice(1).map((text) => (text === 'class' ? text : read(text)))),
    parameters: listOf(parameters).map(parameterOf),
    type: name === 'new' ? owner : read(result),
    invoke: undefined,
    setter: flags.includes('w') ? undefined : 'none',
  };
}

function declaredIn(type: Type, name: string, fullName = realNameOf(type)): RecordedMember[] {
  const lines = recordOf(fullName)?.split('\n').slice(1) ?? [];
  if (name === 'new' && headerOf(recordOf(fullName) ?? '')[1] === 'struct') lines.push('new\tc');
  return lines.filter((line) => line.startsWith(`${name}\t`)).map((line) => readMember(line, type));
}

export function hasRecord(type: Type): boolean {
  return recordOf(realNameOf(type)) !== undefined;
}

/** The type with all that it inherits in .NET, where it often has more bases and interfaces than here. */
export function realAncestors(type: Type): Type[] {
  if (type === types.void) return [type];
  const found = new Set([type]);
  for (const one of found) {
    for (const above of hasRecord(one) ? basesOf(one) : one.supertypes) found.add(above);
  }
  return [...(type.kind === 'interface' ? found.add(types.object) : found)];
}

/** The members of this name that .NET finds on the type. */
export function recordedMembers(type: Type, name: string): RecordedMember[] {
  const owners = name === 'new' ? [type] : realAncestors(type);
  // A class has an interface's member only if it declares it too.
  const isOpaque = type.kind === 'interface' || !(type.has('script') || type.isArray || hasRecord(type));
  return owners
    .filter(({ kind }) => isOpaque || kind !== 'interface')
    .flatMap((owner) => realNamesOf(owner).flatMap((fullName) => declaredIn(owner, name, fullName)));
}

export function recordedExtensions(name: string): RecordedMember[] {
  const start = `\n${name}\tms\t`;
  return Object.entries(loadDotnetSignatures())
    .filter(([, record]) => record.includes(start))
    .flatMap(([fullName]) => declaredIn(standIn(fullName), name))
    .filter(({ parameters }) => parameters[0]?.mode === 'this');
}
