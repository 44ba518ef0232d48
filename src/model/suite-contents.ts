import type { Snippet } from './span.js';
import type { Request, Script, Suite } from './suite.js';

export function scriptsOf({ cases }: Suite): Script[] {
  return cases.flatMap(({ initScripts, testScripts, requests }) => [
    ...initScripts,
    ...testScripts,
    ...requests.flatMap(({ before = [], after = [] }) => [...before, ...after]),
  ]);
}

/** Every text of a request that is expanded. Walking the data keeps a new kind of field from being forgotten. */
export function templatesOf({ before: _before, after: _after, ...rest }: Request): Snippet[] {
  const found: Snippet[] = [];
  const visit = (node: unknown): void => {
    if (typeof node !== 'object' || node === null) return;
    if (!('text' in node && typeof node.text === 'string' && 'span' in node)) Object.values(node).forEach(visit);
    else if (node.text.includes('{{')) found.push(node as Snippet);
  };
  visit(rest);
  return found;
}
