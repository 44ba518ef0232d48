import { cached } from '../../model/maps.js';
import { namesGivenBy, namesUsedBy } from '../../model/references.js';
import type { Request } from '../../model/suite.js';
import { type Problems, quoted } from '../problems.js';

/** The names that each request lists under `@depends`. */
export type Dependencies = ReadonlyMap<Request, readonly string[]>;

/** File order, except that a request waits until those it depends on have run. */
export function inRunOrder(requests: Request[], dependencies: Dependencies, problems: Problems): Request[] {
  if (dependencies.size === 0) return requests;
  const prerequisites = waitsOf(requests, dependencies);
  const waiting = new Map<Request, { unmet: number }>();
  const waitingFor = new Map<Request, Request[]>();
  const ordered = new Set<Request>();
  for (const request of requests) {
    const unmet = prerequisites.get(request)?.filter((other) => !ordered.has(other)) ?? [];
    waiting.set(request, { unmet: unmet.length });
    for (const other of unmet) cached(waitingFor, other, () => []).push(request);
    const ready = unmet.length === 0 ? [request] : [];
    for (const next of ready) {
      ordered.add(next);
      for (const dependent of waitingFor.get(next) ?? []) {
        const state = waiting.get(dependent);
        if (state && --state.unmet === 0) ready.push(dependent);
      }
    }
  }
  if (ordered.size === requests.length) return [...ordered];
  reportCycle(requests, (request) => prerequisites.get(request)?.find((other) => !ordered.has(other)), problems);
  return requests;
}

/**
 * hitspec runs every request without `@depends` first. A dependent request may therefore use the captures of one
 * that stands below it without saying so, and has to wait for that one too.
 */
function waitsOf(requests: readonly Request[], dependencies: Dependencies): Map<Request, Request[]> {
  const named = new Map<string, Request>();
  const givers = new Map<string, Request>();
  for (const request of requests) {
    if (request.name !== undefined && !named.has(request.name)) named.set(request.name, request);
    for (const name of namesGivenBy(request)) if (!givers.has(name)) givers.set(name, request);
  }
  const prerequisites = new Map<Request, Request[]>();
  for (const [request, names] of dependencies) {
    const declared = names.flatMap((name) => named.get(name) ?? []);
    const used = [...namesUsedBy(request)].flatMap((name) => givers.get(name) ?? []);
    prerequisites.set(request, [...new Set([...declared, ...used.filter((giver) => !dependencies.has(giver))])]);
  }
  return prerequisites;
}

function reportCycle(
  requests: readonly Request[],
  blockerOf: (request: Request) => Request | undefined,
  problems: Problems,
): void {
  const path = new Set<Request>();
  let current = requests.find(blockerOf);
  for (; current && !path.has(current); current = blockerOf(current)) path.add(current);
  if (!current) return;
  const walked = [...path];
  const names = [...walked.slice(walked.indexOf(current)), current].map((request) => request.name ?? request.title);
  const span = current.dependsOn?.find(({ name }) => name === names[1])?.span ?? current.span;
  const shown = names.slice(0, 10).map(quoted).join(' -> ') + (names.length > 10 ? ' -> …' : '');
  problems.error(span, `These requests depend on each other in a cycle: ${shown}.`);
}
