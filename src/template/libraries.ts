// Expansion is synchronous, so whatever heavy library a text may need is loaded before its requests run.
import { hasFilter, loadFilters } from '../json/path/json-path.js';
import type { Library } from '../model/plan.js';
import { needsFaker } from './functions/built-in.js';
import { loadFaker } from './functions/fake-data.js';

let xpath: typeof import('../xml/xpath.js') | undefined;

const loaders: Record<Library, () => Promise<void> | undefined> = {
  faker: loadFaker,
  jsonPathFilters: loadFilters,
  xpath: async () => {
    xpath ??= await import('../xml/xpath.js');
  },
};

/** Those that the placeholders in a text may need. */
export function librariesFor(text: string): Library[] {
  const libraries: Library[] = needsFaker(text) ? ['faker'] : [];
  const readsBody = text.includes('.body.');
  const mayFilter = readsBody || (text.includes('[?') && /\{\{[^{}\n]{1,200}\[\?/.test(text));
  if (mayFilter && hasFilter(text)) libraries.push('jsonPathFilters');
  if (!readsBody) return libraries;
  if (/\.(?:request|response)\.body\.(?![$*]|(?:asJson|all|first)\.\$)/.test(text)) libraries.push('xpath');
  return libraries;
}

export async function loadLibraries(libraries: readonly Library[]): Promise<void> {
  for (const library of libraries) await loaders[library]();
}

export function loadLibrariesFor(text: string): Promise<void> {
  return loadLibraries(librariesFor(text));
}

export function queryLoadedXPath(xml: string, path: string, keepsMarkup: boolean): string | undefined {
  if (!xpath) throw new Error('XPath is not loaded.');
  return xpath.queryXPath(xml, path, keepsMarkup);
}
