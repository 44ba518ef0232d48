// Cookies and redirects, where a file's dialect is a guess and its rival would treat them otherwise.
import { CookieStore } from '../../../http/cookies.js';
import { dialects } from '../../../model/dialect.js';
import { type Header, type HttpResponse, headerValue } from '../../../model/exchange.js';
import { cached } from '../../../model/maps.js';
import type { RequestRun } from '../state.js';

/** For each real jar, the cookies that it lacks because of a guess. */
const withheld = new WeakMap<CookieStore, CookieStore>();

/** Sends no cookie, but tells when the rival dialect would have sent one. */
class WatchingJar extends CookieStore {
  constructor(
    private readonly requestRun: RequestRun,
    private readonly real: CookieStore,
  ) {
    super();
  }

  override store(setCookies: string[], url: string): Promise<void> {
    return cached(withheld, this.real, () => new CookieStore()).store(setCookies, url);
  }

  override addTo(headers: Header[], url: string): Header[] {
    if (this.real.isEmpty && !withheld.has(this.real)) return headers;
    const written = headerValue({ headers }, 'cookie') ?? '';
    const names = [this.real, withheld.get(this.real)].flatMap((jar) => [...(jar?.valuesFor(url).keys() ?? [])]);
    if (names.some((name) => !written.includes(`${name}=`))) {
      this.requestRun.doubt(this.requestRun.request.span, 'the cookies of earlier responses are not sent');
    }
    return headers;
  }
}

/** For a request that keeps no cookies only because of its dialect. */
export function watchingJar(requestRun: RequestRun): CookieStore | undefined {
  const { planned, options, shared } = requestRun.fileRun;
  const { guess } = planned.suite;
  const wouldKeep = guess && !guess.isFirm && dialects[guess.rival].keepsCookies && options.cookies === undefined;
  return wouldKeep && planned.suite.habits?.keepsCookies === undefined
    ? new WatchingJar(requestRun, shared.cookies)
    : undefined;
}

/** Tells of a cookie that a file with a guessed dialect was given, and that this request therefore lacks. */
export function warnOfWithheldCookie(requestRun: RequestRun, url: string): void {
  const { cookies } = requestRun.fileRun.shared;
  const held = withheld.get(cookies)?.valuesFor(url);
  const missing = held && [...held.keys()].find((name) => !cookies.valuesFor(url).has(name));
  if (!missing) return;
  requestRun.warn({
    severity: 'warning',
    message: `The cookie '${missing}' is not sent: the file that got it has no '# @dialect' line, and looks like that of a tool with no cookies.`,
    span: requestRun.request.span,
    hint: "Add '# @dialect plain' to that file to keep its cookies, or name its own dialect.",
  });
}

export function doubtRedirect(requestRun: RequestRun, response: HttpResponse): void {
  const { request, fileRun } = requestRun;
  const { guess, habits } = fileRun.planned.suite;
  const isSaid = (request.followRedirects ?? fileRun.options.followRedirects ?? habits?.followsRedirects) !== undefined;
  if (!guess || isSaid || fileRun.dialect.followsRedirects || !dialects[guess.rival].followsRedirects) return;
  if (response.status < 300 || response.status > 399 || headerValue(response, 'location') === undefined) return;
  // A test of the redirect itself has just one reading.
  const isExpected = request.checks.some(({ subject, predicate }) => {
    if (subject.kind === 'header') return /^location$/i.test(subject.name);
    const expected = 'negated' in predicate && !predicate.negated ? predicate.expected : undefined;
    return subject.kind === 'status' && expected && 'source' in expected && expected.source.text.startsWith('3');
  });
  if (!isExpected) requestRun.doubt(request.span, 'a redirect is not followed');
}
