// Which operation gives the id that a parameter or a member asks for.
import { cached, groupBy } from '../../../model/maps.js';
import type { Api } from '../../../openapi/document/api.js';
import type { Operation } from '../../../openapi/document/operation.js';
import type { RuleCompiler } from '../../../openapi/schema/compile.js';
import { endsInId, isIdentifying, isPlural, nounOf, wordsOf } from '../words.js';
import { type Link, linksOf } from './links.js';
import { type Place, Places, responsesOf, type Sought } from './places.js';
import { isSafe, labelBefore, type Slot, shapeOf, slotsOf, subjectOf } from './routes.js';

export interface Origin {
  operation: Operation;
  place: Place;
  /** `created`: the operation makes the very thing. `related`: it makes something that the path only refers to. */
  bond: 'created' | 'related' | 'found';
  /** The document does not say that the id is there. */
  isGuess?: boolean;
}

const roles = /^(?:owner|author|assignee|creator|member|manager|reviewer|sender|recipient|reporter)$/;
const upserting = /\b(?:creates?|upserts?|stores?|uploads?|adds?)\b/;

export class Origins {
  readonly places: Places;
  private readonly byShape: Map<string, Operation[]>;
  private readonly bySubject: Map<string, Operation[]>;
  private readonly links: Link[];
  private readonly ofSlots = new Map<string, Origin | undefined>();

  constructor(api: Api, rules: RuleCompiler) {
    this.places = new Places(rules);
    this.byShape = groupBy(api.operations, shapeOf);
    this.bySubject = groupBy(api.operations, (operation) => subjectOf(operation).join(''));
    this.links = linksOf(api, this.places);
  }

  at(shape: string, method: string): Operation | undefined {
    return this.byShape.get(shape)?.find((operation) => operation.method === method);
  }

  about(subject: readonly string[]): Operation[] {
    return this.bySubject.get(subject.join('')) ?? [];
  }

  ofSlot(operation: Operation, slot: Slot): Origin | undefined {
    return cached(this.ofSlots, `${slot.item} ${slot.name}`, () => this.findForSlot(operation, slot));
  }

  /** Of a parameter that is not in the path. */
  ofLinked(operation: Operation, name: string): Origin | undefined {
    const link = this.links.find(({ to, parameter }) => to === operation && parameter === name);
    return link && { operation: link.from, place: link.place, bond: isSafe(link.from) ? 'found' : 'related' };
  }

  /** Of a name such as `shelfId`, in a body or a query. */
  ofReference(operation: Operation, name: string): Origin | undefined {
    for (const subject of this.subjectsIn(name)) {
      const sought = { name: nounOf(name).at(-1) ?? name, subject };
      const origin = this.createdElsewhere(operation, sought) ?? this.foundElsewhere(operation, sought);
      if (origin) return origin.bond === 'created' ? { ...origin, bond: 'related' } : origin;
    }
    return undefined;
  }

  /** The things of this API that a name may refer to: for `homeShelfId`, a home shelf or a shelf. */
  subjectsIn(name: string): string[][] {
    const words = nounOf(name).slice(0, -1);
    const tails = words.map((_, index) => words.slice(index));
    if (roles.test(words.at(-1) ?? '')) tails.push(['user']);
    return tails.filter((subject) => this.about(subject).length > 0);
  }

  private findForSlot(operation: Operation, slot: Slot): Origin | undefined {
    const sought = { name: slot.name, subject: subjectOf(operation, slot) };
    const creator = this.at(slot.collection, 'POST');
    const linked = this.linkedTo(slot, sought, creator);
    if (linked) return linked;
    const isForeign =
      endsInId(slot.name) && this.subjectsIn(slot.name).some((each) => !endsAlike(each, sought.subject));
    const named = creator && this.places.named(creator, sought, slot.isDirect && !isForeign);
    if (creator && named) return { operation: creator, place: named, bond: 'created' };
    const other = isForeign ? this.ofReference(operation, slot.name) : undefined;
    if (other || !slot.isDirect) return other ?? this.upserted(slot);

    const isId = isIdentifying(slot.name) || endsAlike(nounOf(slot.name), sought.subject);
    const plain = creator && isId ? this.places.plain(creator, sought) : undefined;
    if (creator && plain && (endsInId(slot.name) || plain.in === 'header')) {
      return { operation: creator, place: plain, bond: 'created' };
    }
    const sibling =
      this.upserted(slot) ?? (isId && !creator ? this.createdElsewhere(operation, sought, slot) : undefined);
    if (sibling) return sibling;
    if (creator && isId)
      return { operation: creator, place: plain ?? guessFor(creator, slot), bond: 'created', isGuess: true };
    const lister = this.at(slot.collection, 'GET');
    const place = lister && this.places.listed(lister, sought);
    return place && { operation: lister, place, bond: 'found' };
  }

  private linkedTo(slot: Slot, sought: Sought, creator: Operation | undefined): Origin | undefined {
    const holds = (operation: Operation, name: string): boolean =>
      slotsOf(operation).some((each) => each.item === slot.item && each.name === name);
    const links = this.links.filter(
      ({ from, to, parameter }) =>
        holds(to, parameter) &&
        (parameter === slot.name || endsInId(parameter) === endsInId(slot.name)) &&
        !shapeOf(from).startsWith(slot.item) &&
        (!creator || from === creator),
    );
    const link = links.find(({ from }) => !isSafe(from)) ?? links[0];
    if (!link) return undefined;
    const { from, place } = link;
    // An order's link to its customer does not make the customer the test's own.
    const isOther = this.byShape.has(`${shapeOf(from)}/{}`) && !endsAlike(subjectOf(from), sought.subject);
    return { operation: from, place, bond: isSafe(from) || (from !== creator && isOther) ? 'found' : 'created' };
  }

  /** The client names the thing, and puts it there. */
  private upserted({ item }: Slot): Origin | undefined {
    const operation = [this.at(item, 'PUT'), this.at(item, 'POST')].find((each) => {
      const said = wordsOf(`${each?.node.text('summary')} ${each?.node.text('operationId')}`).join(' ');
      return each?.statuses.includes('201') || (each?.method === 'PUT' && upserting.test(said));
    });
    const name = operation && slotsOf(operation).findLast((each) => each.item === item)?.name;
    return operation && name !== undefined ? { operation, place: { in: 'path', name }, bond: 'created' } : undefined;
  }

  private createdElsewhere(user: Operation, sought: Sought, slot?: Slot): Origin | undefined {
    for (const operation of this.nearest(user, sought.subject, 'POST')) {
      const bond = slot ? bondBetween(shapeOf(operation), slot) : 'created';
      if (!bond) continue;
      const isId = endsInId(sought.name);
      const named = this.places.named(operation, sought, isId || slot !== undefined);
      const place = named ?? (isId ? this.places.plain(operation, sought) : undefined);
      if (place) return { operation, place, bond };
    }
    if (slot || !endsInId(sought.name)) return undefined;
    // Whatever gives the id of that thing's own path, such as a link or a PUT.
    for (const operation of this.about(sought.subject)) {
      const own = slotsOf(operation).at(-1);
      const isItem = own?.item === shapeOf(operation) && own.isDirect && !own.collection.includes('{');
      const isOwnId = isItem && this.subjectsIn(own.name).every((each) => endsAlike(each, sought.subject));
      const origin = isOwnId && endsInId(own.name) ? this.ofSlot(operation, own) : undefined;
      if (origin) return origin;
    }
    return undefined;
  }

  private foundElsewhere(user: Operation, sought: Sought): Origin | undefined {
    for (const operation of this.nearest(user, sought.subject, 'GET')) {
      const place = isPlural(labelBefore(operation)) ? this.places.listed(operation, sought) : undefined;
      if (place) return { operation, place, bond: 'found' };
    }
    return undefined;
  }

  /** Operations on a collection: first those that need no id that the user lacks, and of these the closest. */
  private nearest(user: Operation, subject: string[], method: string): Operation[] {
    const held = new Set(slotsOf(user).map(({ item }) => item));
    const distanceOf = (operation: Operation): number =>
      slotsOf(operation).reduce((sum, { item }) => sum + (held.has(item) ? -10 : 1000), 0) +
      shapeOf(operation).split('/').length;
    return this.about(subject)
      .filter((operation) => operation.method === method && !shapeOf(operation).endsWith('}'))
      .sort((a, b) => distanceOf(a) - distanceOf(b));
  }
}

/** `/shelves/{}/books` creates the books of `/books/{}`, and `/books` those that `/shelves/{}/books/{}` refers to. */
function bondBetween(creator: string, { collection, item }: Slot): Origin['bond'] | undefined {
  const isWithin = (part: string, whole: string): boolean => nounOf(part).every((word) => nounOf(whole).includes(word));
  if (creator.startsWith(item)) return undefined;
  return isWithin(collection, creator) ? 'created' : isWithin(creator, collection) ? 'related' : undefined;
}

function endsAlike(one: readonly string[], other: readonly string[]): boolean {
  return one.at(-1) === other.at(-1);
}

function guessFor(creator: Operation, { name }: Slot): Place {
  const isBare = creator.statuses.includes('201') && responsesOf(creator).every(({ content }) => content.length === 0);
  return isBare
    ? { in: 'header', name: 'Location' }
    : { in: 'response', path: [endsInId(name) ? 'id' : name], isText: false };
}
