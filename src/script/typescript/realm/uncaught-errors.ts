// Node tells the whole process of an error that nobody catches. This finds the script that it belongs to.
import { types } from 'node:util';
import { spansIn } from './faults.js';
import type { RealmSurface } from './surface.js';

const byObjectPrototype = new WeakMap<object, RealmSurface>();
const byPromise = new WeakMap<object, RealmSurface>();
const realms = new Set<WeakRef<RealmSurface>>();
const collected = new FinalizationRegistry((reference: WeakRef<RealmSurface>) => realms.delete(reference));
let latest: RealmSurface | undefined;

export function watchUncaughtErrors(realm: RealmSurface): void {
  if (!latest) listen();
  latest = realm;
  const reference = new WeakRef(realm);
  realms.add(reference);
  collected.register(realm, reference);
  byObjectPrototype.set(realm.own.Object.prototype, realm);
}

export function noteLatest(realm: RealmSurface): void {
  latest = realm;
}

/** The realm that made an object. */
function makerOf(value: unknown): RealmSurface | undefined {
  for (let link = value; typeof link === 'object' && link !== null; link = Object.getPrototypeOf(link)) {
    const realm = byObjectPrototype.get(link);
    if (realm) return realm;
  }
  return undefined;
}

/** An error of Node's, or of an assertion, belongs to the latest script that has most lines in its stack. */
function ownerOf(thrown: unknown): RealmSurface | undefined {
  const maker = makerOf(thrown);
  if (maker || !types.isNativeError(thrown)) return maker ?? latest;
  let best = { realm: latest, lines: 1 };
  for (const realm of Array.from(realms, (reference) => reference.deref())) {
    const lines = realm ? spansIn(thrown, realm.units).length : 0;
    if (lines >= best.lines) best = { realm, lines };
  }
  return best.realm;
}

function listen(): void {
  process.on('unhandledRejection', (reason, promise) => {
    const realm = makerOf(promise) ?? ownerOf(reason);
    if (realm) byPromise.set(promise, realm);
    realm?.noteRejection(promise, reason);
  });
  process.on('rejectionHandled', (promise) => byPromise.get(promise)?.forgetRejection(promise));
  process.on('uncaughtException', (thrown) => ownerOf(thrown)?.reportStray(thrown));
}
