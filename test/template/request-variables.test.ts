import { expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { runFiles } from '../support/cli.js';
import { check, lineOf, warningsOf } from '../support/findings.js';
import { numbered } from '../support/test-files.js';

const routes = {
  '/bins': { body: { bins: [{ n: 4 }, { n: 9 }], none: [], label: 'a b&c' } },
  '/xml': { body: '<bin><lid>tin</lid><load><kg>3</kg> net</load></bin>', headers: { 'Content-Type': 'text/plain' } },
};
const asked = '# @name j\nGET {{api}}/bins\n\n###\n# @name x\nGET {{api}}/xml\n\n###\n';

async function run(files: Parameters<typeof runFiles>[0]) {
  const api = await startApi(routes);
  const args = ['--var', `api=${api.url}`];
  const result = await runFiles(files, args);
  return { ...result, args, sent: api.received.filter(({ method }) => method === 'PUT') };
}

test('several matches give the first in a URL or a header, and an array with a warning in a body', async () => {
  const result = await run({
    'a.http': `@n = {{j.response.body.$.bins[*].n}}\n${asked}PUT {{api}}/{{n}}\nX-Bin: {{n}}\n\n{{n}}\n`,
    'b.http': `${asked}PUT {{api}}/{{j.response.body.all.$.bins[*].n}}\n\n{{j.response.body.first.$..n}} {{j.response.body.all.$.bins[0].n}} {{j.response.body.all.$.none[*]}}\n`,
  });
  expect(result.sent).toMatchObject([
    { url: '/4', headers: { 'x-bin': '4' }, body: '[4,9]' },
    { url: '/[4,9]', body: '4 [4] []' },
  ]);
  expect(warningsOf(result)).toEqual([expect.stringMatching(/^a.http:13 .*several matches.*body\.all\.\$/)]);
});

test("REST Client's other forms", async () => {
  const forms = {
    '{{x.response.body./bin/load}}': '<kg>3</kg> net',
    '{{x.response.body./bin/lid}}': 'tin',
    '{{x.response.body.string(/bin/load)}}': '3 net',
    '{{x.response.body.asXml.//kg}}': '3',
    '{{j.response.body.asJson.$.label}}': 'a b&c',
  };
  const result = await run({
    'a.http': `${asked}PUT {{api}}/\n\n${Object.keys(forms).join('|')}\n`,
    'b.http': `${asked}PUT {{api}}/?l={{%j.response.body.$.label}}\n`,
    'c.http': `# @dialect teapie\n${asked}PUT {{api}}/\n\n{{x.response.body./bin/load}}\n`,
  });
  expect(result.sent).toMatchObject([
    { body: Object.values(forms).join('|') },
    { url: '/?l=a%20b%26c' },
    { body: '3 net' },
  ]);
  expect([warningsOf(result), (await check(result.folder, result.args)).found]).toEqual([[], []]);
});

test('a request or a capture that is not there yet says where it is, in a run and in check', async () => {
  const read = 'GET {{api}}/{{bins.response.body.$.label}}\n';
  const bins = '# @name bins\nGET {{api}}/bins\n';
  const result = await run({
    ...numbered([
      `# @name bin\nGET {{api}}/\n\n###\n${read}\n###\n${bins}`,
      `@l = {{bins.response.body.$.label}}\nGET {{api}}/{{l}}\n\n###\n${bins}`,
      `# @name bins\n${read}`,
      `# @skip\n${bins}\n###\n${read}`,
      read,
      'GET {{api}}/{{label}}\n\n###\nGET {{api}}/bins\n\n>>>capture\nlabel from body.label\n<<<\n',
    ]),
    'z.tp': `--- TESTCASE One\n--- HTTP\n${bins}\n--- END\n--- TESTCASE Two\n--- HTTP\n${read}\n--- END\n`,
  });
  const hints = [
    "'bins' is further down, on line 9",
    "'bins' is further down, on line 6",
    "'bins' is this very request",
    "Add '# @depends bins'",
    "'bins' is in another file, '00.http'",
    "'label' is captured further down, by the request on line 4",
    "'bins' is in another test case, 'One'",
  ];
  expect(result.failures.map(lineOf)).toEqual(hints.map((hint) => expect.stringContaining(hint)));
  const { found, output } = await check(result.folder, result.args);
  expect(found).toEqual(
    ['00.http:5', '01.http:2', '02.http:2', '03.http:6', '04.http:1', '05.http:1', 'z.tp:9'].map(
      (place) => `warning ${place}`,
    ),
  );
  for (const hint of hints) expect(output).toContain(hint);
});

test('a request that got no response is named as the cause', async () => {
  const { failures } = await run({
    'a.http': '# @name bins\nGET {{api}}/{{nothing}}\n\n###\nGET {{api}}/{{bins.response.body.*}}\n',
  });
  expect(failures[1].hint).toBe("'bins' failed before it got a response.");
});
