import { createHash, createHmac } from 'node:crypto';
import { text } from 'node:stream/consumers';
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { signAws } from '../../src/http/auth/aws.js';
import { OAuth2Tokens } from '../../src/http/auth/oauth2.js';
import { forgetProxies, newClient, serve } from './loopback.js';

beforeEach(forgetProxies);

const hashWith = (name) => (data) => createHash(name).update(data).digest('hex');

describe('Digest', () => {
  it.each([
    ['MD5', ''],
    ['MD5', 'auth'],
    ['MD5-sess', 'auth'],
    ['SHA-256', 'auth-int'],
  ])('answers %s with qop %j', async (algorithm, qop) => {
    const hash = hashWith(algorithm.startsWith('MD5') ? 'md5' : 'sha256');
    const url = await serve(async (request, response) => {
      const fields = [...(request.headers.authorization ?? '').matchAll(/(\w+)="?([^",]*)/g)];
      const { cnonce, nc, opaque, response: proof } = Object.fromEntries(fields.map((match) => match.slice(1)));
      const user = hash('kit:green, house:sesame');
      const identity = algorithm.endsWith('sess') ? hash(`${user}:n1:${cnonce}`) : user;
      const action = hash(`POST:${request.url}${qop === 'auth-int' ? `:${hash(await text(request))}` : ''}`);
      const wanted = hash(qop ? `${identity}:n1:${nc}:${cnonce}:${qop}:${action}` : `${identity}:n1:${action}`);
      const challenge = `Digest realm="green, house", nonce="n1", opaque="o", algorithm=${algorithm}, qop="${qop}"`;
      response
        .writeHead(proof === wanted && opaque === 'o' ? 200 : 401, {
          'www-authenticate': ['Basic realm="b"', challenge],
        })
        .end();
    });
    const statusWith = async (password) =>
      (await newClient().send(`${url}/a?b=c d`, { method: 'POST', body: 'x' }, { digest: { user: 'kit', password } }))
        .status;
    expect([await statusWith('sesame'), await statusWith('wrong')]).toEqual([200, 401]);
  });

  it('answers no other origin', async () => {
    const sent: unknown[] = [];
    const away = await serve((request, response) => {
      sent.push(request.headers.authorization);
      response.writeHead(401, { 'www-authenticate': 'Digest realm="r", nonce="n"' }).end();
    });
    await newClient().send(`${await serve()}/redirect/302?${away}`, {}, { digest: { user: 'kit', password: 'p' } });
    expect(sent).toEqual([undefined]);
  });
});

describe('AWS Signature Version 4', () => {
  it('signs what the server receives', async () => {
    const request = { method: 'POST', url: `${await serve()}/beds?b=2&a=x y`, headers: [], body: Buffer.from('é') };
    signAws(request, { keyId: 'ID', secret: 'shh', region: 'eu-west-1', service: 'execute-api', sessionToken: 'st' });
    const { headers, body } = await newClient().seen(request.url, request);

    const [sha, time, names] = [
      hashWith('sha256'),
      headers['x-amz-date'],
      ['host', 'x-amz-date', 'x-amz-security-token'],
    ];
    const lines = names.map((name) => `${name}:${headers[name]}`);
    const canonical = ['POST', '/beds', 'a=x%20y&b=2', ...lines, '', names.join(';'), sha(body)].join('\n');
    const scope = [time.slice(0, 8), 'eu-west-1', 'execute-api', 'aws4_request'];
    const signature = [...scope, ['AWS4-HMAC-SHA256', time, scope.join('/'), sha(canonical)].join('\n')]
      .reduce((key, part) => createHmac('sha256', key).update(part).digest(), Buffer.from('AWS4shh'))
      .toString('hex');
    expect(headers.authorization).toBe(
      `AWS4-HMAC-SHA256 Credential=ID/${scope.join('/')}, SignedHeaders=${names.join(';')}, Signature=${signature}`,
    );
  });

  it('needs a service', () => {
    const request = { method: 'GET', url: 'http://localhost/', headers: [] };
    expect(() => signAws(request, { keyId: 'ID', secret: 'shh' })).toThrow('service cannot be told');
  });
});

describe('OAuth2', () => {
  async function tokensFrom(answers: [number, string][]) {
    const [asked, secrets] = [[] as string[], [] as string[]];
    const tokenUrl = await serve(async (request, response) => {
      const [status, body] = answers[asked.push(`${request.headers.authorization} ${await text(request)}`) - 1]!;
      response.writeHead(status).end(body);
    });
    const tokens = new OAuth2Tokens({
      tokenUrl,
      form: [['password', 'a+b=']],
      basic: { user: 'app', password: 'shh' },
    });
    const { send } = newClient();
    const token = () =>
      tokens.token(
        (request) => send(request.url, request),
        (secret) => secrets.push(secret),
      );
    return { asked, secrets, token };
  }

  it('fetches once, and again shortly before the token expires', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => void vi.useRealTimers());
    const { asked, secrets, token } = await tokensFrom([
      [200, '{"access_token": "one", "expires_in": "100"}'],
      [200, 'access_token=two'],
    ]);
    expect(await Promise.all([token(), token()])).toEqual(['one', 'one']);
    vi.advanceTimersByTime(89_000);
    expect(await token()).toBe('one');
    expect(asked).toEqual([`Basic ${btoa('app:shh')} password=a%2Bb%3D`]);
    vi.advanceTimersByTime(2000);
    expect([await token(), await token()]).toEqual(['two', 'two']);
    expect(secrets).toEqual(expect.arrayContaining(['one', 'two', 'shh', 'a+b=']));
  });

  it('explains a refusal and does not remember it', async () => {
    const { token } = await tokensFrom([
      [401, '{"error": "invalid_client"}'],
      [200, '<html>'],
      [200, '{"access_token": "one"}'],
    ]);
    await expect(token()).rejects.toThrow("The OAuth2 token endpoint answered 401 ('invalid_client').");
    await expect(token()).rejects.toThrow('answered 200 with no access_token');
    expect(await token()).toBe('one');
  });
});
