import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { loadResolver } from '../../src/script/csharp-bridge/common-profile.js';
import { run, sourceOf, verdict } from './harness.js';

/** Writes the files, and gives the source of the one named `case/main.csx`. */
function project(files: Record<string, string>) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'tprun-load-')));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  const main = join(root, 'case/main.csx');
  return { ...sourceOf(readFileSync(main, 'utf8'), main), resolveLoad: loadResolver(join(root, '.teapie')) };
}

test.each([
  '"../.teapie/Shared.csx"',
  '../.teapie/Shared.csx',
  '"$teapie/Shared.csx" // why',
  '"..\\.teapie\\Shared.csx"',
  '$teapie\\Shared.csx',
])('#load %s', async (path) => {
  const source = project({
    '.teapie/Shared.csx': '\uFEFFint Seven() => 7;',
    'case/main.csx': `#load ${path}\nSeven()`,
  });
  expect(await run(source)).toMatchObject({ value: 7, warnings: [] });
});

test('the wrong letter case works, with a warning where the file system minds it', async () => {
  const { value, warnings } = await run(
    project({ 'case/Data.csx': 'var n = 3;', 'case/main.csx': '\n#load "data.csx"\nn' }),
  );
  expect(value).toBe(3);
  if (process.platform === 'linux') expect(warnings).toMatchObject([{ severity: 'warning', span: { line: 2 } }]);
});

test('a file runs once and before its loader, whatever the routes to it', async () => {
  const source = project({
    'shared/base.csx': '#load "left.csx"\n#load "../case/main.csx"\nclass Shape { }\nConsole.Write("base ");',
    'shared/left.csx': '#load "base.csx"\nusing static System.Math;\nConsole.Write("left ");',
    'case/main.csx':
      '#load "../shared/left.csx"\n#load "../shared/base.csx"\nConsole.Write(new Shape().GetType().Name);',
  });
  expect((await run(source)).output).toBe('base left Shape');
});

test('each run has fresh static state, though the files are parsed once', async () => {
  const source = project({
    'case/count.csx': 'static class Count { public static int N; }',
    'case/main.csx': '#load "count.csx"\n++Count.N',
  });
  expect([(await run(source)).value, (await run(source)).value]).toEqual([1, 1]);
});

test("a failure in a helper gives the helper's line and the caller's", async () => {
  const { fault } = await run(
    project({
      'case/checks.csx': '\n\nvoid Positive(int n) => True(n > 0);',
      'case/main.csx': '#load "checks.csx"\nPositive(0);',
    }),
  );
  const places = [fault.details.span, ...fault.details.callers].map(({ file, line }) => `${basename(file)}:${line}`);
  expect(places).toEqual(['checks.csx:3', 'main.csx:2']);
});

test('a missing file is an error at the directive, and a broken one at its own line', async () => {
  expect(await verdict(project({ 'case/main.csx': '\n#load "gone.csx"' }))).toBe(
    "file 2:1 Cannot load 'gone.csx': there is no such file.",
  );
  const { fault } = await run(project({ 'case/bad.csx': '\n\nvar a = ;', 'case/main.csx': '#load "bad.csx"' }));
  expect(fault.details.span).toMatchObject({ file: expect.stringMatching(/bad\.csx$/), line: 3 });
});

test('a chain of files may be only so long', async () => {
  const chain = Object.fromEntries(
    Array.from({ length: 40 }, (_, index) => [`case/${index}.csx`, `#load "${index + 1}.csx"`]),
  );
  expect(await verdict(project({ ...chain, 'case/main.csx': '#load "0.csx"' }))).toBe(
    "limit 1:1 '#load' is nested deeper than the limit of 32 files.",
  );
});

test('packages that are built in need no download, and fake data stays for later scripts', async () => {
  expect(
    await verdict('#nuget "Newtonsoft.Json, 13.0.3"\n#r "nuget: System.Text.Json, 9.0.0"\n#nuget "Bogus, 35.6.5"'),
  ).toBe('passed');
  expect((await run('new Bogus.Faker().Random.Int(4, 4)')).value).toBe(4);
});

test("a file's own using directives settle between namesakes", async () => {
  const source = project({
    'case/write.csx': 'using System.Text.Json;\nstring Write(object value) => JsonSerializer.Serialize(value);',
    'case/main.csx': '#load "write.csx"\nusing Newtonsoft.Json;\nWrite(typeof(JsonException).Namespace)',
  });
  expect((await run(source)).value).toBe('"Newtonsoft.Json"');
});
