import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** A file of the test authority, whose certificates share one key and, `expired.pem` aside, last until 2100. */
export function tlsFile(name: 'ca' | 'key' | 'server' | 'client' | 'expired' | 'other-name') {
  return fileURLToPath(new URL(`../fixtures/tls/${name}.pem`, import.meta.url));
}

/** Options for an HTTPS server on loopback. */
export function serverIdentity(name: 'server' | 'expired' | 'other-name' = 'server') {
  return { cert: readFileSync(tlsFile(name)), key: readFileSync(tlsFile('key')), ca: readFileSync(tlsFile('ca')) };
}
