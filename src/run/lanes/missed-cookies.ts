import type { CookieStore } from '../../http/cookies.js';
import { type ExchangeRecord, isBroken, type SuiteResult } from '../../model/result.js';

/** The jar of a file's lane when that file had ended. */
export interface JarAfter {
  result: SuiteResult;
  /** The same for the files of a lane. */
  jar: CookieStore;
  contents: CookieStore;
  /** The jar that the lane started from, which is the same for a collection. */
  base: CookieStore;
}

/** Tells a file's first failure of a cookie that its request would have carried in a sequential run. */
export function explainMissedCookies(jars: JarAfter[]): void {
  const filled = jars.filter(({ contents }) => !contents.isEmpty).sort((a, b) => a.result.order - b.result.order);
  if (filled.length === 0) return;
  for (const own of jars) {
    const test = own.result.tests.find((each) => isBroken(each) && each.exchange?.status !== undefined);
    const failure = test?.failures[0];
    const missed = test?.exchange && missedCookie(test.exchange, own, filled);
    if (!failure || !missed) continue;
    // Alone, `@depends` would mark the file as hitspec's, which keeps no cookies.
    const dialectLine = own.result.dialect === 'plain' ? "'# @dialect plain' and " : '';
    const hint =
      `'${missed.file}' got the cookie '${missed.name}' on another lane, so this request did not carry it. ` +
      `If it needs to, name that file's request with '# @name signIn', and write ${dialectLine}'# @depends signIn' here.`;
    failure.hint = failure.hint ? `${hint}\n${failure.hint}` : hint;
  }
}

/** `filled` is in the order of a sequential run. */
function missedCookie(
  { url, status }: ExchangeRecord,
  own: JarAfter,
  filled: JarAfter[],
): { file: string; name: string } | undefined {
  const held = own.contents.valuesFor(url);
  // A server may give a stranger a session of the same name.
  const wasRefused = status === 401 || status === 403;
  for (const { result, jar, contents, base } of filled) {
    if (result.order >= own.result.order) break;
    if (jar === own.jar || base !== own.base) continue;
    for (const [name, value] of contents.valuesFor(url)) {
      if (wasRefused ? held.get(name) !== value : !held.has(name)) return { file: result.file, name };
    }
  }
  return undefined;
}
