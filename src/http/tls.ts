import { X509Certificate } from 'node:crypto';
import { existsSync } from 'node:fs';
import { isIP, type Socket } from 'node:net';
import tls from 'node:tls';
import { readBytes } from '../files/read-text.js';
import { Fault, messageOf } from '../model/fault.js';
import type { Options } from '../model/options.js';

let contexts = new WeakMap<Options, tls.SecureContext>();
let systemAuthorities: string[] | undefined;

/**
 * Adds the operating system's authorities, such as a trusted development certificate, where Node can read them
 * (22.15 and later). Reading them takes over 100 ms, so it waits for a certificate that Node's own do not cover.
 */
export function trustSystem(): boolean {
  if (!systemAuthorities) {
    systemAuthorities = (tls as { getCACertificates?(kind: 'system'): string[] }).getCACertificates?.('system') ?? [];
    contexts = new WeakMap();
  }
  return systemAuthorities.length > 0;
}

/** Starts a handshake over a connected socket. */
export function startTls(socket: Socket, hostname: string, protocols: string[], options: Options): tls.TLSSocket {
  const secureContext = contexts.get(options) ?? createContext(options);
  contexts.set(options, secureContext);
  return tls.connect({
    socket,
    host: hostname,
    servername: isIP(hostname) ? undefined : hostname,
    ALPNProtocols: protocols,
    secureContext,
    ...(options.insecure ? { rejectUnauthorized: false } : {}),
  });
}

function createContext({ cacert, cert, key, keyPassphrase }: Options): tls.SecureContext {
  if (key && !cert) throw new Fault('usage', '--key needs the certificate that goes with it, given with --cert.');
  const added = [...(systemAuthorities ?? []), ...(cacert ? [readAuthority(cacert)] : [])];
  const ca = added.length > 0 ? [...defaultAuthorities(), ...added] : undefined;
  if (!cert) return tls.createSecureContext({ ca });
  const identity = isPfx(cert) ? { pfx: readBytes(cert) } : { cert: readBytes(cert), key: readBytes(key ?? cert) };
  try {
    return tls.createSecureContext({ ca, ...identity, passphrase: keyPassphrase });
  } catch (thrown) {
    throw unusableIdentity(thrown, cert, key ?? cert, !!keyPassphrase);
  }
}

function unusableIdentity(thrown: unknown, cert: string, key: string, hasPassphrase: boolean): Fault {
  const cause = (thrown as { reason?: string }).reason ?? messageOf(thrown);
  // A wrong passphrase now and then decrypts to nonsense, which OpenSSL reports as such.
  const isLocked = /mac verify/i.test(cause) || (!/mismatch|no start line/i.test(cause) && isEncryptedPem(key));
  if (isLocked) {
    const problem = hasPassphrase ? 'does not open with the passphrase that was given' : 'needs a passphrase';
    return new Fault('usage', `The client key '${key}' ${problem}.`, {
      hint: 'Give it with --key-passphrase, or in TPRUN_KEY_PASSPHRASE.',
    });
  }
  return new Fault('usage', `The client certificate '${cert}' cannot be used (${cause}).`, {
    hint:
      /unsupported/i.test(cause) && isPfx(cert)
        ? 'It may be encrypted with RC2, which Node no longer reads. Export it again with AES.'
        : '--cert takes a PEM certificate, with its PEM key in the same file or in --key, or a .pfx or .p12 file.',
  });
}

function isPfx(path: string): boolean {
  return /\.(pfx|p12)$/i.test(path);
}

function isEncryptedPem(path: string): boolean {
  return /BEGIN ENCRYPTED|Proc-Type: 4,ENCRYPTED/.test(readBytes(path).toString('latin1'));
}

/** Node drops both of these as soon as it is given an authority. */
function defaultAuthorities(): (string | Buffer)[] {
  const extra = process.env.NODE_EXTRA_CA_CERTS;
  return [...tls.rootCertificates, ...(extra && existsSync(extra) ? [readBytes(extra)] : [])];
}

function readAuthority(path: string): string | Buffer {
  const bytes = readBytes(path);
  try {
    const first = new X509Certificate(bytes);
    return bytes.includes('-----BEGIN') ? bytes : first.toString();
  } catch {
    throw new Fault('usage', `--cacert: '${path}' holds no certificate in PEM or DER form.`);
  }
}
