import type { Type, Value } from '../../runtime/declarations.js';
import { defineException } from '../../runtime/define.js';
import { type CsException, exception } from '../../runtime/exceptions.js';
import { exceptionRows } from '../property-rows.js';

export const tokens = 'Microsoft.IdentityModel.Tokens';

const failedChecks =
  'Expired InvalidAlgorithm InvalidAudience InvalidIssuer InvalidLifetime InvalidSignature InvalidSigningKey InvalidType NoExpiration NotYetValid';

const details: Record<string, string[]> = {
  Expired: ['DateTime Expires'],
  NotYetValid: ['DateTime NotBefore'],
  InvalidIssuer: ['string InvalidIssuer'],
};

export const errorTypes: Type[] = [
  'Exception : Exception',
  'ArgumentException : ArgumentException',
  'MalformedException : SecurityTokenArgumentException',
  'ValidationException : SecurityTokenException',
  'SignatureKeyNotFoundException : SecurityTokenInvalidSignatureException',
  ...failedChecks.split(' ').map((check) => `${check}Exception : SecurityTokenValidationException`),
].map((header) =>
  defineException(
    `${tokens}.SecurityToken${header}`,
    exceptionRows(...(details[header.replace(/Exception .*/, '')] ?? [])),
  ),
);

/** `tokenError('Expired', ...)` is a `SecurityTokenExpiredException`. */
export function tokenError(kind: string, message: string, facts: Record<string, Value | undefined> = {}): CsException {
  const error = exception(`SecurityToken${kind}Exception`, message);
  for (const [name, value] of Object.entries(facts)) error.properties.set(name, value ?? null);
  return error;
}
