import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseJson } from '../../src/json/parse.js';
import { pathValue, queryDottedPath } from '../../src/json/path/dotted-path.js';
import { queryJsonPathSync } from '../../src/json/path/filters.js';
import { queryJsonPath } from '../../src/json/path/json-path.js';
import { stringifyJson } from '../../src/json/stringify.js';
import { Fault } from '../../src/model/fault.js';

const nursery = parseJson(`{
  "plants": [
    {"id": 1, "name": "fern", "price": 4.50, "tags": ["shade", "green"], "pot": {"size": 9}, "note": ""},
    {"id": 2, "name": "Moss (live)", "price": 12, "tags": [], "rare": false},
    {"id": 9007199254740993, "name": "ivy", "price": 7, "tags": ["green"], "pot": null}
  ],
  "limit": 7, "a.b": "dot", "it's": "quote", "@odata": "at", "first name": "space", "none": []
}`);

describe('JSONPath', () => {
  it.each([
    ['$.plants[0].name', '["fern"]'],
    ['plants.1.id', '[2]'],
    ['$.plants.[-1].id', '[9007199254740993]'],
    ["$['a.b']", '["dot"]'],
    ["$['it\\'s']", '["quote"]'],
    ['$.@odata', '["at"]'],
    ['$.first name', '["space"]'],
    ['$.plants.length', '[3]'],
    ['$.plants[(@.length-1)].name', '["ivy"]'],
    ['$.constructor', '[]'],
    ['$.plants[0].price.text', '[]'],
    ['$.plants[0].name[0]', '[]'],
    ['$.plants[*].price', '[4.50,12,7]'],
    ['$..size', '[9]'],
    ['$..text', '[]'],
    ['$.plants[0,2].name', '["fern","ivy"]'],
    ['$.plants[0:0]', '[]'],
    ['$.plants[-2:].price', '[12,7]'],
    ['$.plants[::-2].name', '["ivy","fern"]'],
    ['$.plants[2:0:-1].price', '[7,12]'],
    ['$.plants[?(@.id==2)].price', '[12]'],
    ['$.plants[?@.id==2].price', '[12]'],
    ['$.plants[?(@.pot.size==9)].id', '[1]'],
    ['$.plants[?(@.id==9007199254740993)].name', '["ivy"]'],
    ['$.plants[?(@.id==9007199254740992)].name', '[]'],
    ['$.plants[?(@.price==4.5)].id', '[1]'],
    ['$.plants[?(@.price > -1 && @.price < $.limit)].id', '[1]'],
    ['$.plants[?(@.note==0)]', '[]'],
    ['$.plants[?(@.pot < 1)]', '[]'],
    ['$.plants[?(@.pot == null)].name', '["ivy"]'],
    ['$.plants[?(@.rare)].id', '[2]'],
    ['$.plants[?(!@.pot)].id', '[2]'],
    ['$.plants[?(!(@.id==1 || @.id==2))].name', '["ivy"]'],
    ["$.plants[?(@['name']=='Moss (live)')].id", '[2]'],
    ['$.plants[?(@.name =~ /^m.*\\)$/i)].id', '[2]'],
    ['$.plants[?(@.name.match(/^f/))].id', '[1]'],
    ["$.plants[?(@.name in ['ivy', 'oak'])].price", '[7]'],
    ["$.plants[?(@.tags.includes('shade'))].id", '[1]'],
    ["$.plants[?(@.note.startsWith(''))].id", '[1]'],
    ["$.plants[?(@.name.toUpperCase() == 'IVY')].price", '[7]'],
    ['$.plants[?(@.tags.length > 1)].id', '[1]'],
    ['$.plants[?(@.name.length == 3)].price', '[7]'],
    ['$.plants[?(@.price * 2 == 9)].id', '[1]'],
    ["$.plants[?(@.tags[?(@ == 'green')])].name", '["fern","ivy"]'],
    ['$..[?(@.size)].size', '[9]'],
  ])('%s gives %s', async (path, matches) => {
    expect(stringifyJson((await queryJsonPath(nursery, path)).matches)).toBe(matches);
  });

  it.each([0, false, null, ''])('gives the root %j', async (root) => {
    expect(await queryJsonPath(root, '$')).toEqual({ matches: [root], definite: true });
  });

  it.each([
    '',
    '$.plants[',
    '$.plants]',
    '$.plants.',
    '$..',
    '$.plants[]',
    '$.plants[0]name',
    '$.plants.size()',
    '$.none[?()]',
    '$.none[?(@.id = 2)]',
    '$.none[?(@.id == )]',
    '$.none[?(@.id == fern)]',
    '$.none[?(@.id 2)]',
    '$.none[?(@.id == 1 &&)]',
    '$.none[?(@.name.shout())]',
  ])('refuses %j', async (path) => {
    await expect(queryJsonPath(nursery, path)).rejects.toThrow('is not a valid path');
  });

  it('finds any key that is written in quotes', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'grapheme' }), fc.string(), (outer, inner) => {
        const root = Object.fromEntries([[outer, Object.fromEntries([[inner, 'found']])]]);
        const path = `[${JSON.stringify(outer)}][${JSON.stringify(inner)}]`;
        expect(queryJsonPathSync(root, `$${path}`).matches).toEqual(['found']);
        expect(queryDottedPath(root, path).matches).toEqual(['found']);
      }),
      { seed: 7, numRuns: 300 },
    );
  });
});

describe('dotted paths', () => {
  it.each([
    ['plants.0.name', '"fern"'],
    ['.plants[1].id', '2'],
    ['plants[-1].id', '9007199254740993'],
    ['plants[*].price', '[4.50,12,7]'],
    ['plants.#.tags.#', '[2,0,1]'],
    ['plants.#', '3'],
    ['["a.b"]', '"dot"'],
    ['a\\.b', '"dot"'],
    ['@odata', '"at"'],
    ['lim*', '7'],
    ['plants.#(id==2).price', '12'],
    ['plants.#(name=="Moss (live)").id', '2'],
    ['plants.#(price>5)#.price', '[12,7]'],
    ['plants.#(price>5)#|#', '2'],
    ['plants.#(name%"f*").id', '1'],
    ['plants.#(rare==false).id', '2'],
    ['plants.#(tags.#(=="green"))#.name', '["fern","ivy"]'],
    ['plants.0.pot.@keys', '["size"]'],
    ['none.#.id', '[]'],
    ['plants.#(id==9007199254740992)', undefined],
    ['plantz[*].id', undefined],
    ['limit.#', undefined],
    ['toString', undefined],
  ])('%s gives %s', (path, expected) => {
    const value = pathValue(queryDottedPath(nursery, path));
    expect(value === undefined ? value : stringifyJson(value)).toBe(expected);
  });

  it.each(['plants[', 'plants.', 'plants..id', 'plants[0]id', 'plants.#(id==2', 'plants.#()', 'plants[0:1]'])(
    'refuses %j',
    (path) => {
      expect(() => queryDottedPath(nursery, path)).toThrow('is not a valid path');
    },
  );
});

it.each([queryJsonPathSync, queryDottedPath])('any path gives an answer or a fault', (query) => {
  const pieces = fc.constantFrom(...'$@.[]()*?#\'",:|!=<>/\\ -1', 'plants', 'id', '[?(@.', ')]', '#(', '==', '&&');
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 12 }), (parts) => {
      let outcome: unknown;
      try {
        outcome = query(nursery, `plants${parts.join('')}`).matches;
      } catch (thrown) {
        outcome = thrown;
      }
      expect(Array.isArray(outcome) || outcome instanceof Fault).toBe(true);
    }),
    { seed: 11, numRuns: 3000 },
  );
});
