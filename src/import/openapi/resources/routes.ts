// What an operation's path says of the things that it acts on.
import type { Operation } from '../../../openapi/document/operation.js';
import { isPlural, nounOf } from '../words.js';

/** A parameter's place in a path. */
export interface Slot {
  name: string;
  /** The shape of the path up to and with it, such as `/shelves/{}/books/{}`. */
  item: string;
  /** The shape up to the last literal segment before it, such as `/shelves/{}/books`. */
  collection: string;
  /** It follows its collection at once, and not after another parameter. */
  isDirect: boolean;
}

export const placeholder = /\{([^{}]*)\}/g;
const creating = /^(?:create|add|new|register)$/;

/** Its path without the names of its parameters, its query, a last slash or `.json`. */
export function shapeOf({ path }: Pick<Operation, 'path'>): string {
  const bare = path.replace(/[?#].*/s, '').replace(/\.(?:json|\{format\})$/, '');
  return `/${bare.replace(placeholder, '{}').replace(/^\/|\/$/g, '')}`.toLowerCase();
}

export function slotsOf({ path }: Operation): Slot[] {
  return [...path.replace(/[?#].*/s, '').matchAll(placeholder)].map(({ 1: name = '', 0: written, index }) => {
    const before = shapeOf({ path: path.slice(0, index).replace(/[^/]*$/, '') });
    const collection = before.replace(/(?:\/\{\})+$/, '');
    const isDirect = collection === before && !/\}[^/]*$/.test(path.slice(0, index));
    return { name, item: shapeOf({ path: path.slice(0, index) + written }), collection, isDirect };
  });
}

/** The slot in which its path ends. */
export function lastSlotOf(operation: Operation): Slot | undefined {
  return slotsOf(operation).find(({ item }) => item === shapeOf(operation));
}

/** What the last literal segment before a slot is called, as the document spells it. */
export function labelBefore({ path }: Operation, slot?: Slot): string {
  const before = slot ? path.slice(0, path.indexOf(`{${slot.name}}`)) : path.replace(/[?#].*|\.json$/s, '');
  const literals = before.split('/').filter((segment) => segment !== '' && !segment.includes('{'));
  const isVerb = (segment: string): boolean => creating.test(segment.toLowerCase());
  return literals.findLast((segment) => !isVerb(segment)) ?? '';
}

/** What the operation or the slot is about: `book` for `/books`, `/books/create` and `/addBook`. */
export function subjectOf(operation: Operation, slot?: Slot): string[] {
  return nounOf(labelBefore(operation, slot)).filter((word, index) => index > 0 || !creating.test(word));
}

export function isCollection(operation: Operation): boolean {
  return !shapeOf(operation).endsWith('}') && isPlural(labelBefore(operation));
}

export function isSafe({ method }: Operation): boolean {
  return /^(?:GET|HEAD|OPTIONS|TRACE|QUERY)$/.test(method);
}
