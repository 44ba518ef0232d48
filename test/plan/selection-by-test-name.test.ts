import { expect, test } from 'vitest';
import { projectWith } from '../support/chosen-runs.js';

const files = {
  'a.tp': `--- TESTCASE Make
--- HTTP
POST BASE/make
--- TEST JS
tp.test('is made', () => tp.setVariable('id', 4));
tp.test("isn't \\"late\\"", () => {});

--- TESTCASE Read
--- HTTP
## TEST-HAS-HEADER: Content-Type
GET BASE/read/{{id}}
--- TEST JS
for (const n of [1, 2]) tp.test(\`page \${n} is there\`, () => {});
tp.test('Plain', () => {});

--- TESTCASE Blind
--- HTTP
GET BASE/blind
--- TEST JS
for (const name of ['built']) tp.test(name, () => {});

--- TESTCASE Rows
--- HTTP
### Fetch
GET BASE/row/{{n}}

>>>rows
n
5
6
<<<
--- TEST JS
tp.test('fits', () => {});
`,
  'b.http': `### Plain
GET BASE/plain

### Handled
GET BASE/handled

> {% client.test('has a body', () => {}); client.test('is ' + 'quick', () => {}); %}
`,
};

test('a name selects the tests that reports call so, and sends only their requests', async () => {
  const { run } = await projectWith(files);
  const table: [string, string, string[]][] = [
    ['IS MADE', '/make', ['Make > is made']],
    ['isn\'t "late"', '/make', ['Make > isn\'t "late"']],
    ['Make > is*made', '/make', ['Make > is made']],
    ['Handled > is quick', '/handled', ['Handled > is quick']],
    ['has a body', '/handled', ['Handled > has a body']],
    ['Read > page 2 is there', '/make /read/4', ['Make > is made', 'Make > isn\'t "late"', 'Read > page 2 is there']],
    ['built', '/blind', ['Blind > built']],
    ['Rows > fits [row 2]', '/row/6', ['Rows > fits [row 2]']],
    ['fits', '/row/5 /row/6', ['Rows > fits [row 1]', 'Rows > fits [row 2]']],
    // A request has this name, so the test of the same name is not meant.
    ['plain', '/plain', ['Plain']],
  ];
  expect((await run([], { name: 'plain', within: ['.'] })).tests).toEqual(['Plain']);
  for (const [name, sent, tests] of table) {
    const found = await run([], { name });
    const scripted = found.tests.filter((title) => !title.includes('Content-Type'));
    expect({ name, code: found.code, sent: found.sent, tests: scripted }).toEqual({ name, code: 0, sent, tests });
  }
});

test('each name that a whole run prints selects its test', async () => {
  const { run } = await projectWith(files);
  for (const name of (await run([])).tests) {
    expect(await run([], { name })).toMatchObject({ code: 0, tests: expect.arrayContaining([name]) });
  }
});

test('a name that matches nothing is an error, also where only the run can tell', async () => {
  const { run } = await projectWith(files);
  expect(await run(['b.http'], { name: 'has a bodi' })).toMatchObject({
    code: 2,
    sent: '',
    error: expect.stringContaining("Did you mean 'has a body'?"),
  });
  expect(await run([], { name: 'nothing' })).toMatchObject({
    code: 2,
    sent: '/blind',
    error: "No test that ran has the name 'nothing'.",
  });
  expect((await run([], { name: 'Read > page 3 is there' })).code).toBe(2);
  expect((await run(['b.http'], { name: 'nothing', allowEmpty: true })).code).toBe(0);
});

test('the name of a case brings the script that sets its variable, unless that has a value', async () => {
  const { run } = await projectWith(files);
  expect((await run([], { name: 'Read' })).sent).toBe('/make /read/4');
  expect((await run([], { name: 'Read', variables: new Map([['id', '1']]) })).sent).toBe('/read/1');
});
