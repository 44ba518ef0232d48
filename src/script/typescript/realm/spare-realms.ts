// To make a realm takes longer than to run a usual test, so scripts that leave no trace take turns in the same ones.
import { cached } from '../../../model/maps.js';
import type { Collection } from '../../../model/plan.js';
import type { Span } from '../../../model/span.js';
import type { ScriptHost } from '../../host.js';
import type { Realm } from './realm.js';

const spares = new WeakMap<Collection, Realm[]>();

/** A realm that no other script uses until the case has ended. It comes back only if nothing in it can run again. */
export function borrowRealm(host: ScriptHost, home: Span, make: () => Realm): Realm {
  const spare = cached(spares, host.collection, () => []);
  const realm = spare.pop()?.passTo(host, home) ?? make();
  void host.beforeCaseEnds(async (isOutsideCase) => {
    if (!isOutsideCase && realm.isSpent) spare.push(realm);
  });
  return realm;
}
