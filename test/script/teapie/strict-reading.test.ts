// What a broken API must not get past a script: an object for an array, a changed type, or a redirect.
import { expect, test } from 'vitest';
import { startApi } from '../../support/api.js';
import { runFiles } from '../../support/cli.js';
import { sharedRun } from '../../support/shared-run.js';

const shelf =
  '{"books":{"fault":"busy"},"none":{},"word":"busy","stock":{"a":1,"b":2},"codes":["41"],"rows":[{"n":1}]}';

const notArrays = [
  'NotEmpty(body.books);',
  'Empty(body.none);',
  'Single(body.books);',
  'Distinct(body.books);',
  'DoesNotContain("atlas", body.books);',
  'All(body.none, book => NotNull(book.title));',
  'foreach (var book in body.none) NotNull(book.title);',
  'foreach (var book in body.books) NotNull(book);',
  'True(body.books.Any());',
  'True(body.none.All(book => book.price.Value > 0));',
  'Equal(1, Enumerable.Count(body.books));',
  'NotEmpty(from book in body.books select book);',
  'foreach (var book in (System.Collections.IEnumerable)body.books) NotNull(book);',
  'True(body.word.Count() > 0);',
  'dynamic token = JToken.Parse(text); True(token.books.Any());',
];
const otherFailures = [
  'IsAssignableFrom<System.Collections.IEnumerable>(body.books);',
  'Equivalent(new int[0], body.none);',
  'Equal(new object[0], body.none);',
  'DoesNotContain(41, body.codes);',
  'NotEqual(new List<object> { 41 }, body.codes);',
];
const sound = [
  'NotEmpty(body.rows); NotEmpty(body.word); True(body.rows.Any()); DoesNotContain("42", body.codes);',
  'var sum = 0L; foreach (var pair in body.stock) sum += pair.Value; Equal(3, sum);',
  'foreach (var (name, count) in (IDictionary<string, object>)body.stock) NotNull(name);',
  'foreach (var pair in body.none) Fail(pair.Key);',
  'True(body.stock.All(pair => pair.Key.Length == 1)); True(body.word.All(letter => char.IsLower(letter)));',
  'Empty((IDictionary<string, object>)body.none); Equal(body.stock, body.stock);',
];
const redirected = [
  `client.DefaultRequestHeaders.Add("Authorization", "Bearer abc"); var got = await client.PostAsync(url + "/302", new StringContent("x"));
   Equal("GET none", await got.Content.ReadAsStringAsync()); var last = got.RequestMessage;
   Equal("GET", last.Method.Method); Null(last.Content); Null(last.Headers.Authorization); Equal("/echo", last.RequestUri.AbsolutePath);`,
  `var sent = new HttpRequestMessage(HttpMethod.Put, url + "/307") { Content = new StringContent("x") }; var got = await client.SendAsync(sent);
   Equal("PUT none", await got.Content.ReadAsStringAsync()); Same(sent, got.RequestMessage); NotNull(sent.Content);`,
  'Equal("GET none", await client.GetStringAsync(url + "/300"));',
  'client.DefaultRequestHeaders.Add("Authorization", "Bearer abc"); Equal("GET some", await client.GetStringAsync(url + "/echo"));',
  `var once = new HttpClient(new HttpClientHandler { MaxAutomaticRedirections = 1 }); var got = await once.GetAsync(url + "/twice");
   Equal(302, (int)got.StatusCode); Equal("/302", got.RequestMessage.RequestUri.AbsolutePath);`,
  'Equal(302, (int)(await client.GetAsync(url + "/loop")).StatusCode);',
];
const refused = [
  'ThrowsAny<Exception>(() => JToken.Parse("[new Date(5)]"));',
  'ThrowsAny<Exception>(() => JToken.Parse("[1,,2]"));',
  'ThrowsAny<Exception>(() => System.Xml.Linq.XDocument.Parse("<!DOCTYPE a [<!ENTITY e \'x\'>]><a>&e;</a>"));',
];

const run = sharedRun(async () => {
  const to = (status: number, location: string) => ({ status, headers: { location } });
  const api = await startApi({
    '/shelf': { body: shelf },
    '/300': to(300, '/echo'),
    '/302': to(302, '/echo'),
    '/307': to(307, '/echo'),
    '/twice': to(302, '/302'),
    '/loop': to(302, '/loop'),
    '/echo': ({ method, headers }) => ({ body: `${method} ${headers.authorization ? 'some' : 'none'}` }),
  });
  const start = `var url = "${api.url}"; var client = new HttpClient(); var text = tp.Response.GetBody(); dynamic body = text.ToExpando();`;
  const files = Object.entries({ notArrays, otherFailures, sound, redirected, refused }).flatMap(([name, bodies]) => {
    const tests = bodies.map((code, at) => `await tp.Test("${at}", async () => { ${start} ${code} });`);
    return [
      [`${name}-req.http`, `GET ${api.url}/shelf`],
      [`${name}-test.csx`, ['using Newtonsoft.Json.Linq;', ...tests].join('\n')],
    ];
  });
  return runFiles(Object.fromEntries(files));
});

test.each([
  ['an object or a text is no array', 'notArrays', notArrays, /needs an array, but the value is/],
  ['a changed type does not satisfy a check', 'otherFailures', otherFailures, /^failed/],
  ['arrays, and objects read as members, still pass', 'sound', sound, /^passed/],
  ['redirects are followed as in .NET', 'redirected', redirected, /^passed/],
  ['a form that a parser lacks is refused by name', 'refused', refused, /does not support/],
])('%s', async (_, name, bodies, verdict) => {
  const { results, output } = await run();
  const { tests } = results.suites.find(({ file }) => file === `${name}-req.http`);
  const verdicts = tests.map(({ status, failures }) => `${status} ${failures[0]?.message}`);
  expect(verdicts, output).toEqual(bodies.map(() => expect.stringMatching(verdict)));
});
