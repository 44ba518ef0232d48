import { type Fault, type Problem, problemOf } from '../model/fault.js';
import { cached } from '../model/maps.js';
import type { Snippet } from '../model/span.js';
import { warmUpSlowly } from '../v8/flags.js';
import { Catalog, Library } from './binder/catalog.js';
import { BoundScript } from './binder/program.js';
import { libraryTypes } from './library/index.js';
import { Loader, parseIfPlain, standsAlone } from './load.js';
import { lateTypes, loadedPackages, loadLateTypes, type Package } from './packages.js';
import { runSteps } from './run-call.js';
import type { Type, Value } from './runtime/declarations.js';
import type { RunOptions } from './runtime/outside.js';
import type { Profile, ScriptSource } from './source.js';
import type { Unit } from './syntax/ast.js';

interface Compiled {
  script: BoundScript | undefined;
  errors: Fault[];
  warnings: Problem[];
}

const libraries = new WeakMap<Profile, Map<string, Library>>();

function libraryOf(profile: Profile, packages: Map<Package, Type[]>): Library {
  const added = [...packages.values(), lateTypes];
  const known = cached(libraries, profile, () => new Map<string, Library>());
  return cached(known, added.map((types) => types[0]?.id).join(), () => {
    const library = new Library([...libraryTypes, ...profile.types, ...added.flat()]);
    for (const name of profile.usings) library.addNamespace(name);
    return library;
  });
}

async function load(source: ScriptSource): Promise<Loader> {
  const loader = new Loader(source);
  await loader.loadScript();
  return loader;
}

/** The syntax of all that a script loads, in the order in which it runs, and last its own. */
export async function parseWithLoads(source: ScriptSource): Promise<Unit[]> {
  return (await load(source)).units;
}

/** Scripts that were bound ahead of their run, which can use them once if nothing has been loaded since. */
const boundEarly = new WeakMap<Snippet, { library: Library; packageCount: number; script: BoundScript }>();

function bindTo(library: Library, units: Unit[], { snippet, profile }: ScriptSource): BoundScript {
  const early = boundEarly.get(snippet);
  boundEarly.delete(snippet);
  if (early?.library === library && early.packageCount === loadedPackages.size) return early.script;
  const catalog = new Catalog(library, profile.usings, [...profile.staticImports]);
  return new BoundScript(units, catalog, profile.globals, snippet.span);
}

/** Does early what a run would start with. Gives false if that would take the grammar, another file or a package. */
export function prepareScript(source: ScriptSource): boolean {
  const unit = parseIfPlain(source.snippet);
  if (!unit || !standsAlone(unit)) return false;
  warmUpSlowly();
  const library = libraryOf(source.profile, new Map());
  const script = bindTo(library, [unit], source);
  boundEarly.set(source.snippet, { library, packageCount: loadedPackages.size, script });
  return script.errors.size === 0;
}

async function compile(source: ScriptSource): Promise<Compiled> {
  const { profile } = source;
  const loader = await load(source);
  const { units, packages, errors, warnings } = loader;
  warmUpSlowly();
  if (errors.length > 0) return { script: undefined, errors, warnings };
  const bind = (library: Library): BoundScript => bindTo(library, units, source);
  let library = libraryOf(profile, packages);
  let script = bind(library);
  const widened = (offered: Map<Package, Type[]>): BoundScript => {
    const narrower = library;
    library = libraryOf(profile, offered);
    return library === narrower ? script : bind(library);
  };
  if (script.errors.size > 0) {
    await Promise.all([loadLateTypes(), loader.askForSpeltOut()]);
    script = widened(packages);
  }
  // The packages of other scripts come last, so that they cannot change the meaning of one that does without them.
  if (script.errors.size > 0) {
    const wider = widened(new Map([...packages, ...loadedPackages, ...packages]));
    if (wider.errors.size < script.errors.size) script = wider;
  }
  for (const { prepare } of loadedPackages.keys()) await prepare?.([...loader.texts.values()].join('\n'));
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
