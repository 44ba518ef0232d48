// One file: its operations, what they need set up, and the clean-up of all that it creates.
import { labelOf } from '../../model/coverage.js';
import type { Operation } from '../../openapi/document/operation.js';
import type { ImportedRequest } from '../model.js';
import type { Blueprint } from './blueprint.js';
import { Captures } from './captures.js';
import { endsSession, inTestOrder } from './order.js';
import type { Draft } from './request/draft.js';
import type { Supplier } from './request/ids.js';
import { Drafted } from './request/request.js';
import type { Origin } from './resources/origins.js';
import { isSafe } from './resources/routes.js';
import { serialOf } from './samples/seed.js';

const longestChain = 50;

export class Scenario implements Supplier {
  readonly requests: ImportedRequest[] = [];
  /** What creates something that no request removes. */
  readonly leftovers: Operation[] = [];
  private readonly untried: Set<Operation>;
  private readonly captures: Captures;
  /** In the order of sending. */
  private readonly sent = new Map<Operation, Drafted>();
  private readonly waiting = new Set<Operation>();
  private count = 0;

  /** `seed` differs between files that may run side by side. */
  constructor(
    private readonly targets: readonly Operation[],
    private readonly seed: string,
    private readonly blueprint: Blueprint,
  ) {
    this.untried = new Set(inTestOrder(targets));
    this.captures = new Captures(blueprint.variables);
    const last = [...this.untried].filter(endsSession);
    for (const operation of last) this.untried.delete(operation);
    for (const operation of this.untried) if (operation.method !== 'DELETE') this.send(operation);
    // Two ways to delete one thing need one each, so the second gets a round of its own.
    do this.cleanUp();
    while (this.untried.size > 0);
    for (const operation of last) {
      this.untried.add(operation);
      this.send(operation)?.request.notes?.push('This may end the session that other files use.');
    }
  }

  idFrom(origin: Origin): Draft | undefined {
    const giver = this.send(origin.operation);
    return giver && this.captures.idIn(giver, origin);
  }

  isWaiting(operation: Operation): boolean {
    return this.waiting.has(operation);
  }

  /** Once in a round. */
  private send(operation: Operation): Drafted | undefined {
    const known = this.sent.get(operation);
    if (known || this.waiting.has(operation) || this.waiting.size > longestChain) return known;
    const { drafted } = this.draft(operation, 'Set up');
    this.sent.set(operation, drafted);
    this.requests.push(drafted.request);
    return drafted;
  }

  /** `role` heads its title where it is not the test of its operation. `givers` are what it needs above it. */
  private draft(operation: Operation, role: string, origin?: Origin): { drafted: Drafted; givers: Drafted[] } {
    const isTest = !origin && this.untried.delete(operation);
    const serial = serialOf(`${this.seed} ${labelOf(operation)} ${this.targets.includes(operation)} ${this.count}`);
    this.waiting.add(operation);
    const preparer = this.blueprint.lifecycles.preparerOf(operation);
    const prepared = preparer && this.send(preparer);
    const drafted = new Drafted(operation, { serial, isCopy: !isTest, origin }, this.blueprint, this);
    this.waiting.delete(operation);
    const { request, ids } = drafted;
    if (isTest) request.tags = operation.tags;
    else request.title = `${role}: ${request.title}`;
    const givers = prepared ? [prepared] : [];
    if (prepared) this.captures.makeDependent(request, prepared);
    for (const { operation: source, place } of ids.used) {
      const giver = this.sent.get(source);
      if (!giver) continue;
      givers.push(giver);
      if (place.in === 'path' || place.in === 'request' || giver.request.skip)
        this.captures.makeDependent(request, giver);
    }
    return { drafted, givers };
  }

  /** Deletes in the reverse order of creating, so that nothing goes before what refers to it. */
  private cleanUp(): void {
    const { lifecycles } = this.blueprint;
    const endings = new Map<Operation, ImportedRequest>();
    const others: { request: ImportedRequest; givers: Drafted[] }[] = [];
    for (const operation of [...this.untried].reverse()) {
      const creator = lifecycles.creatorOf(operation);
      if (creator && endings.has(creator)) continue;
      const { drafted, givers } = this.draft(operation, 'Clean up');
      const { request } = drafted;
      if (!removesOnlyOwn(drafted, givers)) {
        drafted.mark('This would delete what the tests did not create. Aim it at data that may go, and remove @skip.');
        request.skip = 'It would delete what the tests did not create.';
      }
      if (creator && !request.skip && this.sent.has(creator)) endings.set(creator, { ...request, always: true });
      else others.push({ request, givers });
    }
    // The map grows if a clean-up needs something set up.
    for (const creator of this.sent.keys()) {
      if (endings.has(creator) || isSafe(creator)) continue;
      const ending = lifecycles.endingOf(creator);
      const isTried = ending && !ending.origin && this.untried.has(ending.operation);
      const made = ending && !isTried ? this.draft(ending.operation, 'Clean up', ending.origin) : undefined;
      if (made && removesOnlyOwn(made.drafted, made.givers))
        endings.set(creator, { ...made.drafted.request, always: true });
      else if (creator.method !== 'PATCH' && creator.statuses.includes('201') && !this.goesWithParent(creator))
        this.leftovers.push(creator);
    }
    const removals = new Set(others);
    for (const [creator, drafted] of [...this.sent].reverse()) {
      for (const removal of removals) {
        if (removal.givers.includes(drafted) && removals.delete(removal)) this.requests.push(removal.request);
      }
      const ending = endings.get(creator);
      if (ending) this.requests.push(ending);
    }
    this.requests.push(...[...removals].map(({ request }) => request));
    this.sent.clear();
    this.count++;
  }

  private goesWithParent(creator: Operation): boolean {
    const parents = this.sent.get(creator)?.ids.used.filter(({ bond }) => bond === 'created') ?? [];
    return parents.some(({ operation }) => this.blueprint.lifecycles.endingOf(operation));
  }
}

function removesOnlyOwn({ ids }: Drafted, givers: Drafted[]): boolean {
  return (
    ids.used.some(({ bond }) => bond !== 'found') ||
    givers.some(
      ({ operation }) =>
        operation.statuses.includes('201') && !ids.used.some((origin) => origin.operation === operation),
    )
  );
}
