import { constants, createHmac, generateKeyPairSync, verify } from 'node:crypto';
import { expect, test } from 'vitest';
import { expectMarkedFailures, run } from '../../support/script-runs.js';

const handled = (path: string, script: string) => `###\nGET {{api}}/${path}\n\n> {%\n${script}\n%}\n\n`;

test('a global header goes with the following requests, in any file and lane', async () => {
  const result = await run(
    {
      'a.http': [
        handled('first', `client.global.headers.set('X-Crew', response.body.crew);`),
        '###\nGET {{api}}/own\nx-crew: day\n\n',
        `###\n< {% client.global.headers.set('X-Turn', 7) %}\nGET {{api}}/early\n`,
      ].join(''),
      'b.http': '###\nGET {{api}}/other\n',
      'c.http': [
        handled('clearing', `client.global.headers.clear('x-crew');`),
        handled('first', `client.global.headers.set('X-Turn', response.body.broken); // !`),
        handled('last', `client.global.headers.set('X-Turn', response.body.absent); // !`),
        handled('last', `client.global.headers.set('X Turn', 1); // !`),
      ].join(''),
    },
    {
      args: ['--jobs', '3'],
      routes: {
        '/first': { body: { crew: '{{api}}', broken: 'a\r\nX-Crew: b' } },
        ...Object.fromEntries(['own', 'early', 'other', 'clearing', 'last'].map((path) => [`/${path}`, {}])),
      },
    },
  );
  expectMarkedFailures(result);
  expect(result.api.received.map(({ headers }) => `${headers['x-crew'] ?? '-'} ${headers['x-turn'] ?? '-'}`)).toEqual([
    ...['- -', 'day -', '{{api}} 7', '{{api}} 7', '{{api}} 7'],
    ...['- 7', '- -', '- -'],
  ]);
});

test('jwt signs what others can verify, and refuses a wrong token', async () => {
  const pairs = {
    RS256: generateKeyPairSync('rsa', { modulusLength: 2048 }),
    ES256: generateKeyPairSync('ec', { namedCurve: 'P-256' }),
  };
  const keys = { ...pairs, PS256: pairs.RS256 };
  const signing = Object.entries(keys).map(([algorithm, { privateKey, publicKey }]) => {
    const oneLine = String(privateKey.export({ type: 'pkcs8', format: 'pem' })).replaceAll('\n', ' ');
    const publicPem = JSON.stringify(publicKey.export({ type: 'spki', format: 'pem' }));
    return `token = jwt.sign({ sub: 'crew' }, '${oneLine}', { algorithm: '${algorithm}' });
client.assert(jwt.verify(token, ${publicPem}).sub === 'crew');
client.global.headers.set('X-${algorithm}', token);`;
  });
  const content = ['{"alg":"HS256"}', '{"id":9007199254740993}'].map((part) => Buffer.from(part).toString('base64url'));
  const foreign = [...content, createHmac('sha256', 'k').update(content.join('.')).digest('base64url')].join('.');
  const refusals = [
    `jwt.verify('${foreign}', 'other')`,
    `jwt.verify('${foreign}', 'k', { algorithm: 'HS512' })`,
    `jwt.verify('${foreign}', 'k', { isuer: 'depot' })`,
    `jwt.verify(jwt.sign({}, 'k', { expiresIn: -5 }), 'k')`,
    `jwt.verify(jwt.sign({}, 'k', { algorithm: 'none' }), 'k')`,
    `jwt.sign({}, 'k', { algorithm: 'RS256' })`,
    `jwt.sign({}, undefined)`,
  ];
  const result = await run({
    'a.http': [
      handled('order', `let token;\n${signing.join('\n')}`),
      handled(
        'order',
        `const jwtId = jwt.verify('${foreign}', 'k').id;
client.assert(jwtId === 9007199254740993n && jwt.decode('x') === null);
client.assert(jwt.decode('${foreign}', { complete: true }).header.alg === 'HS256');
let name;
try { jwt.verify('x', 'k') } catch (error) { name = error.name }
client.assert(name === 'JsonWebTokenError');`,
      ),
      handled('order', `const jwt = 'a name of its own';\nclient.assert(jwt.length > 0);`),
      ...refusals.map((call) => handled('order', `${call}; // !`)),
    ].join(''),
  });
  expectMarkedFailures(result);
  for (const [algorithm, { publicKey }] of Object.entries(keys)) {
    const [head, claims, signature = ''] = String(
      result.api.received[1]?.headers[`x-${algorithm.toLowerCase()}`],
    ).split('.');
    const padding = algorithm === 'PS256' ? constants.RSA_PKCS1_PSS_PADDING : constants.RSA_PKCS1_PADDING;
    const key = { key: publicKey, dsaEncoding: 'ieee-p1363' as const, padding };
    expect(verify('sha256', Buffer.from(`${head}.${claims}`), key, Buffer.from(signature, 'base64url'))).toBe(true);
  }
});
