// Which request of a file was last to give each variable, and whether it did.
import { cached } from '../../model/maps.js';
import { namesGivenBy, namesUsedBy } from '../../model/references.js';
import { capturedNames, type Request } from '../../model/suite.js';
import type { FileRun } from '../file/state.js';

interface Giving {
  request: Request;
  isGiven: boolean;
}

const givings = new WeakMap<FileRun, Map<string, Giving>>();

/** Call it before a request's turn, and call what it gives after that turn. */
export function watchGivenValues(fileRun: FileRun, request: Request): (isAnswered: boolean) => void {
  const { variables } = fileRun.shared;
  const captured = capturedNames(request);
  const names = new Set([...captured, ...namesGivenBy(request).slice(request.name === undefined ? 0 : 1)]);
  const before = [...names].map((name) => ({ name, old: variables.find(name) }));
  const latest = cached(givings, fileRun, () => new Map());
  return (isAnswered) => {
    for (const { name, old } of before) {
      const now = variables.find(name);
      const isGiven = now?.origin === 'run' && (now !== old || (isAnswered && captured.includes(name)));
      const key = keyOf(fileRun, name);
      if (isGiven || isAnswered || !isAlternative(request, name, latest.get(key)))
        latest.set(key, { request, isGiven });
    }
  };
}

/** The request that should have given this variable its value and did not, if there is one. */
export function failedGiverOf(fileRun: FileRun, name: string): Request | undefined {
  const giving = givings.get(fileRun)?.get(keyOf(fileRun, name));
  return giving?.isGiven === false ? giving.request : undefined;
}

/** A login under `@unless {{token}}`, or the second of two requests of which conditions choose one. */
function isAlternative({ conditions }: Request, name: string, earlier: Giving | undefined): boolean {
  return conditions !== undefined && (namesUsedBy(conditions).has(name) || earlier?.request.conditions !== undefined);
}

function keyOf({ dialect }: FileRun, name: string): string {
  return dialect.variablesIgnoreCase ? name.toLowerCase() : name;
}

const hasCleanUps = new WeakMap<object, boolean>();

/** Only a clean-up asks what was given. A template may add one to its case while the file runs. */
export function isWorthWatching(fileRun: FileRun, requests: readonly Request[]): boolean {
  const isCleanUp = ({ always, shell }: Request): boolean => always === true || shell !== undefined;
  const inFile = (): boolean => fileRun.planned.suite.cases.some((each) => each.requests.some(isCleanUp));
  return cached(hasCleanUps, fileRun.planned.suite, inFile) || requests.some(isCleanUp);
}
