// System.Security.Claims, which is part of .NET itself.

import { CsObject, type Type, type Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { type Delegate, Native } from '../../runtime/objects.js';
import { iterate } from '../../runtime/protocols.js';
import type { Rows } from '../../runtime/rows.js';
import { notNull } from '../arguments.js';
import { predicateOf } from '../collections/items.js';

export const soapClaims = 'http://schemas.xmlsoap.org/ws/2005/05/identity/claims/';
export const windowsClaims = 'http://schemas.microsoft.com/ws/2008/06/identity/claims/';
export const xmlTypes = 'http://www.w3.org/2001/XMLSchema#';
export const defaultNameType = `${soapClaims}name`;
export const defaultRoleType = `${windowsClaims}role`;

type Text = string | null;

export class Claim extends CsObject {
  readonly valueType: string;
  readonly issuer: string;

  constructor(
    readonly name: string,
    readonly value: string,
    valueType?: Text,
    issuer?: Text,
  ) {
    super(claimType);
    this.valueType = valueType || `${xmlTypes}string`;
    this.issuer = issuer || 'LOCAL AUTHORITY';
  }
}

export class Identity extends CsObject {
  readonly nameType: string;
  readonly roleType: string;
  /** That of a validated token tells `Name` from `name`. */
  mindsCase = false;

  constructor(
    readonly claims: Claim[],
    readonly authenticationType: Text = null,
    nameType?: Text,
    roleType?: Text,
  ) {
    super(identityType);
    this.nameType = nameType || defaultNameType;
    this.roleType = roleType || defaultRoleType;
  }

  named(name: Text): Claim[] {
    const spelt = (text: string): string => (this.mindsCase ? text : text.toUpperCase());
    const wanted = spelt(notNull(name, 'type'));
    return this.claims.filter((claim) => spelt(claim.name) === wanted);
  }
}

type Principal = Native<Identity[]>;

export function claimsIn(sequence: Value): Claim[] {
  return sequence === null ? [] : [...iterate(sequence)].filter((claim) => claim instanceof Claim);
}

export function principalOf(...identities: Identity[]): Principal {
  return new Native(principalType, identities);
}

/** A static class of constant strings. */
export function defineNames(fullName: string, names: [name: string, value: string][]): Type {
  return defineType(`static class ${fullName}`, {
    members: () => Object.fromEntries(names.map(([name, value]) => [`const string ${name}`, () => value])),
  });
}

function has(claims: Claim[], value: Text): boolean {
  return claims.some((claim) => claim.value === notNull(value, 'value'));
}

function searchRows<Self>(identitiesOf: (self: Self) => Identity[]): Rows {
  const claimsOf = (self: Self) => identitiesOf(self).flatMap(({ claims }) => claims);
  const named = (self: Self, name: Text) => identitiesOf(self).flatMap((identity) => identity.named(name));
  return {
    'IEnumerable<Claim> Claims': claimsOf,
    'IEnumerable<Claim> FindAll(string type)': named,
    'IEnumerable<Claim> FindAll(Predicate<Claim> match)': (self: Self, match: Delegate) =>
      claimsOf(self).filter(predicateOf(match)),
    'Claim FindFirst(string type)': (self: Self, name: Text) => named(self, name)[0],
    'Claim FindFirst(Predicate<Claim> match)': (self: Self, match: Delegate) => claimsOf(self).find(predicateOf(match)),
    'bool HasClaim(string type, string value)': (self: Self, name: Text, value: Text) => has(named(self, name), value),
    'bool HasClaim(Predicate<Claim> match)': (self: Self, match: Delegate) => claimsOf(self).some(predicateOf(match)),
  };
}

const namespace = 'System.Security.Claims';

const claimType: Type = defineType<Claim>(`class ${namespace}.Claim`, {
  format: ({ name, value }) => `${name}: ${value}`,
  members: () => ({
    'new(string type, string value, string valueType = null, string issuer = null)': (
      _: Type,
      name: Text,
      value: Text,
      valueType: Text,
      issuer: Text,
    ) => new Claim(notNull(name, 'type'), notNull(value, 'value'), valueType, issuer),
    'string Type': (self: Claim) => self.name,
    'string Value': (self: Claim) => self.value,
    'string ValueType': (self: Claim) => self.valueType,
    'string Issuer': (self: Claim) => self.issuer,
  }),
});

const identityRows: Rows = {
  'string Name': (self: Identity) => self.named(self.nameType)[0]?.value,
  'string AuthenticationType': (self: Identity) => self.authenticationType,
  'bool IsAuthenticated': (self: Identity) => !!self.authenticationType,
};

const identityType: Type = defineType(`class ${namespace}.ClaimsIdentity : IIdentity`, {
  members: () => ({
    'new(string authenticationType)': (_: Type, scheme: Text) => new Identity([], scheme),
    'new(IEnumerable<Claim> claims = null, string authenticationType = null, string nameType = null, string roleType = null)':
      (_: Type, claims: Value, scheme: Text, name: Text, role: Text) =>
        new Identity(claimsIn(claims), scheme, name, role),
    ...identityRows,
    ...searchRows((self: Identity) => [self]),
    'string NameClaimType': (self: Identity) => self.nameType,
    'string RoleClaimType': (self: Identity) => self.roleType,
    'void AddClaim(Claim claim)': (self: Identity, claim: Claim) => void self.claims.push(notNull(claim, 'claim')),
    'void AddClaims(IEnumerable<Claim> claims)': (self: Identity, claims: Value) =>
      void self.claims.push(...claimsIn(notNull(claims, 'claims'))),
  }),
});

const principalType: Type = defineType(`class ${namespace}.ClaimsPrincipal`, {
  members: () => ({
    'new()': () => principalOf(),
    'new(IIdentity identity)': (_: Type, identity: Identity) => principalOf(notNull(identity, 'identity')),
    'IIdentity Identity': ({ state }: Principal) => state[0],
    'IEnumerable<ClaimsIdentity> Identities': ({ state }: Principal) => state,
    ...searchRows(({ state }: Principal) => state),
    'bool IsInRole(string role)': ({ state }: Principal, role: Text) =>
      state.some((identity) => has(identity.named(identity.roleType), role)),
  }),
});

function under(prefix: string, names: string): [string, string][] {
  return names.split(' ').map((name) => [name, prefix + name.toLowerCase()]);
}

export const claimTypes: Type[] = [
  claimType,
  identityType,
  principalType,
  defineType('interface System.Security.Principal.IIdentity', { members: identityRows }),
  defineNames(`${namespace}.ClaimTypes`, [
    ...under(soapClaims, 'Name NameIdentifier GivenName Surname Gender DateOfBirth Country Locality PostalCode'),
    ...under(soapClaims, 'StateOrProvince StreetAddress MobilePhone HomePhone Sid Upn Uri Webpage'),
    ...under(windowsClaims, 'Role AuthenticationMethod Expiration GroupSid PrimarySid SerialNumber UserData Version'),
    ['Email', `${soapClaims}emailaddress`],
  ]),
  defineNames(`${namespace}.ClaimValueTypes`, [
    ...under(xmlTypes, 'String Boolean Double Integer Integer32 Integer64'),
    ['DateTime', `${xmlTypes}dateTime`],
  ]),
];
