import { isOnce, type Need, type Needs, requestsBehind } from '../../model/links.js';
import type { Case, Request, Suite } from '../../model/suite.js';
import { addError } from './imports.js';

interface Visit {
  request: Request;
  /** Whether it takes its own turn here, and is not just sent anew for another. */
  takesTurn: boolean;
  left: [Request, Need][];
}

/** Moves a request that `@ref` names up to the first that needs it, and reports a cycle. */
export function putNeededFirst(suite: Suite, needs: Needs): void {
  const placed = new Set<Request>();
  for (const testCase of suite.cases) {
    const ordered = orderOf(testCase, suite, needs, placed);
    if (!ordered) return;
    testCase.requests = ordered;
  }
}

/** It keeps its own stack, since a file may chain many thousands of requests. */
function orderOf(testCase: Case, suite: Suite, needs: Needs, placed: Set<Request>): Request[] | undefined {
  const ordered: Request[] = [];
  const inCase = new Set(testCase.requests);
  const path: Visit[] = [];
  const open = new Set<Request>();
  const sound = new Set<Request>();
  const enter = (request: Request, takesTurn: boolean): void => {
    if (placed.has(request) || (!takesTurn && sound.has(request))) return;
    const needed = (needs.get(request) ?? []).flatMap((need) =>
      requestsBehind(need).map((other): [Request, Need] => [other, need]),
    );
    path.push({ request, takesTurn, left: needed.filter(([{ span }]) => span.file === suite.file).reverse() });
    open.add(request);
  };
  for (const first of testCase.requests) {
    enter(first, true);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const [other, need] = visit.left.pop() ?? [];
      if (!other || !need) {
        path.pop();
        open.delete(visit.request);
        (visit.takesTurn ? placed : sound).add(visit.request);
        if (visit.takesTurn) ordered.push(visit.request);
      } else if (open.has(other)) {
        addError(suite, need.span, `These requests need each other in a cycle: ${cycleText([...open], other)}.`);
        return undefined;
      } else if (isOnce(need) && !placed.has(other) && !inCase.has(other)) {
        addError(suite, need.span, `'${need.name}' is in a later test case.`, 'Move that case above this one.');
        return undefined;
      } else enter(other, isOnce(need));
    }
  }
  return ordered;
}

function cycleText(path: Request[], first: Request): string {
  const names = [...path.slice(path.indexOf(first)), first].map(({ name, title }) => `'${name ?? title}'`);
  return names.slice(0, 10).join(' -> ') + (names.length > 10 ? ' -> …' : '');
}
