import { type Fault, type Problem, problemOf } from '../model/fault.js';
import type { Snippet } from '../model/span.js';
import { Catalog, Library } from './binder/catalog.js';
import { BoundScript } from './binder/program.js';
import { libraryTypes } from './library/index.js';
import { Loader } from './load.js';
import { loadLateTypes, packageTypes } from './packages.js';
import { runSteps } from './run-call.js';
import type { Value } from './runtime/objects.js';
import type { RunOptions } from './runtime/run.js';
import type { Type } from './runtime/type.js';
import type { Dialect } from './syntax/dialect.js';
import { loadGrammar } from './syntax/grammar.js';

export { faultOf, runCall, runCallSync } from './run-call.js';

/** What a tool gives to its scripts. */
export interface HostProfile {
  /** The static type of each global variable. */
  globals: Record<string, Type>;
  /** Types beyond the common library. */
  types: Type[];
  usings: string[];
  staticImports: Type[];
}

export interface ScriptSource {
  snippet: Snippet;
  profile: HostProfile;
  /** It does not reach the files that the script loads. */
  dialect?: Dialect;
  /** What `$teapie` means in `#load`. */
  teapieFolder?: string | undefined;
}

interface Compiled {
  script: BoundScript | undefined;
  errors: Fault[];
  warnings: Problem[];
}

const libraries = new WeakMap<HostProfile, { packages: Type[]; library: Library }>();

function libraryOf(profile: HostProfile): Library {
  const known = libraries.get(profile);
  if (known?.packages === packageTypes) return known.library;
  const library = new Library([...libraryTypes, ...profile.types, ...packageTypes]);
  for (const name of profile.usings) library.addNamespace(name);
  libraries.set(profile, { packages: packageTypes, library });
  return library;
}

async function compile({ snippet, profile, dialect, teapieFolder }: ScriptSource): Promise<Compiled> {
  const loader = new Loader(await loadGrammar(), teapieFolder);
  await loader.loadScript(snippet, dialect);
  const { units, errors, warnings } = loader;
  if (errors.length > 0) return { script: undefined, errors, warnings };
  const bind = (): BoundScript => {
    const catalog = new Catalog(libraryOf(profile), profile.usings, [...profile.staticImports]);
    return new BoundScript(units, catalog, profile.globals, snippet.span);
  };
  const offered = packageTypes;
  let script = bind();
  if (script.errors.size > 0) await loadLateTypes();
  if (packageTypes !== offered) script = bind();
  return { script, errors: [...script.errors], warnings };
}

/** Everything that can be found wrong without running the script. */
export async function checkScript(source: ScriptSource): Promise<Problem[]> {
  const { errors, warnings } = await compile(source);
  return [...errors.map((error) => problemOf(error, source.snippet.span)), ...warnings];
}

/** Gives the value of the script's final expression or `return`. Whatever goes wrong is a `Fault`. */
export async function runScript(
  source: ScriptSource,
  globals: Record<string, Value>,
  options: RunOptions & { warn?(problem: Problem): void },
): Promise<Value> {
  const { script, errors, warnings } = await compile(source);
  for (const warning of warnings) options.warn?.(warning);
  if (!script || errors.length > 0) throw errors[0];
  return runSteps(script.run(globals), options);
}
