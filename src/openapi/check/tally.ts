import type { Coverage, OperationCoverage, StatusCoverage } from '../../model/coverage.js';
import { cached } from '../../model/maps.js';
import type { Api } from '../document/api.js';
import type { Operation } from '../document/operation.js';

/** Counts what a run reaches of each operation. */
export class Tally {
  private readonly counts = new Map<Operation, OperationCoverage>();

  constructor(private readonly api: Api) {}

  /** `documented` is the status of the document that stands for `status`. */
  count(operation: Operation, status: number, documented: string | undefined): OperationCoverage {
    const counts = this.countsOf(operation);
    counts.calls++;
    const list = documented === undefined ? counts.undocumented : counts.statuses;
    entryOf(list, documented ?? String(status)).calls++;
    return counts;
  }

  get operations(): Coverage['operations'] {
    return this.api.operations.map((operation) => {
      const counts = this.countsOf(operation);
      counts.undocumented.sort((a, b) => Number(a.status) - Number(b.status));
      counts.unchecked.sort();
      return counts;
    });
  }

  private countsOf(operation: Operation): OperationCoverage {
    const { method, path, node, statuses } = operation;
    return cached(this.counts, operation, () => ({
      method,
      path,
      summary: node.text('summary'),
      tag: operation.tags[0],
      deprecated: node.isSet('deprecated') || undefined,
      calls: 0,
      failures: 0,
      statuses: statuses.map((status) => ({ status, calls: 0 })),
      undocumented: [],
      unchecked: [],
    }));
  }
}

function entryOf(list: StatusCoverage[], status: string): StatusCoverage {
  const known = list.find((each) => each.status === status);
  if (known) return known;
  const entry = { status, calls: 0 };
  list.push(entry);
  return entry;
}
