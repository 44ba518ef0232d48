// The reader of plain C# may pass over any script, but what it gives must be what the grammar gives.
import { expect, test } from 'vitest';
import { findTopics, readSnippets } from '../../scripts/oracle/recordings.mjs';
import { parseUnit } from '../../src/csharp/syntax/parse.js';
import { parsePlainScript } from '../../src/csharp/syntax/plain/script.js';
import { wholeFile } from '../../src/model/span.js';

const written = (unit: unknown): string =>
  JSON.stringify(unit, (_, value) => {
    if (typeof value === 'bigint') return `${value}n`;
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
    // A literal's value may hold its whole type.
    if (Object.getPrototypeOf(value) !== Object.prototype && 'fullName' in value) return value.fullName;
    return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
  });

/** How many of the scripts are plain, and those of them that the grammar reads otherwise. */
async function compare(scripts: Iterable<string>) {
  const differing: string[] = [];
  let plain = 0;
  for (const text of scripts) {
    const snippet = wholeFile('/main.csx', text);
    const unit = parsePlainScript(snippet);
    if (!unit) continue;
    plain++;
    if (written(unit) !== (await parseUnit(snippet).then(written, String))) differing.push(text);
  }
  return { plain, differing };
}

test('a usual test is plain', async () => {
  const script = `#load "shared.csx"
using System.Text.Json;
var wanted = tp.GetVariable<List<string>>("tags"); // from the first case
await tp.Test($"The {wanted.Count:D2} tags are there", async () =>
{
    dynamic body = await tp.Response.GetBodyAsExpandoAsync();
    foreach (var tag in wanted.Where(each => each != "old")) Contains(tag, (string)body.tags);
    if (body.owner?.name != null) JsonContains(tp.Response.GetBody(), """{ "open": true }""");
    else tp.SetVariable("owner", new { Name = "none", Since = 2.5m });
}, skipTest: false);`;
  expect(await compare([script])).toEqual({ plain: 1, differing: [] });
});

test('the conformance snippets, and their lines, are read as the grammar reads them', async () => {
  const snippets = findTopics('test/csharp/conformance').flatMap((topic) =>
    readSnippets(topic).map(({ code }) => code),
  );
  const lines = snippets.filter((_, index) => index % 4 === 0).flatMap((code) => code.split('\n'));
  const { plain, differing } = await compare(new Set([...snippets.filter((_, index) => index % 3 === 0), ...lines]));
  expect(differing).toEqual([]);
  expect(plain).toBeGreaterThan(500);
});

test('so are type arguments that look like comparisons', async () => {
  const calls = ['F(G</* c */T>(x));', 'F(G<A, /* c */ B>(x));', 'F(1<T>(x));', 'F(a < b, c > d);', 'F(G <T> (x));'];
  const comparisons = ['F(a < 1 && b > (c + 1));', 'for (var i = 0; i < n; i++) F(i > 1);'];
  expect(await compare([...calls, ...comparisons])).toEqual({ plain: comparisons.length, differing: [] });
});

test('so are mixtures of operators, sound or not', async () => {
  let seed = 7;
  const pick = (items: string[]): string => {
    seed = (seed * 48271) % 2147483647;
    return items[seed % items.length] ?? '';
  };
  const operands = ['a', 'x.y', '1', '"s"', 'null', 'F()'];
  const forms = `# + #;# * #;# < #;# > #;# == #;# && #;# ?? #;# = #;#.m;#?.m;#(#);F(#, #);#[#];(#);!#;-#;await #;(int)#;(T)#
    (T?)#;#!;#++;# ? # : #;p => #;async () => #;new T(#);new T { A = # };new { A = # };new[] { # };$"{#}";#.G<T>();# #`;
  const expression = (depth: number): string =>
    depth === 0 ? pick(operands) : pick(['#', ...forms.split(/;|\n */)]).replace(/#/g, () => expression(depth - 1));
  const statement = (index: number): string =>
    pick(['#;', 'var v = #;', 'F(#);', 'if (#) return;']).replace('#', () => expression(1 + (index % 3)));
  const { plain, differing } = await compare(Array.from({ length: 1500 }, (_, index) => statement(index)));
  expect(differing).toEqual([]);
  expect(plain).toBeGreaterThan(500);
});
