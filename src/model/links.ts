// How requests need one another. `@depends`, `@ref`, `@forceRef` and `run` all come down to a `Need`.
import type { Span } from './span.js';
import { type Case, capturedNames, type Request, type Suite } from './suite.js';

interface Asked {
  /** As written, with the place that asks. */
  name: string;
  span: Span;
}

/** The request runs in its own file, and hands on what it got. */
export interface OnceNeed extends Asked {
  /** `implied`: it is a request which this one runs anew that needs it. */
  how: 'depends' | 'ref' | 'implied';
  request: Request;
  /** What it needs in turn and then the request itself, in the order in which they run. */
  chain: Request[];
}

/** These cases run again inside the file that asks. They hold only the requests that it asks for. */
export interface AnewNeed extends Asked {
  how: 'forceRef' | 'run';
  /** Absent for a whole file. */
  request?: Request;
  file: string;
  cases: Case[];
}

export type Need = OnceNeed | AnewNeed;
export type Needs = ReadonlyMap<Request, readonly Need[]>;

/** `File` is a suite with what it runs with. */
export interface Links<File> {
  needs: Needs;
  /** Every file with a request that is needed, by its path. Its suite is whole, whatever was selected. */
  files: ReadonlyMap<string, File>;
  /** For a file of the plan, the earlier ones whose requests it needs once. */
  providers: ReadonlyMap<File, readonly File[]>;
  /** For each provider, just the part that others need. */
  neededParts: ReadonlyMap<File, Suite>;
  /** What runs only inside other files. */
  called: File[];
}

export function isOnce(need: Need): need is OnceNeed {
  return 'chain' in need;
}

/** `@depends` on an earlier request of the same file asks only how that ended. */
export function isLocal(need: Need): boolean {
  return need.how === 'depends' && need.request.span.file === need.span.file;
}

export function requestsBehind(need: Need): Request[] {
  return isOnce(need) ? need.chain : need.cases.flatMap(({ requests }) => requests);
}

/** What it captures or exports. For those that need it, no older value may stand in for one of these. */
export function namesPromisedBy(request: Request): string[] {
  const blocks = (request.after ?? []).flatMap(({ api, source }) =>
    api === 'httpyac' && 'text' in source ? source.text : [],
  );
  const exported = blocks.flatMap((text) =>
    Array.from(text.matchAll(/^\s*exports\.([\w$]+)\s*=(?!=)/gm), ([, name = '']) => name),
  );
  return [...capturedNames(request), ...exported];
}
