import { describe, expect, it } from 'vitest';
import { expectGreen, run } from '../../support/script-runs.js';

/** A collection with one request on each line, from line 2. */
function collection(requests: object[], rest: object = {}) {
  const lines = requests.map((request, index) =>
    JSON.stringify({ name: `r${index}`, url: '{{api}}/order', ...request }),
  );
  const head = JSON.stringify({ name: 'Orders', variables: { State: 'open' }, ...rest }).slice(0, -1);
  return { 'a.httptest.json': `${head}, "groups": [{ "name": "g", "requests": [\n${lines.join(',\n')}\n] }] }` };
}

const json = 'response.body.json';

/** A postScript that passes, and one that fails. */
const scripts = [
  ['response.StatusCode.ShouldBe(200);', 'response.StatusCode.ShouldBe(201);'],
  ['response.StatusCode.ShouldNotBe(500);', 'response.StatusCode.ShouldNotBe(200);'],
  ['response.StatusCode.ShouldBeGreaterThanOrEqualTo(200);', 'response.StatusCode.ShouldBeGreaterThanOrEqualTo(201);'],
  ['response.StatusCode.ShouldBeLessThan(300);', 'response.StatusCode.ShouldBeLessThan(200);'],
  [`((long)${json}.id).ShouldBeGreaterThan(9007199254740992L);`, `((long)${json}.count).ShouldBeGreaterThan(2L);`],
  ['(response.StatusCode < 500).ShouldBeTrue("up");', 'false.ShouldBeTrue();'],
  ['false.ShouldBeFalse();', 'true.ShouldBeFalse();'],
  [`HttpAssert.NotEqual(false, ${json}.paid);`, `HttpAssert.NotEqual("true", ${json}.paid);`],
  ['"a".ShouldContain("");', '"a".ShouldContain(variables.GetValueOrDefault("unset"));'],
  ['response.body.text.ShouldContain("\\"open\\"");', 'response.body.text.ShouldContain("OPEN");'],
  ['response.body.text.ShouldNotContain("error");', 'response.Body.ShouldNotContain("open");'],
  ['response.body.text.ShouldStartWith("{");', 'response.body.text.ShouldStartWith("[");'],
  ['response.body.text.ShouldEndWith("}");', 'response.body.text.ShouldEndWith("]");'],
  [`((string)${json}.lines[1].sku).ShouldBe("B-2");`, `((string)${json}.state).ShouldBe("Open");`],
  [`((string)${json}.state).ShouldNotBeNullOrEmpty();`, `((string)${json}.note).ShouldNotBeNullOrEmpty();`],
  ['"a".ShouldNotBeNullOrWhiteSpace();', '" ".ShouldNotBeNullOrWhiteSpace();'],
  [`((object)${json}.id).ShouldNotBeNull("id");`, `((object)${json}.missing).ShouldNotBeNull("id");`],
  [`((object)${json}.missing).ShouldBeNull();`, `((object)${json}.id).ShouldBeNull();`],
  [`HttpAssert.Null(${json}.error);`, `HttpAssert.Null(${json}.state);`],
  [`var body = ${json}; HttpAssert.Null(body.lines[0].error);`, `HttpAssert.Null(${json}.lnes[0].error);`],
  [`HttpAssert.NotNull(${json}.id, "id");`, `HttpAssert.NotNull(${json}.ID);`],
  [`HttpAssert.Equal(2, ${json}.lines.Length);`, `HttpAssert.Equal("2", ${json}.count);`],
  [`HttpAssert.NotEqual("closed", ${json}.state);`, `HttpAssert.NotEqual("closed", ${json}.stat);`],
  [`HttpAssert.True(${json}.paid);`, `HttpAssert.True(${json}.stat != "closed");`],
  [`HttpAssert.False(${json}.total > 25);`, 'HttpAssert.False(response.StatusCode == 200);'],
  ['HttpAssert.Contains("lines", response.body.text);', 'HttpAssert.Contains("rows", response.body.text);'],
  ['HttpAssert.DoesNotContain("x", "abc");', `HttpAssert.DoesNotContain("x", (string)${json}.missing);`],
  [`HttpAssert.NotNullOrEmpty((string)${json}.id);`, `HttpAssert.NotNullOrEmpty((string)${json}.missing);`],
  ['HttpAssert.GreaterThan(199, (int)response.StatusCode);', 'HttpAssert.GreaterThan(200, response.StatusCode);'],
  ['HttpAssert.LessThan(400, response.StatusCode);', 'HttpAssert.Fail("no");'],
  [`response.Assert(${json}.missing == null, "absent");`, `response.Assert(${json}.missing is not null);`],
  ['var n = 1; response.EnsureSuccessStatusCode();', 'response.Response.Headers.GetValues("X-None");'],
  ['var n = 200; response.StatusCode == n', 'var n = 201; response.StatusCode == n'],
  ['response.StatusCode >= 200;\nvar n = 1;', 'response.StatusCode > 200;\nvar n = 1;'],
  ['if (true) { $response.StatusCode < 300; }', 'if (true) $response.StatusCode < 200; else { }'],
  ['response.body.text.Contains("open");', 'response.body.text.Contains("closed");'],
  [`${json}.paid`, `!${json}.paid`],
  [
    'var n = 1;\n$response.statuscode == 200\n# note\n$response.Body.Contains("{{state}}")',
    'var n = 1;\n$response.StatusCode == 201 // why\nn++;',
  ],
  [
    'var ok =\n$response.StatusCode == 201\n|| true;\nok.ShouldBeTrue();',
    'var n = 1;\n$response.Body.Contains("a\\b")',
  ],
  [
    'List<int> a = new(); var b = a.Count > 0 ? 1 : 2; $"{$response.StatusCode}{{b}}".ShouldBe("200{b}");',
    '"{{state}}".ShouldBe("closed");',
  ],
  ...[
    'new List<int> { 1 }.ForEach(n => { n == VALUE; });',
    'new[] { 1 }.Count(n => { n == VALUE; return true; }) == 1; var z = 0;',
    'void Check(int n) { if (n > 5) return; else n == VALUE; }\nCheck(1);',
    'var (a, b) = (VALUE, 2); List<Uri> none; Dictionary<string, List<Uri>> map; a<b; none = null;',
    'switch (response.StatusCode) { case 200: 1 == VALUE; break; default: 1 == 3; break; }',
    '#if NEVER\n$response.StatusCode == 500\n#else\n1 == VALUE;\n#endif',
    'new[] { 1 }.Any(n => n >= VALUE);',
    'var n = 1;\n(n == VALUE);\nn++;',
    'var n = 1;\nn > 0 // first; }\n  && n /* ; */\n  == VALUE;\nn++;',
    'try { } finally { } "a" is { Length: VALUE } && true; var z = 0;',
    'var big = true ? false : 1 > 2; for (var i = 1; i < 2; i++) i == VALUE;',
    '$"{string.Join("; ", 1, 1)}" == "1; VALUE"; var z = 0;',
    '/*\n$response.StatusCode == 500\n*/ // 1 == 2;\n"1 == 2; $response".Length == 16 + VALUE; var z = 0;',
    'var text = @"\n# VALUE\n$response.StatusCode == 500\n";\ntext.ShouldBe("\\n# 1\\n$" + "response.StatusCode == 500\\n");',
    'if (1 == VALUE)\n$response.StatusCode == 200\n# it\'s "else\nelse\n$response.StatusCode == 500\nvar z = 0;',
    `((string)${json}.count + "VALUE").ShouldBe("21");`,
    `foreach (var line in ${json}.lines) { var same = line; HttpAssert.Equal(1, same?.gone ?? VALUE); }`,
  ].map((script) => ['1', '2'].map((value) => script.replace('VALUE', value))),
  [`HttpAssert.True(null == ${json}.gone);`, `/* HttpAssert.Null( */ HttpAssert.NotEqual("a", ${json}.gone /* ?? */);`],
];

describe('a postScript', () => {
  it('passes when its checks hold', async () => {
    expectGreen(await run(collection(scripts.map(([postScript]) => ({ postScript })))), scripts.length);
  });

  it('fails at its line in the JSON file when they do not', async () => {
    const { statuses, places, output } = await run(collection(scripts.map(([, postScript]) => ({ postScript }))));
    expect(statuses, output).toEqual(scripts.map(() => 'failed'));
    expect(places).toEqual(scripts.map((_, index) => `a.httptest.json:${index + 2}`));
  });

  it('fails at the column of the call, with expected and actual', async () => {
    const files = collection([
      { postScript: 'var s = "{{state}}";\n$response.StatusCode == 200\ns.ShouldBe("shut", "State");' },
    ]);
    const { failures } = await run(files);
    const column = files['a.httptest.json'].split('\n')[1].indexOf('ShouldBe') + 1;
    expect(failures).toMatchObject([
      { message: 'State', expected: '"shut"', actual: '"open"', span: { line: 2, column } },
    ]);
  });

  it('fails where a bare condition starts', async () => {
    const files = collection([
      { postScript: 'var s = "{{state}}";\nif (s != "") $response.StatusCode\n  > 200;\ns = "";' },
    ]);
    const column = files['a.httptest.json'].split('\n')[1].indexOf('$response') + 1;
    expect((await run(files)).failures).toMatchObject([
      { message: 'The condition is false.', span: { line: 2, column } },
    ]);
  });

  it('is a syntax error where a check would be lost', async () => {
    const wrong = [`${json}.paid;\nvar n = 1;`, 'var list = new List<int>()\n$response.StatusCode == 500\n;'];
    const { failures } = await run(collection(wrong.map((postScript) => ({ postScript }))));
    expect(failures).toMatchObject(wrong.map(() => ({ kind: 'syntax' })));
  });

  it('is an error with an unknown variable or a syntax error', async () => {
    const { failures } = await run(
      collection([{ postScript: 'response.Body.ShouldNotContain("{{stat}}");' }, { postScript: 'var = ;' }]),
    );
    expect(failures).toMatchObject([
      { kind: 'variable', hint: "Did you mean 'State'?", span: { line: 2 } },
      { kind: 'syntax', span: { line: 3 } },
    ]);
  });
});

it('passes values on, and lets a preScript change the request', async () => {
  const code = '"); HttpAssert.Fail("ran as code';
  const result = await run(
    collection(
      [
        { postScript: `variables["orderId"] = (string)${json}.id;\nvariables["STATE"] = variables["state"] + "ed";` },
        {
          url: '{{api}}/orders/{{ORDERID}}/{{state}}',
          method: 'POST',
          body: '{}',
          headers: { 'X-Old': '1' },
          variables: { code },
          preScript: `var key = "{{code}}";
$request.headers.set("X-Old", "{{orderId}}")
request.Headers.TryAddWithoutValidation("X-Key", key);
$request.headers.add("X-Known", variables.ContainsKey("API") + " " + variables.TryGetValue("none", out _));
request.Content = new StringContent("a,b", Encoding.UTF8, "text/csv");`,
          postScript: 'request.Headers.GetValues("X-Key").Single().ShouldBe(variables["code"]);',
        },
      ],
      { postScript: 'HttpAssert.Fail("overridden");' },
    ),
  );
  expectGreen(result, 2);
  expect(result.api.received[1]).toMatchObject({
    url: '/orders/9007199254740993/opened',
    body: 'a,b',
    headers: {
      'x-old': '9007199254740993',
      'x-key': code,
      'x-known': 'True False',
      'content-type': 'text/csv; charset=utf-8',
    },
  });
});
