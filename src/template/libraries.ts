// Expansion is synchronous, so whatever heavy library a text may need is loaded before its requests run.
import { loadJsonPath } from '../json/path/json-path.js';
import { loadFunctionsFor } from './functions/built-in.js';

let xpath: typeof import('../xml/xpath.js') | undefined;

export async function loadLibrariesFor(text: string): Promise<void> {
  await loadFunctionsFor(text);
  if (!text.includes('.body.')) return;
  await loadJsonPath(text);
  if (/\.(?:request|response)\.body\.(?![$*]|(?:asJson|all|first)\.\$)/.test(text))
    xpath ??= await import('../xml/xpath.js');
}

export function queryLoadedXPath(xml: string, path: string, keepsMarkup: boolean): string | undefined {
  if (!xpath) throw new Error('XPath is not loaded.');
  return xpath.queryXPath(xml, path, keepsMarkup);
}
