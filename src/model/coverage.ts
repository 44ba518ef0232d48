import type { Span } from './span.js';

// Part of the results, so a field here is a promise to users.

/** What a run reached of its OpenAPI document. */
export interface Coverage {
  /** Its path, or its URL without credentials and query. */
  document: string;
  title?: string | undefined;
  /** All of them, in the document's order. */
  operations: OperationCoverage[];
  /** Calls to the API for which the document has no operation. Ids in a path are given as `{id}`. */
  undocumented: { method: string; path: string; calls: number }[];
  /** Exchanges that were taken to be another API's, and so were not checked. */
  elsewhere: number;
  /** `--min-coverage`. */
  minimum?: number | undefined;
}

export interface OperationCoverage {
  method: string;
  path: string;
  summary?: string | undefined;
  /** Its first tag. */
  tag?: string | undefined;
  deprecated?: boolean | undefined;
  calls: number;
  /** How many of those broke the document. */
  failures: number;
  /** As documented, such as `200`, `4XX` or `default`. */
  statuses: StatusCoverage[];
  /** Those that came and are not documented. */
  undocumented: StatusCoverage[];
  /** The media types of responses whose schema could not be applied, such as XML. */
  unchecked: string[];
}

export interface StatusCoverage {
  status: string;
  calls: number;
}

/** What sets a warning about the document apart from other warnings. */
export interface ContractMark {
  /** The same for one finding in every shard. */
  finding: string;
  /** The place in a sequential run of the file that found it. */
  order: number;
  /** Where the document says otherwise. The hint names this place too. */
  documented?: Span | undefined;
}

export interface Share {
  reached: number;
  total: number;
  /** Rounded down to one decimal, so that 100 means all. Of nothing, it is 0. */
  percent: number;
}

function shareOf(items: readonly { calls: number }[]): Share {
  const reached = items.filter(({ calls }) => calls > 0).length;
  return { reached, total: items.length, percent: Math.floor((1000 * reached) / (items.length || 1)) / 10 };
}

export function operationShareOf({ operations }: Coverage): Share {
  return shareOf(operations);
}

export function statusShareOf({ operations }: Coverage): Share {
  return shareOf(operations.flatMap(({ statuses }) => statuses));
}

export function isBelowMinimum(coverage: Coverage): boolean {
  const { reached, total } = operationShareOf(coverage);
  return 100 * reached < (coverage.minimum ?? 0) * (total || 1);
}

/** Such as `DELETE /pets/{id}`. */
export function labelOf({ method, path }: { method: string; path: string }): string {
  return `${method} ${path}`;
}

/** The warning of a whole run in which the document checked nothing. */
export function idleContractMessage(coverage: Coverage): string | undefined {
  if (coverage.operations.some(({ calls }) => calls > 0)) return undefined;
  return `No request matched an operation of '${coverage.document}', so nothing was checked against it.`;
}
