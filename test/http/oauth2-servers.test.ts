import { generateKeyPairSync } from 'node:crypto';
import { createServer } from 'node:http';
import Provider from 'oidc-provider';
import { expect, it } from 'vitest';
import { startApi } from '../support/api.js';
import { listenForTest } from '../support/bad-servers.js';
import { runFiles } from '../support/cli.js';
import { testOf } from '../support/test-files.js';
import { outcomes } from '../support/verdicts.js';

const client = { id: 'shed:north', secret: 'r4k+e/h%e:s&pa=de==' };

/** Every way to ask for a token, and then a wrong secret. */
function filesFor(tokenUrl: string, api: string) {
  const settings = { Type: 'OAuth2', 'Grant Type': 'Client Credentials', 'Token URL': tokenUrl };
  const basic = { ...settings, 'Client ID': client.id, 'Client Secret': client.secret };
  const Auth = { basic, body: { ...basic, 'Client Credentials': 'in body' } };
  const directive = (secret: string) =>
    `# @auth oauth2 client_credentials ${tokenUrl}, ${client.id}, ${secret}\nGET ${api}`;
  return {
    'http-client.env.json': JSON.stringify({ dev: { Security: { Auth } } }),
    'a.http': testOf('directive', directive(client.secret), 'status 200'),
    'b.http': Object.keys(Auth)
      .map((id) => `### ${id}\nGET ${api}\nAuthorization: Bearer {{$auth.token("${id}")}}\n`)
      .join('\n'),
    'c.tp': `--- INIT
tp.ConfigureOAuth2Provider(OAuth2OptionsBuilder.Create().WithAuthUrl("${tokenUrl}").WithGrantType("client_credentials")
  .WithClientId("${client.id}").WithClientSecret("${client.secret}").Build());
--- HTTP
## AUTH-PROVIDER: OAuth2
GET ${api}
`,
    'd.http': testOf('wrong', directive('r4k+e%'), 'status 200'),
  };
}

const fourTokensAndARefusal = [...Array(4).fill('passed'), expect.stringContaining("answered 401 ('invalid_client")];

it('gets tokens from oidc-provider, which decodes the client', async () => {
  const server = createServer();
  const issuer = `http://127.0.0.1:${await listenForTest(server)}`;
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const provider = new Provider(issuer, {
    clients: [
      { client_id: client.id, client_secret: client.secret, grant_types: ['client_credentials'], response_types: [] },
    ],
    clientDefaults: { id_token_signed_response_alg: 'ES256' },
    features: { clientCredentials: { enabled: true }, devInteractions: { enabled: false } },
    jwks: { keys: [privateKey.export({ format: 'jwk' })] },
    cookies: { keys: ['unused'] },
    ttl: { ClientCredentials: 600 },
  });
  server.on('request', provider.callback());
  const api = await startApi();
  const run = await runFiles(filesFor(`${issuer}/token`, api.url), ['--env', 'dev']);
  expect(outcomes(run).map(([, outcome]) => outcome)).toEqual(fourTokensAndARefusal);
  for (const { headers } of api.received) {
    expect((await provider.ClientCredentials.find(headers.authorization!.slice('Bearer '.length))).clientId).toBe(
      client.id,
    );
  }
  expect(run.output + JSON.stringify(run.results)).not.toContain('pa=de');
});

it('says that a redirect took the client off a token request', async () => {
  const away = await startApi();
  const api = await startApi({ '/token': { status: 307, headers: { location: `${away.url}/status/401` } } });
  const run = await runFiles({
    'a.http': `# @auth oauth2 client_credentials ${api.url}/token, shed, hush-hush\nGET ${api.url}\n`,
  });
  expect(run.failures[0].hint).toContain(`redirected to ${away.url}/status/401`);
});

it('falls back for a server that does not decode the client, but not when it refuses the grant', async () => {
  const api = await startApi({
    '/token': ({ headers, body }) =>
      headers.authorization === `Basic ${btoa(`${client.id}:${client.secret}`)}` ||
      new URLSearchParams(body).get('client_secret') === client.secret
        ? { body: { access_token: 'granted-41' } }
        : { status: 401, body: { error: 'invalid_client' } },
    '/locked': { status: 400, body: { error: 'invalid_grant' } },
  });
  const locked = `# @auth oauth2 password ${api.url}/locked, ${client.id}, ${client.secret}, kit, weeds\nGET ${api.url}\n`;
  const run = await runFiles({ ...filesFor(`${api.url}/token`, api.url), 'e.http': locked }, ['--env', 'dev']);
  expect(outcomes(run).map(([, outcome]) => outcome)).toEqual([
    ...fourTokensAndARefusal,
    expect.stringContaining('invalid_grant'),
  ]);
  expect(api.received.filter(({ url }) => url === '/locked')).toHaveLength(1);
});
