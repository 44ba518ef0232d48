import { Fault } from '../model/fault.js';
import type { Type } from './runtime/declarations.js';
import { forgetMembers } from './runtime/type.js';
import type { Directive } from './syntax/ast.js';

const builtIn =
  /^(System|mscorlib|netstandard|Microsoft\.CSharp|Newtonsoft\.Json|xunit(\.assert)?|System\.(Core|Linq|Runtime|Collections(\.Immutable)?|Xml(\.Linq)?|Numerics|Web|IO\.Compression|Security\.Cryptography|Net\.Http(\.Json)?|Text\.(Json|RegularExpressions)))$/i;
const fakeData = /^(Auto)?Bogus$/i;

/** The types of the packages that scripts have asked for so far. They stay for later scripts. */
export let packageTypes: Type[] = [];

function offer(types: Type[]): void {
  if (!packageTypes.some((type) => type === types[0])) packageTypes = [...packageTypes, ...types];
}

export async function loadFakeData(): Promise<void> {
  offer((await import('./library/bogus/index.js')).bogusTypes);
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
  if (fakeData.test(name)) return loadFakeData();
  if (builtIn.test(name) || offered?.test(name)) return;
  throw new Fault('unsupported', `tprun does not support the package '${name}'.`, {
    span,
    hint: 'It runs C# without .NET, and has Bogus, AutoBogus, Newtonsoft.Json, System.Text.Json and xunit.assert built in.',
  });
}
