// What a caller says about a script that it wants compiled.
import type { Snippet } from '../model/span.js';
import type { Type } from './runtime/declarations.js';
import type { Dialect } from './syntax/dialect.js';

/** What a tool gives to its scripts. */
export interface Profile {
  /** The static type of each global variable. */
  globals: Record<string, Type>;
  /** Types beyond the common library. */
  types: Type[];
  usings: string[];
  staticImports: Type[];
  /** Packages beyond the common library's that `#nuget` and `#r` may name. */
  packages?: RegExp;
}

export interface ScriptSource {
  snippet: Snippet;
  profile: Profile;
  /** It does not reach the files that the script loads. */
  dialect?: Dialect;
  /** Where a `#load` in the file `from` leads; by default, from that file's folder. It may throw a `Fault`. */
  resolveLoad?(written: string, from: string): string;
}
