import { resolve } from 'node:path';
import { isWebAddress } from '../../files/relative-path.js';
import { labelOf } from '../../model/coverage.js';
import { type Fault, refuseUsage } from '../../model/fault.js';
import { type Api, loadApi } from '../../openapi/document/api.js';
import { downloadWith } from '../../openapi/document/download.js';
import { listed } from '../../text/listed.js';
import type { Imported, ImportedFile, ImportOptions } from '../model.js';
import { causeOf } from './attempt.js';
import { blueprintOf } from './blueprint.js';
import { Scenario } from './scenario.js';
import { byTag } from './selection.js';
import { untestedOf } from './untested.js';

/** A file of tests for each tag of an OpenAPI document. */
export async function importOpenApi({ inputs, baseUrl, tags, untested }: ImportOptions): Promise<Imported> {
  const unread: string[] = [];
  const api = await documentIn(inputs, (fault) => unread.push(`An operation is left out. ${causeOf(fault)}`));
  if (api.operations.length === 0) {
    return { files: [], variables: [], notices: [...unread, 'The document has no operation that a client can call.'] };
  }
  const missing = untested === undefined ? undefined : untestedOf(api, untested);
  const blueprint = blueprintOf(api, baseUrl);
  const leftovers = new Set<string>();
  const files = [...byTag(api.operations, tags)].flatMap(([tag, operations]): ImportedFile[] => {
    const targets = operations.filter((operation) => missing?.operations.has(operation) ?? true);
    if (targets.length === 0) return [];
    // The tests that exist have the tag's own name, and may be in the same folder.
    const name = missing ? `${tag} untested` : tag;
    const scenario = new Scenario(targets, name, blueprint);
    for (const operation of scenario.leftovers) leftovers.add(labelOf(operation));
    return [{ path: [name], notes: descriptionOf(tag, api), requests: scenario.requests }];
  });
  const notices = [...unread, ...(missing?.notices ?? [])];
  if (files.length === 0) return { files, variables: [], notices: [...notices, 'Every operation has a test already.'] };
  notices.push(...blueprint.baseUrls.notices, ...blueprint.credentials.notices);
  if (leftovers.size > 0) notices.push(`No operation removes what these create: ${listed([...leftovers])}.`);
  return { files, variables: blueprint.variables.all, notices };
}

function documentIn([name, another]: string[], tolerate: (fault: Fault) => void): Promise<Api> {
  if (name === undefined || another !== undefined) {
    return refuseUsage('Name one document: tprun import openapi <file or URL> -o <folder>.');
  }
  const options = { root: process.cwd(), workingDirectory: process.cwd(), paths: [] };
  return loadApi(
    isWebAddress(name) ? name : resolve(name),
    downloadWith(options, new AbortController().signal),
    tolerate,
  );
}

/** The first paragraph of what the document says about a tag. */
function descriptionOf(tag: string, api: Api): string[] {
  const entry = api.root
    .at('tags')
    ?.children()
    .find((each) => each.text('name') === tag);
  return (
    entry
      ?.text('description')
      ?.trim()
      .split(/\n\s*\n/, 1) ?? []
  );
}
