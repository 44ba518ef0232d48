import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Script } from 'node:vm';
import { readJsonFile } from '../../files/read-json.js';
import { Fault, toFault } from '../../model/fault.js';
import type { Span } from '../../model/span.js';
import { didYouMean } from '../../text/nearest.js';
import { builtinModule } from './api/node-builtins.js';
import { type Compiler, requireFrom, type Target } from './compile/compiler.js';
import type { Dependency, Unit } from './compile/unit.js';
import type { Realm } from './realm/realm.js';
import { toScript } from './realm/values.js';

interface Instance {
  exports: unknown;
  /** False while it, or one of its imports, is still running. */
  loaded: boolean;
}

/** Runs a script in a realm, after what it imports. Each file runs once there. */
export class ModuleLoader {
  private readonly instances = new Map<Unit, Instance>();

  constructor(
    private readonly compiler: Compiler,
    private readonly realm: Realm,
  ) {}

  async load(unit: Unit, importers: Span[] = []): Promise<void> {
    const instance = this.instantiate(unit);
    for (const dependency of unit.dependencies.filter(({ isStatic }) => isStatic)) {
      const target = this.compiler.targetOf(dependency);
      if (target.kind !== 'unit') continue;
      if (!this.instances.has(target.unit)) await this.load(target.unit, [dependency.span, ...importers]);
      this.checkExports(dependency, target.unit);
    }
    await this.realm.enter(this.bodyOf(unit, unit.script, instance), { span: unit.start, importers });
    instance.loaded = true;
  }

  exportedBy(unit: Unit): unknown {
    return this.instances.get(unit)?.exports;
  }

  private instantiate(unit: Unit): Instance {
    const instance = { exports: new this.realm.own.Object(), loaded: false };
    // In a cycle, an importer must already see that this is no CommonJS module.
    if (unit.dependencies.some(({ isStatic }) => isStatic)) {
      Object.defineProperty(instance.exports, '__esModule', { value: true, configurable: true });
    }
    this.instances.set(unit, instance);
    if (!this.realm.units.includes(unit)) this.realm.units.push(unit);
    return instance;
  }

  /** A misspelt import would be `undefined`, which could make a check pass. */
  private checkExports({ specifier, span, names }: Dependency, unit: Unit): void {
    const { exports, loaded } = this.instances.get(unit) ?? { loaded: false };
    const exported = Object(exports);
    const missing = names.find((name) => !(name in exported) && (name !== 'default' || exported.__esModule));
    if (!loaded || missing === undefined) return;
    throw new Fault('load', `'${specifier}' does not export '${missing}'.`, {
      span,
      hint: didYouMean(missing, Object.keys(exported)),
    });
  }

  private bodyOf(unit: Unit, script: Script, instance: Instance): () => unknown {
    const { file } = unit.snippet.span;
    const folder = dirname(file);
    const meta = unit.usesMeta ? { filename: file, dirname: folder, url: pathToFileURL(file).href } : undefined;
    const load = (specifier: string): unknown => this.require(specifier, unit);
    return this.realm.evaluate(script)(
      instance.exports,
      load,
      instance,
      file,
      folder,
      meta,
      this.realm.probesFor(unit),
    );
  }

  private require(specifier: string, importer: Unit): unknown {
    const dependency = importer.dependencies.find((candidate) => candidate.specifier === specifier);
    const { file } = importer.snippet.span;
    const target = dependency ? this.compiler.targetOf(dependency) : this.compiler.locate(specifier, file);
    if (typeof target === 'string') {
      throw new Fault('unsupported', `tprun cannot import '${specifier}', because the script computes that path.`, {
        hint: 'Write the path out as a string.',
      });
    }
    try {
      return this.exportsOf(target, file);
    } catch (thrown) {
      throw thrown instanceof Fault && target.kind === 'json' ? toFault(thrown, dependency?.span) : thrown;
    }
  }

  private exportsOf(target: Target, importer: string): unknown {
    switch (target.kind) {
      case 'builtin':
        return builtinModule(target.name, this.realm);
      case 'package':
        this.realm.reachesOutside = true;
        return requireFrom(importer)(target.path);
      case 'json':
        return toScript(readJsonFile(target.path), this.realm);
      case 'unit':
        return (this.instances.get(target.unit) ?? this.loadAtOnce(target.unit)).exports;
    }
  }

  private loadAtOnce(unit: Unit): Instance {
    const script = unit.syncScript();
    const instance = this.instantiate(unit);
    this.bodyOf(unit, script, instance)();
    instance.loaded = true;
    return instance;
  }
}
