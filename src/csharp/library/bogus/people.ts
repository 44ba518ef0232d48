import type { Call, Type, Value } from '../../runtime/declarations.js';
import { defineEnum, defineType, extendType } from '../../runtime/define.js';
import { toValue } from '../../runtime/marshal.js';
import { Native } from '../../runtime/objects.js';
import { dateTimeOfMs } from '../system/dates/values.js';
import { CsRandom } from '../system/random.js';
import { type Data, dataOf, defineDataSet, type Source } from './data-set.js';
import { emailOf, userNameOf } from './internet.js';
import { withLocale } from './locales.js';
import { between, fillDigits, fillPattern, realBetween } from './randomizer.js';

type Gender = number | null;
type Card = Native<Record<string, unknown>>;

const phoneFormats = ['###-###-####', '(###) ###-####', '1-###-###-####', '###.###.####'];

function sexOf(gender: Gender): 'male' | 'female' | undefined {
  return gender === null ? undefined : gender === 0 ? 'male' : 'female';
}

function isEnglish(data: Data): boolean {
  return data.getMetadata().code === 'en';
}

function phoneOf(data: Data, format: string | null = null): string {
  if (format === null && !isEnglish(data)) return data.phone.number();
  const pattern = format ?? data.helpers.arrayElement(phoneFormats).replace('#', '!');
  return fillDigits(data, pattern).replaceAll('!', () => String(between(data, 2, 9)));
}

function coordinate(data: Data, min: number, max: number): number {
  return Math.min(Math.max(Number(realBetween(data, min, max).toFixed(4)), min), max);
}

function direction(
  data: Data,
  name: 'direction' | 'cardinalDirection' | 'ordinalDirection',
  abbreviated: boolean,
): string {
  return data.location[name]({ abbreviated });
}

export const genderType = defineEnum('Bogus.DataSets.Name.Gender', ['Male', 'Female']);
export const countryFormatType = defineEnum('Bogus.DataSets.Iso3166Format', { Alpha2: 2, Alpha3: 3 });

export const peopleDataSets: Record<string, Type> = {
  Name: defineDataSet('Name', {
    'string FirstName(Gender? gender = null)': (data, gender: Gender) => data.person.firstName(sexOf(gender)),
    'string LastName(Gender? gender = null)': (data, gender: Gender) => data.person.lastName(sexOf(gender)),
    'string FullName(Gender? gender = null)': (data, gender: Gender) => {
      // In many languages the last name must agree with the first.
      const sex = sexOf(gender ?? (isEnglish(data) ? null : between(data, 0, 1)));
      return `${data.person.firstName(sex)} ${data.person.lastName(sex)}`;
    },
    'string FindName(string firstName = null, string lastName = null)': (data, first: string, last: string) =>
      data.person.fullName({ firstName: first || undefined, lastName: last || undefined }),
    'string Prefix(Gender? gender = null)': (data, gender: Gender) => data.person.prefix(sexOf(gender)),
    'string Suffix()': (data) => data.person.suffix(),
    'string JobTitle()': (data) => data.person.jobTitle(),
    'string JobDescriptor()': (data) => data.person.jobDescriptor(),
    'string JobArea()': (data) => data.person.jobArea(),
    'string JobType()': (data) => data.person.jobType(),
  }),
  Phone: defineDataSet('PhoneNumbers', {
    'string PhoneNumber(string format = null)': phoneOf,
    'string PhoneNumberFormat(int phoneFormatsArrayIndex = 0)': (data, index: number) =>
      phoneOf(
        data,
        isEnglish(data) ? phoneFormats[index % phoneFormats.length] : data.definitions.phone_number.format.human[index],
      ),
  }),
  Address: defineDataSet('Address', {
    'string ZipCode(string format = null)': (data, format: string | null) =>
      format ? fillPattern(data, format) : data.location.zipCode(),
    'string City()': (data) => data.location.city(),
    'string CityPrefix()': (data) => data.helpers.fake('{{location.city_prefix}}'),
    'string CitySuffix()': (data) => data.helpers.fake('{{location.city_suffix}}'),
    'string StreetAddress(bool useFullAddress = false)': (data, full: boolean) => data.location.streetAddress(full),
    'string StreetName()': (data) => data.location.street(),
    'string StreetSuffix()': (data) => data.helpers.fake('{{location.street_suffix}}'),
    'string BuildingNumber()': (data) => data.location.buildingNumber(),
    'string SecondaryAddress()': (data) => data.location.secondaryAddress(),
    'string County()': (data) => data.location.county(),
    'string Country()': (data) => data.location.country(),
    'string CountryCode(Iso3166Format format = Iso3166Format.Alpha2)': (data, letters: number) =>
      data.location.countryCode(letters === 3 ? 'alpha-3' : 'alpha-2'),
    'string FullAddress()': ({ location }) => `${location.streetAddress()}, ${location.city()}, ${location.country()}`,
    'string State()': (data) => data.location.state(),
    'string StateAbbr()': (data) => data.location.state({ abbreviated: true }),
    'double Latitude(double min = -90, double max = 90)': coordinate,
    'double Longitude(double min = -180, double max = 180)': coordinate,
    'string Direction(bool useAbbreviation = false)': (data, short: boolean) => direction(data, 'direction', short),
    'string CardinalDirection(bool useAbbreviation = false)': (data, short: boolean) =>
      direction(data, 'cardinalDirection', short),
    'string OrdinalDirection(bool useAbbreviation = false)': (data, short: boolean) =>
      direction(data, 'ordinalDirection', short),
  }),
};

/** A type whose properties only hand out what its state holds under their names. */
export function defineCard(name: string, signatures: string[]): Type {
  const read = (key: string) =>
    function (this: Call, self: Card): Value {
      return toValue(self.state[key], this.resultType);
    };
  const rows = signatures.map((signature) => [signature, read(signature.slice(signature.indexOf(' ') + 1))]);
  return defineType(`class ${name}`, { members: Object.fromEntries(rows) });
}

function strings(names: string): string[] {
  return names.split(' ').map((name) => `string ${name}`);
}

const geoType = defineCard('Bogus.Person.CardAddress.CardGeo', ['double Lat', 'double Lng']);
const homeType = defineCard('Bogus.Person.CardAddress', [...strings('Street Suite City State ZipCode'), 'CardGeo Geo']);
const employerType = defineCard('Bogus.Person.CardCompany', strings('Name CatchPhrase Bs'));

export const personType: Type = extendType(
  defineCard('Bogus.Person', [
    ...strings('FirstName LastName FullName UserName Avatar Email Phone Website'),
    'Gender Gender',
    'DateTime DateOfBirth',
    'CardAddress Address',
    'CardCompany Company',
  ]),
  {
    members: {
      'new(string locale = "en", int? seed = null)': (_: Type, locale: string, seed: number | null) =>
        withLocale(locale, () => personOf({ locale, random: seed === null ? undefined : new CsRandom(seed) })),
    },
  },
);

/** One made-up person, whose name, user name and e-mail address agree. */
export function personOf(source: Source): Value {
  const data = dataOf(source);
  const { location, company } = data;
  const gender = between(data, 0, 1);
  const [first, last] = [data.person.firstName(sexOf(gender)), data.person.lastName(sexOf(gender))];
  return new Native(personType, {
    Gender: gender,
    FirstName: first,
    LastName: last,
    FullName: `${first} ${last}`,
    UserName: userNameOf(data, first, last),
    Email: emailOf(data, first, last),
    Avatar: data.image.avatar(),
    Phone: phoneOf(data),
    Website: data.internet.domainName(),
    DateOfBirth: dateTimeOfMs(data.date.birthdate({ mode: 'age', min: 20, max: 69 }).getTime(), 0),
    Address: new Native(homeType, {
      Street: location.streetAddress(),
      Suite: location.secondaryAddress(),
      City: location.city(),
      State: location.state(),
      ZipCode: location.zipCode(),
      Geo: new Native(geoType, { Lat: location.latitude(), Lng: location.longitude() }),
    }),
    Company: new Native(employerType, {
      Name: company.name(),
      CatchPhrase: company.catchPhrase(),
      Bs: company.buzzPhrase(),
    }),
  });
}
