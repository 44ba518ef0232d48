import { Fault } from '../model/fault.js';
import type { Type } from './runtime/declarations.js';
import { forgetMembers } from './runtime/type.js';
import type { Directive } from './syntax/ast.js';

const builtIn =
  /^(System|mscorlib|netstandard|Microsoft\.CSharp|Newtonsoft\.Json|xunit(\.assert)?|System\.(Core|Linq|Runtime|Collections(\.Immutable)?|Xml(\.Linq)?|Numerics|Web|IO\.Compression|Security\.Cryptography|Net\.Http(\.Json)?|Text\.(Json|RegularExpressions)))$/i;

/** A package whose types load only when a script asks for them. */
interface Package {
  names: RegExp;
  /** A `using` of one of these asks for it too: the script that named it may not be part of this run. */
  namespaces: RegExp;
  load(): Promise<Type[]>;
}

const packages: Package[] = [
  {
    names: /^(Auto)?Bogus$/i,
    namespaces: /^(Auto)?Bogus\b/,
    load: async () => (await import('./library/bogus/index.js')).bogusTypes,
  },
  {
    names: /^FluentAssertions$/i,
    namespaces: /^FluentAssertions\b/,
    load: async () => (await import('./library/fluent/index.js')).fluentTypes,
  },
  {
    names: /^AwesomeAssertions$/i,
    namespaces: /^AwesomeAssertions\b/,
    load: async () => (await import('./library/fluent/index.js')).awesomeTypes,
  },
  {
    names: /^Shouldly$/i,
    namespaces: /^Shouldly\b/,
    load: async () => (await import('./library/shouldly/index.js')).shouldlyTypes,
  },
  {
    names: /^(System\.IdentityModel\.Tokens\.Jwt|Microsoft\.IdentityModel\.(JsonWebTokens|Tokens))$/i,
    namespaces: /^((System|Microsoft)\.IdentityModel|System\.Security\.Claims)\b/,
    load: async () => (await import('./library/jwt/index.js')).jwtTypes,
  },
  {
    names: /^NJsonSchema$/i,
    namespaces: /^NJsonSchema\b/,
    load: async () => (await import('./library/schemas/njsonschema.js')).nJsonSchemaTypes,
  },
  {
    names: /^JsonSchema\.Net$/i,
    namespaces: /^Json\.Schema\b/,
    load: async () => (await import('./library/schemas/json-schema-net.js')).jsonSchemaNetTypes,
  },
];

/** The types of the packages that scripts have asked for so far. They stay for later scripts. */
export let packageTypes: Type[] = [];

function offer(types: Type[]): void {
  if (!packageTypes.some((type) => type === types[0])) packageTypes = [...packageTypes, ...types];
}

export async function loadPackageOf(namespace: string): Promise<void> {
  const found = packages.find(({ namespaces }) => namespaces.test(namespace));
  if (found) offer(await found.load());
}

/** Adds the parts of .NET that few scripts use, which would slow the start of all. */
export async function loadLateTypes(): Promise<void> {
  const { lateTypes } = await import('./library/late.js');
  if (!packageTypes.some((type) => type === lateTypes[0])) forgetMembers();
  offer(lateTypes);
}

/** Acts on `#nuget "Name, 1.2.3"` or `#r "nuget: Name, 1.2.3"`. The version is not used. */
export async function loadPackage({ argument, span }: Directive, offered: RegExp | undefined): Promise<void> {
  const name =
    argument
      .replace(/^nuget:/i, '')
      .split(',')[0]
      ?.trim()
      .replace(/\.dll$/i, '') ?? '';
  const found = packages.find(({ names }) => names.test(name));
  if (found) return offer(await found.load());
  if (builtIn.test(name) || offered?.test(name)) return;
  throw new Fault('unsupported', `tprun does not support the package '${name}'.`, {
    span,
    hint: 'It runs C# without .NET, and has these built in: xunit.assert, FluentAssertions, AwesomeAssertions, Shouldly, Newtonsoft.Json, NJsonSchema, JsonSchema.Net, System.IdentityModel.Tokens.Jwt, Bogus and AutoBogus.',
  });
}
