import { type Fault, type Problem, problemOf } from '../model/fault.js';
import type { Snippet } from '../model/span.js';
import { Catalog, Library } from './binder/catalog.js';
import { BoundScript } from './binder/program.js';
import { libraryTypes } from './library/index.js';
import { Loader, parseSnippet } from './load.js';
import { loadLateTypes, packageTypes } from './packages.js';
import { runSteps } from './run-call.js';
import type { Type, Value } from './runtime/declarations.js';
import type { RunOptions } from './runtime/outside.js';
import type { Profile, ScriptSource } from './source.js';
import type { Unit } from './syntax/ast.js';
import { loadGrammar } from './syntax/grammar.js';

interface Compiled {
  script: BoundScript | undefined;
  errors: Fault[];
  warnings: Problem[];
}

const libraries = new WeakMap<Profile, { packages: Type[]; library: Library }>();

function libraryOf(profile: Profile): Library {
  const known = libraries.get(profile);
  if (known?.packages === packageTypes) return known.library;
  const library = new Library([...libraryTypes, ...profile.types, ...packageTypes]);
  for (const name of profile.usings) library.addNamespace(name);
  libraries.set(profile, { packages: packageTypes, library });
  return library;
}

async function load(source: ScriptSource): Promise<Loader> {
  const loader = new Loader(await loadGrammar(), source);
  await loader.loadScript();
  return loader;
}

/** The syntax of a script alone. Rejects if it does not parse. */
export async function parseScript(snippet: Snippet): Promise<Unit> {
  return parseSnippet(await loadGrammar(), snippet);
}

/** The syntax of all that a script loads, in the order in which it runs, and last its own. */
export async function parseWithLoads(source: ScriptSource): Promise<Unit[]> {
  return (await load(source)).units;
}

async function compile(source: ScriptSource): Promise<Compiled> {
  const { snippet, profile } = source;
  const { units, errors, warnings } = await load(source);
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
  options: RunOptions,
): Promise<Value> {
  const { script, errors, warnings } = await compile(source);
  for (const warning of warnings) options.warn?.(warning);
  if (!script || errors.length > 0) throw errors[0];
  return runSteps(script.run(globals), options);
}
