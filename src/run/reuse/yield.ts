// What a request leaves behind, taken from the file that ran it and given to those that need it.
import type { Cookie } from 'tough-cookie';
import type { CookieStore } from '../../http/cookies.js';
import type { Exchange, Header } from '../../model/exchange.js';
import { type LevelName, levelNames, type Variable } from '../../template/variables.js';
import type { CaseRun } from '../case/state.js';
import type { SharedState } from '../collection/shared-state.js';
import type { CollectionRun } from '../collection/state.js';
import { globalHeaders, setGlobalHeader } from '../scripts/global-headers.js';

export interface Yield {
  /** Undefined for one that it has removed, or failed to capture. */
  variables: [LevelName, string, Variable | undefined][];
  cookies: Cookie[];
  /** Those of `client.global.headers`. */
  headers: Header[];
  exchanges: Map<string, Exchange>;
}

/** Values are replaced and never changed in place, so what is not the same object is new. */
export interface Before {
  variables: Map<string, Variable>[];
  cookies: Set<Cookie>;
  headers: Set<Header>;
  exchanges: Map<string, Exchange>;
}

export const nothing: Before = { variables: [], cookies: new Set(), headers: new Set(), exchanges: new Map() };

/** Where a case keeps such things. */
interface Holder {
  collectionRun: CollectionRun;
  shared: SharedState;
  exchanges: Map<string, Exchange>;
}

export function holderOf({ fileRun, exchanges }: CaseRun): Holder {
  return { collectionRun: fileRun.collectionRun, shared: fileRun.shared, exchanges };
}

export async function stateOf({ collectionRun, shared, exchanges }: Holder): Promise<Before> {
  return {
    variables: levelNames.map((level) => new Map(shared.variables.levels[level].entries)),
    cookies: new Set(await cookiesIn(shared.cookies)),
    headers: new Set(globalHeaders(collectionRun)),
    exchanges: new Map(exchanges),
  };
}

/** `captured` are the names that it is meant to set: no older value may stand in for them. */
export async function yieldSince(
  before: Before,
  { collectionRun, shared, exchanges }: Holder,
  captured: string[],
): Promise<Yield> {
  const variables: Yield['variables'] = [];
  levelNames.forEach((level, index) => {
    const [then, now] = [before.variables[index] ?? new Map(), shared.variables.levels[level].entries];
    const gone = [...then.keys()].filter((name) => !now.has(name));
    for (const name of level === 'testCase' || level === 'collection' ? [...gone, ...captured] : gone) {
      variables.push([level, name, undefined]);
    }
    for (const [name, variable] of now) {
      if (variable.origin === 'run' && then.get(name) !== variable) variables.push([level, name, variable]);
    }
  });
  return {
    variables,
    cookies: (await cookiesIn(shared.cookies)).filter((cookie) => !before.cookies.has(cookie)).map(copyOf),
    headers: [...(globalHeaders(collectionRun) ?? [])].filter((header) => !before.headers.has(header)),
    exchanges: new Map([...exchanges].filter(([name, exchange]) => before.exchanges.get(name) !== exchange)),
  };
}

export async function handOver({ variables, cookies, headers, exchanges }: Yield, holder: Holder): Promise<void> {
  const { shared } = holder;
  for (const [level, name, variable] of variables) {
    const { entries } = shared.variables.levels[level];
    if (variable) entries.set(name, { ...variable });
    else entries.delete(name);
  }
  for (const [name, exchange] of exchanges) holder.exchanges.set(name, exchange);
  for (const [name, value] of headers) setGlobalHeader(holder.collectionRun, name, value);
  for (const cookie of cookies) await (await storeOf(shared.cookies)).putCookie(copyOf(cookie));
}

const copyOf = (cookie: Cookie): Cookie => cookie.clone() ?? cookie;

export async function cookiesIn(cookies: CookieStore): Promise<Cookie[]> {
  return cookies.isEmpty ? [] : (await storeOf(cookies)).getAllCookies();
}

async function storeOf(cookies: CookieStore) {
  const { createJar } = await import('../../http/cookie-jar.js');
  return cookies.open(createJar).store;
}
