// Replays what a correct ASP.NET app answered, against both generators' documents; see `npm run record -- --aspnet`.
import { readFileSync } from 'node:fs';
import { getLocation } from 'jsonc-parser';
import { describe, expect, test } from 'vitest';
import { type Route, startApi } from '../support/api.js';
import { runFiles } from '../support/cli.js';

interface Recorded {
  request: string;
  status: number;
  headers: Record<string, string>;
  body: string;
}

const fixture = (name: string) => readFileSync(new URL(`../fixtures/aspnet/${name}`, import.meta.url), 'utf8');
const requests = fixture('nursery.http');
const recorded: Recorded[] = JSON.parse(fixture('exchanges.json'));

/** Gives the answers in their order, with no header that the app did not send. */
async function replay(document: string, exchanges: Recorded[], ...flags: string[]) {
  const answer: Route = (_request, _count, response) => {
    const { status, headers, body } = exchanges[api.received.length - 1];
    response.writeHead(status, headers).end(body);
    return undefined;
  };
  const api = await startApi(Object.fromEntries(exchanges.map(({ request }) => [request.split(/[ ?]/)[1], answer])));
  const files = { 'nursery.http': requests, [document]: fixture(document) };
  const run = await runFiles(files, ['nursery.http', '--var', `base=${api.url}`, '--openapi', document, ...flags]);
  expect(api.received.map(({ method, url }) => `${method} ${url}`)).toEqual(exchanges.map(({ request }) => request));
  return run;
}

/** The title of the request that a finding points at, the value that it names, and the keys of its documented line. */
function summaryOf({ span, message, documented }: any): string {
  const [title, requestLine] = requests.split('\n').slice(span.line - 2);
  expect([span.file, requestLine]).toEqual(['nursery.http', expect.stringContaining('{{base}}')]);
  const text = fixture(documented.file);
  const lineStart = text.split('\n', documented.line - 1).join('\n').length + 1;
  const keys = getLocation(text, lineStart + documented.column).path;
  const place = keys.slice(keys[0] === 'paths' ? 1 : 2).join(' ');
  return [title.replace('### ', ''), /\$[.[]\S*/.exec(message)?.[0], place].filter(Boolean).join(' | ');
}

const warnings: Record<string, string[]> = {
  'microsoft.json': [
    'A path and a query in other letter cases | Stage enum',
    'An enum of numbers by its name | Light type',
    'A page that is no number | /api/Plants get responses',
    'A plant that is not there | /api/Plants/{id} get responses 404 content',
    'An id that the route refuses | /api/Plants/{id} get responses 404 content application/json',
    'Create with names in another case and a number in quotes | $.name | NewPlant required 0',
    'Create with a name that is too short | /api/Plants post responses 400 content',
    'Create with the wrong media type | /api/Plants post responses',
    'Create twice | /api/Plants post responses 409 content',
    'Delete as a stranger | /api/Plants/{id} delete responses 401 content application/json',
    'Numbers, times and dictionaries | $.sownAt | Batch properties sownAt format',
    'Numbers, times and dictionaries | $.waterAt | Batch properties waterAt format',
    'A subclass in a request, and a 201 that is not declared | /api/Greenhouse/chores post responses',
    'A result that is null | /api/Greenhouse/growers/{name} get responses',
    'A result with no declared type | /api/Greenhouse/summary get responses 200',
    'A file | /api/Greenhouse/prices get responses 200',
    'A header, a flag and a day, with no result | /api/Greenhouse/vents put parameters 2 schema format',
    'A 401 that is not declared | /api/Greenhouse/takings get responses',
  ],
  'swashbuckle.json': [
    'A path and a query in other letter cases | $.items[0].nextStage | Plant properties nextStage $ref',
    'A path and a query in other letter cases | $.items[0].grower | Plant properties grower $ref',
    'A path and a query in other letter cases | Stage enum',
    'An enum of numbers by its name | Light type',
    'A page that is no number | /api/Plants get responses',
    'A plant that is not there | /api/Plants/{id} get responses 404 content',
    'An id that the route refuses | /api/Plants/{id} get responses 404 content application/json',
    'Create with names in another case and a number in quotes | $.name | NewPlant required 0',
    'Create with names in another case and a number in quotes | $.Price | NewPlant properties',
    'Create with a name that is too short | /api/Plants post responses 400 content',
    'Create with the wrong media type | /api/Plants post responses',
    'Create twice | /api/Plants post responses 409 content',
    'Delete as a stranger | /api/Plants/{id} delete responses 401 content application/json',
    'Numbers, times and dictionaries | $.seeds | Batch properties seeds format',
    'Numbers, times and dictionaries | $.sownAt | Batch properties sownAt format',
    'Numbers, times and dictionaries | $.waterAt | Batch properties waterAt format',
    'Numbers, times and dictionaries | $.blooms | Seasons enum',
    'Subclasses of an abstract class | $[0].$type | Chore properties',
    'Subclasses of an abstract class | $[0].litres | Chore properties',
    'Subclasses of an abstract class | $[1].tool | Chore properties',
    'A subclass in a request, and a 201 that is not declared | /api/Greenhouse/chores post responses',
    'A subclass in a request, and a 201 that is not declared | $.$type | Chore properties',
    'A subclass in a request, and a 201 that is not declared | $.litres | Chore properties',
    'A base class that holds its subclass | $.parts[0].$type | Bed properties',
    'A base class that holds its subclass | $.parts[0].degrees | Bed properties',
    'A result that is null | /api/Greenhouse/growers/{name} get responses',
    'A result with no declared type | /api/Greenhouse/summary get responses 200',
    'A file | /api/Greenhouse/prices get responses 200',
    'A form | /api/Greenhouse/enquiries post requestBody',
    'A header, a flag and a day, with no result | /api/Greenhouse/vents put parameters 2 schema format',
    'A 401 that is not declared | /api/Greenhouse/takings get responses',
  ],
};

/** In the body of the request with this title, one text gives way to another. */
const drifts: [title: string, sound: string, drifted: string][] = [
  ['A page', '"stage":"Seedling"', '"stage":"Sapling"'],
  ['A query array', '"Sage"', '7'],
  ['A plant with every member', '"name":"Hillside"', '"name":["Hillside"]'],
  ['A plant with nulls', '"name":"Sage"', '"title":"Sage"'],
  ['A plant that is not there', '"status":404', '"status":"missing"'],
  ['Create', '"isInStock":false', '"isInStock":null'],
  ['Numbers, times and dictionaries', '9007199254740993', '9007199254740993.5'],
  ['Subclasses of an abstract class', '"plantId":2', '"plantId":true'],
  ['A base class that holds its subclass', '"parts":[]', '"parts":{}'],
  ['A number', '2', '{"count":2}'],
  ['JSON as text/json', '"north":4', '"north":4.5'],
  ['A catch-all', '"sage"', 'false'],
];

const failures: Record<string, string[]> = {
  'microsoft.json': [
    'A page | $.items[0].stage | Stage enum',
    'A query array | $[1] | /api/Plants/names get responses 200 content application/json schema items type',
    'A plant with every member | $.grower.name | Grower properties name type',
    'A plant with nulls | $.name | Plant required 1',
    'A plant that is not there | $.status | ProblemDetails properties status pattern',
    'Create | $.isInStock | Plant properties isInStock type',
    'Numbers, times and dictionaries | $.barcode | Batch properties barcode type',
    'Subclasses of an abstract class | $[1].plantId | ChorePruning properties plantId type',
    'A base class that holds its subclass | $.parts[0].parts | BedHeatedBed properties parts type',
    'A number | /api/Greenhouse/count get responses 200 content application/json schema type',
    'JSON as text/json | $.stock.north | Plant properties stock additionalProperties type',
    'A catch-all | $[1] | /api/Greenhouse/guides/{path} get responses 200 content application/json schema items type',
  ],
  'swashbuckle.json': [
    'A page | $.items[0].stage | Stage enum',
    'A query array | $[1] | /api/Plants/names get responses 200 content application/json schema items type',
    'A plant with every member | $.grower.name | Grower properties name type',
    'A plant with nulls | $.name | Plant required 2',
    'A plant that is not there | $.status | ProblemDetails properties status type',
    'Create | $.isInStock | Plant properties isInStock type',
    'Numbers, times and dictionaries | $.barcode | Batch properties barcode type',
    'Subclasses of an abstract class | $[1].plantId | Chore properties plantId type',
    'A base class that holds its subclass | $.parts[0].parts | Bed properties parts type',
    'A number | /api/Greenhouse/count get responses 200 content application/json schema type',
    'JSON as text/json | $.stock.north | Plant properties stock additionalProperties type',
    'A catch-all | $[1] | /api/Greenhouse/guides/{path} get responses 200 content application/json schema items type',
  ],
};

function withDrifts(): Recorded[] {
  const titles = Array.from(requests.matchAll(/^### (.*)/gm), ([, title]) => title);
  return recorded.map((exchange, index) => {
    const drift = drifts.find(([title]) => title === titles[index]);
    return drift ? { ...exchange, body: exchange.body.replace(drift[1], drift[2]) } : exchange;
  });
}

describe.each(['microsoft.json', 'swashbuckle.json'])('%s', (document) => {
  test('the app passes, with one warning for each thing that the generator gets wrong', async () => {
    const run = await replay(document, recorded);
    expect(run.failures).toEqual([]);
    expect(run.code).toBe(0);
    expect(run.results.warnings.map(summaryOf)).toEqual(warnings[document]);
    const { operations, undocumented } = run.results.coverage;
    expect([operations.filter(({ calls }: any) => calls === 0), undocumented]).toEqual([[], []]);
  });

  test('--strict fails on those warnings', async () => {
    const run = await replay(document, recorded, '--strict');
    expect(run.output).toContain(`The run is strict, and it has ${warnings[document].length} warnings.`);
    expect(run.code).toBe(1);
  });

  test('each drift fails at its request and at the line of the document that it breaks', async () => {
    const run = await replay(document, withDrifts());
    expect(run.failures.map(summaryOf)).toEqual(failures[document]);
    expect(run.code).toBe(1);
  });
});
