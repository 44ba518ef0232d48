import { expect, test } from 'vitest';
import { runScript } from '../../../src/csharp/index.js';
import { dataSets } from '../../../src/csharp/library/bogus/faker.js';
import { localeLoaders } from '../../../src/fake/locales.js';
import { wholeFile } from '../../../src/model/span.js';

const profile = { globals: {}, types: [], usings: ['System'], staticImports: [] };

async function run(code: string) {
  const written: string[] = [];
  const snippet = wholeFile('fake.csx', `using Bogus;\n${code}`);
  await runScript({ snippet, profile }, {}, { write: (text) => written.push(text) });
  return written;
}

test('every locale has a value for every method that needs no argument', async () => {
  const calls = Object.entries(dataSets).flatMap(([set, type]) =>
    type.memberNames
      .flatMap((member) => type.members(member))
      .filter(({ kind, typeParameters }) => kind === 'method' && typeParameters.length === 0)
      .filter(({ parameters }) => parameters.every(({ fallback }) => fallback))
      .map(({ name }) => `${set}.${name}()`),
  );
  const locales = Object.keys(localeLoaders);
  const written = await run(`foreach (var locale in "${locales}".Split(',')) {
    var f = new Faker(locale) { Random = new Randomizer(5) };
    ${[...calls, 'Person.Email'].map((call) => `Console.WriteLine(locale + " ${call}=" + f.${call});`).join('\n')}
  }`);
  expect(written).toHaveLength(locales.length * (calls.length + 1));
  expect(written.filter((line) => /=\s*$|=@|undefined|NaN|\{\{|\[object/.test(line))).toEqual([]);
});

test('a locale that only Bogus has is refused by name', async () => {
  await expect(run('try { new Faker("zu_ZA"); } catch { }')).rejects.toThrow("support the Bogus locale 'zu_ZA'");
});
