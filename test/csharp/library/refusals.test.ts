// What real .NET cannot show: where the library stops a script, and local time away from UTC.
import { afterEach, expect, test, vi } from 'vitest';
import { runScript } from '../../../src/csharp/index.js';
import { wholeFile } from '../../../src/model/span.js';

const profile = { globals: {}, types: [], usings: ['System'], staticImports: [] };
const run = (code) => runScript({ snippet: wholeFile('case.csx', code), profile }, {}, { write: () => {} });

afterEach(() => vi.unstubAllEnvs());

test.each([
  ['Environment.Exit(0)', 'script', 'Environment.Exit(0)'],
  ['Regex.IsMatch(new string(\'a\', 60), "^(a+)+b")', 'limit', 'regular expression'],
  ["new string('a', int.MaxValue)", 'limit', 'characters'],
  ['"a".PadLeft(int.MaxValue)', 'limit', 'characters'],
  ['string.Format("{0,2000000000}", 1)', 'limit', 'characters'],
  ['1.5.ToString("F999999999")', 'limit', 'characters'],
  ["new string('a', 99999).Replace(\"a\", new string('b', 99999))", 'limit', 'characters'],
  ['Regex.Replace(new string(\'a\', 99999), "a", "$_")', 'limit', 'characters'],
  ['1.5.ToString("C", new CultureInfo("is-IS"))', 'unsupported', "the culture 'is-IS'"],
  ['DateTime.Parse("1.2.2030", new CultureInfo("th-TH"))', 'unsupported', "the culture 'th-TH'"],
  ['DateTime.TryParse("1.2.2030 r.", new CultureInfo("pl-PL"), out _)', 'unsupported', "the culture 'pl-PL'"],
  ['DateTime.TryParse("Mar 9 14:05", out _)', 'unsupported', 'as a date'],
  ['CultureInfo.CurrentCulture = new CultureInfo("de-DE")', 'unsupported', 'the current culture'],
  ['DateTime.Now.ToString("MMM", new CultureInfo("fi-FI"))', 'unsupported', "the culture 'fi-FI'"],
  ['new Regex("(a)?(?(1)b|c)")', 'unsupported', 'conditional group'],
  ...[
    "char.ToUpper('i', CULTURE)",
    '"i".Replace("I", "", true, CULTURE)',
    'StringComparer.Create(CULTURE, true)',
    'TimeSpan.TryParse("0:0:1,5", CULTURE, out _)',
  ].map((code) => [
    code.replace('CULTURE', 'new CultureInfo("az-Latn-AZ")'),
    'unsupported',
    "the culture 'az-Latn-AZ'",
  ]),
  [
    'var ids = new List<int> { 3, 1, 2 }; foreach (var id in ids.Order().Where(_ => Task.Delay(1).Wait(9999))) ids.Remove(id)',
    'unsupported',
    'changing a collection',
  ],
  [
    'async IAsyncEnumerable<int> Pages() { try { yield return 1; } finally { await Task.Delay(1); } } await foreach (var page in Pages()) break',
    'unsupported',
    'leaving an iterator early',
  ],
])('%s stops the script past any catch', async (code, kind, words) => {
  await expect(run(`try { ${code}; } catch { }`)).rejects.toMatchObject({
    kind,
    message: expect.stringContaining(words),
  });
});

test.each([
  ['DateTime.Parse("2030-07-01T10:00:00Z")', '2030-07-01T12:00:00.0000000+02:00'],
  ['new DateTime(2030, 1, 1).ToUniversalTime()', '2029-12-31T23:00:00.0000000Z'],
  ['DateTimeOffset.Parse("2030-03-31 03:30")', '2030-03-31T03:30:00.0000000+02:00'],
])('%s follows the local zone', async (code, expected) => {
  vi.stubEnv('TZ', 'Europe/Prague');
  expect(await run(`return ${code}.ToString("o");`)).toBe(expected);
});

test('an option of a JSON attribute is not passed over', async () => {
  const code = `class Parcel { [Newtonsoft.Json.JsonProperty(IsReference = true)] public object Next; }
    try { Newtonsoft.Json.JsonConvert.SerializeObject(new Parcel()); } catch { }`;
  await expect(run(code)).rejects.toMatchObject({
    kind: 'unsupported',
    message: expect.stringContaining('IsReference'),
  });
});

test.each([
  ['class Tally { public int Count { get => field; } }', "'field' keyword"],
  ['System.Linq.Expressions.Expression<Func<int, int>> next = n => n + 1; var body = next.Body;', 'expression tree'],
  [
    'class Lower : Newtonsoft.Json.Serialization.DefaultContractResolver { protected override string ResolvePropertyName(string name) => name; }',
    "overriding 'DefaultContractResolver.ResolvePropertyName'",
  ],
])('%s is not called a mistake', async (code, words) => {
  await expect(run(code)).rejects.toMatchObject({ kind: 'unsupported', message: expect.stringContaining(words) });
});
