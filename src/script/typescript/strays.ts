// Node tells the whole process of an error that nobody catches. This finds the script that it belongs to.
import type { Realm } from './realm.js';

const byObjectPrototype = new WeakMap<object, Realm>();
const byPromise = new WeakMap<object, Realm>();
let latest: Realm | undefined;

export function watchStrays(realm: Realm): void {
  if (!latest) listen();
  latest = realm;
  byObjectPrototype.set(realm.own.Object.prototype, realm);
}

/** The realm that made an object. */
function realmOf(value: unknown): Realm | undefined {
  for (let link = value; typeof link === 'object' && link !== null; link = Object.getPrototypeOf(link)) {
    const realm = byObjectPrototype.get(link);
    if (realm) return realm;
  }
  return undefined;
}

function listen(): void {
  process.on('unhandledRejection', (reason, promise) => {
    const realm = realmOf(promise) ?? realmOf(reason) ?? latest;
    if (realm) byPromise.set(promise, realm);
    realm?.noteRejection(promise, reason);
  });
  process.on('rejectionHandled', (promise) => byPromise.get(promise)?.forgetRejection(promise));
  process.on('uncaughtException', (thrown) => (realmOf(thrown) ?? latest)?.reportStray(thrown));
}
