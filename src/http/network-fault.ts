import { Fault, messageOf } from '../model/fault.js';
import { BadResponse, CutShort, NotHttp } from './bad-response.js';
import type { Phase } from './call.js';
import { authorityOf, type Origin } from './url.js';

interface Scene {
  /** `host:port`, or `the proxy host:port`. */
  peer: string;
  hostname: string;
  secure: boolean;
  phase: Phase;
  /** The error's own words. */
  cause: string;
}

type Explanation = (scene: Scene) => [message: string, hint?: string];

const lostConnection = /^(ECONNRESET|ECONNABORTED|EPIPE|ERR_HTTP2_(STREAM|SESSION|GOAWAY).*)$/;
const trustHint = 'Trust its authority with --cacert <file> or NODE_EXTRA_CA_CERTS, or skip the check with --insecure.';
const logHint = "The server's log may say why.";

/** By error code; the first that matches is used. */
const explanations: [RegExp, Explanation][] = [
  [
    /^ECONNREFUSED$/,
    ({ peer }) => [
      `The connection to ${peer} was refused.`,
      'Is the server running, and on that port? --start and --wait-on can start it and wait for it.',
    ],
  ],
  [
    /^(ENOTFOUND|EAI_)/,
    ({ hostname }) => [`The host '${hostname}' could not be found.`, 'Check its spelling, and your DNS or VPN.'],
  ],
  [
    /^(E(HOST|NET)(UNREACH|DOWN)|EADDRNOTAVAIL|ETIMEDOUT)$/,
    ({ peer }) => [`The network cannot reach ${peer}.`, 'Check the address, your firewall and your proxy settings.'],
  ],
  [
    /^ERR_TLS_CERT_ALTNAME_INVALID$/,
    ({ peer, hostname }) => [
      `The certificate of ${peer} is not valid for the name '${hostname}'.`,
      'Use a name that the certificate lists, or skip the check with --insecure.',
    ],
  ],
  [
    /^CERT_(HAS_EXPIRED|NOT_YET_VALID)$/,
    ({ peer }) => [
      `The certificate of ${peer} has expired or is not valid yet.`,
      'Renew it, or skip the check with --insecure.',
    ],
  ],
  [
    /ALERT_(CERTIFICATE|BAD_CERT|UNKNOWN_CA|HANDSHAKE_FAILURE)/,
    ({ peer, cause }) => [
      `The TLS handshake was refused by ${peer} (${cause}).`,
      'If the server wants a client certificate, give one that it trusts with --cert and --key.',
    ],
  ],
  [
    /SELF_SIGNED|^UNABLE_TO_|^CERT_|^INVALID_(CA|PURPOSE)$/,
    ({ peer, cause }) => [`The certificate of ${peer} is not trusted (${cause}).`, trustHint],
  ],
  [
    /WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG/,
    ({ peer }) => [
      `The answer of ${peer} is not TLS.`,
      'If it is a plain HTTP server, write http:// and not https://.',
    ],
  ],
  [/^ERR_(SSL|TLS)_|^EPROTO$/, ({ peer, cause }) => [`The TLS connection to ${peer} failed (${cause}).`]],
  [
    /^NOT_HTTP$|^ERR_HTTP2_ERROR$/,
    ({ peer, phase, cause }) =>
      phase === 'receiving'
        ? [`The response of ${peer} is cut short or malformed (${cause}).`, logHint]
        : [`The answer of ${peer} is not valid HTTP (${cause}).`, 'Check the port, and whether it needs https://.'],
  ],
  [
    lostConnection,
    ({ peer, phase, secure }) =>
      phase === 'receiving'
        ? [`The connection was closed by ${peer} in the middle of the response.`, logHint]
        : [
            `The connection was closed by ${peer} before any response came.`,
            `${logHint} It may also want ${secure ? 'a client certificate (--cert and --key)' : 'https://'}.`,
          ],
  ],
];

export function isLostConnection(thrown: unknown): boolean {
  return lostConnection.test(codeOf(thrown));
}

/** Says in plain words what a socket, TLS or parser error means. A fault stays as it is. */
export function networkFault(thrown: unknown, origin: Origin, phase: Phase, role = ''): Fault {
  if (thrown instanceof Fault) return thrown;
  const peer = role + authorityOf(origin);
  if (thrown instanceof BadResponse) {
    return new Fault('network', `The response of ${peer} ${thrown.message}.`, { hint: logHint });
  }
  if (thrown instanceof CutShort) {
    const message = `The connection was closed by ${peer} in the middle of the response, ${thrown.message}.`;
    return new Fault('network', message, { hint: logHint });
  }
  const { reason } = thrown as { reason?: string };
  const cause = thrown instanceof NotHttp ? thrown.message : (reason ?? messageOf(thrown)).replace(/[;\n].*/s, '');
  const code = codeOf(thrown);
  const explain = explanations.find(([codes]) => codes.test(code))?.[1];
  const scene = { peer, hostname: origin.hostname, secure: origin.secure, phase, cause };
  const [message, hint] = explain?.(scene) ?? [`The request to ${peer} failed (${cause || code}).`];
  return new Fault('network', message, { hint });
}

function codeOf(thrown: unknown): string {
  // One error for each address that was tried: a refusal says more than a missing IPv6 route.
  const errors: NodeJS.ErrnoException[] = thrown instanceof AggregateError ? thrown.errors : [thrown];
  const error = errors.find(({ code }) => code === 'ECONNREFUSED') ?? errors[0];
  return String(error?.code ?? error?.name);
}
