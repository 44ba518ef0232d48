import type { Request } from '../model/suite.js';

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

/** The names under which others can use what a request gives: its own, and those of its captures. */
export function namesGivenBy(request: Request): string[] {
  const captured = request.captures?.map((capture) => capture.name) ?? [];
  return request.name === undefined ? captured : [request.name, ...captured];
}
