// Binds valid C# for .NET's members, and runs none of it. ALL_USES=1 takes every use instead of a sample.
import { expect, test, vi } from 'vitest';
import { libraryTypes } from '../../src/csharp/library/index.js';
import { lateTypes, loadedPackages, loadLateTypes } from '../../src/csharp/packages.js';
import { generateUses } from './generated-uses.js';
import { check } from './harness.js';

// A call on `dynamic` is bound when it runs. These bind it at once, as if each value had the type it was cast from.
vi.mock('../../src/csharp/binder/convert.js', async (original) => {
  const actual = await original<typeof import('../../src/csharp/binder/convert.js')>();
  const cast: typeof actual.cast = (code, ...rest) => ({ ...actual.cast(code, ...rest), castFrom: code });
  return { ...actual, cast };
});
vi.mock('../../src/csharp/binder/late.js', async (original) => {
  const actual = await original<typeof import('../../src/csharp/binder/late.js')>();
  const settled = (code) => (code.type.keyword === 'dynamic' ? (code.castFrom ?? code) : code);
  const lateCall: typeof actual.lateCall = (leading, args, _scope, _span, build) =>
    build(
      leading.map(settled),
      args.map((argument) => ({ ...argument, code: settled(argument.code) })),
    );
  return { ...actual, lateCall };
});

const namespaces = [
  'Bogus',
  'FluentAssertions',
  'Shouldly',
  'System.IdentityModel.Tokens.Jwt',
  'NJsonSchema',
  'Json.Schema',
];
const usings = namespaces.map((name) => `using ${name};`).join(' ');
const batchSize = 500;

test('no valid use of a type that we have is blamed on the script', { timeout: 600_000 }, async () => {
  await loadLateTypes();
  expect(await check(usings)).toEqual([]);
  const library = [...libraryTypes, ...lateTypes, ...[...loadedPackages.values()].flat()];
  const uses = generateUses(library, process.env.ALL_USES ? 1 : 17);
  const blamed: string[] = [];
  let refused = 0;
  for (let start = 0; start < uses.length; start += batchSize) {
    const batch = uses.slice(start, start + batchSize);
    const problems = await check(usings + batch.map((use, at) => `void Use${at}${use.code}`).join('\n'));
    for (const { message, span } of problems.filter(({ severity }) => severity === 'error')) {
      if (message.startsWith('tprun does not support')) refused++;
      else blamed.push(`${batch[span.line - 1].code}: ${message}`);
    }
  }
  expect(blamed).toEqual([]);
  expect(new Set(uses.map(({ form }) => form)).size).toBe(6);
  expect(uses.length - refused).toBeGreaterThan(500);
});
