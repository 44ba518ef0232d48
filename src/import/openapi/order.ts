// The order in which a person would try a file's operations: each thing is created, listed, read and changed.
import { cached } from '../../model/maps.js';
import type { Operation } from '../../openapi/document/operation.js';
import { isSafe, shapeOf } from './resources/routes.js';
import { wordsOf } from './words.js';

const closing = /^(?:cancel|close|archive|revoke|disable|deactivate|suspend|stop|terminate|reject|delete|remove)$/;

export function endsSession(operation: Operation): boolean {
  return /\/(?:log|sign)[-_]?(?:out|off)$/.test(shapeOf(operation));
}

export function inTestOrder(operations: readonly Operation[]): Operation[] {
  const firstSeen = new Map<string, number>();
  const ranked = operations.map((operation) => {
    const shape = shapeOf(operation);
    const segments = shape.replace(/\/\{\}$/, '').split('/');
    const tree = segments.map((_, at) => cached(firstSeen, segments.slice(0, at + 1).join('/'), () => firstSeen.size));
    const isItem = shape.endsWith('}');
    const phase = operation.method === 'POST' && !isItem ? 0 : isSafe(operation) ? (isItem ? 2 : 1) : 3;
    // After such an action, the others may be refused.
    const isClosing = !isSafe(operation) && closing.test(wordsOf(shape.replace(/.*[/:]/s, ''))[0] ?? '');
    return { operation, rank: [Number(isClosing), ...tree, -1, phase] };
  });
  const difference = (a: number[], b: number[]): number => a.map((each, at) => each - (b[at] ?? 0)).find(Boolean) ?? 0;
  return ranked.sort((a, b) => difference(a.rank, b.rank)).map(({ operation }) => operation);
}
