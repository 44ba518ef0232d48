import type { Collection } from '../../model/plan.js';
import type { Snippet } from '../../model/span.js';
import type { Script } from '../../model/suite.js';
import type { ScriptEngine } from '../engine.js';
import type { ScriptHost } from '../host.js';
import { installGlobals } from './api/globals.js';
import { installTp } from './api/tp.js';
import { Compiler } from './compile/compiler.js';
import type { Unit } from './compile/unit.js';
import { ModuleLoader } from './module-loader.js';
import { outlineOf } from './outline/routines.js';
import { Realm } from './realm/realm.js';
import { borrowRealm } from './realm/spare-realms.js';

export function compile(snippet: Snippet, collection: Collection, { language }: Script): Promise<Unit> {
  return Compiler.of(collection).compile(snippet, language === 'typescript');
}

/** Runs a script in a realm of its own, once `install` has added the globals of its API. */
export function runUnit(unit: Unit, host: ScriptHost, install: (realm: Realm) => void): Promise<void> {
  return new ModuleLoader(Compiler.of(host.collection), newRealm(unit, host, install)).load(unit);
}

function newRealm(unit: Unit, host: ScriptHost, install: (realm: Realm) => void): Realm {
  const realm = new Realm(host, Object.create(null), unit.start);
  installGlobals(realm);
  install(realm);
  return realm;
}

export const engine: ScriptEngine = {
  async run(snippet, host, _, script) {
    const compiler = Compiler.of(host.collection);
    const unit = await compile(snippet, host.collection, script);
    const make = (): Realm => newRealm(unit, host, installTp);
    const realm = compiler.isTidy(unit) ? borrowRealm(host, unit.start, make) : make();
    realm.endsByItself = unit.isStraight;
    return new ModuleLoader(compiler, realm).load(unit);
  },
  async prepare(snippet, collection, { language }) {
    const { dependencies } = await Compiler.of(collection).compileAlone(snippet, language === 'typescript');
    return dependencies.length === 0;
  },
  check: async (snippet, collection, script) =>
    Compiler.of(collection).problemsOf(await compile(snippet, collection, script)),
  async outline(snippet, collection, script) {
    const unit = await compile(snippet, collection, script);
    const outline = outlineOf(unit, Compiler.of(collection).unitsOf(unit));
    unit.forgetTree();
    return outline;
  },
};
