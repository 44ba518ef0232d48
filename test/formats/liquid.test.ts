import { describe, expect, it } from 'vitest';
import { startApi } from '../support/api.js';
import { folderWith, runCli } from '../support/cli.js';
import { judged } from '../support/verdicts.js';

const lines = (...all: string[]) => `${all.join('\n')}\n`;
const tp = (values: Record<string, unknown>, ...http: string[]) =>
  lines(
    '--- INIT ts',
    ...Object.entries(values).map(([name, value]) => `tp.setVariable('${name}', ${JSON.stringify(value)});`),
    '--- HTTP',
    ...http,
  );
const sent = ({ received }) => received.map(({ method, url, body }) => `${method} ${url} ${body}`.trim());

describe('Liquid templates', () => {
  it('expand loops, conditions and filters after the init script', async () => {
    const api = await startApi();
    const shelves = [
      { code: 'a', verb: 'PUT', books: ['x', 'y'], open: true },
      { code: 'b', verb: 'POST', books: [], open: false },
    ];
    const run = await judged(
      {
        'a.tp': tp(
          { 'Shop.Shelves': shelves, Key_a: 'ka', Key_b: 'kb' },
          '{% for shelf in Shop.Shelves %}',
          '### Stock {{ shelf.code }}',
          '# @name Stock{{ forloop.index }}',
          '@place = {{ shelf.code | upcase }}',
          '{{ shelf.verb }} {{Base}}/{{place}}/{{ shelf.code | prepend: "{{Key_" | append: "}}" }}',
          '{% if shelf.open %}',
          'X-Open: yes',
          '{% endif %}',
          'Content-Type: application/json',
          '',
          '[{% for book in shelf.books reversed %}"{{ book }}"{% unless forloop.last %},{% endunless %}{% endfor %}]',
          '{% endfor %}',
          '###',
          'GET {{Base}}/last{{Stock2.response.body.$.url}}?debug={% if Debug %}1{% else %}0{% endif %}',
        ),
        'b.tp': lines(
          '--- INIT',
          'tp.SetVariable("Ids", new[] { new { Id = 9007199254740993L } });',
          '--- HTTP',
          '{% for each in Ids %}',
          '###',
          'GET {{Base}}/id/{{ each.Id }}',
          '{% endfor %}',
        ),
        'c.http': lines(
          '{% assign step = 10 %}',
          '{% for n in (1..9) offset: 1 limit: 2 %}{% for v in ("p,q", true) %}',
          '###',
          'GET {{Base}}/{{ n | times: step }}/{{ v }}/{{ forloop.rindex0 }}',
          '{% endfor %}{% endfor %}',
        ),
      },
      ['--var', `Base=${api.url}`, '--strict'],
    );
    expect(run.verdicts.filter((verdict) => verdict !== 'passed')).toEqual([]);
    expect(run.warned).toEqual([]);
    expect(sent(api).sort()).toEqual([
      'GET /20/p,q/1',
      'GET /20/true/0',
      'GET /30/p,q/1',
      'GET /30/true/0',
      'GET /id/9007199254740993',
      'GET /last/B/kb?debug=0',
      'POST /B/kb []',
      'PUT /A/ka ["y","x"]',
    ]);
    expect(api.received.filter(({ headers }) => headers['x-open']).map(({ url }) => url)).toEqual(['/A/ka']);
  });

  it('put each failure on its line and column, with its turn', async () => {
    const api = await startApi();
    const loop = (source: string, ...body: string[]) => [`{% for v in ${source} %}`, '###', ...body, '{% endfor %}'];
    const get = 'GET {{Base}}/';
    const files = {
      'a.tp': tp({ V: [200, 404] }, ...loop('V', get, '>>>', 'expect status == {{ v }}', '<<<')),
      'b.tp': tp({ V: ['a long value'] }, ...loop('V', 'GET {{Base}}/{{ v }}/{{Nope}}')),
      'c.tp': tp({ V: [{ id: 1 }, { Id: 2 }] }, ...loop('V', 'GET {{Base}}/{{ v.id }}')),
      'd.tp': tp({}, ...loop('Missing', get)),
      'e.tp': tp({ V: [] }, ...loop('V', get)),
      'f.tp': tp({ V: 'text' }, ...loop('V', get)),
      'g.tp': tp({}, ...loop('Token', get)),
      'h.tp': tp({}, ...loop('(1..1001)', get)),
      'i.tp': tp({}, ...loop('(1..300000)', get)),
      'j.tp': tp({}, '{% if a = 1 %}', get, '{% endif %}'),
      'k.tp': tp({}, '{% for v in (1..2) %}', get),
      'l.tp': tp({}, '{% include "other" %}', get),
      'm.tp': tp({}, ...loop('(1..2)', 'GET {{Base}}/{{ v | nope }}')),
      'n.tp': tp(
        { V: [1, 2] },
        ...loop('V', get, '>>>', 'expect status {% if v == 2 %}nearly{% else %}=={% endif %} 200', '<<<'),
      ),
      'o.tp': tp({ V: [1, 2] }, ...loop('V', '# @name Same', get)),
      'q.tp': tp({ V: ['text'] }, ...loop('V', get, '', '> {% client.assert("{{ v }}" !== "text") %}')),
      'r.tp': tp({}, get, '>>>capture', 'verb from body.method', '<<<', '{% if verb %}', '###', get, '{% endif %}'),
      'p.tp': tp({ V: [1] }, ...loop('V', '# @{% if v == 2 %}name{% else %}before{% endif %} true', get)),
    };
    const run = await judged(files, ['--var', `Base=${api.url}`, '--secret', 'Token=hush-hush']);
    const failures = Object.fromEntries(
      run.results.suites.map(({ file, tests }) => [file[0], tests.flatMap((test) => test.failures)[0]]),
    );
    const seen = (key: string) => {
      const { span, message, turn, hint } = failures[key];
      return `${span.line}:${span.column} ${message} ${turn ?? hint}`;
    };
    expect(seen('a')).toMatch(/^8:.* turn 2 of the loop on line 4$/);
    expect(seen('b')).toBe("6:22 Unknown variable 'Nope'. turn 1 of the loop on line 4");
    expect(seen('c')).toMatch(/^6:14 .*no value for 'v.id'.*turn 2 of the loop on line 4/);
    expect(seen('d')).toMatch(/^3:1 .*no value for 'Missing'/);
    expect(seen('e')).toMatch(/^4:1 .*has no turn/);
    expect(seen('f')).toMatch(/^4:1 .*no list/);
    expect(seen('g')).toMatch(/^3:1 .*a secret/);
    expect(seen('h')).toMatch(/^5:1 .*more than 1000 requests/);
    expect(seen('i')).toMatch(/^3:1 .*more than 200000 steps/);
    expect(seen('j')).toMatch(/^3:1 'a = 1' is no Liquid expression/);
    expect(seen('k')).toMatch(/^3:1 This 'for' is never closed/);
    expect(seen('l')).toMatch(/^3:1 .*the tag 'include'/);
    expect(seen('m')).toMatch(/^5:14 Liquid has no filter 'nope'/);
    expect(seen('n')).toMatch(/^8:.*turn 2 of the loop on line 4/);
    expect(seen('q')).toMatch(/^8:.*a part of a script/);
    expect(failures.o).toBeUndefined();
    expect(seen('p')).toMatch(/^6:.*shell/);
    expect(run.warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining('Several turns'),
      expect.stringContaining("'verb' has no value yet"),
    ]);
  });

  it("take a server's values as data, and text for a server as text", async () => {
    const odd = ['x\n\n###\nDELETE /all', '{{Base}} {% if a %}', '>>>\nexpect status == 1\n<<<', '', '# @skip'];
    const api = await startApi({ '/odd': { body: { odd } } });
    const mail = '{"mail": "{% if member %}Hello{% endif %}"}';
    const post = (path: string, body = mail) => [`POST {{Base}}/${path}`, '', body];
    const run = await judged(
      {
        'a.tp': lines(
          ...['--- TESTCASE Fetch', '--- HTTP', 'GET {{Base}}/odd', '>>>capture', 'Odd from body.odd', '<<<'],
          ...[
            '--- TESTCASE Use',
            '--- HTTP',
            '{% for v in Odd %}',
            '### {{ v }}',
            ...post('a', '({{ v }})'),
            '{% endfor %}',
          ],
        ),
        'b.http': lines(...post('b')),
        'c.http': lines('# @liquid off', ...post('c')),
        'd.tp': lines('--- HTTP', ...post('d')),
        'e.tp': lines('--- HTTP', '# @liquid on', ...post('e')),
        'f.tp': lines('--- HTTP', ...post('f', `{% raw %}${mail}{% endraw %}`)),
        'g.http': lines(
          '# No {% endif %} here',
          ...post('g', 'g'),
          '',
          '> {% if (response.status) client.log("ok") %}',
        ),
        'h.http': lines(...post('h', '{"a": 1{% if Base %}, "b": 2{% endif %}}')),
      },
      ['--var', `Base=${api.url}`],
    );
    expect(run.verdicts.filter((verdict) => verdict !== 'passed')).toEqual([]);
    expect(sent(api).sort()).toEqual(
      [
        'GET /odd',
        ...odd.map((value) => `POST /a (${value})`),
        ...['b', 'c', 'd', 'f'].map((path) => `POST /${path} ${mail}`),
        'POST /e {"mail": ""}',
        'POST /g g',
        'POST /h {"a": 1, "b": 2}',
      ].sort(),
    );
    expect(run.warnings.map(({ span }) => span.file).sort()).toEqual(['b.http', 'd.tp']);
  });

  it('keep to the selection and the lanes, and are dumped without secrets', async () => {
    const api = await startApi({ '/list': { body: { ids: ['k', 'l'] } } });
    const files = {
      'a.tp': lines('--- HTTP', 'GET {{Base}}/list', '>>>capture', 'Ids from body.ids', '<<<'),
      'b.tp': lines(
        ...['--- HTTP', '{% assign loud = Token | upcase %}', '{% for id in Ids %}'],
        ...['###', '# @tags read', '# @name Read{{ forloop.index }}', 'GET {{Base}}/{{ id }}?k={{ loud }}'],
        ...['Authorization: Bearer written-out-4711', '###', 'DELETE {{Base}}/{{ id }}', '{% endfor %}'],
        ...['###', 'GET {{Base}}/{{Read2.response.body.$.method}}'],
      ),
    };
    const values = ['--var', `Base=${api.url}`, '--secret', 'Token=hush-hush'];
    const [run, check] = await Promise.all([
      judged(files, [...values, '--tags', 'read', '--jobs', '2', '--dump-expanded', '--dump-expanded-dir', 'out']),
      runCli(['check', '--strict', ...values], { cwd: folderWith(files) }),
    ]);
    expect(sent(api)).toEqual(['GET /list', 'GET /k?k=HUSH-HUSH', 'GET /l?k=HUSH-HUSH']);
    for (const dump of [run.stdout, run.read('out/b.tp.1.expanded.txt')]) {
      expect(dump).toContain('GET {{Base}}/l?k=***');
      expect(dump).not.toMatch(/hush|4711/i);
    }
    expect(check.stdout + check.stderr).not.toMatch(/warning:|error:/);
    expect(check.code).toBe(0);
  });

  it('send the requests whose built names a selected one may use, and no others', async () => {
    const api = await startApi({ '/list': { body: { ids: ['k', 'l'] } } });
    const files = {
      'a.tp': lines('--- HTTP', 'GET {{Base}}/list', '>>>capture', 'Ids from body.ids', '<<<'),
      'b.tp': lines(
        ...['--- HTTP', '{% for id in Ids %}', '###', '# @name Read{{ forloop.index }}', 'GET {{Base}}/{{ id }}'],
        ...['###', 'DELETE {{Base}}/{{ id }}', '{% endfor %}'],
        ...['###', '# @tags last', 'GET {{Base}}/{{Read2.response.body.$.method}}'],
      ),
    };
    const run = await judged(files, ['--var', `Base=${api.url}`, '--tags', 'last']);
    expect(sent(api)).toEqual(['GET /list', 'GET /k', 'GET /l', 'GET /GET']);
    expect(run.code).toBe(0);
  });
});
