import { isBuiltin } from 'node:module';
import { readText } from '../../../files/read-text.js';
import { Fault, type Problem, problemOf, toFault } from '../../../model/fault.js';
import { cached } from '../../../model/maps.js';
import type { Collection } from '../../../model/plan.js';
import { type Snippet, wholeFile } from '../../../model/span.js';
import { findImport, isPath } from './imports.js';
import { type Dependency, Unit } from './unit.js';

/** What an import names. */
export type Target =
  { kind: 'builtin'; name: string } | { kind: 'package' | 'json'; path: string } | { kind: 'unit'; unit: Unit };

const compilers = new WeakMap<Collection, Compiler>();

/** The compiled scripts of one collection, with all that they import. */
export class Compiler {
  private readonly scripts = new WeakMap<Snippet, Promise<Unit>>();
  private readonly unlinked = new WeakMap<Snippet, Promise<Unit>>();
  private readonly files = new Map<string, Promise<Unit>>();
  private readonly targets = new WeakMap<Dependency, Target | Fault>();

  private constructor(private readonly teapieFolder: string | undefined) {}

  static of(collection: Collection): Compiler {
    return cached(compilers, collection, () => new Compiler(collection.teapieFolder));
  }

  /** Compiles a script and its imports. An import that is at fault throws only when it is loaded. */
  compile(snippet: Snippet, isTypeScript: boolean, hasGlobalTest = false): Promise<Unit> {
    return cached(this.scripts, snippet, async () =>
      this.link(await this.compileAlone(snippet, isTypeScript, hasGlobalTest)),
    );
  }

  /** Reads none of its imports. */
  compileAlone(snippet: Snippet, isTypeScript: boolean, hasGlobalTest = false): Promise<Unit> {
    return cached(this.unlinked, snippet, () => Unit.compile(snippet, isTypeScript, hasGlobalTest));
  }

  targetOf(dependency: Dependency): Target {
    const target = this.targets.get(dependency) ?? unresolved(dependency.specifier);
    if (target instanceof Fault) throw target;
    return target;
  }

  /** The script and every file that it reaches. */
  unitsOf(root: Unit): Set<Unit> {
    const units = new Set([root]);
    for (const dependency of dependenciesOfAll(units)) {
      const target = this.targets.get(dependency);
      if (!(target instanceof Fault) && target?.kind === 'unit') units.add(target.unit);
    }
    return units;
  }

  /** Whether a script and all that it imports leave their realm as they found it. */
  isTidy(root: Unit): boolean {
    const isInert = (dependency: Dependency): boolean => {
      const target = this.targets.get(dependency);
      if (!target || target instanceof Fault) return false;
      return target.kind === 'builtin' ? /^assert(\/strict)?$/.test(target.name) : target.kind !== 'package';
    };
    return [...this.unitsOf(root)].every((unit) => unit.isTidy && unit.dependencies.every(isInert));
  }

  /** A call such as `require()` may stand in a `try`, so a fault there is only a warning. */
  problemsOf(root: Unit): Problem[] {
    return [...dependenciesOfAll(this.unitsOf(root))].flatMap((dependency) => {
      const target = this.targets.get(dependency);
      if (!(target instanceof Fault)) return [];
      return [{ ...problemOf(target, dependency.span), severity: dependency.isStatic ? 'error' : 'warning' }];
    });
  }

  /** All but a script file, which has to be compiled first. */
  locate(specifier: string, importer: string): Target | string {
    if (isBuiltin(specifier)) return { kind: 'builtin', name: specifier.replace(/^node:/, '') };
    const path = findImport(specifier, importer, this.teapieFolder);
    if (path !== undefined) return /\.json$/i.test(path) ? { kind: 'json', path } : path;
    if (isPath(specifier) || specifier.startsWith('node:')) throw unresolved(specifier);
    try {
      return { kind: 'package', path: requireFrom(importer).resolve(specifier) };
    } catch {
      throw new Fault('load', `Cannot find the package '${specifier}'.`, {
        hint: "Install it in a node_modules folder above this file. The path of a file starts with './' or '$teapie/'.",
      });
    }
  }

  private async link(root: Unit): Promise<Unit> {
    const units = new Set([root]);
    for (const dependency of dependenciesOfAll(units)) {
      const target = this.targets.get(dependency) ?? (await this.resolve(dependency));
      this.targets.set(dependency, target);
      if (!(target instanceof Fault) && target.kind === 'unit') units.add(target.unit);
    }
    return root;
  }

  private async resolve({ specifier, span }: Dependency): Promise<Target | Fault> {
    try {
      const found = this.locate(specifier, span.file);
      if (typeof found !== 'string') return found;
      const unit = this.files.get(found) ?? Unit.compile(wholeFile(found, readText(found)), /\.[cm]?ts$/i.test(found));
      this.files.set(found, unit);
      return { kind: 'unit', unit: await unit };
    } catch (thrown) {
      const { kind, message, details } = toFault(thrown, span);
      return new Fault(kind, message, { ...details, callers: details.span === span ? undefined : [span] });
    }
  }
}

/** Also those of the units that join the set meanwhile. */
function* dependenciesOfAll(units: Set<Unit>): Iterable<Dependency> {
  for (const unit of units) yield* unit.dependencies;
}

function unresolved(specifier: string): Fault {
  return new Fault('load', `Cannot find '${specifier}' to import.`, {
    hint: specifier.startsWith('$teapie')
      ? "'$teapie' is the nearest .teapie folder above the tests."
      : 'A path is relative to the file that imports it.',
  });
}

/** Node's own `require`, fetched so that a bundler does not replace it. */
export function requireFrom(file: string): NodeJS.Require {
  return process.getBuiltinModule('node:module').createRequire(file);
}
