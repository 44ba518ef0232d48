// One project with every kind of file, saved in each way that editors and people save them.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { runFiles } from '../support/cli.js';
import { savedForms } from '../support/saved-forms.js';

/** Each `!` in a comment or a value marks the line that must fail. */
const project: Record<string, string> = {
  'tea/.teapie/env.json': '{\n  "qa": {\n    "drink": "thé"\n  }\n}\n',
  'tea/.teapie/init.csx': 'tp.SetVariable("cup", "tasse à thé");\n',
  'tea/checks.csx': 'void IsSweet(string taste)\n{\n\tEqual("sucré", taste); // !\n}\n',
  'tea/one.tp': `--- TESTCASE Crème
--- INIT
#load "checks.csx"
tp.SetVariable("price", "3 €");
--- HTTP
## TEST-EXPECT-STATUS: [200]
POST {{base}}/tp?drink={{drink}}
Content-Type: application/json

{"cup": "{{cup}}", "price": "{{price}}"}

--- TEST
#load "checks.csx"
tp.Test("Goût", () => IsSweet("salé"));
--- END
`,
  'tea/two-req.http': '## TEST-HAS-HEADER: X-Missing!\nGET {{base}}/two\n',
  'tea/two-init.ts': "const size: string = 'énorme';\ntp.setVariable('size', size);\n",
  'tea/two-test.csx': 'tp.Test("Taille", () =>\n\tEqual("petit", tp.GetVariable<string>("size"))); // !\n',
  'tea/three-req.http': 'GET {{base}}/three\n',
  'tea/three-test.ts': "import { wanted } from './wanted';\n\ntp.test('Été', () => equal(wanted, 'été')); // !\n",
  'tea/wanted.ts': "export const wanted: string = 'hiver à Noël';\n",
  'hit/hitspec.yaml': 'headers:\n  X-From: café\nenvironments:\n  qa:\n    fruit: pêche\n',
  'hit/.hitspec.env.json': '{\n  "qa": {\n    "nut": "pécan"\n  }\n}\n',
  'hit/shape.json': '{\n  "properties": {\n    "name": { "const": "Zoé" }\n  }\n}\n',
  'hit/__snapshots__/shop.snap.json': '{\n  "Boutique::nom": "Zoé"\n}\n',
  'hit/shop.hitspec': `### Boutique
POST {{base}}/person
& fruit = {{fruit}}
& nut = {{nut}}

>>>
expect body schema ./shape.json
expect body.name snapshot "nom"
expect body.name == "Chloé!"
<<<
`,
  'spec/a.httpspec': '### Spéc\nGET BASE/person\n\n//# body contains "Zoé"\n//# body contains "où!"\n',
  'runner/a.http': '@who = René\nGET {{base}}/runner?who={{who}}\nEXPECTED_RESPONSE_BODY "là!"\n',
  'plain/http-client.env.json': '{\n  "qa": {\n    "town": "Orléans"\n  }\n}\n',
  'plain/http-client.private.env.json': '{\n  "qa": {\n    "key": "clé-privée"\n  }\n}\n',
  'plain/.env': 'RIVER=Rhône\n',
  'plain/order.json': '{"town": "{{town}}", "key": "{{key}}", "note": "à côté"}',
  'plain/a.http': `POST {{base}}/plain?river={{$dotenv RIVER}}
Content-Type: application/json

<@ ./order.json

> {%
client.test('Réponse', () =>
\tclient.assert(response.status === 201, 'créé')); // !
%}
`,
  'rest/.vscode/settings.json': '{\n  "rest-client.environmentVariables": {\n    "qa": { "hill": "Côte" }\n  }\n}\n',
  'rest/a.rest': 'POST {{base}}/rest\nContent-Type: application/x-www-form-urlencoded\n\na={{hill}}\n&b=é\n',
  'pie/a.httptest.env.json': '[\n  { "name": "qa", "variables": { "lake": "Léman" } }\n]\n',
  'pie/a.httptest.json': `{
  "groups": [{ "name": "Lacs", "requests": [{
    "url": "{{base}}/pie?lake={{lake}}",
    "postScript": "var n = 1;\\nresponse.StatusCode.ShouldBe(201); // é!"
  }] }]
}
`,
};

type Save = (text: string, path: string) => string | Buffer;
const inJson =
  (change: (text: string) => string): Save =>
  (text, path) =>
    /env\.json$|settings\.json$|httptest\.json$/.test(path) ? change(text) : text;

const forms: Record<string, { save?: Save; rename?: (path: string) => string }> = {
  ...Object.fromEntries(Object.entries(savedForms).map(([name, save]) => [name, { save }])),
  'trailing spaces and tabs': { save: (text) => text.replaceAll('\n', ' \t\n') },
  'no final newline': { save: (text) => text.trimEnd() },
  'tabs between words': {
    save: (text, path) =>
      path.endsWith('.yaml')
        ? text
        : text.replace(/^(---|GET|POST|expect|\/\/#|EXPECTED_\w+|[\w-]+:|## [\w-]+:) /gm, '$1\t'),
  },
  'comments and trailing commas in JSON': {
    save: inJson((text) => text.replace(/\n([\]}])\n$/, ', // noté\n/* fin */ $1')),
  },
  'export and quotes in .env': { save: (text) => text.replace(/^RIVER=(.*)/, 'export RIVER="$1" # fleuve') },
  'another letter case in markers and extensions': {
    save: (text) => text.replace(/^--- \w+/gm, (marker) => marker.toLowerCase()).replaceAll('.csx', '.CSX'),
    rename: (path) => path.replace(/\.(tp|http|rest|hitspec|httpspec|csx|httptest\.json)$/, (end) => end.toUpperCase()),
  },
  'spaces and accents in paths': { rename: (path) => `Mes tests (été) [1]/${path}` },
};

let api: Awaited<ReturnType<typeof startApi>>;
let stopApi: () => void;
let clean: Awaited<ReturnType<typeof outcomeOf>>;

async function outcomeOf({ save = (text) => text, rename = (path) => path }: (typeof forms)[string]) {
  const files = Object.entries(project).map(([path, text]) => [
    rename(path),
    save(text.replace('BASE', api.url), path),
  ]);
  const written = new Map(Object.keys(project).map((path) => [rename(path), path]));
  const run = await runFiles(Object.fromEntries(files), ['-e', 'qa', '--var', `base=${api.url}`, '--no-cache-vars']);
  return {
    code: run.code,
    warnings: run.results.suites.flatMap(({ warnings }) => warnings),
    statuses: run.statuses,
    failures: run.failures.map(({ span, kind, expected }) => [
      `${written.get(span.file)}:${span.line}`,
      span.column,
      kind,
      expected,
    ]),
    sent: api.received.splice(0).map(({ method, url, headers, body }) => ({ method, url, headers, body })),
  };
}

beforeAll(async () => {
  api = await startApi({ '/person': { body: { name: 'Zoé' } } }, (stop) => {
    stopApi = stop;
  });
  clean = await outcomeOf({});
});
afterAll(() => stopApi());

test('the clean project fails at the marked lines, and sends the values of every file', () => {
  const marked = Object.entries(project).flatMap(([path, text]) =>
    text.split('\n').flatMap((line, index) => (line.includes('!') ? `${path}:${index + 1}` : [])),
  );
  expect(clean.failures.map(([place]) => place).sort()).toEqual(marked.sort());
  expect(new Set(clean.statuses)).toEqual(new Set(['passed', 'failed']));
  expect(clean.warnings).toEqual([]);
  const sent = decodeURIComponent(JSON.stringify(clean.sent));
  for (const value of 'thé,tasse à thé,3 €,café,pêche,pécan,René,Orléans,clé-privée,Rhône,à côté,Côte,Léman'.split(
    ',',
  )) {
    expect(sent).toContain(value);
  }
});

test.each(Object.keys(forms).filter((name) => name !== 'UTF-8'))('%s changes nothing', async (name) => {
  expect(await outcomeOf(forms[name])).toEqual(clean);
});

test('a stray Windows-1252 byte in a UTF-8 file garbles nothing', async () => {
  const head = `POST ${api.url}/\n\n`;
  await runFiles({
    'a.http': Buffer.concat([Buffer.from(`${head}été `), Buffer.from('caf\xe9', 'latin1')]),
    'b.http': Buffer.from(`${head}\x84gro\xdf\x93`, 'latin1'),
  });
  expect(api.received.splice(0).map(({ body }) => body)).toEqual(['été café', '„groß“']);
});

test('an included body keeps its own line ends, and without <@ its own bytes', async () => {
  const utf16 = savedForms['UTF-16 LE']('é {{a}}\n');
  const request = (line) => `###\nPOST ${api.url}/\n\n${line}\n`;
  const files = {
    'a.http': `@a = 1\n${request('<@ ./mixed.txt')}${request('< ./wide.txt')}${request('<@ ./wide.txt')}`,
  };
  await runFiles({ ...files, 'mixed.txt': '{{a}}\r\nb\nc\r', 'wide.txt': utf16 });
  const bodies = api.received.splice(0).map(({ bytes }) => bytes);
  expect(bodies).toEqual([Buffer.from('1\r\nb\nc\r'), utf16, Buffer.from('é 1\r\n')]);
});
