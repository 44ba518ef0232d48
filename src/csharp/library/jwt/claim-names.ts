// The short names that tokens use for claims, and the long ones into which .NET turns them.

import type { Type } from '../../runtime/declarations.js';
import { defineNames, soapClaims, windowsClaims } from './claims.js';

const microsoft = 'http://schemas.microsoft.com/';

/** Under each prefix, `short:long`, or one word where both are the same. */
const longNames = {
  [soapClaims]: `nameid:nameidentifier sub:nameidentifier unique_name:name email:emailaddress birthdate:dateofbirth
    family_name:surname given_name:givenname gender website:webpage upn ppid:privatepersonalidentifier denyonlysid
    certpublickey:rsa certthumbprint:thumbprint`,
  [windowsClaims]: `role roles:role authmethod:authenticationmethod certserialnumber:serialnumber groupsid primarysid
    primarygroupsid denyonlyprimarysid denyonlyprimarygroupsid winaccountname:windowsaccountname`,
  'http://schemas.xmlsoap.org/': `actort:ws/2009/09/identity/claims/actor adfs1email:claims/EmailAddress
    adfs1upn:claims/UPN commonname:claims/CommonName group:claims/Group`,
  [`${microsoft}claims/`]: 'acr:authnclassreference amr:authnmethodsreferences',
  [`${microsoft}identity/claims/`]: 'idp:identityprovider oid:objectidentifier scp:scope tid:tenantid',
  [`${microsoft}ws/2012/01/`]: `insidecorporatenetwork pwdchgurl:passwordchangeurl pwdexpdays:passwordexpirationdays
    pwdexptime:passwordexpirationtime`,
  [`${microsoft}2012/01/requestcontext/claims/`]: `clientapplication:x-ms-client-application clientip:x-ms-client-ip
    clientuseragent:x-ms-client-user-agent endpointpath:x-ms-endpoint-absolute-path proxy:x-ms-proxy
    forwardedclientip:x-ms-forwarded-client-ip relyingpartytrustid`,
  [`${microsoft}2012/01/devicecontext/claims/`]: `devicedispname:displayname deviceid:identifier deviceostype:ostype
    deviceismanaged:ismanaged deviceosver:osversion deviceowner:userowner deviceregid:registrationid isregistereduser`,
  [`${microsoft}2012/12/certificatecontext/extension/`]: `certapppolicy:applicationpolicy certeku:eku
    certauthoritykeyidentifier:authoritykeyidentifier certbasicconstraints:basicconstraints certkeyusage:keyusage
    certpolicy:certificatepolicy certsubjectaltname:san certsubjectkeyidentifier:subjectkeyidentifier
    certtemplateinformation:certificatetemplateinformation certtemplatename:certificatetemplatename`,
  [`${microsoft}2012/12/certificatecontext/field/`]: `certissuer:issuer certissuername:issuername certnotafter:notafter
    certnotbefore:notbefore certrawdata:rawdata certsignaturealgorithm:signaturealgorithm certsubject:subject
    certsubjectname:subjectname certx509version:x509version`,
};

export const inboundNames = Object.entries(longNames).flatMap(([prefix, pairs]) =>
  pairs.split(/\s+/).map((pair): [string, string] => {
    const [short = '', long = short] = pair.split(':');
    return [short, prefix + long];
  }),
);

/** Where two short names share a long one, the first is written. */
export const outboundNames = inboundNames.map(([short, long]): [string, string] => [long, short]).reverse();

const registered = `Actort Acr Alg Amr Address AtHash Aud AuthTime Azp Birthdate CHash Email EmailVerified Exp Gender
  FamilyName GivenName Iat Iss Jti Locale MiddleName Name NameId Nickname Nonce Nbf PhoneNumber PhoneNumberVerified
  Picture Prn PreferredUsername Profile Sid Sub Typ UniqueName UpdatedAt Website ZoneInfo`
  .split(/\s+/)
  .map((name): [string, string] => [name, name.replace(/\B(?!I)(?=[A-Z])/g, '_').toLowerCase()]);

export const oldNamespace = 'System.IdentityModel.Tokens.Jwt';
export const webNamespace = 'Microsoft.IdentityModel.JsonWebTokens';

export const nameTypes: Type[] = [oldNamespace, webNamespace].flatMap((namespace) => [
  defineNames(`${namespace}.JwtRegisteredClaimNames`, registered),
  defineNames(`${namespace}.JsonClaimValueTypes`, [
    ['Json', 'JSON'],
    ['JsonArray', 'JSON_ARRAY'],
    ['JsonNull', 'JSON_NULL'],
  ]),
]);
