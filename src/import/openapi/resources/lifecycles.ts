// Which operation must come before another, and which one undoes it.
import { cached, groupBy } from '../../../model/maps.js';
import type { Operation } from '../../../openapi/document/operation.js';
import { attempt } from '../attempt.js';
import { endsInId } from '../words.js';
import type { Origin, Origins } from './origins.js';
import type { Path } from './places.js';
import { isCollection, lastSlotOf, shapeOf, slotsOf, subjectOf } from './routes.js';

export interface Ending {
  operation: Operation;
  /** Of the last id in its path, where that is not the usual one. */
  origin?: Origin;
}

export class Lifecycles {
  private readonly deleters: Map<Operation | undefined, Operation[]>;
  private readonly keys = new Map<Operation, Path[]>();

  constructor(
    operations: readonly Operation[],
    private readonly origins: Origins,
  ) {
    const deleters = operations.filter(({ method }) => method === 'DELETE');
    this.deleters = groupBy(deleters, (operation) => this.creatorOf(operation));
    for (const operation of operations) {
      for (const slot of slotsOf(operation)) {
        const origin = origins.ofSlot(operation, slot);
        if (origin?.place.in === 'request') cached(this.keys, origin.operation, () => []).push(origin.place.path);
      }
    }
  }

  /** What makes the thing that this operation's path names. */
  creatorOf(operation: Operation): Operation | undefined {
    const slot = lastSlotOf(operation);
    const origin = slot && this.origins.ofSlot(operation, slot);
    if (origin?.bond === 'created') return origin.operation;
    return this.preparerOf(operation) ?? (operation.method === 'DELETE' ? this.creatorByQuery(operation) : undefined);
  }

  /** For a thing with no id of its own, such as a user's picture, or a user's place in a team. */
  preparerOf(operation: Operation): Operation | undefined {
    const [shape, slot] = [shapeOf(operation), lastSlotOf(operation)];
    if (/^(?:PUT|POST)$/.test(operation.method) || (!slot && isCollection(operation))) return undefined;
    if (slot && this.origins.ofSlot(operation, slot)?.bond !== 'related') return undefined;
    const sibling = this.origins.at(shape, 'PUT') ?? this.origins.at(shape, 'POST');
    const preparer = sibling ?? (slot && this.origins.at(slot.collection, 'POST'));
    if (!preparer || this.origins.at(`${shape}/{}`, 'GET')) return undefined;
    const isRemovable = this.origins.at(shape, 'DELETE') && shape.includes('{');
    return isRemovable || preparer.statuses.includes('201') ? preparer : undefined;
  }

  endingOf(creator: Operation): Ending | undefined {
    const [operation] = this.deleters.get(creator) ?? [];
    if (operation) return { operation };
    if (creator.method !== 'POST' || shapeOf(creator).endsWith('}')) return undefined;
    const original = /\/(?:copy|clone|duplicate)$/.test(shapeOf(creator)) ? slotsOf(creator).at(-1) : undefined;
    if (original) return this.endingBy(creator, this.origins.at(original.item, 'DELETE'));
    // A second way to create a thing, such as under its parent, shares the usual way to delete it.
    const others = this.origins.about(subjectOf(creator));
    const deleters = others.filter((other) => other.method === 'DELETE' && slotsOf(other).length === 1);
    return deleters.map((deleter) => this.endingBy(creator, deleter)).find(Boolean);
  }

  private endingBy(creator: Operation, deleter: Operation | undefined): Ending | undefined {
    const slot = deleter && lastSlotOf(deleter);
    const place = slot && this.origins.places.named(creator, { name: slot.name, subject: subjectOf(deleter) }, true);
    if (!place || place.in === 'request') return undefined;
    return { operation: deleter, origin: { operation: creator, place, bond: 'created' } };
  }

  /** The members of its body by which later requests name what it creates. */
  keysOf(creator: Operation): Path[] {
    return this.keys.get(creator) ?? [];
  }

  /** For `DELETE /books?id=7`. */
  private creatorByQuery(operation: Operation): Operation | undefined {
    const creator = this.origins.at(shapeOf(operation), 'POST');
    const names = attempt(() => operation.parameters.filter((each) => each.required && each.location === 'query'));
    const subject = subjectOf(operation).join(' ');
    const isOwnId = (name: string): boolean =>
      endsInId(name) &&
      [name, `${subject} ${name}`].some((each) => this.origins.ofReference(operation, each)?.operation === creator);
    return creator && names?.some(({ name }) => isOwnId(name)) ? creator : undefined;
  }
}
