import { describe, expect, test } from 'vitest';
import { parseTpFile } from '../../src/formats/tp-file.js';
import { spanAt } from '../../src/model/span.js';
import { outline, problemsOf, requestsOf } from './outline.js';

const parse = (text) => parseTpFile('/api/010-Orders.tp', text);

function casesIn(text) {
  const suite = parse(text);
  expect(problemsOf(suite)).toEqual([]);
  const scripts = (list) => list.map(({ language, source }) => `${language} ${source.text.trim()}`);
  return suite.cases.map(({ name, initScripts, requests, testScripts }) => [
    name,
    ...scripts(initScripts),
    ...requests.map(outline),
    ...scripts(testScripts),
  ]);
}

describe.each(['---', '###'])('with %s markers', (style) => {
  const styled = (text) => text.replaceAll('---', style);

  test.each([
    ['one implicit case', '--- HTTP\nGET http://h', [['010-Orders', 'GET http://h']]],
    ['one unnamed case', '--- TESTCASE\n--- HTTP\nGET http://h\n--- END', [['010-Orders', 'GET http://h']]],
    [
      'markers as people type them',
      '  ---testcase  First one \n--- Init \t\na();\n---\thttp  \nGET http://h\n--- test\nb();\n--- end ',
      [['First one', 'csharp a();', 'GET http://h', 'csharp b();']],
    ],
    [
      'sections in any order, and no END',
      '--- TESTCASE A\n--- TEST\nb();\n--- HTTP\nGET http://h/a\n--- TESTCASE 010-Orders\n--- HTTP\n--- INIT\n \n',
      [['A', 'GET http://h/a', 'csharp b();'], ['010-Orders']],
    ],
    [
      'other languages',
      '--- INIT ts\na()\n--- HTTP\n--- TEST JS\nb()',
      [['010-Orders', 'typescript a()', 'javascript b()']],
    ],
    ['a repeated script', '--- HTTP\n--- TEST\na();\n--- TEST\nb();', [['010-Orders', 'csharp a();', 'csharp b();']]],
    [
      'separators and titles',
      '--- HTTP\nGET http://h/a\n###\nGET http://h/b\n### Test the menu\nGET http://h/c\n### End of day\nGET http://h/d',
      [['010-Orders', 'GET http://h/a', 'GET http://h/b', 'GET http://h/c', 'GET http://h/d']],
    ],
    [
      'a second request after a body',
      '--- HTTP\n# @name Add\nPOST {{base}}\nA: 1\n\n{{New}}\n\n# @name Get\nGET {{base}}/{{Add.request.body.$.Id}}',
      [['010-Orders', 'Add: POST {{base}} | A=1 | body {{New}}', 'Get: GET {{base}}/{{Add.request.body.$.Id}}']],
    ],
    [
      'notes between sections',
      'About orders.\n// tp.Test("old")\n--- HTTP\nGET http://h\n--- END\nGet more later.',
      [['010-Orders', 'GET http://h']],
    ],
    [
      'one name in two cases',
      '--- TESTCASE A\n--- HTTP\n# @name a\nGET http://h\n--- TESTCASE B\n--- HTTP\n# @name a\nGET http://h',
      [
        ['A', 'a: GET http://h'],
        ['B', 'a: GET http://h'],
      ],
    ],
  ])('reads %s', (_, text, expected) => {
    expect(casesIn(styled(text))).toEqual(expected);
  });

  test.each([
    ['', 1, 'no HTTP section'],
    ['--- TESTCASE A\n--- TEST\na();', 1, 'no HTTP section'],
    ['--- HTTP\nGET http://h\n--- END\n--- TEST\nFail();', 4, 'after the END'],
    ['--- HTTP\nGET http://h\n--- HTTP\nGET http://h', 3, 'already has an HTTP section'],
    ['--- TEST\na();\n--- TESTCASE A\n--- HTTP', 1, 'above the first TESTCASE'],
    ['--- TESTCASE A\n--- HTTP\n--- TESTCASE A\n--- HTTP', 3, "named 'A' too"],
    ['--- TESTCASE A\n--- HTTP\n--- TESTCASE\n--- HTTP', 3, 'needs a name'],
    ['--- TESTCASE A\n## TEST-HAS-BODY\n--- HTTP\nGET http://h', 2, 'outside any section'],
    ['--- HTTP\nGET http://h\n--- TEST\n//# status == 200', 4, 'only a comment'],
    ['--- HTTP\n--- END\nGET http://h\nA: 1', 3, 'outside any section'],
    ['--- HTTP\n--- END\nEqual(1, 2);\nEqual(3, 4);', 3, 'This code is outside any section'],
    ['--- HTTP\nGET http://h\n\ntp.Test("a", () => {\n});', 4, 'outside a script'],
  ])('%j is an error on line %i', (text, line, part) => {
    const problems = problemsOf(parse(styled(text)));
    expect(problems).toEqual([expect.stringContaining(part)]);
    expect(problems[0]).toMatch(`error ${line}:`);
  });

  test('places count from the top of the file', () => {
    const suite = parse(styled('@a = 1\n--- TESTCASE A\n--- HTTP\n\n  GET http://h\n--- TEST\n\n  Equal(1, 2);'));
    const { source } = suite.cases[0].testScripts[0];
    expect(suite.variables[0].name).toBe('a');
    expect(requestsOf(suite)[0].span).toMatchObject({ line: 5, column: 3 });
    expect(spanAt(source, source.text.indexOf('Equal'), 5)).toMatchObject({ line: 8, column: 3 });
  });
});

test.each([
  ['--- TSET', "Did you mean '--- TEST'?"],
  ['--- tests', "Did you mean '--- TEST'?"],
  ['-- TEST', "Did you mean '--- TEST'?"],
  ['---- TEST', "Did you mean '--- TEST'?"],
  ['— TEST', "Did you mean '--- TEST'?"],
  ['--- TEST:', "Did you mean '--- TEST'?"],
  ['--- TEST ---', "Did you mean '--- TEST'?"],
  ['--- TEST python', "Only 'ts' or 'js'"],
  ['--- TEST // the checks', "Only 'ts' or 'js'"],
  ['--- TEST CASE Next', "Did you mean '--- TESTCASE'?"],
  ['--- TESTCASE: Next', "Did you mean '--- TESTCASE'?"],
  ['--- ASSERT', 'The markers are'],
])('%j is not taken for body text', (marker, part) => {
  const problems = problemsOf(parse(`--- HTTP\nGET http://h\n\n${marker}\ntp.Test("a", () => {});`));
  expect(problems).toEqual([expect.stringContaining(part)]);
  expect(problems[0]).toMatch('error 4:');
});

test.each([
  '--test',
  '--end--',
  '---',
  '-- test',
  '- TEST',
  '--- END OF LIST ---',
  '-----BEGIN KEY-----',
  '--- a/file.txt',
])('%j is body text', (line) => {
  expect(casesIn(`--- HTTP\nPOST http://h\n\n${line}`)).toEqual([['010-Orders', `POST http://h | body ${line}`]]);
});

test('in a file with dashes, ### is never a marker inside a section', () => {
  const suite = parse('--- HTTP\n### Test\nGET http://h/a\n### END\nGET http://h/b');
  expect(requestsOf(suite).map(({ title }) => title)).toEqual(['Test', 'END']);
});

test('code under a ### title is an error, not a dropped test', () => {
  expect(problemsOf(parse('--- HTTP\nGET http://h\n### TEST\nEqual(1, 2);'))).toEqual([
    expect.stringMatching(/^error 4: .* not a request/),
  ]);
});
