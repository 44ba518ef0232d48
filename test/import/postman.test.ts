import { describe, expect, test } from 'vitest';
import { dynamicVariables } from '../../src/import/postman/dynamic-variables.js';
import { startApi } from '../support/api.js';
import { runCli, runFolder } from '../support/cli.js';
import { importInto, partsOf } from './imported.js';

const entries = (values: object) => Object.entries(values).map(([key, value]) => ({ key, value }));
const auth = (type: string, values: object = {}) => ({ type, [type]: entries(values) });
const script = (listen: string, ...exec: string[]) => ({ listen, script: { exec } });
const call = (name: string, request: object = {}, rest: object = {}) => ({
  name,
  request: { method: 'GET', url: `{{base url}}/${name}`, ...request },
  ...rest,
});
const post = (name: string, body: object, request: object = {}) => call(name, { method: 'POST', body, ...request });
const basic = (pair: string) => `Basic ${Buffer.from(pair).toString('base64')}`;

describe.concurrent('import postman', () => {
  test('carries over folders, variables, authentication, bodies and settings', async ({ onTestFinished }) => {
    const routes = {
      '/login': {
        status: 201,
        headers: { Location: '/me' },
        body: { data: { 'the token': 'fresh-t0ken' }, beds: [{ id: 7 }] },
      },
      '/oauth': { body: { access_token: 'granted-t0ken', token_type: 'Bearer' } },
      '/moved': { status: 302, headers: { Location: '/there' } },
    };
    const api = await startApi(routes, onTestFinished);
    const collection = {
      info: { name: 'Garden', description: 'Beds and seeds. The key is header-k3y.' },
      variable: [
        ...entries({ 'base url': 'https://garden.invalid/v1', 'plot.size': 4, who: 'nobody', session: '' }),
        { key: 'who', value: 'off', disabled: true },
      ],
      auth: auth('bearer', { token: '{{session}}' }),
      item: [
        call(
          'login',
          {
            method: 'POST',
            auth: { type: 'noauth' },
            body: {
              mode: 'raw',
              raw: '{"user": "{{who}}", "password": "body-s3cret"}',
              options: { raw: { language: 'json' } },
            },
          },
          {
            event: [
              script('prerequest', '// nothing yet', 'console.log("start")'),
              script(
                'test',
                'pm.test("created", function () { pm.response.to.have.status(201); });',
                'const json = pm.response.json();',
                'pm.environment.set("session", json.data["the token"]);',
                'pm.collectionVariables.set("bed", JSON.parse(responseBody).beds[0].id);',
                'pm.globals.set("me", pm.response.headers.get("Location"));',
              ),
            ],
            response: [{ name: 'Example' }],
          },
        ),
        {
          name: 'Zones',
          event: [script('test', 'pm.test("ok", () => pm.expect(pm.response.code).to.be.oneOf([200, 302]))')],
          item: [
            call('bed', {
              url: {
                raw: 'ignored',
                protocol: 'https',
                host: ['garden', 'invalid'],
                path: ['beds', ':id', ':row.json'],
                variable: entries({ id: '{{bed}}', row: 'a b' }),
                query: [
                  ...entries({ size: '{{plot.size}}', q: 'a&b #1', flag: null }),
                  { key: 'off', value: '1', disabled: true },
                ],
              },
              header: [...entries({ 'X-Me': '{{me}}' }), { key: 'X-Off', value: 'off-s3cret', disabled: true }],
              body: { mode: 'raw', raw: 'pruned' },
            }),
            {
              name: 'Keys',
              auth: auth('apikey', { key: 'X-Plot', value: 'header-k3y' }),
              variable: entries({ 'plot.size': 9, row: 'folder' }),
              protocolProfileBehavior: { followRedirects: false },
              item: [
                call('moved', { auth: { type: 'inherit' }, header: 'X-Size: {{plot.size}} {{row}}\n// X-Off: 1' }),
                call('query-key?k=old', { auth: auth('apikey', { key: 'k', value: 'query k3y&', in: 'query' }) }),
                call('basic', { auth: { type: 'basic', basic: { username: '{{who}}', password: '{{pin}}' } } }),
                call('aws', {
                  auth: auth('awsv4', { accessKey: 'AKIDGARDEN', secretKey: 'aws-s3cret', region: 'eu-west-1' }),
                }),
                call('granted', {
                  auth: auth('oauth2', {
                    grant_type: 'client_credentials',
                    accessTokenUrl: '{{base url}}/oauth',
                    clientId: 'app',
                    clientSecret: 'client-s3cret',
                    scope: 'read write',
                  }),
                }),
                call('held', { auth: auth('oauth2', { accessToken: 'held-t0ken', headerPrefix: 'Token ' }) }),
              ],
            },
          ],
        },
        {
          name: 'Bodies',
          item: [
            post('json', {
              mode: 'raw',
              raw: '{\r\n"url": "a//b" // why\r\n}\n',
              options: { raw: { language: 'json' } },
            }),
            post('form', {
              mode: 'urlencoded',
              urlencoded: entries({ 'a b': '1+1={{plot.size}}', client_secret: 'form-s3cret' }),
            }),
            post('parts', {
              mode: 'formdata',
              formdata: [
                { key: 'n', value: '1' },
                { key: 'f', type: 'file', src: ['seeds.csv'] },
              ],
            }),
            post('file', { mode: 'file', file: { src: 'seeds.csv' } }),
            post('graphql', {
              mode: 'graphql',
              graphql: { query: '{ beds { id } }', variables: '{"n": {{plot.size}}}' },
            }),
            post('dynamic', {
              mode: 'raw',
              raw: [...dynamicVariables.keys()].map((name) => `=> {{${name}}}`).join('\n'),
            }),
            call(
              'kept',
              { body: { mode: 'raw', raw: 'kept' } },
              { protocolProfileBehavior: { disableBodyPruning: true } },
            ),
            call('off', {}, { disabled: true }),
          ],
        },
        { name: 'last', request: 'https://garden.invalid/last' },
      ],
    };
    const environment = {
      name: 'Local',
      values: [...entries({ who: 'ada', pin: 'pin-s3cret' }), { key: 'x', value: 'env-s3cret', type: 'secret' }],
    };
    const imported = await importInto(
      {
        'garden.json': JSON.stringify({ collection }),
        'local.json': JSON.stringify(environment),
        'seeds.csv': 'kale,3\n',
      },
      ['postman', 'garden.json', '--env-file', 'local.json', '--base-url', api.url],
    );
    expect(Object.keys(imported.written).filter((path) => path.endsWith('.http'))).toEqual([
      '01-garden.http',
      '02-zones/01-zones.http',
      '02-zones/02-keys.http',
      '03-bodies.http',
      '04-garden.http',
    ]);
    expect(imported.committed + imported.stdout).not.toMatch(/s3cret|k3y|t0ken|AKID|invalid/);
    expect(imported.written['.gitignore']).toBe('http-client.private.env.json\n');
    expect(imported.stdout).toMatch(/1 saved response.*Credentials are in out.http-client.private.env.json/s);
    expect(imported.written['01-garden.http']).toContain('expect status 201');
    expect(imported.written['02-zones/02-keys.http']).toContain('# @tags Zones, Keys');

    const [run, check] = await Promise.all([
      runFolder(imported.cwd, ['out', '--strict']),
      runCli(['check', 'out', '--strict'], { cwd: imported.cwd }),
    ]);
    expect(
      [run.code, check.code, run.statuses.filter((status) => status !== 'passed')],
      run.output + check.output,
    ).toEqual([0, 0, ['skipped']]);
    const bearer = { authorization: 'Bearer fresh-t0ken' };
    expect(api.received).toMatchObject([
      {
        url: '/login',
        body: '{"user": "ada", "password": "body-s3cret"}',
        headers: { 'content-type': 'application/json' },
      },
      { url: '/beds/7/a%20b.json?size=4&q=a%26b%20%231&flag', body: '', headers: { ...bearer, 'x-me': '/me' } },
      { url: '/moved', headers: { 'x-plot': 'header-k3y', 'x-size': '4 folder' } },
      { url: '/query-key?k=query%20k3y%26' },
      { headers: { authorization: basic('ada:pin-s3cret') } },
      { headers: { authorization: expect.stringMatching(/Credential=AKIDGARDEN.\d+.eu-west-1.execute-api/) } },
      {
        url: '/oauth',
        body: 'grant_type=client_credentials&scope=read+write',
        headers: { authorization: basic('app:client-s3cret') },
      },
      { headers: { authorization: 'Bearer granted-t0ken' } },
      { headers: { authorization: 'Token held-t0ken' } },
      { body: '{\r\n"url": "a//b" \r\n}\n', headers: bearer },
      { body: 'a+b=1%2B1%3D4&client_secret=form-s3cret' },
      { url: '/parts' },
      { body: 'kale,3\n', headers: { 'content-type': 'text/csv' } },
      { body: expect.stringMatching(/^\{"query":"\{ beds \{ id \} \}","variables":\{"n": ?4\}\}$/) },
      { body: expect.not.stringContaining('{{'), headers: { 'content-type': 'text/plain' } },
      { method: 'GET', body: 'kept' },
      { url: '/last', headers: bearer },
    ]);
    expect([
      api.received[0].headers.authorization,
      api.received[1].headers['x-off'],
      api.received[2].headers.authorization,
    ]).toEqual([undefined, undefined, undefined]);
    expect(partsOf(api.received[11])).toEqual([
      ['n', '1'],
      ['f', 'kale,3\n', 'seeds.csv', 'text/csv'],
    ]);
  });

  test('lists and marks what it cannot carry over, at every level', async ({ onTestFinished }) => {
    const api = await startApi({}, onTestFinished);
    const tested = (...lines: string[]) => call('a', {}, { event: [script('test', ...lines)] });
    const cases: [object, string][] = [
      [
        { name: 'Signed', event: [script('prerequest', 'const apiKey = "script-s3cret";')], item: [call('a')] },
        "The pre-request script of the folder 'Signed' is not",
      ],
      [
        tested('pm.response.to.have.status(200);', 'pm.expect(1).to.eql(2);'),
        'The test script of this request is only partly',
      ],
      [tested('if (late) pm.response.to.have.status(500);'), 'is not carried'],
      [tested('if (late) return;', 'pm.response.to.have.status(500);'), 'is not carried'],
      [tested('pm.response.to.not.have.status(500);'), 'is not carried'],
      [tested('pm.test.skip("a", () => pm.response.to.have.status(500));'), 'is not carried'],
      [tested('pm.test("a", () => { pm.response.to.have.status(500); more(); });'), 'is not carried'],
      [
        tested('let json = pm.response.json();', 'json = json.data;', 'pm.environment.set("id", json.id);'),
        'is not carried',
      ],
      [tested('pm.environment.set("id", pm.response.json().id + 1);'), 'is not carried'],
      [tested('console.log(pm.execution.skipRequest());'), 'is not carried'],
      [tested('pm.response.to.have.status(500'), 'is not carried'],
      [call('a', { auth: auth('ntlm', { password: 'ntlm-s3cret' }) }), "The authentication of the type 'ntlm'"],
      [call('a', { auth: auth('oauth2', { grant_type: 'authorization_code' }) }), 'cannot log in'],
      [call('a', {}, { protocolProfileBehavior: { strictSSL: false } }), 'Run tprun with --insecure.'],
      [call('a', {}, { protocolProfileBehavior: { maxRedirects: 0 } }), "The setting 'maxRedirects'"],
      [call('a', { proxy: { host: 'elsewhere' } }), 'Its proxy is not'],
      [call('a', { url: '{{base url}}/{{$randomBitcoin}}' }), '$randomBitcoin'],
      [call('a', { header: entries({ 'Bad Name': '1' }) }), "The header 'Bad Name' is left out"],
      [call('a', { url: '' }), 'has no URL'],
      [post('a', { mode: 'file', file: { src: '../outside.txt' } }), "The file '../outside.txt' is not in"],
      [post('a', { mode: 'hologram' }), "mode 'hologram'"],
    ];
    const collection = (item: object[], event: object[] = []) =>
      JSON.stringify({ info: { name: 'Marks' }, item, event });
    const [imported, whole] = await Promise.all([
      importInto({ 'in/a.json': collection(cases.map(([item]) => item)), 'outside.txt': 'private' }, [
        'postman',
        'in/a.json',
        '--base-url',
        api.url,
      ]),
      importInto(
        {
          'a.json': collection(
            [call('a'), { name: 'Beds', item: [call('b'), call('c')] }],
            [script('test', 'audit();')],
          ),
        },
        ['postman', 'a.json', '--tags', 'beds'],
      ),
    ]);
    expect(imported.marks.map(({ text }) => text)).toEqual(cases.map(([, text]) => expect.stringContaining(text)));
    expect(imported.committed).toContain('# | const apiKey = "***";');
    expect(imported.committed).not.toMatch(/s3cret|expect status 500|>>>capture/);
    expect(whole.marks).toEqual(
      [5, 11].map((line) => ({
        place: `out/beds.http:${line}`,
        text: 'The test script of the collection is not carried over.',
      })),
    );

    const [run, check] = await Promise.all([
      runFolder(imported.cwd, ['out']),
      runCli(['check', 'out', '--strict'], { cwd: imported.cwd }),
    ]);
    expect([run.code, run.statuses]).toEqual([1, cases.map(() => 'errored')]);
    expect(api.received.map(({ body }) => body).join('')).toBe('');
    expect(check.code).not.toBe(0);
    for (const { place } of imported.marks) expect(check.output).toContain(`${place}:`);
  });
});
