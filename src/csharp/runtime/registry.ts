import type { Type } from './declarations.js';

const bySimpleName = new Map<string, Type[]>();

export function register(type: Type): Type {
  for (const name of type.keyword ? [type.keyword, type.name] : [type.name]) {
    bySimpleName.set(name, [...(bySimpleName.get(name) ?? []), type]);
  }
  return type;
}

function sharedLength(left: string, right: string): number {
  let length = 0;
  while (length < left.length && left[length] === right[length]) length++;
  return length;
}

/**
 * A library type by its simple or qualified name, for library code. Among namesakes it is the one
 * whose namespace is most like `near`.
 */
export function typeNamed(name: string, arity = 0, near = 'System'): Type {
  const dot = name.lastIndexOf('.');
  const container = name.slice(0, Math.max(dot, 0));
  const likeness = ({ facts }: Type): number => sharedLength(facts.container, near) - facts.container.length / 1000;
  const [found] = (bySimpleName.get(name.slice(dot + 1)) ?? [])
    .filter((type) => type.arity === arity && type.facts.container.endsWith(container))
    .sort((left, right) => likeness(right) - likeness(left));
  if (!found) throw new Error(`The C# library has no type ${name} with ${arity} type parameters`);
  return found;
}
