// All that later stages learn from a test file's text, besides the suite that it parses to.
import { cached } from '../../model/maps.js';
import type { PlannedSuite, SettledSuite } from '../../model/plan.js';
import { type Body, piecesOf, requestsOf } from '../../model/suite.js';
import { librariesFor } from '../../template/libraries.js';
import { templatesIn } from '../../template/placeholders.js';

export function withNeeds(settled: SettledSuite, textOfFile: string): PlannedSuite {
  const text = [textOfFile, ...outsideTemplates(settled)].join('\n');
  const needs = {
    libraries: librariesFor(text),
    exchanges: exchangesRead(settled, text),
    accessTokens: text.includes('$auth.token'),
  };
  return { ...settled, needs, mentions: (pattern) => pattern.test(textOfFile) };
}

const environmentTexts = new WeakMap<object, string>();

function outsideTemplates({ environment, collection, options }: SettledSuite): string[] {
  const texts = [environment, ...collection.environments.values()].map((values) =>
    cached(environmentTexts, values, () => templatesIn(values).join('\n')),
  );
  return [...texts, ...(options.headers?.map(([, value]) => value) ?? [])];
}

/** A response that nothing refers to is let go, so that memory does not grow with the bodies of a long file. */
function exchangesRead({ suite, collection }: SettledSuite, text: string): Set<string> | undefined {
  const anyMayBeRead = suite.cases.some(
    ({ initScripts, testScripts, requests, template }) =>
      template !== undefined ||
      initScripts.length + testScripts.length > 0 ||
      requests.some(({ body }) => fillsInFile(body)),
  );
  const namesFile = suite.variables.some(({ value }) => value.text.startsWith('<@'));
  if (anyMayBeRead || namesFile || collection.initScripts.length > 0) return undefined;
  const names = new Set<string>();
  for (const [, name = ''] of text.matchAll(/\{\{[ \t]*(?:\$json[ \t]+)?%?([^{}\n]{1,200}?)\.re(?:quest|sponse)\./g))
    names.add(name);
  for (const { conditions } of requestsOf(suite)) {
    for (const condition of conditions ?? []) if (condition.kind === 'response') names.add(condition.request);
  }
  return names;
}

function fillsInFile(body: Body | undefined): boolean {
  if (body?.kind === 'graphql') return [body.query, body.variables].some((block) => block?.text.startsWith('<@'));
  return piecesOf(body).some((piece) => piece.kind === 'file' && piece.expand);
}
