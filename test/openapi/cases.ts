import { expect, test } from 'vitest';
import { type Route, startApi } from '../support/api.js';
import { type Files, runFiles } from '../support/cli.js';
import { sharedRun } from '../support/shared-run.js';

export const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
export const object = (properties: object, rest = {}) => ({ type: 'object', properties, ...rest });
export const json = (schema: unknown) => ({ description: 'An answer', content: { 'application/json': { schema } } });
export const [text, integer] = [{ type: 'string' }, { type: 'integer' }];

/** A number that JavaScript would round. */
export const exact = (digits: string) => `exact:${digits}`;
export const written = (value: unknown) => JSON.stringify(value, null, 2).replace(/"exact:(.*?)"/g, '$1');

export interface Case {
  /** Of the 200 response of a GET, unless `operation` has responses. */
  schema?: unknown;
  operation?: object;
  method?: string;
  /** Below the case's own path, in the document and in the request. */
  template?: string;
  asked?: string;
  item?: object;
  /** The lines above and below the request line. */
  above?: string;
  below?: string;
  body?: unknown;
  answer?: Route;
  /** Each as `fails|errors|warns <part of the message> @ <part of the document's line>`. */
  finds: string[];
}

/** Every finding of a run, with the two lines that it names. */
export function findingsOf(run: Awaited<ReturnType<typeof runFiles>>, fetched?: string) {
  const all = [
    ...run.failures.map((each) => ({ ...each, level: each.kind === 'assertion' ? 'fails' : 'errors' })),
    ...(run.results.warnings ?? []).map((each: any) => ({ ...each, level: 'warns' })),
  ];
  return all.map(({ level, message, span, documented, hint }) => {
    const source = documented && (fetched ?? run.read(documented.file));
    const line = source?.split('\n')[documented.line - 1].trim();
    return { level, message, hint, line, place: span && `${span.file}:${span.line}`, documented };
  });
}

/** One document and one run for a table of cases, each with a path and a test of its own. */
export function testCases(head: object, cases: Record<string, Case>, files: Files = {}) {
  const rows = Object.entries(cases).map(([title, each], index) => ({ title, ...each, path: `/c${index}` }));
  const run = sharedRun(async () => {
    const routes = rows.map(({ path, asked = '', answer, body = {} }) => [
      (path + asked).split('?')[0],
      answer ?? { body: written(body) },
    ]);
    const api = await startApi(Object.fromEntries(routes));
    const paths = rows.map(({ path, template = '', method = 'get', schema = {}, operation, item }) => [
      path + template,
      { ...item, [method]: { responses: { 200: 'swagger' in head ? { schema } : json(schema) }, ...operation } },
    ]);
    const requests = rows.map(({ path, asked = '', method = 'get', above = '', below = '' }) => [
      `${path.slice(1)}.http`,
      `# @dialect plain\n${above}\n${method.toUpperCase()} ${api.url}${path}${asked}\n${below}\n`,
    ]);
    const document = written({ ...head, paths: Object.fromEntries(paths) });
    const all = { ...files, ...Object.fromEntries(requests), 'api.json': document };
    return runFiles(all, ['--openapi', 'api.json']);
  });
  test.each(rows)('$title', async ({ path, above = '', finds }) => {
    const ran = await run();
    const file = `${path.slice(1)}.http`;
    expect(ran.results.errors).toEqual([]);
    expect(ran.tests.find(({ span }) => span.file === file).exchange.status).toBeDefined();
    const found = findingsOf(ran).filter(({ place }) => place?.startsWith(`${file}:`));
    expect(found.map(({ level, message, line, place }) => ({ level, message, line, place }))).toEqual(
      finds.map((wanted) => {
        const [, level, message, line] = /^(\w+) (.*) @ (.*)$/.exec(wanted)!;
        const place = `${file}:${2 + above.split('\n').length}`;
        return { level, message: expect.stringContaining(message), line: expect.stringContaining(line), place };
      }),
    );
  });
  return run;
}
