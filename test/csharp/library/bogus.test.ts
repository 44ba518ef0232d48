// How Bogus behaves is in test/csharp/conformance/bogus. These cover every data set's rows, and loading through #nuget.
import { expect, test } from 'vitest';
import { runScript } from '../../../src/csharp/index.js';
import { dataSets } from '../../../src/csharp/library/bogus/faker.js';
import { randomizerType } from '../../../src/csharp/library/bogus/randomizer.js';
import { wholeFile } from '../../../src/model/span.js';
import { startApi } from '../../support/api.js';
import { runFiles } from '../../support/cli.js';

const profile = { globals: {}, types: [], usings: ['System'], staticImports: [] };
const samples = { int: '3', string: '"a#"' };

test.each(Object.entries({ ...dataSets, Random: randomizerType }))(
  'each method of %s gives a value',
  async (name, type) => {
    const calls = type.memberNames
      .flatMap((member) => type.members(member))
      .filter(({ kind, typeParameters }) => kind === 'method' && typeParameters.length === 0)
      .map(({ name, parameters }) => {
        const args = parameters.filter(({ fallback }) => !fallback).map(({ type }) => samples[`${type}`] ?? 'default');
        return `${name}(${args.join(', ')})`;
      });
    const code = [
      '#nuget "Bogus, 35.6.5"',
      'var f = new Bogus.Faker("de") { Random = new Bogus.Randomizer(5) };',
      ...calls.map((call) => `Console.WriteLine(f.${name}.${call});`),
    ].join('\n');
    const written: string[] = [];
    await runScript({ snippet: wholeFile('fake.csx', code), profile }, {}, { write: (text) => written.push(text) });
    expect(written).toHaveLength(calls.length);
    expect(calls.filter((_, index) => /^\s*$|undefined|NaN|\{\{|\[object/.test(written[index]))).toEqual([]);
  },
);

test('a loaded faker makes the body of a request', async () => {
  const api = await startApi();
  const run = await runFiles({
    'shapes.csx': `#nuget "AutoBogus, 2.13.1"
      using AutoBogus;
      class Lamp { public long Id { get; set; } public string Shade { get; set; } public List<Guid> Bulbs { get; set; } }
      Lamp MakeLamp() => new AutoFaker<Lamp>().RuleFor(l => l.Id, f => f.Random.Long(4, 4)).RuleFor(l => l.Shade, f => f.PickRandom("opal"));`,
    'lamp-init.csx': '#load "shapes.csx"\ntp.SetVariable("Lamp", MakeLamp().ToJsonString());',
    'lamp-req.http': `POST ${api.url}/lamps\nContent-Type: application/json\n\n{{Lamp}}`,
  });
  expect(run.statuses, run.output).toEqual(['passed']);
  const guid = expect.stringMatching(/^[\da-f-]{36}$/);
  expect(JSON.parse(api.received[0].body)).toEqual({ Id: 4, Shade: 'opal', Bulbs: [guid, guid, guid] });
});
