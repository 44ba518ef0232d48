import { type Call, CsObject, type Member, type Type, type Value } from '../../runtime/declarations.js';
import { defineException, defineType } from '../../runtime/define.js';
import { invoke } from '../../runtime/driver.js';
import { exception } from '../../runtime/exceptions.js';
import { castNumber, isNumericType } from '../../runtime/numbers.js';
import type { Delegate, TypeObject } from '../../runtime/objects.js';
import { callMethod, construct, dataMembersOf, setMember } from '../../runtime/reflection.js';
import type { Rows } from '../../runtime/rows.js';
import { activeRun } from '../../runtime/run.js';
import { badArgument } from '../../runtime/standard-exceptions.js';
import { sameType } from '../../runtime/type.js';
import { isInstance, typeOf } from '../../runtime/values.js';
import type { CsDateTime } from '../system/dates/values.js';
import { CsRandom } from '../system/random.js';
import { dataOf, times } from './data-set.js';
import { Faker, setReference } from './faker.js';
import { withLocale } from './locales.js';
import { between } from './randomizer.js';

type Step = (faker: Faker, target: Value) => void;

interface RuleSet {
  /** By member name; a `Rules` action is its own key. An ignored member has no step. */
  steps: Map<string | Delegate, Step | undefined>;
  create?: Delegate;
  finish?: Delegate;
  strict?: boolean;
}

export const validationExceptionType = defineException('Bogus.ValidationException : Exception');

export function writableMembersOf(type: Type): Member[] {
  return dataMembersOf(type).filter((member) => member.setter !== 'none' && member.modifiers.has('public'));
}

/** A `Faker<T>`. */
export class TypedFaker extends CsObject {
  readonly faker: Faker;
  readonly sets = new Map<string, RuleSet>();
  /** The set that new rules go to. */
  openSet = 'default';

  constructor(
    type: Type,
    readonly target: Type,
    locale: string,
  ) {
    super(type);
    this.faker = new Faker(locale);
  }

  get rules(): RuleSet {
    const set = this.sets.get(this.openSet) ?? { steps: new Map() };
    this.sets.set(this.openSet, set);
    return set;
  }

  setsNamed(names: string | null): RuleSet[] {
    return (names || 'default').split(',').flatMap((name) => this.sets.get(name.trim().toLowerCase()) ?? []);
  }

  member(property: Delegate | string): Member {
    const name = typeof property === 'string' ? property : property.memberName;
    const found = dataMembersOf(this.target).find((member) => member.name === name);
    if (found) return found;
    const cause = name ? `'${this.target}' has no member '${name}'` : 'A rule must name one member, as in x => x.Name';
    throw badArgument(`${cause}.`, 'property');
  }

  ruleFor(member: Member, make: (faker: Faker, target: Value) => Value): this {
    this.rules.steps.set(member.name, (faker, target) => {
      const value = fitted(make(faker, target), member);
      if (member.setter !== 'none') setMember(member, target, value);
    });
    return this;
  }

  /** The members that strict mode wants a rule for. */
  unruled(sets: RuleSet[]): string[] {
    if (!sets.some(({ strict }) => strict)) return [];
    const names = writableMembersOf(this.target).map(({ name }) => name);
    return names.filter((name) => !sets.some(({ steps }) => steps.has(name)));
  }

  validate(sets: RuleSet[]): void {
    const missing = this.unruled(sets);
    if (missing.length === 0) return;
    throw exception(validationExceptionType, `StrictMode needs a rule for ${missing.join(', ')} of '${this.target}'.`);
  }

  generate(names: string | null): Value {
    const sets = this.setsNamed(names);
    const create = sets[0]?.create ?? this.sets.get('default')?.create;
    this.faker.advance();
    const ruled = (name: string): boolean => sets.some(({ steps }) => steps.has(name));
    return this.populate(create ? invoke(create, this.faker) : this.instantiate(ruled), sets);
  }

  populate(target: Value, sets: RuleSet[]): Value {
    this.validate(sets);
    for (const { steps } of sets) for (const step of steps.values()) step?.(this.faker, target);
    for (const { finish } of sets) if (finish) invoke(finish, this.faker, target);
    return target;
  }

  protected instantiate(_ruled: (name: string) => boolean): Value {
    return construct(this.target);
  }
}

function fitted(value: Value, { type, name }: Member): Value {
  if (value === null || isInstance(value, type)) return value;
  if (isNumericType(typeOf(value)) && isNumericType(type.underlying)) return castNumber(value, type.underlying, true);
  throw exception('InvalidCastException', `The rule for '${name}' gives a '${typeOf(value)}', not a '${type}'.`);
}

/** A row that changes the faker and returns it, so that calls chain. */
function chained(change: (self: TypedFaker, ...args: never[]) => unknown): Rows[string] {
  return (self: TypedFaker, ...args: never[]) => {
    change(self, ...args);
    return self;
  };
}

function ruleRows(property: string): Rows {
  const rule = (count: number) => (self: TypedFaker, which: Delegate | string, setter: Delegate) =>
    self.ruleFor(self.member(which), (faker, target) => invoke(setter, ...[faker, target].slice(0, count)));
  return {
    [`Faker<T> RuleFor<TProperty>(${property}, Func<TProperty> valueFunction)`]: rule(0),
    [`Faker<T> RuleFor<TProperty>(${property}, Func<Faker, TProperty> setter)`]: rule(1),
    [`Faker<T> RuleFor<TProperty>(${property}, Func<Faker, T, TProperty> setter)`]: rule(2),
  };
}

function ignore(self: TypedFaker, which: Delegate | string): TypedFaker {
  self.rules.steps.set(self.member(which).name, undefined);
  return self;
}

function* endless(self: TypedFaker, names: string | null, count = Number.POSITIVE_INFINITY): Iterable<Value> {
  for (let made = 0; made < count; made++) {
    activeRun()?.tick();
    yield callMethod(self, 'Generate', names);
  }
}

function many(self: TypedFaker, count: number, names: string | null): Value[] {
  return times(count, () => callMethod(self, 'Generate', names));
}

function typedFakerRows(): Rows {
  const selector = 'Expression<Func<T, TProperty>> property';
  const sets = 'string ruleSets = null';
  return {
    'new(string locale = "en")'(this: Call, type: Type, locale: string) {
      return withLocale(locale, () => new TypedFaker(type, this.owner.arg(), locale));
    },
    ...ruleRows(selector),
    ...ruleRows('string propertyOrFieldName'),
    [`Faker<T> RuleFor<TProperty>(${selector}, TProperty value)`]: (self: TypedFaker, which: Delegate, value: Value) =>
      self.ruleFor(self.member(which), () => value),
    'Faker<T> RuleForType<TType>(Type type, Func<Faker, TType> setterForType)': (
      self: TypedFaker,
      { target }: TypeObject,
      setter: Delegate,
    ) => {
      const members = writableMembersOf(self.target).filter(({ type }) => sameType(type, target));
      for (const member of members) self.ruleFor(member, (faker) => invoke(setter, faker));
      return self;
    },
    'Faker<T> Rules(Action<Faker, T> setActions)': chained((self, action: Delegate) =>
      self.rules.steps.set(action, (faker, target) => invoke(action, faker, target)),
    ),
    'Faker<T> RuleSet(string ruleSetName, Action<Faker<T>> action)': chained((self, name: string, action: Delegate) => {
      self.openSet = name.toLowerCase();
      invoke(action, self);
      self.openSet = 'default';
    }),
    [`Faker<T> Ignore<TProperty>(${selector})`]: ignore,
    'Faker<T> Ignore(string propertyOrFieldName)': ignore,
    'Faker<T> CustomInstantiator(Func<Faker, T> factoryMethod)': chained((self, create: Delegate) =>
      Object.assign(self.rules, { create }),
    ),
    'Faker<T> FinishWith(Action<Faker, T> action)': chained((self, finish: Delegate) =>
      Object.assign(self.rules, { finish }),
    ),
    'Faker<T> StrictMode(bool ensureRulesForAllProperties)': chained((self, strict: boolean) =>
      Object.assign(self.rules, { strict }),
    ),
    'Faker<T> UseSeed(int seed)': chained((self, seed: number) =>
      Object.assign(self.faker.source, { random: new CsRandom(seed) }),
    ),
    'Faker<T> UseDateTimeReference(DateTime? refDate)': chained((self, date: CsDateTime | null) =>
      setReference(self.faker, date),
    ),
    'Faker<T> Clone()'(this: Call, self: TypedFaker) {
      const copy = new TypedFaker(this.resultType, self.target, self.faker.locale);
      for (const [name, set] of self.sets) copy.sets.set(name, { ...set, steps: new Map(set.steps) });
      return copy;
    },
    'string Locale': (self: TypedFaker) => self.faker.locale,
    'protected Faker FakerHub': (self: TypedFaker) => self.faker,
    [`T Generate(${sets})`]: (self: TypedFaker, names: string | null) => self.generate(names),
    [`List<T> Generate(int count, ${sets})`]: many,
    [`List<T> GenerateBetween(int min, int max, ${sets})`]: (
      self: TypedFaker,
      min: number,
      max: number,
      names: string | null,
    ) => many(self, between(dataOf(self.faker.source), min, max), names),
    [`IEnumerable<T> GenerateLazy(int count, ${sets})`]:
      (self: TypedFaker, count: number, names: string | null) => () =>
        endless(self, names, count),
    [`IEnumerable<T> GenerateForever(${sets})`]: (self: TypedFaker, names: string | null) => () => endless(self, names),
    [`void Populate(T instance, ${sets})`]: (self: TypedFaker, target: Value, names: string | null) => {
      self.faker.advance();
      self.populate(target, self.setsNamed(names));
    },
    [`bool Validate(${sets})`]: (self: TypedFaker, names: string | null) =>
      self.unruled(self.setsNamed(names)).length === 0,
    [`void AssertConfigurationIsValid(${sets})`]: (self: TypedFaker, names: string | null) =>
      self.validate(self.setsNamed(names)),
    'implicit operator T(Faker<T> faker)': (self: TypedFaker) => callMethod(self, 'Generate', null),
  };
}

export const typedFakerType = defineType('class Bogus.Faker<T>', { members: typedFakerRows });
