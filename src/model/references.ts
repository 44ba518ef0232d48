// What a part of the model holds and refers to.
import type { Snippet } from './span.js';
import type { Request, Script, Suite } from './suite.js';

const assignment = /\bglobal\.set\(\s*["'`]([\w.$-]+)|\bvariables\["([\w.$-]+)"\]\s*=(?!=)/g;
/** The cells of a table are data. */
const notTemplates = new Set(['span', 'table']);

export function scriptsOf({ cases }: Suite): Script[] {
  return cases.flatMap(({ initScripts, testScripts, requests }) => [
    ...initScripts,
    ...testScripts,
    ...requests.flatMap(({ before = [], after = [] }) => [...before, ...after]),
  ]);
}

/** Every text in a part of the model that holds `sign`. Walking the data keeps a new field from being forgotten. */
export function snippetsIn(part: unknown, sign: string, found: Snippet[] = []): Snippet[] {
  if (typeof part !== 'object' || part === null) return found;
  if ('text' in part && typeof part.text === 'string' && 'span' in part) {
    if (part.text.includes(sign)) found.push(part as Snippet);
  } else {
    for (const [key, inner] of Object.entries(part)) if (!notTemplates.has(key)) snippetsIn(inner, sign, found);
  }
  return found;
}

/** Every text of a request that is expanded. */
export function templatesOf({ before: _before, after: _after, ...rest }: Request): Snippet[] {
  return snippetsIn(rest, '{{');
}

/** Every name that stands first in a `{{ }}` anywhere in a part of the model, whole and up to its first dot. */
export function namesUsedBy(part: unknown, names = new Set<string>()): Set<string> {
  for (const { text } of snippetsIn(part, '{{')) {
    for (const [, name = ''] of text.matchAll(/\{\{ *(?:\$json +)?(?:\$\.)?%?([^\s{}]+)/g))
      names.add(name).add(name.split(/[.[]/, 1)[0] ?? name);
  }
  return names;
}

/** The names under which others can use what a request gives: its own, its captures' and those its scripts set. */
export function namesGivenBy({ name, captures = [], before = [], after = [] }: Request): string[] {
  const names = captures.map((capture) => capture.name);
  for (const script of [...before, ...after]) {
    const { source } = script;
    names.push(...namesSetBy(script));
    const assignments = 'text' in source ? source.text.matchAll(assignment) : [];
    for (const [, set, indexed] of assignments) names.push(set ?? indexed ?? '');
  }
  return name === undefined ? names : [name, ...names];
}

/** Of a loop's numbered names, only so many are taken as known. */
const numberedTurns = 100;

/** The variables that a line or block of httpyac's may set. */
export function namesSetBy({ api, role, source }: Script): string[] {
  if (api !== 'httpyac' || !('text' in source)) return [];
  const { text } = source;
  if (role?.kind === 'name') {
    const ofLoop = role.isLoop ? ['List', ...Array(numberedTurns).keys()] : [];
    return ['', ...ofLoop].flatMap((ending) => [`${text}${ending}`, `${text}${ending}Response`]);
  }
  if (role) return [];
  const isWhole = /\bexports\s*[=,]/.test(text);
  const names = text.matchAll(isWhole ? /([\w$]+)(?=\s*[:,}=])/g : /\bexports\.([\w$]+)/g);
  return Array.from(names, ([, name = '']) => name);
}
