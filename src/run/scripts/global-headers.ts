import type { Header } from '../../model/exchange.js';
import { Fault } from '../../model/fault.js';
import { cached } from '../../model/maps.js';
import type { CollectionRun } from '../collection/state.js';

/** By name in lower case. A collection whose scripts set any runs in one lane, so lanes need no copies. */
const headersOf = new WeakMap<CollectionRun, Map<string, Header>>();

/** Those that scripts have set for the requests that follow. */
export function globalHeaders(collectionRun: CollectionRun): Iterable<Header> | undefined {
  return headersOf.get(collectionRun)?.values();
}

export function setGlobalHeader(collectionRun: CollectionRun, name: string, value: string | undefined): void {
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) throw new Fault('script', `${JSON.stringify(name)} is not a header's name.`);
  const headers = cached(headersOf, collectionRun, () => new Map());
  // A value that is refused must not leave an older one in force.
  headers.delete(name.toLowerCase());
  if (value === undefined) return;
  if (/[\r\n]/.test(value)) {
    const hint = 'It would start another header, so it is not set.';
    throw new Fault('script', `The value of the header '${name}' holds a line break.`, { hint });
  }
  const header: Header = [name, value.trim()];
  collectionRun.run.session.secrets.addHeaders([header]);
  headers.set(name.toLowerCase(), header);
}
