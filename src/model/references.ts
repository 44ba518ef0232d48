import type { Request } from './suite.js';

const assignment = /\bglobal\.set\(\s*["'`]([\w.$-]+)|\bvariables\["([\w.$-]+)"\]\s*=(?!=)/g;

/** Every name that stands first in a `{{ }}` anywhere in a part of the model, whole and up to its first dot. */
export function namesUsedBy(part: unknown, names = new Set<string>()): Set<string> {
  if (typeof part !== 'object' || part === null) return names;
  if ('text' in part && typeof part.text === 'string') {
    for (const [, name = ''] of part.text.matchAll(/\{\{ *%?([^\s{}]+)/g)) {
      names.add(name).add(name.split('.', 1)[0] ?? name);
    }
  } else {
    for (const [key, inner] of Object.entries(part)) if (key !== 'span') namesUsedBy(inner, names);
  }
  return names;
}

/** The names under which others can use what a request gives: its own, its captures' and those its scripts set. */
export function namesGivenBy({ name, captures = [], before = [], after = [] }: Request): string[] {
  const names = captures.map((capture) => capture.name);
  for (const { source } of [...before, ...after]) {
    const assignments = 'text' in source ? source.text.matchAll(assignment) : [];
    for (const [, set, indexed] of assignments) names.push(set ?? indexed ?? '');
  }
  return name === undefined ? names : [name, ...names];
}
