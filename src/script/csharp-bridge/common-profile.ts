// What C# scripts have in every format, beyond .NET. Most of it is TeaPie's.

import type { Profile, ScriptSource } from '../../csharp/index.js';
import { Fault } from '../../model/fault.js';
import { pathFrom } from '../script-paths.js';
import { expandoType } from '../teapie/json/expando.js';
import { extensionsType } from '../teapie/json/extensions.js';
import { jsonAssertType } from '../teapie/json/json-contains.js';
import { extendedAssertType } from './extra-assertions.js';

export const commonProfile = {
  types: [expandoType, extensionsType, jsonAssertType, extendedAssertType],
  packages: /^(Microsoft\.Extensions\.Logging(\.Abstractions)?|Polly(\.Core)?|TeaPie)$/i,
} satisfies Partial<Profile>;

/** Lets `#load` start from `$teapie`. */
export function loadResolver(teapieFolder: string | undefined): NonNullable<ScriptSource['resolveLoad']> {
  return (written, from) => {
    const path = pathFrom(written, from, teapieFolder);
    if (!path) throw new Fault('file', `Cannot load '${written}': there is no .teapie folder above this script.`);
    return path;
  };
}
