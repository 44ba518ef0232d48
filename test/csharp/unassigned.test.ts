// The compiler refuses each of these scripts. tprun stops one where it comes to read a value that it never got.
import { expect, test } from 'vitest';
import { verdict } from './harness.js';

const shared = `struct Size { public int Wide, High; }
bool Broken() => throw new FormatException();
bool Lazy(out bool found) { return false; }
bool Passes(out bool found) => Lazy(out found);
void Scan(ref bool found) { found |= false; }
var never = DateTime.MinValue.Year > 1;`;

test.each([
  ['bool bad; try { bad = Broken(); } catch { }', 'False(bad);'],
  ['bool bad; if (never) bad = true;', 'try { False(bad); } catch { }'],
  ['int n; foreach (var item in new int[0]) n = item;', 'n++;'],
  ['int? n; switch (never) { case true: n = 1; break; }', 'n ??= 2;'],
  ['DateTime at; if (never) at = DateTime.Now;', 'Equal(1, at.Year);'],
  ['string text; Action set = () => text = "a";', 'Null(text);'],
  ['bool bad; void Set() => bad = true; Action check = () =>', 'False(bad); check();'],
  ['if ((object)"a" is int n) { }', 'Equal(0, n);'],
  ['if (never && int.TryParse("1", out var n)) { }', 'Equal(0, n);'],
  ['Lazy(out var bad);', 'False(bad);'],
  ['Passes(out var bad);', 'False(bad);'],
  ['void Peek(out int n) {', 'Equal(0, n); n = 1; } Peek(out _);'],
  ['bool bad;', 'Scan(ref bad);'],
  ['Size size; size.Wide = 1;', 'Equal(0, size.High);'],
  ['Size size; size.Wide = 1;', 'size.High++;'],
  ['Size size; size.Wide = 1;', 'var copy = size;'],
  ['(bool Bad, int N) pair; try { pair.Bad = Broken(); } catch { }', 'False(pair.Bad);'],
  ['switch (never) { case true: int n = 1; break; default:', 'Equal(0, n); break; }'],
  ['for (var turn = 0; turn < 2; turn++) { bool ok; if (turn == 0) ok = true;', 'True(ok); }'],
  ['var turn = 0; again: bool ok; if (turn == 0) ok = true;', 'True(ok); if (++turn < 2) goto again;'],
])('%s %s', async (before, read) => {
  expect(await verdict(`${shared}\n{ ${before}\n${read} }`)).toMatch(/^script 8:\d+ This variable is used before/);
});

test('a script runs when the path that it takes assigns', async () => {
  const script = '{ bool bad; try { bad = false; } catch { } False(bad); if (Lazy(out var found)) True(found); }';
  expect(await verdict(`${shared}\n${script}`)).toBe('passed');
});
