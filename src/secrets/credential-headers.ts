import type { Header } from '../model/exchange.js';
import { isCredentialName } from './credential-names.js';

export const mask = '***';

interface CredentialHeader {
  /** What is worth hiding wherever else it turns up. */
  secretsIn(value: string): string[];
  masked(value: string): string;
}

const keyName =
  /(^|[-_])(api[-_]?key|(access|app|application|auth|client|functions|license|master|private|secret|subscription)[-_]?key|auth|authentication|jwt|(access|api|auth|csrf|xsrf|verification)?token|secret|password|session([-_]?id)?)$/;
const pagingName = /page|paging|continuation|next|cursor|sync|idempotency/;
const sessionCookieName = /sess|sid|auth|token|jwt|key|secret|[cx]srf|login|identity/i;
/** Tests of refusal send these, and their names and the server's answers use the same words. */
const placeholder =
  /^(\{\{.*\}\}|undefined|deleted|password|secret|(invalid|expired|wrong|bad|missing|revoked|unknown)([-_ ]?(token|key|password))?)$/i;
const withScheme = /^([A-Za-z][\w-]{0,31}) +(\S.*)$/s;

function isTelling(value: string): boolean {
  return value.length >= 6 && !placeholder.test(value);
}

function secretsInAuthorization(value: string): string[] {
  const [, scheme = '', token = value] = withScheme.exec(value) ?? [];
  if (!isTelling(token)) return scheme && !token.startsWith('{{') ? [value] : [];
  if (scheme.toLowerCase() !== 'basic') return [token];
  // `Basic user password` and `Basic user:password` are shorthands that have not been encoded yet.
  const pair = /[ :]/.test(token) ? token.replace(/ +/, ':') : Buffer.from(token, 'base64').toString();
  const colon = pair.indexOf(':');
  if (colon === -1) return [token];
  // With no password, the user name is the key.
  const password = pair.slice(colon + 1) || pair.slice(0, colon);
  return isTelling(password) ? [token, password] : [token];
}

function secretsInCookie(pair: string): string[] {
  const equals = pair.indexOf('=');
  const value = pair
    .slice(equals + 1)
    .trim()
    .replace(/^"(.*)"$/, '$1');
  const looksRandom = value.length >= 16 || (value.length >= 8 && /\d/.test(value) && /[a-z]/i.test(value));
  return isTelling(value) && (looksRandom || sessionCookieName.test(pair.slice(0, equals + 1))) ? [value] : [];
}

const maskedCookie = (pair: string): string => pair.slice(0, pair.indexOf('=') + 1) + mask;

const authorization: CredentialHeader = {
  secretsIn: secretsInAuthorization,
  masked: (value) => (withScheme.test(value) ? value.replace(withScheme, `$1 ${mask}`) : mask),
};
const cookie: CredentialHeader = {
  secretsIn: (value) => value.split(';').flatMap(secretsInCookie),
  masked: (value) => value.replace(/[^;]+/g, maskedCookie),
};
const setCookie: CredentialHeader = {
  secretsIn: (value) => secretsInCookie(value.split(';', 1)[0] ?? ''),
  masked: (value) => value.replace(/^[^;]+/, maskedCookie),
};
const key: CredentialHeader = { secretsIn: (value) => (isTelling(value) ? [value] : []), masked: () => mask };
const kin: CredentialHeader = { secretsIn: () => [], masked: () => mask };

function classify(name: string): CredentialHeader | null {
  if (name.endsWith('authorization')) return authorization;
  if (name === 'cookie') return cookie;
  if (name === 'set-cookie') return setCookie;
  if (keyName.test(name) && !pagingName.test(name)) return key;
  return isCredentialName(name) ? kin : null;
}

const rememberedNames = 1000;
const kindByName = new Map<string, CredentialHeader | null>();

function kindOf(name: string): CredentialHeader | null {
  let kind = kindByName.get(name);
  if (kind === undefined) {
    kind = classify(name.toLowerCase());
    if (kindByName.size < rememberedNames) kindByName.set(name, kind);
  }
  return kind;
}

/** Wider than what is hidden, since a signature or a passcode is no more another origin's business. */
export function isCredentialHeader(name: string): boolean {
  if (kindOf(name) !== null) return true;
  return /(^|[-_])(auth|pass|signature|hmac|dpop|cookie2)([-_]|$)|^(x-)?key$/i.test(name);
}

/** Leaves out values such as the `en` of `lang=en`, which only `maskedHeaderValue` hides. */
export function secretsInHeader(header: Header): string[] | undefined {
  return kindOf(header[0])?.secretsIn(header[1].trim());
}

/** The value of a header that is named as a field with a credential is, such as `X-Passphrase`. */
export function fieldInHeader([name, value]: Header): string | undefined {
  return kindOf(name) === kin && isTelling(value) ? value : undefined;
}

/** Keeps what helps to debug: the scheme, cookies' names and their attributes. */
export function maskedHeaderValue([name, value]: Header): string {
  return value === '' ? value : (kindOf(name)?.masked(value) ?? value);
}
