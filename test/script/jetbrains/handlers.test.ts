import { createHash, createHmac } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { expectGreen, expectMarkedFailures, run } from '../../support/script-runs.js';

describe('JetBrains scripts', () => {
  it('see the response, and pass values on', async () => {
    const result = await run(
      {
        'a.http': `GET {{api}}/order

> {%
  client.test('reads', function () {
    client.assert(response.status === 200 && response.body.lines[1].sku === 'B-2', 'body');
    client.assert(response.headers.valueOf('x-tag') === 'a' && response.headers.valueOf('no') === null, 'one header');
    client.assert(response.headers.valuesOf('X-Tag').join() === 'a,b', 'all headers');
    client.assert(response.contentType.mimeType === 'application/json', 'type');
    client.assert(jsonPath(response.body, "$.lines[?(@.sku == 'B-2')].sku")[0] === 'B-2', 'filter');
    client.assert(jsonPath(response.body, '$.count') === 2 && request.url().endsWith('/order'), 'path');
  });
  client.assert(client.global.isEmpty());
  client.global.set('id', response.body.id);
  undeclared = 1;
  client.log('stored', client.global.get('id') + '');
%}

###
GET {{api}}/feed?id={{id}}

> {%
  client.test('xml', () => client.assert(xpath(response.body, '/feed/title') === 'News'));
  client.global.clearAll();
  client.assert(client.global.get('id') === null);
  client.exit();
  client.assert(false);
%}

###
GET {{api}}/still-has-its-variables`,
      },
      { routes: { '/feed': { body: '<feed><title>News</title></feed>', headers: { 'Content-Type': 'text/xml' } } } },
    );
    expect(result.code, result.output).toBe(0);
    expect(result.tests.map(({ name }) => name)).toEqual(expect.arrayContaining(['reads', 'xml']));
    expect(result.api.received[1].url).toBe('/feed?id=9007199254740993');
    expect(result.output).toContain('stored 9007199254740993');
  });

  it('prepare a request, from a file with imports', async () => {
    const result = await run(
      {
        'http-client.env.json': '{"dev":{"secret":"s3"}}',
        'lib/sign.js': `export const sign = (key, text) => crypto.hmac.sha256().withTextSecret(key).updateWithText(text).digest().toHex();`,
        'lib/before.js': `import { sign } from 'sign';
request.variables.set('name', 'lamp');
request.variables.set('signature', sign(request.environment.get('secret'), request.body.tryGetSubstituted()));
request.variables.set('digest', crypto.md5().updateWithText(request.body.getRaw()).digest().toBase64());
request.variables.set('other', [btoa('a'), request.headers.findByName('x-digest').getRawValue().length, $random.integer(4, 5) + 1].join());
request.variables.set('random', [$uuid, $random.alphabetic(3), $random.email, $timestamp, $random.address.city].join(' '));`,
        'a.http': `< lib/before.js
POST {{api}}/items
X-Signature: {{signature}}
X-Digest: {{digest}}
X-Other: {{other}}
X-Random: {{random}}

{"name":"{{name}}"}`,
      },
      { args: ['--env', 'dev'] },
    );
    expectGreen(result, 1);
    expect(result.api.received[0].headers).toMatchObject({
      'x-signature': createHmac('sha256', 's3').update('{"name":"lamp"}').digest('hex'),
      'x-digest': createHash('md5').update('{"name":"{{name}}"}').digest('base64'),
      'x-other': 'YQ==,10,5',
      'x-random': expect.stringMatching(/^[\da-f-]{36} [a-zA-Z]{3} \S+@\S+ \d{10} \w/),
    });
  });

  it('fail at their line', async () => {
    const result = await run({
      'after.js': "client.test('file', () => {\n  client.assert(false, 'from a file'); // !\n});",
      'a.http': `GET {{api}}/order

> {%
  client.test('wrong', () => {
    client.assert(response.status === 201, 'Not created'); // !
  });
  client.test('throws', () => response.body.missing.deeper); // !
  client.test('right', () => client.assert(true));
%}

###
GET {{api}}/order

> {%
  client.assert(response.body.count > 5); // !
%}

###
GET {{api}}/order

> after.js

###
< {%
  nothing(); // !
%}
GET {{api}}/never`,
    });
    expectMarkedFailures(result);
    expect(result.failures[0]).toMatchObject({ message: 'Not created', span: { column: 12 } });
    expect(result.statuses).toEqual(['failed', 'failed', 'passed', 'failed', 'failed', 'errored']);
    expect(result.api.received).toHaveLength(3);
  });

  it('accept an error status only when they assert something', async () => {
    const { statuses } = await run({
      'a.http': `GET {{api}}/status/404

> {% client.assert(response.status === 404); %}

###
GET {{api}}/status/500

> {% client.global.set('status', response.status); %}`,
    });
    expect(statuses).toEqual(['passed', 'failed']);
  });
});
