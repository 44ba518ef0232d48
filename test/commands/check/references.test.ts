import { expect, test } from 'vitest';
import { folderWith } from '../../support/cli.js';
import { check } from '../../support/findings.js';

test('check names each file that a request needs and that does not exist', async () => {
  const post = 'POST http://127.0.0.1/';
  const { found, output } = await check(
    folderWith({
      'data/order.json': '{"n": {{cuont}}}',
      'a.http': `@dir = data\n${post}\n\n< ./{{dir}}/ordre.json\n\n###\n${post}\n\n< ./data\n`,
      'b.http': `${post}\n\n>>>multipart\nfile scan @./scan.png\n<<<\n\n>>>\nexpect body schema ./order.schema.json#/$defs/a\n<<<\n`,
      'c.http': `${post}\n\n> ./handler.js\n`,
      'd.http': `@count = 1\n${post}\n\n<@ ./data/order.json\n`,
      'sound/e.http': `${post}\n\n< data/order.json\n\n###\n${post}\n\n< ./{{$guid}}.json\n`,
      'sound/f.http': `${post}\n\n>> ./saved.json\n\n###\n${post}\n\n< ./saved.json\n`,
    }),
  );
  expect(found).toEqual([
    'warning a.http:4',
    'warning a.http:9',
    'warning b.http:4',
    'warning b.http:8',
    'error c.http:3',
    'warning data/order.json:1',
  ]);
  expect(output).toContain("The body file './data/ordre.json' does not exist.");
  expect(output).toContain("Did you mean 'order.json'?");
});

test('check allows for names that scripts compute, and still finds those that they cannot', async () => {
  const cases: [extension: string, script: string, sound: string[], mistaken: string[]][] = [
    [
      'csx',
      'void Keep(string prefix, string name) { tp.SetVariable($"{prefix}{name}", 1); }\nKeep("Depot", "Code");\nKeep("Van", "Plate");\ntp.SetVariable("Token", 1);',
      ['DepotCode', 'VanPlate'],
      ['DepotCdoe', 'Tokne'],
    ],
    ['csx', 'for (var i = 0; i < 3; i++) tp.SetVariable("Bin" + i, i);', ['Bin0', 'Bin2'], ['Box0']],
    [
      'csx',
      'var kind = "Van";\nforeach (var n in Enumerable.Range(1, 2)) { var key = $"{kind}_{n}"; tp.CollectionVariables.Set(key, n); }',
      ['Van_1'],
      ['Car_1'],
    ],
    ['csx', 'void Keep(string name) { tp.SetVariable(name, 1); }\nKeep("Depot");', ['Depot'], ['Garage']],
    ['ts', 'for (const n of [1, 2]) tp.setVariable(`van${n}Id`, n);', ['van1Id'], ['van1Key']],
    [
      'ts',
      'tp.setVariable("token", 1);\nfor (const [key, value] of Object.entries(process.env)) tp.setVariable(key, value);',
      ['anything'],
      ['tokne'],
    ],
  ];
  const files = cases.flatMap(([extension, script, sound, mistaken], index) => [
    [`${index}/.teapie/init.${extension}`, script],
    [
      `${index}/a-req.http`,
      `POST http://127.0.0.1/\n\n${[...sound, ...mistaken].map((name) => `{{${name}}}`).join('\n')}\n`,
    ],
  ]);
  const { output } = await check(folderWith(Object.fromEntries(files)));
  const named = [...output.matchAll(/defines the variable '(\w+)'/g)].map(([, name]) => name);
  expect(named).toEqual(cases.flatMap(([, , , mistaken]) => mistaken));
});
