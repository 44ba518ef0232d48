// Making and signing a token. The two handlers order and name the claims differently.

import type { Type, Value } from '../../runtime/declarations.js';
import { defineType, extendType } from '../../runtime/define.js';
import { Native } from '../../runtime/objects.js';
import { iterate, toText } from '../../runtime/protocols.js';
import { badArgument } from '../../runtime/standard-exceptions.js';
import { types } from '../../runtime/types.js';
import { notNull } from '../arguments.js';
import { type CsMap, partsOf } from '../collections/dictionary.js';
import { listOf } from '../collections/list.js';
import { settingRows } from '../property-rows.js';
import { type CsDateTime, dateTimeOfMs } from '../system/dates/values.js';
import { claimsIn, type Identity } from './claims.js';
import { tokens } from './errors.js';
import type { Credentials } from './keys.js';
import { type Entries, entriesOfClaims, jsonOfPart, partOf } from './payload.js';
import { algorithmNamed, signatureOf } from './signatures.js';
import { encoded, headerType, Jwt, oldTokenType, payloadType } from './token.js';

type Time = CsDateTime | null | undefined;

export interface Description {
  issuer?: string | null;
  audience?: string | null;
  subject?: Identity | null;
  claims?: Value;
  notBefore?: Time;
  expires?: Time;
  issuedAt?: Time;
  tokenType?: string | null;
  credentials?: Credentials | null;
}

const epoch = dateTimeOfMs(0).ticks;

function secondsOf({ utcTicks }: CsDateTime): bigint {
  return utcTicks > epoch ? (utcTicks - epoch) / 10_000_000n : 0n;
}

/** Leaves out what has no value. */
function given(values: Record<string, string | Time>): Entries {
  return Object.entries(values).flatMap(([name, value]): Entries => {
    if (!value) return [];
    if (typeof value === 'string') return [[name, value]];
    return [[name, secondsOf(value)]];
  });
}

function headerFor({ credentials, tokenType }: Description, algorithm = credentials?.state.algorithm): Entries {
  return given({ alg: algorithm ?? 'none', kid: credentials?.state.key.id, typ: tokenType || 'JWT' });
}

function extraClaims({ claims }: Description): Entries {
  return claims ? [...iterate(claims)].map(partsOf).map(([name, value]) => [toText(name), value]) : [];
}

export function signed(header: string, payload: string, credentials: Credentials | null | undefined): string {
  const text = `${encoded(header)}.${encoded(payload)}`;
  const { key, algorithm = '' } = credentials?.state ?? {};
  return `${text}.${key ? encoded(signatureOf(text, algorithm, key.open())) : ''}`;
}

export function written({ header, payload, credentials }: Jwt): string {
  return signed(jsonOfPart(header), jsonOfPart(payload), credentials);
}

function oldToken(description: Description, claims: Entries, algorithm?: string): Jwt {
  const { issuer, audience, notBefore, expires, issuedAt, credentials = null } = description;
  if (expires && notBefore && notBefore.ticks >= expires.ticks)
    throw badArgument(`IDX12401: Expires: '${toText(expires)}' must be after NotBefore: '${toText(notBefore)}'.`);
  const times = given({ nbf: expires && notBefore, exp: expires, iat: issuedAt, iss: issuer });
  const payload = partOf([...claims, ...times], payloadType);
  if (audience) {
    const earlier = payload.find('aud')?.value ?? null;
    const others = earlier === null ? [] : typeof earlier === 'string' ? [earlier] : [...iterate(earlier)];
    payload.table.set('aud', others.length > 0 ? listOf(types.object, [...others, audience]) : audience);
  }
  const header = partOf(headerFor(description, algorithm), headerType);
  return Object.assign(new Jwt(oldTokenType, header, payload), { credentials });
}

/** The times that a handler fills in. Without a lifetime it fills in none. */
function defaultTimes(minutes: number | undefined): Description {
  if (minutes === undefined) return {};
  const now = Date.now();
  return { notBefore: dateTimeOfMs(now), issuedAt: dateTimeOfMs(now), expires: dateTimeOfMs(now + minutes * 60_000) };
}

export function describedOldToken(
  description: Description,
  minutes: number | undefined,
  rename: (name: string) => string,
): Jwt {
  const times = defaultTimes(minutes);
  for (const key of ['notBefore', 'issuedAt', 'expires'] as const) times[key] = description[key] ?? times[key];
  const claims = [
    ...entriesOfClaims(description.subject?.claims ?? [], rename),
    ...extraClaims(description).map(([name, value]): Entries[number] => [rename(name), value]),
  ];
  const algorithm = algorithmNamed(description.credentials?.state.algorithm ?? '')?.name;
  const token = oldToken({ ...description, ...times }, claims, algorithm);
  token.pieces = written(token).split('.');
  return token;
}

export function describedWebToken(description: Description, minutes: number | undefined): string {
  const { audience, issuer, expires, issuedAt, notBefore, subject } = description;
  const times = defaultTimes(minutes);
  const entries = [
    ...given({ aud: audience, iss: issuer, exp: expires, iat: issuedAt, nbf: notBefore }),
    ...extraClaims(description),
    ...entriesOfClaims(subject?.claims ?? []),
    ...given({ exp: times.expires, iat: times.issuedAt, nbf: times.notBefore }),
  ];
  const firsts = entries.filter(([name], index) => entries.findIndex(([other]) => other === name) === index);
  return webTokenOf(jsonOfPart(partOf(firsts)), description);
}

export function webTokenOf(payload: string, description: Description): string {
  return signed(jsonOfPart(partOf(headerFor(description))), payload, description.credentials);
}

const credentialsOfHeaders = new WeakMap<CsMap, Credentials | null>();

extendType(headerType, {
  members: {
    'new(SigningCredentials signingCredentials)'(_: Type, credentials: Credentials | null) {
      const header = partOf(headerFor({ credentials }), headerType);
      credentialsOfHeaders.set(header, credentials);
      return header;
    },
  },
});

extendType(oldTokenType, {
  members: {
    'new(JwtHeader header, JwtPayload payload)': (_: Type, header: CsMap, payload: CsMap) =>
      Object.assign(new Jwt(oldTokenType, notNull(header, 'header'), notNull(payload, 'payload')), {
        credentials: credentialsOfHeaders.get(header) ?? null,
      }),
    'new(string issuer = null, string audience = null, IEnumerable<Claim> claims = null, DateTime? notBefore = null, DateTime? expires = null, SigningCredentials signingCredentials = null)':
      (
        _: Type,
        issuer: string | null,
        audience: string | null,
        claims: Value,
        notBefore: Time,
        expires: Time,
        credentials: Credentials | null,
      ) => oldToken({ issuer, audience, notBefore, expires, credentials }, entriesOfClaims(claimsIn(claims))),
  },
});

export const descriptorType: Type = defineType(`class ${tokens}.SecurityTokenDescriptor`, {
  members: () => ({
    'new()': (type: Type) => new Native<Description>(type, {}),
    ...settingRows<Description>({
      'string Issuer': 'issuer',
      'string Audience': 'audience',
      'ClaimsIdentity Subject': 'subject',
      'IDictionary<string, object> Claims': 'claims',
      'DateTime? NotBefore': 'notBefore',
      'DateTime? Expires': 'expires',
      'DateTime? IssuedAt': 'issuedAt',
      'string TokenType': 'tokenType',
      'SigningCredentials SigningCredentials': 'credentials',
    }),
  }),
});

export const epochType: Type = defineType(`static class ${tokens}.EpochTime`, {
  members: { 'static long GetIntDate(DateTime datetime)': secondsOf },
});
