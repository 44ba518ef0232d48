// The cookies that a script reads and writes itself, in the store that its handler sends from.

import { Cookie, CookieJar } from 'tough-cookie';
import type { Type } from '../../runtime/declarations.js';
import { defineException, defineType, extendType } from '../../runtime/define.js';
import { exception } from '../../runtime/exceptions.js';
import { Native } from '../../runtime/objects.js';
import type { Cookies } from '../../runtime/outside.js';
import { currentRun } from '../../runtime/run.js';
import { badArgument, outOfRange } from '../../runtime/standard-exceptions.js';
import { settingRows } from '../property-rows.js';
import { CsDateTime, dateTimeOfMs, kinds, unixMsOfDate } from '../system/dates/values.js';
import type { CsUri } from '../system/web/uri.js';
import { type CsHandler, handlerType } from './handler.js';

type CsCookie = Native<Cookie>;
type Collection = Native<Cookie[]>;
type Container = Native<Cookies>;

const cookieExceptionType = defineException('System.Net.CookieException : FormatException');

const expiryOf = (cookie: Cookie): number => cookie.expiryTime(cookie.creation as Date) ?? Number.POSITIVE_INFINITY;
const isExpired = (cookie: Cookie): boolean => expiryOf(cookie) <= Date.now();

function expireAt(cookie: Cookie, unixMs: number | undefined): void {
  cookie.maxAge = null;
  cookie.expires = unixMs === undefined ? 'Infinity' : new Date(unixMs);
}

const cookieType: Type = defineType<CsCookie>('sealed class System.Net.Cookie', {
  format: ({ state }) => state.cookieString(),
  members: {
    'new(string name = "", string value = "", string path = "", string domain = "")': (
      type: Type,
      key: string,
      value: string | null,
      path: string,
      domain: string,
    ) => new Native(type, new Cookie({ key, value: value ?? '', path, domain })),
    ...settingRows<Cookie>({
      'string Name': 'key',
      'string Value': 'value',
      'string Path': 'path',
      'string Domain': 'domain',
      'bool HttpOnly': 'httpOnly',
      'bool Secure': 'secure',
    }),
    'DateTime Expires': {
      get: ({ state }: CsCookie) =>
        expiryOf(state) === Number.POSITIVE_INFINITY
          ? new CsDateTime(0n)
          : dateTimeOfMs(Math.max(0, expiryOf(state)), kinds.Local),
      set: ({ state }: CsCookie, date: CsDateTime) =>
        expireAt(state, date.ticks === 0n ? undefined : unixMsOfDate(date)),
    },
    'bool Expired': {
      get: ({ state }: CsCookie) => isExpired(state),
      set: ({ state }: CsCookie, expires: boolean) => (expires ? expireAt(state, Date.now()) : undefined),
    },
  },
});

const wrapped = (cookie: Cookie | undefined): CsCookie | undefined => cookie && new Native(cookieType, cookie);

const collectionType: Type = defineType<Collection>('class System.Net.CookieCollection : IEnumerable<Cookie>', {
  iterate: ({ state }) => state.map((cookie) => new Native(cookieType, cookie)),
  members: {
    'int Count': ({ state }: Collection) => state.length,
    'Cookie this[int index]': ({ state }: Collection, index: number) => {
      if (!state[index]) throw outOfRange('index');
      return wrapped(state[index]);
    },
    'Cookie this[string name]': ({ state }: Collection, name: string) =>
      wrapped(state.find(({ key }) => key.toLowerCase() === name.toLowerCase())),
  },
});

/** Names such as `api` or `shop.local` are common, and a list of public suffixes would refuse them. */
const createJar = (): CookieJar => new CookieJar(undefined, { looseMode: true, rejectPublicSuffixes: false });

function newStore(): Cookies {
  let jar: CookieJar | undefined;
  return currentRun().options.network?.createCookies() ?? { open: (create) => (jar ??= create()) };
}

const jarOf = ({ state }: Container): CookieJar => state.open(createJar);

function cookiesFor(self: Container, uri: CsUri): Cookie[] {
  return jarOf(self).getCookiesSync(uri.absoluteUri, { sort: true });
}

function allCookies(self: Container): Cookie[] {
  let all: Cookie[] = [];
  // A store in memory answers before the call returns.
  jarOf(self).store.getAllCookies((_, cookies) => {
    all = cookies ?? [];
  });
  return all.filter((cookie) => !isExpired(cookie));
}

function add(self: Container, cookie: Cookie | undefined, url: string): void {
  const isValid = cookie && /^[^\s$=;,][^\s=;,]*$/.test(cookie.key) && /^(?:"[^\r\n]*"|[^;,\r\n]*)$/.test(cookie.value);
  // .NET takes a secure cookie for an insecure address too.
  if (!isValid || !jarOf(self).setCookieSync(cookie, url.replace(/^http:/, 'https:'), { ignoreError: true }))
    throw exception(cookieExceptionType, `The cookie '${cookie?.key ?? ''}' is invalid for '${url}'.`);
}

const containerType: Type = defineType<Container>('class System.Net.CookieContainer', {
  members: {
    'new()': (type: Type) => containerOf(newStore(), type),
    'int Count': (self: Container) => allCookies(self).length,
    'void Add(Uri uri, Cookie cookie)': (self: Container, uri: CsUri, { state }: CsCookie) =>
      add(self, state, uri.absoluteUri),
    'void Add(Cookie cookie)': (self: Container, { state }: CsCookie) => {
      if (!state.domain) throw badArgument("The parameter 'cookie.Domain' cannot be an empty string.", 'cookie');
      add(self, state, `https://${state.domain.replace(/^\./, '')}/`);
    },
    'void SetCookies(Uri uri, string cookieHeader)': (self: Container, uri: CsUri, header: string) => {
      // A comma parts two cookies, unless it is in a date or in quotes.
      for (const line of header.match(/(?:expires=\w+,|"[^"]*"|[^,])+/gi) ?? [])
        add(self, Cookie.parse(line), uri.absoluteUri);
    },
    'CookieCollection GetCookies(Uri uri)': (self: Container, uri: CsUri) =>
      new Native(collectionType, cookiesFor(self, uri)),
    'CookieCollection GetAllCookies()': (self: Container) => new Native(collectionType, allCookies(self)),
    'string GetCookieHeader(Uri uri)': (self: Container, uri: CsUri) =>
      cookiesFor(self, uri)
        .map((cookie) => cookie.cookieString())
        .join('; '),
  },
});

const containers = new WeakMap<Cookies, Container>();

function containerOf(store: Cookies, type = containerType): Container {
  const container = containers.get(store) ?? new Native(type, store);
  containers.set(store, container);
  return container;
}

extendType(handlerType, {
  members: {
    'CookieContainer CookieContainer': {
      get: (self: CsHandler) => {
        self.cookies ??= newStore();
        return containerOf(self.cookies);
      },
      set: (self: CsHandler, { state }: Container) => {
        self.cookies = state;
      },
    },
  },
});

export const cookieTypes: Type[] = [cookieType, collectionType, containerType, cookieExceptionType];
