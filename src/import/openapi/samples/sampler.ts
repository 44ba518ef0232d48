// Makes a value for some schemas. It proposes, and the checker that judges a run's requests decides.
import { isContainer } from '../../../json/values.js';
import type { Json } from '../../../model/value.js';
import type { Node } from '../../../openapi/document/node.js';
import { familyOf, type Rule, targetOf } from '../../../openapi/schema/rule.js';
import { arrayFor } from './arrays.js';
import { type Fork, nextFork } from './choices.js';
import { examplesIn, firstValid } from './examples.js';
import { allowedTypes, fits, valuesOf } from './keywords.js';
import { numbersFor } from './numbers.js';
import { objectFor } from './objects.js';
import { stringsFor } from './strings.js';
import type { Sample, Wish } from './wish.js';

const mostSteps = 5000;
const deepest = 64;

/** `schemas` are the document's named ones. The value may be invalid, where no valid one was found. */
export function sampleOf(rules: Rule[], wish: Omit<Wish, 'trail'>, schemas: Node | undefined): Json | undefined {
  function* tries(): Iterable<Json | undefined> {
    for (const patience of [1, 2]) yield new Sampler(schemas, patience).sample(rules, { ...wish, trail: [] });
  }
  return firstFitting(tries(), rules);
}

/** Or else the first that there is. */
function firstFitting(candidates: Iterable<Json | undefined>, rules: Rule[]): Json | undefined {
  let first: Json | undefined;
  for (const candidate of candidates) {
    if (candidate === undefined) continue;
    if (fits(candidate, rules)) return candidate;
    first ??= candidate;
  }
  return first;
}

function rotated<Item>(items: readonly Item[], by: number): Item[] {
  const start = by % (items.length || 1);
  return [...items.slice(start), ...items.slice(0, start)];
}

class Sampler {
  private steps = 0;

  /** `patience` is how often one schema may stand around a value. */
  constructor(
    private readonly schemas: Node | undefined,
    private readonly patience: number,
  ) {}

  readonly sample: Sample = (rules, wish) => {
    const key = rules.map((rule) => targetOf(rule).id).join();
    const isCircle = key !== '' && wish.trail.filter((each) => each === key).length >= this.patience;
    if (isCircle || wish.trail.length > deepest) return this.ending(rules);
    return this.settled(rules, { ...wish, trail: [...wish.trail, key] }, []) ?? this.ending(rules);
  };

  /** A value that leads no further. */
  private ending(rules: Rule[]): Json | undefined {
    const family = familyOf(rules, true);
    const isNullable = family.some(
      ({ nullable, node }) => nullable || [node.at('type')?.value].flat().includes('null'),
    );
    if (isNullable && fits(null, rules)) return null;
    for (const branch of family.flatMap(({ oneOf = [], anyOf = [] }) => [...oneOf, ...anyOf])) {
      const own = familyOf([branch]);
      const isPlain = !own.some((rule) => rule.oneOf ?? rule.anyOf) && !/object|array/.test(allowedTypes(own).join());
      const value = isPlain ? this.settled([branch], { name: '', variant: 0, trail: [] }, []) : undefined;
      if (value !== undefined && fits(value, rules)) return value;
    }
    return undefined;
  }

  private settled(rules: Rule[], wish: Wish, settled: string[]): Json | undefined {
    if (this.steps++ > mostSteps) return undefined;
    const family = familyOf(rules);
    const offered = firstValid(this.offers(family, wish), rules);
    if (offered !== undefined) return offered;
    const fork = nextFork(family, settled, this.schemas);
    if (fork) return this.chosen(fork, rules, wish, [...settled, ...fork.keys]);
    return firstFitting(this.candidates(family, wish), rules);
  }

  private offers(family: Rule[], { variant, tags, fill }: Wish): Json[] {
    const listed = [...valuesOf(family, 'const'), ...rotated(valuesOf(family, 'enum').flat(), variant)];
    // An example knows nothing of the discriminator that chose its schema.
    if (variant > 0 || tags || fill) return listed;
    const defaults = valuesOf(family, 'default').filter((value) => value !== '' && !isContainer(value));
    return [...examplesIn(family), ...defaults, ...listed];
  }

  private chosen({ choices, rivals }: Fork, rules: Rule[], wish: Wish, settled: string[]): Json | undefined {
    const found: Json[] = [];
    const isConstant = choices.every((choice) => valuesOf(familyOf(choice.rules), 'const').length > 0);
    for (const fill of rivals && !wish.fill ? ([undefined, 'least', 'most'] as const) : [wish.fill]) {
      for (const choice of rotated(choices, isConstant ? wish.variant : 0)) {
        const tags = choice.tag ? [...(wish.tags ?? []), choice.tag] : wish.tags;
        const value = this.settled([...rules, ...choice.rules], { ...wish, tags, fill }, settled);
        if (value === undefined) continue;
        const isAmbiguous = (): boolean => (rivals ?? []).filter((rival) => fits(value, [rival])).length > 1;
        if (fits(value, rules) && !isAmbiguous()) return value;
        found.push(value);
      }
    }
    return firstFitting(found, rules);
  }

  private *candidates(family: Rule[], wish: Wish): Iterable<Json | undefined> {
    const { name, variant, isWord = false } = wish;
    const types = allowedTypes(family);
    for (const type of types) {
      if (type === 'object') {
        const object = objectFor(family, wish, this.sample);
        yield object;
        if (object && !wish.fill) yield objectFor(family, { ...wish, fill: 'least' }, this.sample);
      } else if (type === 'array') yield arrayFor(family, wish, this.sample);
      else if (type === 'string') yield* stringsFor(family, name, variant, isWord);
      else if (type === 'boolean') yield* rotated([true, false], variant);
      else yield* numbersFor(family, name, variant);
    }
    if (types.length === 0 || [...valuesOf(family, 'enum').flat(), ...valuesOf(family, 'const')].includes(null))
      yield null;
  }
}
