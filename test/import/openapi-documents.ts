// Builds small documents, and reads what their imported tests send.
import { startApi } from '../support/api.js';
import { folderWith, runCli, runFolder } from '../support/cli.js';

export const [text, integer] = [{ type: 'string' }, { type: 'integer' }];
export const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
export const object = (properties: object, required = Object.keys(properties)) => ({
  type: 'object',
  required,
  properties,
});
export const json = (schema: unknown, more = {}) => ({ content: { 'application/json': { schema, ...more } } });
export const ok = { responses: { 200: { description: '' } } };
export const inPath = (name: string, schema: object = text) => ({ name, in: 'path', required: true, schema });

export function documentOf(paths: object, components = {}, more = {}) {
  return { openapi: '3.1.0', info: { title: 'Sample', version: '1' }, paths, components, ...more };
}

/** Imports a document, and runs its tests against a server that echoes what `routes` does not answer. */
export async function importAndRun(document: object | string, args: string[] = [], routes = {}) {
  const closers: (() => unknown)[] = [];
  const api = await startApi(routes, ((close: () => unknown) => closers.push(close)) as never);
  const folder = folderWith({
    'api.json': typeof document === 'string' ? document : JSON.stringify(document, null, 1),
  });
  const imported = await runCli(['import', 'openapi', 'api.json', '-o', 'tests', '--base-url', api.url], {
    cwd: folder,
  });
  if (imported.code !== 0) throw new Error(imported.output);
  const run = await runFolder(folder, ['tests', ...args]);
  await Promise.all(closers.map((close) => close()));
  return { ...run, imported, received: api.received };
}
