// What TokenValidationParameters asks of a token, checked in .NET's order.

import type { Type, Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { Native } from '../../runtime/objects.js';
import { iterate, toText } from '../../runtime/protocols.js';
import type { Row } from '../../runtime/rows.js';
import { outOfRange } from '../../runtime/standard-exceptions.js';
import { settingRows } from '../property-rows.js';
import { type CsTimeSpan, nowTicks, timeSpanOfMs } from '../system/dates/values.js';
import { defaultNameType, defaultRoleType } from './claims.js';
import { tokenError, tokens } from './errors.js';
import { SecurityKey } from './keys.js';
import { textAt } from './payload.js';
import { isSignedBy } from './signatures.js';
import { decoded, type Jwt, oldTokenType, timeAt, valuesNamed } from './token.js';

const switches = {
  ValidateIssuer: true,
  ValidateAudience: true,
  ValidateLifetime: true,
  ValidateIssuerSigningKey: false,
  RequireAudience: true,
  RequireExpirationTime: true,
  RequireSignedTokens: true,
  TryAllIssuerSigningKeys: true,
  IgnoreTrailingSlashWhenValidatingAudience: true,
};
const identityTexts = ['NameClaimType', 'RoleClaimType', 'AuthenticationType'] as const;
const lists = ['ValidIssuers', 'ValidAudiences', 'ValidAlgorithms', 'ValidTypes'] as const;

export type Rules = typeof switches &
  Partial<Record<(typeof identityTexts)[number] | 'ValidIssuer' | 'ValidAudience', string | null>> &
  Partial<Record<(typeof lists)[number] | 'IssuerSigningKey' | 'IssuerSigningKeys', Value>> & { skew: CsTimeSpan };

function listed(sequence: Value | undefined): Value[] {
  return sequence ? [...iterate(sequence)] : [];
}

function textsIn(one: string | null | undefined, many: Value | undefined): string[] {
  return [one, ...listed(many)].filter((text): text is string => typeof text === 'string' && text.trim() !== '');
}

/** A list that is absent or empty allows all. */
function allows(list: Value | undefined, value: string | null): boolean {
  const allowed = listed(list);
  return allowed.length === 0 || (!!value && allowed.includes(value));
}

function checkLifetime({ payload }: Jwt, rules: Rules): void {
  if (!rules.ValidateLifetime) return;
  const [from, to, now] = [timeAt(payload, 'nbf'), timeAt(payload, 'exp'), nowTicks()];
  if (!to && rules.RequireExpirationTime) throw tokenError('NoExpiration', "IDX10225: The token has no 'exp'.");
  const failure = (kind: string, code: string, cause: string) =>
    tokenError(kind, `${code}: Lifetime validation failed. ${cause}.`, { Expires: to, NotBefore: from });
  if (from && to && from.ticks > to.ticks)
    throw failure('InvalidLifetime', 'IDX10224', 'The token expires before it begins');
  if (from && from.ticks > now + rules.skew.ticks)
    throw failure('NotYetValid', 'IDX10222', `The token is not yet valid. It begins at ${toText(from, 'u')}`);
  if (to && to.ticks < now - rules.skew.ticks)
    throw failure('Expired', 'IDX10223', `The token is expired. It ended at ${toText(to, 'u')}`);
}

function checkAudience({ payload }: Jwt, rules: Rules): void {
  const actual = valuesNamed(payload, 'aud');
  if (!rules.ValidateAudience || (actual.length === 0 && !rules.RequireAudience)) return;
  const wanted = textsIn(rules.ValidAudience, rules.ValidAudiences);
  const forms = (name: string) => (rules.IgnoreTrailingSlashWhenValidatingAudience ? [name, `${name}/`] : [name]);
  const isWanted = (name: string) => wanted.some((each) => forms(each).includes(name) || forms(name).includes(each));
  if (actual.some((name) => name.trim() !== '' && isWanted(name))) return;
  const cause = `The token is for [${actual.join(', ')}], and valid are [${wanted.join(', ')}].`;
  throw tokenError('InvalidAudience', `IDX10214: Audience validation failed. ${cause}`);
}

function checkIssuer({ payload }: Jwt, rules: Rules): void {
  const actual = textAt(payload, 'iss') ?? '';
  const wanted = textsIn(rules.ValidIssuer, rules.ValidIssuers);
  if (!rules.ValidateIssuer || wanted.includes(actual)) return;
  const cause = `The token is from '${actual}', and valid are [${wanted.join(', ')}].`;
  throw tokenError('InvalidIssuer', `IDX10205: Issuer validation failed. ${cause}`, {
    InvalidIssuer: textAt(payload, 'iss'),
  });
}

/** The key that signed the token, or none for an unsigned token that the rules allow. */
function signerOf(token: Jwt, rules: Rules): SecurityKey | undefined {
  const [header, payload, written = ''] = token.pieces ?? [];
  const failure = (kind: string, code: string, cause: string) =>
    tokenError(kind, `${code}: Signature validation failed. ${cause}`);
  if (written === '') {
    if (rules.RequireSignedTokens) throw failure('InvalidSignature', 'IDX10504', 'The token is not signed.');
    return undefined;
  }
  const isOld = token.type === oldTokenType;
  const signature = decoded(isOld ? written.trimEnd() : written);
  if (!signature && isOld) throw failure('InvalidSignature', 'IDX10508', 'The signature is not Base64url.');

  const [id, thumbprint, algorithm] = ['kid', 'x5t', 'alg'].map((name) => textAt(token.header, name) ?? '');
  const keys = [rules.IssuerSigningKey, ...listed(rules.IssuerSigningKeys)].filter((key) => key instanceof SecurityKey);
  const named = keys.find((key) => key.id && (key.id === id || key.id === thumbprint));
  const tried = named ? [named] : rules.TryAllIssuerSigningKeys ? keys : [];
  if (signature && algorithm && allows(rules.ValidAlgorithms, algorithm)) {
    const signer = tried.find((key) => isSignedBy(`${header}.${payload}`, signature, algorithm, key.open()));
    if (signer) return signer;
  }
  if (tried.length === 0) throw failure('SignatureKeyNotFound', 'IDX10500', 'There is no key to try.');
  const cause = `a wrong or too short key, or '${algorithm}' is not allowed for it.`;
  if (named) throw failure('InvalidSignature', 'IDX10511', `The key '${named.id}' is ${cause}`);
  if (id) for (const check of [checkLifetime, checkIssuer, checkAudience]) check(token, rules);
  throw failure('SignatureKeyNotFound', id ? 'IDX10503' : 'IDX10517', `Each key is ${cause}`);
}

export function validate(token: Jwt, rules: Rules): void {
  const certificate = signerOf(token, rules)?.certificate;
  for (const check of [checkLifetime, checkAudience, checkIssuer]) check(token, rules);
  if (certificate && rules.ValidateIssuerSigningKey) {
    const [now, skew] = [Date.now(), Number(rules.skew.ticks / 10_000n)];
    if (Date.parse(certificate.validFrom) > now + skew || Date.parse(certificate.validTo) < now - skew)
      throw tokenError('InvalidSigningKey', "IDX10249: The key's certificate is not valid at this time.");
  }
  const type = textAt(token.header, 'typ');
  if (!allows(rules.ValidTypes, type))
    throw tokenError('InvalidType', `IDX10257: The type '${type ?? ''}' is not valid.`);
}

function named(type: string, names: readonly string[]): Record<string, keyof Rules> {
  return Object.fromEntries(names.map((name) => [`${type} ${name}`, name as keyof Rules]));
}

function neverBlank(name: (typeof identityTexts)[number]): Row {
  return {
    get: (self: Native<Rules>) => self.state[name],
    set(self: Native<Rules>, text: string | null) {
      if (!text?.trim()) throw outOfRange('value', `${name} cannot be empty.`);
      self.state[name] = text;
    },
  };
}

export const rulesType: Type = defineType(`class ${tokens}.TokenValidationParameters`, {
  members: () => ({
    'new()': (type: Type) =>
      new Native<Rules>(type, {
        ...switches,
        skew: timeSpanOfMs(300_000),
        NameClaimType: defaultNameType,
        RoleClaimType: defaultRoleType,
      }),
    'TokenValidationParameters Clone()': (self: Native<Rules>) => new Native(self.type, { ...self.state }),
    ...settingRows<Rules>({
      ...named('bool', Object.keys(switches)),
      ...named('string', ['ValidIssuer', 'ValidAudience']),
      ...named('IEnumerable<string>', lists),
      ...named('SecurityKey', ['IssuerSigningKey']),
      ...named('IEnumerable<SecurityKey>', ['IssuerSigningKeys']),
    }),
    ...Object.fromEntries(identityTexts.map((name) => [`string ${name}`, neverBlank(name)])),
    'TimeSpan ClockSkew': {
      get: (self: Native<Rules>) => self.state.skew,
      set(self: Native<Rules>, skew: CsTimeSpan) {
        if (skew.ticks < 0n) throw outOfRange('value', 'IDX10100: ClockSkew cannot be negative.');
        self.state.skew = skew;
      },
    },
  }),
});
