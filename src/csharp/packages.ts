import { Fault } from '../model/fault.js';
import type { Type } from './runtime/declarations.js';
import { forgetMembers } from './runtime/type.js';
import type { Directive } from './syntax/ast.js';

const builtIn =
  /^(System|mscorlib|netstandard|Microsoft\.CSharp|Newtonsoft\.Json|xunit(\.assert)?|System\.(Core|Linq|Runtime|Collections(\.Immutable)?|Xml(\.Linq)?|Numerics|Web|IO\.Compression|Security\.(Claims|Cryptography)|Net\.Http(\.Json)?|Text\.(Json|RegularExpressions)))$/i;

/** A package whose types load only when a script asks for them. */
export interface Package {
  names: RegExp;
  /** A `using` of one of these asks for it too: the script that named it may not be part of this run. */
  namespaces: RegExp;
  load(asked: Asked): Promise<Type[]>;
  /** Loads the data that a script's text asks for. */
  prepare?(code: string): Promise<void>;
}

/** The file that asks for a package. Only a directive gives a version, which is empty when it names none. */
export interface Asked {
  file: string;
  version?: string | undefined;
}

export const packages: Package[] = [
  {
    names: /^(Auto)?Bogus$/i,
    namespaces: /^(Auto)?Bogus\b/,
    load: async () => (await import('./library/bogus/index.js')).bogusTypes,
    prepare: async (code) => (await import('./library/bogus/index.js')).loadLocalesNamedIn(code),
  },
  {
    names: /^FluentAssertions$/i,
    namespaces: /^FluentAssertions\b/,
    load: async (asked) => (await import('./library/fluent/index.js')).fluentPackage(asked),
  },
  {
    names: /^AwesomeAssertions$/i,
    namespaces: /^AwesomeAssertions\b/,
    load: async (asked) => (await import('./library/fluent/index.js')).awesomePackage(asked),
  },
  {
    names: /^Shouldly$/i,
    namespaces: /^Shouldly\b/,
    load: async () => (await import('./library/shouldly/index.js')).shouldlyTypes,
  },
  {
    names: /^(System\.IdentityModel\.Tokens\.Jwt|Microsoft\.IdentityModel\.(JsonWebTokens|Tokens))$/i,
    namespaces: /^(System|Microsoft)\.IdentityModel\b/,
    async load() {
      await loadLateTypes();
      return (await import('./library/jwt/index.js')).jwtTypes;
    },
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

/** What any script has asked for so far. */
export const loadedPackages = new Map<Package, Type[]>();

/** Empty until a script has needed them. Then they stay, since they add members to other types. */
export let lateTypes: Type[] = [];

/** Adds the parts of .NET that few scripts use, which would slow the start of all. */
export async function loadLateTypes(): Promise<void> {
  const late = await import('./library/late.js');
  if (lateTypes !== late.lateTypes) forgetMembers();
  lateTypes = late.lateTypes;
}

export async function typesOf(wanted: Package, asked: Asked): Promise<Type[]> {
  const types = await wanted.load(asked);
  loadedPackages.set(wanted, types);
  return types;
}

/** The package that a namespace, or a type's full name, belongs to. */
export function packageHolding(name: string): Package | undefined {
  return packages.find(({ namespaces }) => namespaces.test(name));
}

/** What `#nuget "Name, 1.2.3"` or `#r "nuget: Name, 1.2.3"` adds, if anything. */
export function packageNamed({ argument, span }: Directive, offered: RegExp | undefined): Package | undefined {
  const name =
    argument
      .replace(/^nuget:/i, '')
      .split(',')[0]
      ?.trim()
      .replace(/\.dll$/i, '') ?? '';
  const found = packages.find(({ names }) => names.test(name));
  if (found || builtIn.test(name) || offered?.test(name)) return found;
  throw new Fault('unsupported', `tprun does not support the package '${name}'.`, {
    span,
    hint: 'It runs C# without .NET, and has these built in: xunit.assert, FluentAssertions, AwesomeAssertions, Shouldly, Newtonsoft.Json, NJsonSchema, JsonSchema.Net, System.IdentityModel.Tokens.Jwt, Bogus and AutoBogus.',
  });
}
