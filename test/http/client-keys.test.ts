import { createPrivateKey } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { beforeEach, expect, it } from 'vitest';
import { listenForTest } from '../support/bad-servers.js';
import { folderWith, runFolder } from '../support/cli.js';
import { testOf } from '../support/test-files.js';
import { serverIdentity, tlsFile } from '../support/tls.js';
import { forgetProxies, newClient } from './loopback.js';

beforeEach(forgetProxies);

const passphrase = 'wheel-barrow-7';
const pfx = tlsFile('client').replace(/pem$/, 'pfx');

async function setUp() {
  const server = createServer({ ...serverIdentity(), requestCert: true }, (_, response) => response.end(passphrase));
  const url = `https://localhost:${await listenForTest(server)}`;
  const key = createPrivateKey(readFileSync(tlsFile('key'))).export({
    type: 'pkcs8',
    format: 'pem',
    cipher: 'aes-256-cbc',
    passphrase,
  });
  const folder = folderWith({
    'a.http': testOf('echo', `GET ${url}`, 'body == "other"'),
    'key.pem': key,
    'both.pem': `${readFileSync(tlsFile('client'))}${key}`,
  });
  const identities = [
    { cert: tlsFile('client'), key: `${folder}/key.pem` },
    { cert: `${folder}/both.pem` },
    { cert: pfx },
  ];
  return { url, folder, identities };
}

it('opens PEM and PFX keys, and tells a missing passphrase from a wrong one', async () => {
  const { url, identities } = await setUp();
  for (const identity of identities) {
    const clientWith = (keyPassphrase?: string) => newClient({ cacert: tlsFile('ca'), ...identity, keyPassphrase });
    expect((await clientWith(passphrase).send(url)).status).toBe(200);
    expect((await clientWith().fault(url)).message).toContain('needs a passphrase');
    expect((await clientWith('weeds').fault(url)).message).toContain('does not open with the passphrase');
  }
});

it('keeps the passphrase secret', async () => {
  const { folder } = await setUp();
  const run = await runFolder(folder, ['--cacert', tlsFile('ca'), '--cert', pfx], { TPRUN_KEY_PASSPHRASE: passphrase });
  expect(run.failures.map(({ actual }) => actual)).toEqual(['"***"']);
});
