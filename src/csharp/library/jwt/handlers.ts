// JwtSecurityTokenHandler and JsonWebTokenHandler, and the result of a validation.

import { CsObject, type Ref, type Type } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { CsException } from '../../runtime/exceptions.js';
import { Native } from '../../runtime/objects.js';
import { toText } from '../../runtime/protocols.js';
import type { Rows } from '../../runtime/rows.js';
import { badArgument } from '../../runtime/standard-exceptions.js';
import { types } from '../../runtime/types.js';
import { notNull } from '../arguments.js';
import { type CsMap, dictionaryOf } from '../collections/dictionary.js';
import { field } from '../property-rows.js';
import { inboundNames, oldNamespace, outboundNames, webNamespace } from './claim-names.js';
import { Identity, principalOf } from './claims.js';
import { tokens } from './errors.js';
import { type Credentials, present } from './keys.js';
import { type Description, describedOldToken, describedWebToken, webTokenOf, written } from './making.js';
import { claimsOf, entriesOfClaims, partOf, textAt } from './payload.js';
import { type Jwt, looksLikeToken, oldTokenType, readToken, webTokenType } from './token.js';
import { type Rules, validate } from './validation.js';

type Text = string | null;
type Parameters = Native<Rules> | null;
type Result = Native<{ token?: Jwt; identity?: Identity; failure?: CsException }>;

/** Its value may be a token, which must be readable too. */
const actorType = 'http://schemas.xmlsoap.org/ws/2009/09/identity/claims/actor';

function renamer(names: CsMap): (name: string) => string {
  return (name) => toText(names.find(name)?.value ?? name);
}

class Handler extends CsObject {
  mapsInbound: boolean;
  setsTimes = true;
  lifetimeMinutes = 60;
  readonly inbound = dictionaryOf(types.string, types.string, inboundNames);
  readonly outbound = dictionaryOf(types.string, types.string, outboundNames);

  constructor(
    type: Type,
    readonly tokenType: Type,
  ) {
    super(type);
    this.mapsInbound = tokenType === oldTokenType;
  }

  get defaultMinutes(): number | undefined {
    return this.setsTimes ? this.lifetimeMinutes : undefined;
  }

  validate(text: Text, parameters: Parameters): { token: Jwt; identity: Identity } {
    const rules = notNull(parameters, 'validationParameters').state;
    const token = readToken(this.tokenType, text);
    validate(token, rules);
    const claims = claimsOf(token.payload, this.mapsInbound ? renamer(this.inbound) : undefined);
    for (const { name, value } of claims)
      if (name === actorType && looksLikeToken(value)) readToken(this.tokenType, value);
    const scheme = rules.AuthenticationType ?? 'AuthenticationTypes.Federation';
    const identity = new Identity(claims, scheme, rules.NameClaimType, rules.RoleClaimType);
    identity.mindsCase = true;
    return { token, identity };
  }
}

function resultOf(self: Handler, text: Text, parameters: Parameters): Result {
  try {
    return new Native(resultType, self.validate(text, parameters));
  } catch (failure) {
    if (!(failure instanceof CsException)) throw failure;
    return new Native(resultType, { failure });
  }
}

function createOld(self: Handler, descriptor: Native<Description>): Jwt {
  return describedOldToken(notNull(descriptor, 'tokenDescriptor').state, self.defaultMinutes, renamer(self.outbound));
}

const toValidate = 'string token, TokenValidationParameters validationParameters';
const described = '(SecurityTokenDescriptor tokenDescriptor)';

function sharedRows(tokenType: Type, readName: string): Rows {
  const read = (_: Handler, text: Text): Jwt => readToken(tokenType, text);
  return {
    'new()': (type: Type) => new Handler(type, tokenType),
    'bool MapInboundClaims': field<Handler>('mapsInbound'),
    'bool SetDefaultTimesOnTokenCreation': field<Handler>('setsTimes'),
    'int TokenLifetimeInMinutes': field<Handler>('lifetimeMinutes'),
    'bool CanReadToken(string token)': (_: Handler, text: Text) => looksLikeToken(text),
    'SecurityToken ReadToken(string token)': read,
    [`${tokenType.name} ${readName}(string token)`]: read,
    [`Task<TokenValidationResult> ValidateTokenAsync(${toValidate})`]: resultOf,
  };
}

const resultType: Type = defineType(`class ${tokens}.TokenValidationResult`, {
  members: () => ({
    'bool IsValid': ({ state }: Result) => !state.failure,
    'Exception Exception': ({ state }: Result) => state.failure,
    'SecurityToken SecurityToken': ({ state }: Result) => state.token,
    'ClaimsIdentity ClaimsIdentity': ({ state }: Result) => state.identity,
    'IDictionary<string, object> Claims': ({ state }: Result) =>
      state.identity && partOf(entriesOfClaims(state.identity.claims)),
    'string Issuer': ({ state: { token } }: Result) =>
      token?.type === webTokenType ? (textAt(token.payload, 'iss') ?? '') : null,
    'string TokenType': ({ state: { token } }: Result) =>
      token?.type === webTokenType ? (textAt(token.header, 'typ') ?? '') : null,
  }),
});

export const handlerTypes: Type[] = [
  resultType,
  defineType(`class ${oldNamespace}.JwtSecurityTokenHandler`, {
    members: () => ({
      ...sharedRows(oldTokenType, 'ReadJwtToken'),
      'IDictionary<string, string> InboundClaimTypeMap': (self: Handler) => self.inbound,
      'IDictionary<string, string> OutboundClaimTypeMap': (self: Handler) => self.outbound,
      [`ClaimsPrincipal ValidateToken(${toValidate}, out SecurityToken validatedToken)`](
        self: Handler,
        text: Text,
        parameters: Parameters,
        validated: Ref,
      ) {
        const { token, identity } = self.validate(text, parameters);
        validated.set(token);
        return principalOf(identity);
      },
      [`SecurityToken CreateToken${described}`]: createOld,
      [`JwtSecurityToken CreateJwtSecurityToken${described}`]: createOld,
      [`string CreateEncodedJwt${described}`]: (self: Handler, descriptor: Native<Description>) =>
        written(createOld(self, descriptor)),
      'string WriteToken(SecurityToken token)'(_: Handler, token: Jwt | null) {
        if (notNull(token, 'token').type === oldTokenType) return written(token as Jwt);
        throw badArgument('IDX12706: This handler can write only a JwtSecurityToken.', 'token');
      },
    }),
  }),
  defineType(`class ${webNamespace}.JsonWebTokenHandler`, {
    members: () => ({
      ...sharedRows(webTokenType, 'ReadJsonWebToken'),
      [`TokenValidationResult ValidateToken(${toValidate})`]: resultOf,
      [`string CreateToken${described}`]: (self: Handler, descriptor: Native<Description>) =>
        describedWebToken(notNull(descriptor, 'tokenDescriptor').state, self.defaultMinutes),
      'string CreateToken(string payload, SigningCredentials signingCredentials = null)': (
        _: Handler,
        payload: Text,
        credentials: Credentials | null,
      ) => webTokenOf(present(payload, 'payload'), { credentials }),
    }),
  }),
];
