// Every format against a server that someone else wrote.
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { closedPort } from '../support/api.js';
import { judged } from '../support/verdicts.js';

const jsonServer = createRequire(import.meta.url).resolve('json-server/lib/cli/bin.js');

const files = {
  'db.json': JSON.stringify({ books: [{ id: 1, title: 'Tides', pages: 120, blurb: 'Wet. '.repeat(400) }], loans: [] }),
  '1-add.hitspec': `# @name add
POST {{base}}/books

{"title": "Ferns & Moss", "pages": 340}

>>>
expect status 201
expect header Location endsWith "/books/2"
<<<
>>>capture
id from body.id
<<<

###
# @depends add
GET {{base}}/books
? title = Ferns & Moss
? _limit = 1

>>>
expect header X-Total-Count == 1
expect body each .id == {{add.id}}
expect body length 1
<<<

###
GET {{base}}/books/1
Accept-Encoding: gzip

>>>
expect header Content-Encoding == gzip
expect body.pages == 121
<<<
`,
  '2-lend.http': `# @name lend
POST {{base}}/loans
Content-Type: application/x-www-form-urlencoded

reader=Ada Moss&bookId=2

EXPECTED_RESPONSE_STATUS 201

# @name read
# @dependsOn lend
GET {{lend.response.headers.Location}}
EXPECTED_RESPONSE_BODY "Ada Moss"

GET {{lend.response.headers.Location}}
If-None-Match: {{read.response.headers.ETag}}
EXPECTED_RESPONSE_STATUS 304
`,
  '3-mend.httptest.json': JSON.stringify({
    groups: [
      {
        requests: [
          {
            method: 'PATCH',
            url: '{{base}}/books/2',
            body: '{"pages": 341}',
            postScript: '((long)response.body.json.pages).ShouldBe(341L);',
          },
        ],
      },
    ],
  }),
  '4-list.rest': `GET {{base}}/books
  ?_sort=pages
  &_order=desc

> {% client.test("sorted", () => client.assert(response.body[0].pages === 341)); %}
`,
  '5-remove.httpspec': `DELETE {{base}}/books/2
//# status == 200

GET {{base}}/books/2
//# status == 404
`,
  '6-left.tp': `--- HTTP
## TEST-EXPECT-STATUS: [200]
GET {{base}}/books

--- TEST
using Newtonsoft.Json.Linq;
tp.Test("One book is left", () => Single(JArray.Parse(tp.Response.GetBody())));
`,
};

test('json-server is started, tested in six formats and stopped', async () => {
  const port = await closedPort();
  const base = `http://127.0.0.1:${port}`;
  const start = `"${process.execPath}" "${jsonServer}" db.json --quiet --host 127.0.0.1 --port ${port}`;
  const run = await judged(files, ['--start', start, '--wait-on', `${base}/books`, '--var', `base=${base}`]);
  expect(run.dialects).toEqual(['hitspec', 'httprunner', 'httptest', 'plain', 'httpspec', 'teapie']);
  expect(run.verdicts).toEqual(['passed', 'passed', 'failed: expect body.pages == 121', ...Array(9).fill('passed')]);
  await expect(fetch(base)).rejects.toThrow();
});
