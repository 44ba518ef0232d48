import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { type Received, startApi } from '../support/api.js';
import { runFiles } from '../support/cli.js';
import { testOf } from '../support/test-files.js';
import { unpassed } from '../support/verdicts.js';

const md5 = (text: string) => createHash('md5').update(text).digest('hex');
const asBytes = (text: string) => Buffer.from(text).toString('latin1');

/** `userField` is the one spelling of the user that this server knows. */
const guarded =
  (user: string, userField: string, answer = {}, nonces = ['n1']) =>
  ({ url, headers: { authorization = '' } }: Received) => {
    const field = (name: string) => new RegExp(`\\b${name}="?([^",]*)`).exec(authorization)?.[1];
    const parts = [
      md5(`${user}:Gewächshaus:blüte`),
      field('nonce'),
      field('nc'),
      field('cnonce'),
      'auth',
      md5(`GET:${url}`),
    ];
    const isRight = authorization.includes(userField) && field('response') === md5(parts.join(':'));
    if (isRight && field('nonce') === nonces.at(-1)) return answer;
    const nonce = isRight ? `nonce="${nonces.at(-1)}", stale=true` : `nonce="${nonces[0]}"`;
    return {
      status: 401,
      headers: { 'www-authenticate': asBytes(`Digest realm="Gewächshaus", ${nonce}, qop="auth"`) },
    };
  };

it('answers with names beyond ASCII, after a redirect and after a stale nonce', async () => {
  const api = await startApi({
    '/utf8': guarded('zoë', asBytes('username="zoë"')),
    '/extended': guarded('zoë', "username*=UTF-8''zo%C3%AB"),
    '/latin1': guarded('zoë', 'username="zoë"'),
    '/moved': guarded('zoë', asBytes('username="zoë"'), { status: 307, headers: { location: '/utf8?again' } }),
    '/stale': guarded('zoë', asBytes('username="zoë"'), {}, ['n1', 'n2']),
    '/other': guarded('kit', 'username="kit"'),
  });
  const file = ['utf8', 'extended', 'latin1', 'moved', 'stale'].map((path) =>
    testOf(path, `# @auth digest zoë, blüte\nGET ${api.url}/${path}`, 'status 200'),
  );
  file.push(testOf('wrong', `# @auth digest kit, weeds\nGET ${api.url}/other`, 'status 401'));
  const run = await runFiles({ 'a.http': file.join('\n') });
  expect([run.code, unpassed(run)]).toEqual([0, []]);
  expect(api.received.filter(({ url }) => url === '/other')).toHaveLength(2);
});
