// `jwt.sign`, `jwt.verify` and `jwt.decode`, which take the arguments of jsonwebtoken.
import jsonwebtoken, { type DecodeOptions, type Secret, type SignOptions, type VerifyOptions } from 'jsonwebtoken';
import { tryParseJson } from '../../json/parse.js';
import { isJsonObject } from '../../json/values.js';
import { Fault } from '../../model/fault.js';
import type { Realm } from '../typescript/realm/realm.js';
import { demand, fromScript, optionsFrom, textFrom, toScript } from '../typescript/realm/values.js';

/** The library ignores any other, and so would let a token pass that a misspelt option was to refuse. */
const verifyOptions = [
  ...['algorithm', 'algorithms', 'audience', 'issuer', 'subject', 'jwtid', 'nonce', 'maxAge', 'complete'],
  ...['clockTimestamp', 'clockTolerance', 'ignoreExpiration', 'ignoreNotBefore', 'allowInvalidAsymmetricKeyTypes'],
];

/** A PEM key may be indented with its script, or stand on one line as in an environment file. */
function keyFrom(key: unknown): Secret {
  demand(Boolean(key), 'The key', 'a secret or a PEM key', key);
  const pem =
    typeof key === 'string' && /^\s*(-----BEGIN [A-Z ]+-----)([\w+/=\s\\]+)(-----END [A-Z ]+-----)\s*$/.exec(key);
  return pem ? `${pem[1]}\n${pem[2]?.replace(/\\[rn]|\s/g, '')}\n${pem[3]}\n` : (key as Secret);
}

function refuseCallback(args: unknown[]): void {
  if (!args.some((each) => typeof each === 'function')) return;
  throw new Fault('unsupported', "'jwt' takes no callback.", { hint: 'Use the value that the call returns.' });
}

export function jwtOf(realm: Realm): object {
  /** The claims are read again, since the library rounds long numbers. */
  const contentOf = (token: string, decoded: unknown, isComplete: unknown): unknown => {
    const content = fromScript(decoded);
    const payload = tryParseJson(Buffer.from(token.split('.')[1] ?? '', 'base64url').toString());
    if (!isJsonObject(content) || !isJsonObject(payload)) return toScript(content, realm);
    return toScript(isComplete ? { ...content, payload } : payload, realm);
  };
  return {
    sign(...args: unknown[]): string {
      refuseCallback(args);
      const [payload, key, options = {}] = args;
      return jsonwebtoken.sign(payload as object, keyFrom(key), options as SignOptions);
    },
    verify(...args: unknown[]): unknown {
      refuseCallback(args);
      const token = textFrom(args[0], 'The token');
      const { algorithm, ...options } = optionsFrom(args[2] ?? {}, verifyOptions);
      if (algorithm !== undefined) options.algorithms ??= [algorithm].flat();
      const key = keyFrom(args[1]);
      try {
        return contentOf(token, jsonwebtoken.verify(token, key, options as VerifyOptions), options.complete);
      } catch (thrown) {
        if (!(thrown instanceof jsonwebtoken.JsonWebTokenError)) throw thrown;
        throw Object.assign(new Fault('assertion', `The token is not valid: ${thrown.message}.`), {
          name: thrown.name,
        });
      }
    },
    decode(written: unknown, given: unknown = {}): unknown {
      const token = textFrom(written, 'The token');
      const options = optionsFrom(given, ['complete', 'json']);
      return contentOf(token, jsonwebtoken.decode(token, options as DecodeOptions), options.complete);
    },
  };
}
