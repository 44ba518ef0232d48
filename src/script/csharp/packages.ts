import { Fault } from '../../model/fault.js';
import type { Type } from './runtime/type.js';
import type { Directive } from './syntax/ast.js';

const builtIn =
  /^(System|mscorlib|netstandard|Microsoft\.CSharp|Microsoft\.Extensions\.Logging(\.Abstractions)?|Newtonsoft\.Json|xunit(\.assert)?|Polly(\.Core)?|TeaPie|System\.(Core|Linq|Runtime|Collections|Net\.Http(\.Json)?|Text\.(Json|RegularExpressions)))$/i;
const fakeData = /^(Auto)?Bogus$/i;

/** The types of the packages that scripts have asked for so far. As in TeaPie, they stay for later scripts. */
export let packageTypes: Type[] = [];

export async function loadFakeData(): Promise<void> {
  packageTypes = (await import('./library/bogus/index.js')).bogusTypes;
}

/** Acts on `#nuget "Name, 1.2.3"` or `#r "nuget: Name, 1.2.3"`. The version is not used. */
export async function loadPackage({ argument, span }: Directive): Promise<void> {
  const name =
    argument
      .replace(/^nuget:/i, '')
      .split(',')[0]
      ?.trim()
      .replace(/\.dll$/i, '') ?? '';
  if (fakeData.test(name)) return loadFakeData();
  if (builtIn.test(name)) return;
  throw new Fault('unsupported', `tprun does not support the package '${name}'.`, {
    span,
    hint: 'It runs C# without .NET, and has Bogus, AutoBogus, Newtonsoft.Json, System.Text.Json and xunit.assert built in.',
  });
}
