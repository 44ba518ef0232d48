import type { Type } from '../../runtime/declarations.js';
import { defineException } from '../../runtime/define.js';
import { type CsException, exception } from '../../runtime/exceptions.js';

export const tokens = 'Microsoft.IdentityModel.Tokens';

const failedChecks =
  'Expired InvalidAlgorithm InvalidAudience InvalidIssuer InvalidLifetime InvalidSignature InvalidSigningKey InvalidType NoExpiration NotYetValid';

export const errorTypes: Type[] = [
  'Exception : Exception',
  'ArgumentException : ArgumentException',
  'MalformedException : SecurityTokenArgumentException',
  'ValidationException : SecurityTokenException',
  'SignatureKeyNotFoundException : SecurityTokenInvalidSignatureException',
  ...failedChecks.split(' ').map((check) => `${check}Exception : SecurityTokenValidationException`),
].map((header) => defineException(`${tokens}.SecurityToken${header}`));

/** `tokenError('Expired', ...)` is a `SecurityTokenExpiredException`. */
export function tokenError(kind: string, message: string): CsException {
  return exception(`SecurityToken${kind}Exception`, message);
}
