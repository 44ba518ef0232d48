import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { parseDotenv } from '../../src/plan/environment/dotenv.js';
import { each, get, hitspec, httptest, planOf, tp } from './planned.js';

afterEach(() => vi.unstubAllEnvs());

const json = JSON.stringify;
const valuesIn = async (files, options) => Object.fromEntries((await planOf(files, options)).first.environment);
const withEnvFile =
  (name, more = {}) =>
  (folder) => ({ envFile: join(folder, name), ...more });
const list = (environments) => json(Object.entries(environments).map(([name, variables]) => ({ name, variables })));

describe("each tool's files", () => {
  const ofHitspec = {
    't/a.http': hitspec,
    '.hitspec.env.json': json({ default: { a: 'd', b: 'd' }, dev: { b: 'dev' }, qa: { b: 'qa', c: 'qa' } }),
  };
  const ofEditors = {
    't/a.http': get,
    'http-client.env.json': `// note\n${json({ $shared: { a: 's' }, qa: { b: 'qa', c: 'qa' } })}`,
    't/http-client.private.env.json': json({ qa: { c: 'hidden' }, other: { c: 'unused' } }),
  };
  const ofHttptest = {
    'a.httptest.json': httptest,
    'a.httptest.env.json': list({ default: { a: 'd' }, QA: { b: 'qa' } }),
  };
  const ofRestClient = {
    'a.rest': get,
    '.vscode/settings.json': json({
      'editor.x': {},
      'rest-client.environmentVariables': { $shared: { a: 's' }, qa: { b: '{{$shared a}}!' } },
    }),
  };

  test.each(
    [
      ['hitspec', ofHitspec, undefined, { a: 'd', b: 'dev' }],
      ['hitspec', ofHitspec, 'qa', { a: 'd', b: 'qa', c: 'qa' }],
      [
        'hitspec and its config',
        { ...ofHitspec, 'hitspec.yaml': 'defaultEnvironment: qa\nenvironments:\n  qa:\n    c: 1.10' },
        undefined,
        { a: 'd', b: 'qa', c: '1.10' },
      ],
      ['the editors', ofEditors, undefined, { a: 's' }],
      ['the editors', ofEditors, 'qa', { a: 's', b: 'qa', c: 'hidden' }],
      ['httptest', ofHttptest, undefined, { a: 'd' }],
      ['httptest', ofHttptest, 'qa', { b: 'qa' }],
      [
        'httptest, one file for all',
        { 'x/a.httptest.json': httptest, 'all.httptest.env.json': list({ qa: { a: '1' } }) },
        'qa',
        { a: '1' },
      ],
      [
        "httptest, not hitspec's",
        { ...ofHttptest, '.hitspec.env.json': json({ dev: { z: '1' } }) },
        undefined,
        { a: 'd' },
      ],
      ['REST Client', ofRestClient, 'qa', { a: 's', b: 's!' }],
      ['unrelated editor settings', { 'a.http': get, '.vscode/settings.json': '{ broken' }, undefined, {}],
      [
        "TeaPie's, for another dialect",
        { 'a.http': hitspec, '.teapie/env.json': json({ $shared: { a: 's' } }) },
        undefined,
        { a: 's' },
      ],
      [
        "the tool's own over another's",
        { ...ofHitspec, 'http-client.env.json': json({ qa: { b: 'other', z: 'other' } }) },
        'qa',
        { a: 'd', b: 'qa', c: 'qa', z: 'other' },
      ],
    ].map(([name, files, environment, expected]) => [name, environment, files, expected]),
  )('%s with --env %s', async (_, environment, files, expected) => {
    expect(await valuesIn(files, environment ? { environment } : {})).toEqual(expected);
  });

  test('the values of a private file are secrets', async () => {
    expect((await planOf(ofEditors, { environment: 'qa' })).secrets).toEqual(['hidden']);
  });

  test('an unknown environment lists the known ones', async () => {
    await expect(planOf(ofHitspec, { environment: 'qq' })).rejects.toMatchObject({
      kind: 'usage',
      message: "The environment 'qq' is not defined. The known ones are 'dev', 'qa'.",
    });
    await expect(
      planOf({ 'a.tp': tp, '.teapie/env.json': json({ $shared: {}, qa: {} }) }, { environment: 'qq' }),
    ).rejects.toThrow("'qa'");
  });

  test('in a mixed run it is enough that one file knows the environment', async () => {
    const plan = await planOf(
      { ...ofHitspec, 'p/a.tp': tp, 'p/.teapie/env.json': json({ $shared: {}, local: {} }) },
      { environment: 'qa' },
    );
    expect([plan.files.length, plan.problems]).toEqual([2, []]);
  });

  test('with no environments at all, a name is only a warning', async () => {
    expect((await planOf({ 'a.http': get }, { environment: 'qa' })).problems).toEqual([
      expect.stringMatching(/^warning .* 'qa'/),
    ]);
  });

  test.each([
    ['.hitspec.env.json', '{\n"dev": {\n"a" 1 } }', 3],
    ['http-client.env.json', '"text"', 1],
    ['hitspec.yaml', 'timeout: 1\nheaders: [a\nb: c: d', 3],
    ['hitspec.yaml', 'bail: true\ntimeout: soon', 2],
    ['hitspec.yaml', '\nenvironments: none', 2],
    ['hitspec.yaml', 'a: &a [*a]', 1],
  ])('a mistake in %s has its line: %j', async (name, text, line) => {
    await expect(planOf({ 'a.http': hitspec, [name]: text })).rejects.toMatchObject({
      kind: 'load',
      details: { span: { line } },
    });
  });
});

describe('--env-file', () => {
  const shapes = {
    '.env.qa': 'export a="1"',
    'map.json': json({ $shared: { a: '0' }, qa: { a: '1' } }),
    'list.json': list({ qa: { a: '1' }, other: {} }),
    'flat.json': json({ a: '1' }),
    'config.yaml': 'environments: { qa: { a: 1 } }',
  };

  test.each(Object.keys(shapes))('%s serves every dialect', async (name) => {
    const files = { ...shapes, 'a.http': hitspec, 'b.http': get, 'c.httptest.json': httptest, 'd.tp': tp };
    const { suites, problems } = await planOf(files, withEnvFile(name, { environment: 'qa' }));
    const { environments, environmentName } = suites[3].collection;
    expect([problems, ...suites.map(({ environment }) => environment.get('a'))]).toEqual([[], '1', '1', '1', '1']);
    expect((environments.get(environmentName) ?? environments.get('$shared')).get('a')).toBe('1');
  });

  test('with one environment in it, it needs no --env', async () => {
    expect(
      await valuesIn({ 'a.httptest.json': httptest, 'qa.json': list({ qa: { a: '1' } }) }, withEnvFile('qa.json')),
    ).toEqual({ a: '1' });
  });

  test('it must exist', async () => {
    await expect(planOf({ 'a.http': get }, withEnvFile('none.json'))).rejects.toThrow('does not exist');
  });
});

describe('.env', () => {
  test('is read as a shell would', () => {
    const text =
      '# note\n\nexport A = 1 # one\nB="x\\n\\"y\\" # z" # two\nC=\'a\\n\nb\'\nD=\nE=a#b=c\nF= # nothing\n__proto__=p';
    expect([...parseDotenv('.env', text, true)]).toEqual([
      ['A', '1'],
      ['B', 'x\n"y" # z'],
      ['C', 'a\\n\nb'],
      ['D', ''],
      ['E', 'a#b=c'],
      ['F', ''],
      ['__proto__', 'p'],
    ]);
  });

  test.each(['A=1\nsecret words', 'A=1\nB="open'])('%j is refused only when it was named', (text) => {
    expect(() => parseDotenv('.env', text, true)).toThrow(
      expect.objectContaining({ details: { span: expect.objectContaining({ line: 2 }) } }),
    );
    expect([...parseDotenv('.env', text, false)]).toEqual([['A', '1']]);
  });

  test("the nearest one, or the environment's own, is there for functions only", async () => {
    const files = { 't/a.http': get, '.env': 'A=1', '.env.qa': 'A=2', 't/.env/python': '' };
    const [plain, qa] = [await planOf(files), await planOf(files, { environment: 'qa' })];
    expect([
      plain.first.dotenv().get('A'),
      qa.first.dotenv().get('A'),
      plain.first.environment.size,
      qa.problems,
    ]).toEqual(['1', '2', 0, []]);
  });
});

describe('hitspec.yaml', () => {
  const config =
    'timeout: 1500\nretries: 2\nvalidateSSL: false\nfollowRedirects: no\ncacert: ca.pem\nconcurrency: 3\nproxy:\nheaders:\n  X-A: ${SET_ONE}\n';

  test("its settings rank below the user's, and are for hitspec's files", async () => {
    vi.stubEnv('SET_ONE', 'one');
    const plan = await planOf(
      { 'hitspec.yaml': config, 'a.http': hitspec, 'b.http': hitspec, 'c.tp': tp },
      { timeoutMs: 9 },
    );
    const [a, b, c] = plan.suites.map(({ options }) => options);
    expect(a).toEqual({
      ...c,
      retries: 2,
      insecure: true,
      followRedirects: false,
      cacert: join(a.root, 'ca.pem'),
      headers: [['X-A', 'one']],
    });
    expect([a === b, a === plan.options, a.timeoutMs, c.retries]).toEqual([true, true, 9, undefined]);
  });

  test('with --config they are for every file', async () => {
    const plan = await planOf({ 'x/my.yaml': config, 'c.tp': tp }, (folder) => ({ config: join(folder, 'x/my.yaml') }));
    expect([plan.first.options.timeoutMs, plan.options.timeoutMs]).toEqual([1500, 1500]);
  });

  test('a variable that is not set is never silently empty', async () => {
    vi.stubEnv('SET_ONE', 'one');
    const yaml = 'environments:\n  dev:\n    a: "x${SET_ONE}"\n    b: ${NOT_SET_ONE}\n    c: ${NOT_SET_ONE:-else}';
    expect(await valuesIn({ 'hitspec.yaml': yaml, 'a.http': hitspec })).toEqual({
      a: 'xone',
      b: '{{$env.NOT_SET_ONE}}',
      c: 'else',
    });
  });
});

describe('TeaPie collections', () => {
  const shared = (a) => json({ $shared: { a } });

  async function homes(files, options) {
    const plan = await planOf(files, options);
    return [...new Set(plan.suites.map(({ collection }) => collection))].map(
      ({ teapieFolder, environments, initScripts }) =>
        [plan.short(teapieFolder), environments.get('$shared')?.get('a'), plan.short(initScripts[0]?.source.path)]
          .map((part) => part ?? '-')
          .join(' '),
    );
  }

  test.each([
    [
      '.teapie comes first',
      {
        '.teapie/ENV.json': shared('1'),
        '.teapie/init.ts': '',
        't/env.json': shared('2'),
        't/init.csx': '',
        't/a.tp': tp,
      },
      ['t'],
      ['.teapie 1 .teapie/init.ts'],
    ],
    [
      'the outermost of the collection',
      { 'env.json': shared('1'), 'x/env.json': shared('2'), 'x/a.tp': tp, 'b.tp': tp },
      [],
      ['- 1 -'],
    ],
    [
      'one anywhere in the collection',
      { 'setup/env.json': shared('1'), 'setup/init.csx': '', 'x/a.tp': tp, 'setup/b.tp': tp },
      [],
      ['- 1 setup/init.csx'],
    ],
    [
      'one above a single file',
      { 'env.json': shared('1'), 'init.csx': '', 'x/a.tp': tp, 'y/b.tp': tp },
      ['x/a.tp', 'y/b.tp'],
      ['- 1 init.csx'],
    ],
    ["not another program's", { 'env.json': '{ "Lambda": {} }', 'init.js': 'start()', 'a.tp': tp }, [], ['- - -']],
    [
      'two with a .teapie each',
      {
        'x/.teapie/env.json': shared('1'),
        'x/init.csx': '',
        'y/.teapie/env.json': shared('2'),
        ...each(['x/a.tp', 'x/z/b.tp', 'y/c.tp'], tp),
      },
      [],
      ['x/.teapie 1 x/init.csx', 'y/.teapie 2 -'],
    ],
    [
      'two with none',
      { 'x/env.json': shared('1'), 'x/init.csx': '', 'y/env.json': shared('2'), ...each(['x/a.tp', 'y/c.tp'], tp) },
      [],
      ['- 1 x/init.csx', '- 2 -'],
    ],
    ['all other files as one', { 'x/a.http': get, 'y/b.http': hitspec, 'c.httptest.json': httptest }, [], ['- - -']],
  ])('%s', async (_, files, paths, expected) => {
    expect(await homes(files, { paths })).toEqual(expected);
  });

  test('options beat what is found', async () => {
    const files = {
      '.teapie/env.json': '{ broken',
      '.teapie/init.csx': '',
      'e.json': shared('3'),
      'mine.csx': '',
      'a.tp': tp,
    };
    const options = (name) => (folder) => ({ envFile: join(folder, 'e.json'), initScript: join(folder, name) });
    expect(await homes(files, options('mine.csx'))).toEqual(['.teapie 3 mine.csx']);
    await expect(homes(files, options('none.csx'))).rejects.toThrow('does not exist');
  });

  test('the cache needs a .teapie, and is off in CI', async () => {
    const cacheOf = async (files, options) =>
      planOf(files, options).then((plan) => plan.short(plan.first.collection.cacheFile));
    const files = { '.teapie/env.json': '{}', 'a.tp': tp };
    vi.stubEnv('CI', '');
    expect(await cacheOf(files)).toBe('.teapie/cache/variables/variables.json');
    expect([await cacheOf({ 'a.tp': tp }), await cacheOf(files, { noCacheVars: true })]).toEqual([
      undefined,
      undefined,
    ]);
    vi.stubEnv('CI', 'true');
    expect(await cacheOf(files)).toBeUndefined();
  });
});
