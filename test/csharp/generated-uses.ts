// Valid C# for every public member that .NET has on the types of our library, written from the recorded signatures.
import {
  type RecordedMember,
  realAncestors,
  recordedExtensions,
  recordedMembers,
} from '../../src/csharp/binder/recorded-signatures.js';
import loadDotnetSignatures from '../../src/csharp/library/load-dotnet-signatures.cjs';
import type { Type } from '../../src/csharp/runtime/declarations.js';
import { mentions, substitute } from '../../src/csharp/runtime/type.js';
import { types } from '../../src/csharp/runtime/types.js';

export interface Use {
  form: 'positional' | 'named' | 'required' | 'dynamic' | 'data' | 'operator';
  /** The parameter list and the body of a method. */
  code: string;
}

const records = loadDotnetSignatures();
const refStruct = /Span|Utf8JsonReader|Handler$|Enumerator$/;

function recordOf(type: Type): string | undefined {
  return records[type.fullName.replaceAll('+', '.')];
}

function spell(type: Type): string {
  if (type.name === 'CharSpan') return 'System.ReadOnlySpan<char>';
  if (type.isArray) return `${spell(type.arg())}${type.name}`;
  const args = type.args.length > 0 ? `<${type.args.map(spell).join(', ')}>` : '';
  return type.keyword ?? `${type.facts.container.replace(/`\d+/g, '')}.${type.name}${args}`;
}

function typeArgumentsOf({ constraints }: RecordedMember): Type[] {
  return constraints.map((bounds) => {
    const [bound] = bounds.filter((one) => one !== 'class');
    if (!bound) return types.string;
    return bound === types.ValueType || bound.args.length > 0 ? types.int : bound;
  });
}

function usesOf(member: RecordedMember, owner: Type, canName: (type: Type) => boolean): Use[] {
  const { kind, name } = member;
  const typeArguments = typeArgumentsOf(member);
  const misfits = (bounds: (Type | 'class')[], at: number) =>
    bounds.some(
      (bound) =>
        bound !== 'class' &&
        !realAncestors(typeArguments[at]).some(({ definition }) => definition === bound.definition),
    );
  if (member.constraints.some(misfits)) return [];
  const close = (type: Type) => substitute(type, member.typeParameters, typeArguments);
  const all = member.parameters.map((one, at) => ({ ...one, type: close(one.type), variable: `p${at}` }));
  const extended = all[0]?.mode === 'this' ? all.shift() : undefined;
  const self = extended?.type ?? owner;
  const isByReference = ({ mode }) => mode === 'out' || mode === 'ref';
  if (![self, ...typeArguments, ...all.filter(isByReference).map(({ type }) => type)].every(canName)) return [];
  const isStatic = !extended && (member.modifiers.has('static') || kind === 'constructor');
  const variables = all.filter(({ type }) => canName(type)).map(({ type, variable }) => `${spell(type)} ${variable}`);
  const use = (form: Use['form'], body: string, more: string[] = []): Use => ({
    form,
    code: `(${[...(isStatic ? [] : [`${spell(self)} self`]), ...variables, ...more].join(', ')}) { ${body}; }`,
  });
  const argument = (one: (typeof all)[number], cast = '') =>
    isByReference(one) ? `${one.mode} ${one.variable}` : canName(one.type) ? cast + one.variable : 'default';
  const named = (list: typeof all) =>
    list
      .map((one) => `@${one.name}: ${argument(one)}`)
      .toReversed()
      .join(', ');
  const positional = all.map((one) => argument(one));
  const target = isStatic ? spell(owner) : 'self';
  const result = close(member.type);

  if (name.startsWith('operator ')) {
    const symbol = name.slice('operator '.length);
    if (positional.includes('default')) return [];
    if (!symbol.endsWith('plicit'))
      return [use('operator', `var result = ${all.length === 1 ? `${symbol}p0` : `p0 ${symbol} p1`}`)];
    const cast = symbol === 'explicit' ? `(${spell(result)})` : '';
    return canName(result) ? [use('operator', `${spell(result)} result = ${cast}(p0)`)] : [];
  }
  if (kind === 'property' || kind === 'indexer') {
    const places = kind === 'indexer' ? [`self[${positional}]`, `self[${named(all)}]`] : [`${target}.${name}`];
    return places.flatMap((place) => [
      use('data', `var result = ${place}`),
      ...(member.setter ? [] : [use('data', `${place} = default`)]),
    ]);
  }
  const generic = typeArguments.length > 0 ? `<${typeArguments.map(spell).join(', ')}>` : '';
  const callOn = (receiver: string) => (kind === 'constructor' ? `new ${target}` : `${receiver}.${name}${generic}`);
  const required = all.filter(({ fallback }) => !fallback);
  const isBoxable = [self, result, ...all.map(({ type }) => type)].every((type) => !refStruct.test(type.name));
  const canBeDynamic = isBoxable && !extended && !positional.includes('default') && (!isStatic || all.length > 0);
  const dynamic = `${callOn(isStatic ? target : '((dynamic)self)')}(${all.map((one) => argument(one, '(dynamic)'))})`;
  return [
    use('positional', `${callOn(target)}(${positional.join(', ')})`),
    ...(all.length > 0 ? [use('named', `${callOn(target)}(${named(all)})`)] : []),
    ...(required.length < all.length ? [use('required', `${callOn(target)}(${named(required)})`)] : []),
    ...(canBeDynamic ? [use('dynamic', dynamic)] : []),
  ];
}

function memberNamesOf(type: Type): string[] {
  return recordOf(type)?.match(/(?<=\n)[^\t]+/g) ?? [];
}

/** Takes one member name in `stride`, and the same ones each time. */
export function generateUses(library: Type[], stride = 1): Use[] {
  let count = 0;
  const isTaken = () => count++ % stride === 0;
  const offered = new Set([...library, types.array]);
  const namespaces = new Set(library.map(({ facts }) => facts.container));
  const canName = (type: Type) =>
    !mentions(type, (part) => part.kind === 'parameter' || part.has('recorded') || !offered.has(part.definition));
  const owners = [...offered]
    .filter((type) => recordOf(type) && type !== types.void && type.kind !== 'enum')
    .map((type) =>
      type.arity === 0 ? type : type.of(...Array(type.arity).fill(type === types.Nullable ? types.int : types.string)),
    );
  const declared = owners.flatMap((owner) => {
    const ancestors = realAncestors(owner).filter((type) => type === owner || type.has('recorded'));
    return [...new Set(ancestors.flatMap(memberNamesOf))]
      .filter(isTaken)
      .flatMap((name) => recordedMembers(owner, name))
      .filter((member) => ancestors.includes(member.owner) && member.parameters[0]?.mode !== 'this')
      .filter(
        ({ modifiers }) => !modifiers.has('protected') && !(owner.kind === 'interface' && modifiers.has('static')),
      )
      .flatMap((member) => usesOf(member, owner, canName));
  });
  const extensionNames = Object.values(records).flatMap(
    (record) => record.match(/(?<=\n)\w+(?=\tms\t.* this\b)/g) ?? [],
  );
  const extensions = [...new Set(extensionNames)]
    .filter(isTaken)
    .flatMap(recordedExtensions)
    .filter(({ owner }) => namespaces.has(owner.facts.container))
    .flatMap((member) => usesOf(member, member.owner, canName));
  return [...new Map([...declared, ...extensions].map((use) => [use.code, use])).values()];
}
