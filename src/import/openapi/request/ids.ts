// Decides what stands for each id of one request, and says so where it had to be made up.
import { jsonText } from '../../../json/stringify.js';
import type { Operation } from '../../../openapi/document/operation.js';
import type { Blueprint } from '../blueprint.js';
import type { Origin } from '../resources/origins.js';
import { isCollection, isSafe, labelBefore, lastSlotOf, type Slot, slotsOf, subjectOf } from '../resources/routes.js';
import { distinct } from '../samples/distinct.js';
import { serialOf } from '../samples/seed.js';
import { camelCase, endsInId, isIdentifying, isPlural, nounOf, spellingOf, wordsOf } from '../words.js';
import { Captured, type Draft } from './draft.js';
import type { Mention, Resolution } from './references.js';
import { isOpenEnded, type Value } from './values.js';

/** What a request may ask of the file that it is in. */
export interface Supplier {
  /** Adds what gives the id above the request. Undefined where that leads in a circle. */
  idFrom(origin: Origin): Draft | undefined;
  /** Whether it is on its way already, so that it cannot come first. */
  isWaiting(operation: Operation): boolean;
}

export class Ids {
  readonly inPath = new Map<string, Draft>();
  /** Where the ids came from. */
  readonly used: Origin[] = [];

  constructor(
    private readonly operation: Operation,
    private readonly blueprint: Blueprint,
    private readonly supplier: Supplier,
    private readonly mark: (todo: string) => void,
  ) {}

  /** `replaced` is the origin of the last slot, where the caller knows better. */
  ofSlot(slot: Slot, sampled: Value, serial: number, replaced?: Origin): Draft {
    const isLast = slot.item === lastSlotOf(this.operation)?.item;
    const id = this.chosenFor(slot, sampled, serial, isLast ? replaced : undefined);
    this.inPath.set(slot.name, id);
    return id;
  }

  /** Of a member of the body, or of a parameter outside the path. */
  ofMention({ name, holders, isRequired, mayBeNeeded }: Mention, isExample: boolean): Resolution {
    const { operation } = this;
    const { origins } = this.blueprint;
    const isOutermost = holders.every((holder) => /^data$/.test(holder) || this.isSubject(holder));
    const isBare = wordsOf(name).length === 1;
    const fromPath = isOutermost ? this.repeatedFromPath(name) : undefined;
    if (fromPath !== undefined) return { id: fromPath };
    if (!endsInId(name)) return this.ofOtherKey(name);
    const unresolved = isRequired || isExample ? 'keep' : 'drop';
    const isOwnId = isOutermost && (isBare || this.isSubject(nounOf(name).slice(0, -1).join(' ')));
    if (isOwnId && operation.method === 'POST' && !this.isAction) return unresolved;
    const fullName = isBare ? `${isOutermost ? subjectOf(operation).join(' ') : holders.at(-1)} ${name}` : name;
    const origin = origins.ofReference(operation, fullName);
    const isWorthIt =
      origin && (isRequired || ((isExample || mayBeNeeded) && isAtHand(origin)) || this.isSelfSufficient(origin));
    const id =
      origin && isWorthIt && (origin.bond !== 'found' || !isOwnId || isSafe(operation)) ? this.take(origin) : undefined;
    if (id !== undefined) return { id };
    const isOfThisApi = origins.subjectsIn(fullName).length > 0 || /^parent/i.test(name);
    if (!isOfThisApi) return unresolved;
    if (!isRequired) return isBare && !isOutermost ? unresolved : 'drop';
    if (!isExample) this.mark(`No request gives '${name}', so its value is made up. Put a real id there.`);
    return 'keep';
  }

  ofLinked(name: string): Draft | undefined {
    const origin = this.blueprint.origins.ofLinked(this.operation, name);
    return origin && this.take(origin);
  }

  private chosenFor(slot: Slot, sampled: Value, serial: number, replaced: Origin | undefined): Draft {
    const { operation } = this;
    const { value, rules, isExample } = sampled;
    const origin = replaced ?? this.blueprint.origins.ofSlot(operation, slot);
    if (origin?.operation === operation && origin.place.in === 'path') return distinct(value, rules, slot.name, serial);
    // What was found belongs to someone, so it is read and added to, and never changed.
    const mayBorrow =
      !isExample && isOpenEnded(sampled) && (isSafe(operation) || this.isAddition || this.used.length > 0);
    const id = origin && (origin.bond !== 'found' || mayBorrow) ? this.take(origin) : undefined;
    if (id !== undefined) return id;
    if (isExample || !isOpenEnded(sampled) || !this.namesAThing(slot)) return value;
    const unlikely = distinct(value, rules, slot.name, serialOf(slot.name));
    return this.madeUp(slot, jsonText(unlikely), origin?.bond === 'found');
  }

  /** A variable, so that the user gives a real id only once. Until then it is likely to name nothing. */
  private madeUp(slot: Slot, value: string, isListed: boolean): Draft {
    const words = wordsOf(slot.name);
    const isVague = words.length === 1 && /^(?:id|uuid|guid|key|name|slug|code|number)$/.test(words.join());
    const name = camelCase(isVague ? [...subjectOf(this.operation, slot), ...words] : words);
    const variable = this.blueprint.variables.declared(`id ${name} ${value}`, { name, value });
    const lack = isListed
      ? `No request creates a '${slot.name}' that may be changed`
      : `No request gives '${slot.name}'`;
    this.mark(`${lack}, so the variable ${variable} has a made-up value. Give it a real one.`);
    return new Captured(variable, 'text');
  }

  private take(origin: Origin): Draft | undefined {
    const id = this.supplier.idFrom(origin);
    if (id !== undefined) this.used.push(origin);
    return id;
  }

  /** An update's body often repeats the id in its path. Another one there would rename the thing. */
  private repeatedFromPath(name: string): Draft | undefined {
    const { operation } = this;
    const slot = slotsOf(operation).findLast((each) => {
      const subject = subjectOf(operation, each);
      const own = nounOf(each.name).filter((word) => !subject.includes(word));
      const spellings = [[...subject, ...own].join(''), ...(wordsOf(each.name).length > 1 ? [each.name] : [])];
      if (each.item === lastSlotOf(operation)?.item) {
        const place = this.blueprint.origins.ofSlot(operation, each)?.place;
        const key = place && 'path' in place ? String(place.path.at(-1)) : each.name;
        spellings.push(each.name, own.join(''), key, `new ${key}`);
      }
      return spellings.map(spellingOf).includes(spellingOf(name));
    });
    return slot && this.inPath.get(slot.name);
  }

  /** Such as `shelfSlug`. Most names of that form refer to nothing, so none is marked. */
  private ofOtherKey(name: string): Resolution {
    const words = wordsOf(name);
    const isKey = /^(?:slug|key|code|sku)$/.test(words.at(-1) ?? '') && !this.isSubject(words.slice(0, -1).join(' '));
    const origin = isKey ? this.blueprint.origins.ofReference(this.operation, name) : undefined;
    const id = origin && this.isSelfSufficient(origin) ? this.take(origin) : undefined;
    return id === undefined ? 'keep' : { id };
  }

  /** An optional reference is worth a request of its own only if that one is sure to run. */
  private isSelfSufficient({ operation, bond, isGuess }: Origin): boolean {
    const isCreated = (slot: Slot): boolean => {
      const origin = this.blueprint.origins.ofSlot(operation, slot);
      return origin !== undefined && origin.bond !== 'found' && !origin.isGuess;
    };
    return bond !== 'found' && !isGuess && !this.supplier.isWaiting(operation) && slotsOf(operation).every(isCreated);
  }

  private isSubject(name: string): boolean {
    return nounOf(name).join() === subjectOf(this.operation).join();
  }

  private namesAThing(slot: Slot): boolean {
    const label = labelBefore(this.operation, slot);
    return isIdentifying(slot.name) || isPlural(label) || nounOf(slot.name).at(-1) === nounOf(label).at(-1);
  }

  private get isAddition(): boolean {
    const { operation } = this;
    return operation.statuses.includes('201') || (operation.method === 'POST' && isCollection(operation));
  }

  private get isAction(): boolean {
    return lastSlotOf(this.operation) !== undefined;
  }
}

function isAtHand({ bond, operation }: Origin): boolean {
  return bond === 'found' && slotsOf(operation).length === 0;
}
