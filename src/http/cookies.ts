import type { CookieJar } from 'tough-cookie';
import { noteCookie } from '../files/reading-for.js';
import type { Header } from '../model/exchange.js';

/** The cookies of a run. It costs nothing until a server sets one. */
export class CookieStore {
  private jar: CookieJar | undefined;

  /** `onSetCookie` also hears the headers of a redirect, which no caller sees but which hold secrets too. */
  constructor(private readonly onSetCookie?: (header: Header) => void) {}

  copy(): CookieStore {
    const copy = new CookieStore(this.onSetCookie);
    copy.jar = this.jar?.cloneSync();
    return copy;
  }

  get isEmpty(): boolean {
    return !this.jar;
  }

  /** By name, the cookies that a request to `url` would carry. */
  valuesFor(url: string): Map<string, string> {
    const stored = this.jar && URL.canParse(url) ? this.jar.getCookiesSync(url) : [];
    return new Map(stored.map(({ key, value }) => [key, value]));
  }

  /** For a script that reads and writes cookies itself. It brings `createJar`, which is too heavy to import here. */
  open(createJar: () => CookieJar): CookieJar {
    this.jar ??= createJar();
    return this.jar;
  }

  async store(setCookies: string[], url: string): Promise<void> {
    const { createJar } = await import('./cookie-jar.js');
    const jar = this.open(createJar);
    for (const line of setCookies) {
      noteCookie(jar.setCookieSync(line, url, { ignoreError: true })?.key);
      this.onSetCookie?.(['Set-Cookie', line]);
    }
  }

  /** `headers` with one Cookie header for `url`. A cookie that is written there beats a stored one of its name. */
  addTo(headers: Header[], url: string): Header[] {
    const stored = this.jar?.getCookiesSync(url, { sort: true });
    if (!stored?.length) return headers;
    const isCookie = ([name]: Header): boolean => name.toLowerCase() === 'cookie';
    const written = headers.filter(isCookie).flatMap(([, value]) => value.split(/\s*;\s*/).filter(Boolean));
    const taken = new Set(written.map((pair) => pair.split('=', 1)[0]));
    const added = stored.filter(({ key }) => !taken.has(key)).map((cookie) => cookie.cookieString());
    return [...headers.filter((header) => !isCookie(header)), ['Cookie', [...written, ...added].join('; ')]];
  }
}
