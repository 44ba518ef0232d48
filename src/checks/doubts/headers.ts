// A header that is missing: is it absent, or is its name wrong?
import type { HttpResponse } from '../../model/exchange.js';
import type { Doubt } from './doubt.js';
import { namesLike } from './names.js';

/** Those that tests most often want gone. A slip in one of them shows although no response has it. */
const wellKnown = `Access-Control-Allow-Credentials Access-Control-Allow-Headers Access-Control-Allow-Methods
  Access-Control-Allow-Origin Access-Control-Expose-Headers Authorization Cache-Control Content-Disposition
  Content-Encoding Content-Language Content-Length Content-Location Content-Range Content-Security-Policy Content-Type
  Deprecation ETag Expires Last-Modified Location Permissions-Policy Pragma Referer Referrer-Policy Retry-After Server
  Set-Cookie Strict-Transport-Security Transfer-Encoding Vary WWW-Authenticate X-AspNet-Version X-AspNetMvc-Version
  X-Content-Type-Options X-Frame-Options X-Powered-By X-XSS-Protection`.split(/\s+/);
const wellKnownLowered = new Set(wellKnown.map((name) => name.toLowerCase()));

const token = /^[\w!#$%&'*+.^`|~-]+$/;

/** Whether a word can hardly be anything else. */
export function isHeaderName(word: string): boolean {
  return /^x-[\w-]+$/i.test(word) || (word.includes('-') && isWellKnown(word));
}

function isWellKnown(name: string): boolean {
  return wellKnownLowered.has(name.toLowerCase());
}

/** Names that have been found unlike every well-known one, which a suite asks about again and again. */
const unlikeWellKnown = new Set<string>();

function wellKnownLike(name: string): string | undefined {
  if (unlikeWellKnown.has(name)) return undefined;
  const [like] = namesLike(name, wellKnown);
  if (like === undefined) unlikeWellKnown.add(name);
  return like;
}

export function doubtHeaderName(name: string, response?: HttpResponse): Doubt | undefined {
  // Quotes are legal in a name, but no server sends them.
  if (!token.test(name) || /^['`]|[.'`]$/.test(name)) {
    const meant = /[a-z\d][\w-]*/i.exec(name)?.[0];
    const advice = meant ? `Did you mean 'header ${meant}'?` : 'A name has letters, digits and hyphens.';
    return { because: `no header can be named '${name}'`, advice };
  }
  const lowered = name.toLowerCase();
  if (isWellKnown(name)) return undefined;
  const sent = response?.headers.map(([each]) => each) ?? [];
  const variants = [`x-${lowered}`, lowered.replace(/^x-|\..*/, ''), `set-${lowered.replace(/s$/, '')}`];
  const meant =
    sent.find((each) => variants.includes(each.toLowerCase())) ?? namesLike(name, sent)[0] ?? wellKnownLike(name);
  if (meant === undefined) return undefined;
  return { because: `'${name}' is very like the header '${meant}'`, advice: `Did you mean 'header ${meant}'?` };
}
