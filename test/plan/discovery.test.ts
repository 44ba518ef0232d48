import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../support/cli.js';
import { each, get, hitspec, httptest, planOf, tp } from './planned.js';

describe('finding files', () => {
  const tree = {
    ...each(['b.http', 'A.HTTP', 'c/d.rest', 'c/slow/e.httpspec', 'c.hitspec', '[id]/é f.http'], get),
    ...each(
      ['.git/x.http', 'node_modules/p/x.http', 'z/.teapie/cache/x.http', '.idea/log.http', '._b.http', 'notes.md'],
      get,
    ),
    'g.HttpTest.json': httptest,
    'g.httptest.env.json': '[]',
  };

  test.each([
    [[], [], 'A.HTTP,[id]/é f.http,b.http,c/d.rest,c/slow/e.httpspec,c.hitspec,g.HttpTest.json'],
    [['c.hitspec', 'c', 'c/d.rest', 'b.http'], [], 'c.hitspec,c/d.rest,c/slow/e.httpspec,b.http'],
    [['[id]', 'c\\slow'], [], '[id]/é f.http,c/slow/e.httpspec'],
    [['**/*.http'], [], '[id]/é f.http,b.http'],
    [['./c/*'], [], 'c/d.rest,c/slow/e.httpspec'],
    [['{b,nothing}.http'], [], 'b.http'],
    [['b.http', 'notes.md', 'g.httptest.env.json'], [], 'b.http'],
    [['c'], ['slow'], 'c/d.rest'],
    [['c'], ['./c/slow/'], 'c/d.rest'],
    [['c', 'b.http'], ['*.rest', 'b.*'], 'c/slow/e.httpspec'],
    [['c'], ['**/slow/**'], 'c/d.rest'],
  ])('%j without %j', async (paths, exclude, expected) => {
    expect((await planOf(tree, { paths, exclude })).files.join()).toBe(expected);
  });

  test('a path that leads nowhere is named, even beside one that does', async () => {
    const refusal = (paths, allowEmpty) =>
      planOf(tree, { paths, allowEmpty }).then(
        ({ files }) => files,
        (fault) => [fault.kind, fault.message, fault.details.hint],
      );
    expect(await refusal(['c', 'b.htp'], true)).toEqual([
      'usage',
      "The path 'b.htp' does not exist.",
      "Did you mean 'b.http'?",
    ]);
    expect(await refusal(['c', '*.tp'])).toEqual(['usage', "No tests found in '*.tp'.", expect.any(String)]);
    expect(await refusal(['z'])).toEqual(['usage', "No tests found in 'z'.", expect.any(String)]);
    expect(await refusal(['z', 'none/*.tp'], true)).toEqual([]);
  });

  test('a file that is named outright needs no usual extension', async () => {
    const plan = await planOf({ 'a.txt': get, 'b.json': httptest }, { paths: ['a.txt', 'b.json'] });
    expect([plan.dialects, plan.requests.length]).toEqual([['plain', 'httptest'], 2]);
  });

  test.skipIf(process.platform === 'win32')('links give each file once, and a broken one is an error', async () => {
    const folder = folderWith({ 'tests/a/one.http': get, 'shared/two.http': get, 'outside.http': get });
    const link = (target, path) => symlinkSync(target, join(folder, path));
    link('../..', 'tests/a/up');
    link('../shared', 'tests/b');
    link('../tests', 'shared/back');
    link('a/one.http', 'tests/same.http');
    link('self.http', 'tests/self.http');
    const plan = await planOf(folder, { paths: ['tests'] });
    expect(plan.files).toEqual(['tests/a/one.http', 'tests/b/two.http', 'tests/self.http']);
    expect(plan.problems).toEqual([expect.stringMatching(/^error tests\/self.http:1 .* form a cycle/)]);
  });

  test("a TeaPie collection runs in TeaPie's order", async () => {
    const order = [
      'a/z-req.http',
      'B/x/y-req.http',
      'B/a-req.http',
      '_c/a-req.http',
      '10-req.http',
      '2_b-req.http',
      '2-a-req.http',
      'a-req.http',
      'É-req.http',
      'Z-req.http',
      '1.tp',
    ];
    const plan = await planOf({ ...each(order.toSorted(), get), '1.tp': tp });
    expect(plan.files).toEqual(order);
  });

  test('a file that does not load costs only itself', async () => {
    const plan = await planOf({
      'a.http': Buffer.from([1, 0, 0, 0, 2]),
      'b.http': get,
      'c.http': '@a = 1',
      'd.tp': '',
      'e.httptest.json': '{',
    });
    expect(plan.requests).toHaveLength(1);
    expect(plan.problems.map((problem) => problem.split(' ', 2).join(' '))).toEqual([
      'error a.http:1',
      'warning c.http:1',
      'error d.tp:1',
      'error e.httptest.json:1',
    ]);
  });
});

test.each([
  ['nothing', { 'a.http': get }, undefined, 'plain'],
  ['a marker', { 'a.http': hitspec, '.teapie/env.json': '{}' }, undefined, 'hitspec'],
  ['the extension', { 'a.HTTPSPEC': get }, undefined, 'httpspec'],
  ['the flag', { 'a.http': hitspec }, 'httprunner', 'httprunner'],
  ['the directive', { 'a.http': `# @dialect httpspec\n${hitspec}` }, 'httprunner', 'httpspec'],
  ['a script beside it', { 'a.http': hitspec, 'a-test.csx': '' }, 'httprunner', 'teapie'],
  ["a script that is another program's", { 'a.http': get, 'a-test.js': 'it("works", f)' }, undefined, 'plain'],
  ['its name', { 'a-req.http': get }, undefined, 'teapie'],
  ['a .teapie above', { 'x/a.http': get, '.teapie/env.json': '{}' }, undefined, 'teapie'],
  ["TeaPie's env.json", { 'x/a.http': get, 'env.json': '{ "$shared": {} }' }, undefined, 'teapie'],
  ['the nearest neighbour', { 'x/a.http': get, 'x/hitspec.yml': '', '.teapie/env.json': '{}' }, undefined, 'hitspec'],
  [
    'a neighbour outside the repository',
    { 'x/a.http': get, 'x/.git/HEAD': '', 'hitspec.yaml': '' },
    undefined,
    'plain',
  ],
  ['what is typical', { 'a.http': `# @tags a\n${get}` }, undefined, 'hitspec'],
])('the dialect comes from %s', async (_, files, dialect, expected) => {
  expect((await planOf(files, dialect ? { dialect } : {})).dialects).toEqual([expected]);
});

describe('scripts beside a request file', () => {
  const script = 'tp.test("a", f)';

  test.each([
    [
      'a-req.http',
      ['a-init.csx', 'A-Test.CSX', 'a-test.ts'],
      ['csharp a-init.csx', 'csharp A-Test.CSX', 'typescript a-test.ts'],
    ],
    ['a.http', ['a-init.js'], ['javascript a-init.js']],
    ['a-init.http', ['a-init.csx', 'a-test.csx'], ['csharp a-init.csx', 'csharp a-test.csx']],
  ])('%s takes %j', async (name, scripts, expected) => {
    const plan = await planOf({ [name]: get, ...each(scripts, script) });
    const [only] = plan.first.suite.cases;
    const found = [...only.initScripts, ...only.testScripts].map(
      ({ language, source }) => `${language} ${plan.short(source.path)}`,
    );
    expect([only.name, found, plan.problems]).toEqual(['a', expected, []]);
  });

  test('one that nothing claims draws a warning', async () => {
    const plan = await planOf({
      'order-req.http': get,
      'b.tp': tp,
      ...each(['ordre-test.csx', 'b-test.ts', 'x/c.test.csx'], script),
      'unit-test.js': 'it()',
    });
    expect(plan.problems.map((problem) => problem.split(' ', 2).join(' ')).sort()).toEqual([
      'warning b-test.ts:1',
      'warning ordre-test.csx:1',
      'warning x/c.test.csx:1',
    ]);
  });
});
