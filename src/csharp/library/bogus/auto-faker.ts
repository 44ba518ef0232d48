import { type Call, CsObject, type Type, type Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { finish, invoke } from '../../runtime/driver.js';
import { integerRanges } from '../../runtime/numbers.js';
import { type Delegate, defaultOf, Native } from '../../runtime/objects.js';
import { equals } from '../../runtime/protocols.js';
import { callMethod, construct, setMember, startMember } from '../../runtime/reflection.js';
import type { Rows } from '../../runtime/rows.js';
import { elementTypeOf, types } from '../../runtime/types.js';
import { arrayOf, char } from '../../runtime/values.js';
import { dictionaryOf } from '../collections/dictionary.js';
import { concreteCollection, dictionaryShapeOf } from '../json/mapping/dictionaries.js';
import { uriOf } from '../system/web/uri.js';
import { dataOf, times } from './data-set.js';
import { Faker } from './faker.js';
import { withLocale } from './locales.js';
import { enumValuesOf, pick, wholeOf } from './randomizer.js';
import { TypedFaker, writableMembersOf } from './typed-faker.js';

interface AutoSettings {
  /** Items in each collection. */
  repeat: number;
  /** How often a type may occur inside itself. */
  recursion: number;
  depth: number;
  locale?: string;
}

type Builder = Native<AutoSettings>;

const defaults: AutoSettings = { repeat: 3, recursion: 2, depth: Number.POSITIVE_INFINITY };

/** The data set and the method that make a value of each type. */
const makers = new Map([
  ['String', ['Random', 'Word']],
  ['Boolean', ['Random', 'Bool']],
  ['Double', ['Random', 'Double']],
  ['Single', ['Random', 'Float']],
  ['Decimal', ['Random', 'Decimal']],
  ['Guid', ['Random', 'Guid']],
  ['DateTime', ['Date', 'Recent']],
  ['DateTimeOffset', ['Date', 'RecentOffset']],
  ['DateOnly', ['Date', 'RecentDateOnly']],
  ['TimeOnly', ['Date', 'RecentTimeOnly']],
  ['TimeSpan', ['Date', 'Timespan']],
]);

/** Makes up a value of any type. */
class Inventor {
  private readonly open: Type[] = [];

  constructor(
    private readonly faker: Faker,
    private readonly settings: AutoSettings,
  ) {}

  value(declared: Type): Value {
    const type = declared.underlying.canonical;
    const data = dataOf(this.faker.source);
    if (type.kind === 'enum') return pick(data, enumValuesOf(type));
    if (type.has('script')) return this.isTooDeep(type) ? defaultOf(declared) : this.object(type);
    if (type === types.char) return char(data.string.alpha());
    if (integerRanges.has(type)) return wholeOf(data, type);
    if (type.name === 'Uri') return uriOf(data.internet.url());
    const [set, method] = makers.get(type.name) ?? [];
    if (set && method) return callMethod(callMethod(this.faker, set), method);
    return type === types.object ? new CsObject(type) : (this.collection(type) ?? defaultOf(declared));
  }

  object(type: Type, skips: (name: string) => boolean = () => false): Value {
    const constructors = type.has('abstract')
      ? []
      : type.members('new').filter(({ modifiers }) => modifiers.has('public'));
    const [create] = constructors.toSorted((left, right) => left.parameters.length - right.parameters.length);
    if (!create && !type.isValueType) return null;
    this.open.push(type);
    const args = create?.parameters.map((parameter) => this.value(parameter.type));
    const target = create ? finish(startMember(create, null, args)) : defaultOf(type);
    for (const member of writableMembersOf(type)) {
      if (!skips(member.name)) setMember(member, target, this.value(member.type));
    }
    this.open.pop();
    return target;
  }

  private isTooDeep(type: Type): boolean {
    const { recursion, depth } = this.settings;
    return this.open.length >= depth || this.open.filter((other) => other === type).length > recursion;
  }

  private several(type: Type): Value[] {
    return times(this.settings.repeat, () => this.value(type)).filter((item) => item !== null);
  }

  private collection(type: Type): Value | undefined {
    const shape = dictionaryShapeOf(type);
    if (shape) {
      const keys = this.several(shape.arg(0)).filter((key, at, all) => all.findIndex((one) => equals(one, key)) === at);
      return dictionaryOf(
        shape.arg(0),
        shape.arg(1),
        keys.map((key) => [key, this.value(shape.arg(1))]),
      );
    }
    const element = elementTypeOf(type);
    if (!element) return undefined;
    const [concrete, items] = [concreteCollection(type, [element]), this.several(element)];
    return concrete.hooks.collect?.(concrete, items) ?? construct(concrete, arrayOf(element, items));
  }
}

class AutoFaker extends TypedFaker {
  settings = { ...defaults };

  protected override instantiate(ruled: (name: string) => boolean): Value {
    const { locale } = this.settings;
    const faker = locale ? Object.assign(new Faker(locale), { source: { ...this.faker.source, locale } }) : this.faker;
    const inventor = new Inventor(faker, this.settings);
    return this.target.has('script') ? inventor.object(this.target, ruled) : inventor.value(this.target);
  }
}

function configured(settings: AutoSettings, configure: Delegate | null): AutoSettings {
  if (configure) invoke(configure, new Native(builderType, settings));
  return settings;
}

function settingRow(key: Exclude<keyof AutoSettings, 'locale'>): Rows[string] {
  return (self: Builder, value: number) => {
    self.state[key] = value;
    return self;
  };
}

const builderType: Type = defineType('interface AutoBogus.IAutoGenerateConfigBuilder', {
  members: {
    'IAutoGenerateConfigBuilder WithLocale(string locale)': (self: Builder, locale: string) =>
      withLocale(locale, () => {
        self.state.locale = locale;
        return self;
      }),
    'IAutoGenerateConfigBuilder WithRepeatCount(int count)': settingRow('repeat'),
    'IAutoGenerateConfigBuilder WithRecursiveDepth(int depth)': settingRow('recursion'),
    'IAutoGenerateConfigBuilder WithTreeDepth(int depth)': settingRow('depth'),
  },
});

const configure = 'Action<IAutoGenerateConfigBuilder> configure = null';

function invent(type: Type, settings: AutoSettings, more: Delegate | null): Value {
  const chosen = configured({ ...settings }, more);
  return new Inventor(new Faker(chosen.locale ?? 'en'), chosen).value(type);
}

const instanceType: Type = defineType('interface AutoBogus.IAutoFaker', {
  members: {
    [`T Generate<T>(${configure})`](this: Call, self: Builder, more: Delegate | null) {
      return invent(this.resultType, self.state, more);
    },
    [`List<T> Generate<T>(int count, ${configure})`](this: Call, self: Builder, count: number, more: Delegate | null) {
      return times(count, () => invent(this.resultType.arg(), self.state, more));
    },
  },
});

export const autoFakerTypes: Type[] = [
  builderType,
  instanceType,
  defineType('class AutoBogus.AutoFaker<T> : Faker<T>', {
    members: {
      'new(string locale = "en")'(this: Call, type: Type, locale: string) {
        return withLocale(locale, () => new AutoFaker(type, this.owner.arg(), locale));
      },
      [`AutoFaker<T> Configure(${configure})`]: (self: AutoFaker, more: Delegate | null) => {
        configured(self.settings, more);
        return self;
      },
    },
  }),
  defineType('sealed class AutoBogus.AutoFaker', {
    members: {
      [`static T Generate<T>(${configure})`](this: Call, more: Delegate | null) {
        return invent(this.resultType, defaults, more);
      },
      [`static List<T> Generate<T>(int count, ${configure})`](this: Call, count: number, more: Delegate | null) {
        return times(count, () => invent(this.resultType.arg(), defaults, more));
      },
      [`static IAutoFaker Create(${configure})`]: (more: Delegate | null) =>
        new Native(instanceType, configured({ ...defaults }, more)),
      [`static void Configure(${configure})`]: (more: Delegate | null) => configured(defaults, more),
    },
  }),
];
