import { expect, it } from 'vitest';
import { parseJson } from '../../src/json/parse.js';
import { queryJsonPath } from '../../src/json/path/json-path.js';
import { stringifyJson } from '../../src/json/stringify.js';

const harbour = parseJson(String.raw`{
  "boats": [
    {"id": 1, "name": "Tern", "draft": 0.40, "crew": ["Al", "Bo"], "berth": null, "paid": true, "⚓": 2},
    {"id": 2, "name": "Petrel\r2", "draft": 2, "crew": [], "berth": {"pier": "N"}, "paid": false},
    {"id": 9007199254740993, "name": "🐟", "draft": 1.10, "crew": ["Cy"], "hull-no": 7, "tows": [9007199254740993]}
  ],
  "byYear": {"0": "none", "2024": "two"}, "captain": "Cy", "wanted": "T.*", "signs": ["\uffee", "🐟"]
}`);

it.each([
  ['$ .captain', '["Cy"]'],
  ["$\t['boats'] [0]\n.name", '["Tern"]'],
  ['$ ..pier', '["N"]'],
  ['$.boats[?@ .berth ["pier"] == "N"].id', '[2]'],
  ["$.boats['0']", '[]'],
  ['$.byYear[0]', '[]'],
  ['$.byYear.2024', '["two"]'],
  ["$.boats['length']", '[]'],
  ['$.boats[0 : 2 : 0]', '[]'],
  ['$.boats[?@.berth <= null].id', '[1]'],
  ['$.boats[?@.paid >= false].id', '[2]'],
  ['$.boats[?@.paid > false].id', '[]'],
  ['$.boats[?@.crew >= $.boats[0].crew].id', '[1]'],
  ['$.boats[?@.draft < 0.5].draft', '[0.40]'],
  ['$.boats[?@.⚓ == 2].id', '[1]'],
  ['$.boats[?@.hull-no == 7].draft', '[1.10]'],
  ['$.boats[?(@.draft) == 2].id', '[2]'],
  ['$.boats[?@.id && @.paid && @.⚓].id', '[1]'],
  ['$.boats[?@.crew[?@ == $.captain]].id', '[9007199254740993]'],
  ["$.signs[?@ > '\\uffee']", '["🐟"]'],
  ['$.boats[?length(@.name) == 1].draft', '[1.10]'],
  ['$.boats[?length(@.berth) == 1].id', '[2]'],
  ['$.boats[?length(@.draft) >= 0].id', '[]'],
  ['$.boats[?length(@.crew) * 2 == 4].id', '[1]'],
  ['$.boats[?count(@.crew[*]) == 0].id', '[2]'],
  ['$.boats[?count(@.draft.*) > 0].id', '[]'],
  ['$.boats[?value(@..id) == 9007199254740993].draft', '[1.10]'],
  ['$.boats[?value(@..id) == 9007199254740992].draft', '[]'],
  ['$.boats[?@.tows.includes(9007199254740993)].draft', '[1.10]'],
  ['$.boats[?@.tows.includes(9007199254740992)].draft', '[]'],
  ['$.boats[?length(value(@.crew[*])) == 2].draft', '[1.10]'],
  ["$.boats[?match(@.name, 'er')].id", '[]'],
  ["$.boats[?match(@.name, 'T|.*n')].id", '[1]'],
  ["$.boats[?match(@.name, 'Petrel.2')].id", '[]'],
  ["$.boats[?match(@.name, '.')].draft", '[1.10]'],
  ['$.boats[?match(@.name, $.wanted)].id', '[1]'],
  ["$.boats[?match(@.id, '.*')].id", '[]'],
  ["$.boats[?search(@.name, '\\\\p{Lu}e[rt]') && !search(@.name, '[),]|n')].id", '[2]'],
  ["$.boats[?search(@.name, 'e') && @.crew.includes('Bo')].id", '[1]'],
])('%j gives %s', async (path, matches) => {
  expect(stringifyJson((await queryJsonPath(harbour, path)).matches)).toBe(matches);
});

it.each([
  ['$[?lenght(@) == 1]', "there is no function 'lenght'"],
  ['$[?length(@.crew)]', 'must be compared'],
  ['$[?length(@.*) == 1]', 'takes a single value'],
  ['$[?count(3) == 1]', 'takes a path'],
  ['$[?count() == 1]', 'takes one argument'],
  ['$[?match(@.name)]', 'takes two arguments'],
  ["$[?match(@.name, 'a') == true]", 'cannot be compared'],
  ['$.gone[?@.a[?@.b = 1]]', "compare with '=='"],
  ['$.boats[1 0:]', 'is not an index'],
])('refuses %s', async (path, cause) => {
  await expect(queryJsonPath(harbour, path)).rejects.toThrow(cause);
});

it.each([
  ['$.boats[07]', 'write the index 07 as 7'],
  ['$.boats[99999999999999999999]', 'too large'],
  ['$.boats[::0]', 'step is 0'],
  ["$['cap\\tain\\q']", 'an escape'],
  ["$['\\ud83d']", 'an escape'],
  ['$.captain;', 'was read as a name'],
  ["$.boats[?@.crew[*] == 'Di']", 'several matches'],
  ['$.boats[?@.id == 007]', 'starts with a zero'],
  ['$.boats[?@.id == - 1]', 'minus sign'],
  ['$.boats[?false]', 'compared with nothing'],
  ["$.boats[?match(@.name, 'a)(b')]", 'not a valid regular expression'],
])('says why %s may have found nothing', async (path, cause) => {
  expect(await queryJsonPath(harbour, path)).toMatchObject({ matches: [], doubt: expect.stringContaining(cause) });
});

it.each([
  "$.boats[?@.crew[*] == 'Bo']",
  '$.boats[01]',
  '$.byYear.1999',
  '$.no-such',
  "$['it\\'s']",
  '$.boats[?@.id == -1]',
])('has no doubt about %s', async (path) => {
  expect((await queryJsonPath(harbour, path)).doubt).toBeUndefined();
});

it('stops a pattern at the time limit, also inside a longer filter', async () => {
  const query = queryJsonPath([`${'a'.repeat(60)}!`], "$[?@ != 1 && match(@, '(a+)+')]");
  await expect(query).rejects.toMatchObject({ kind: 'limit' });
});
