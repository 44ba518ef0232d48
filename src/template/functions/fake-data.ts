import type { Faker } from '@faker-js/faker';
import { count, type FunctionRow, type FunctionTable, refuse, wholeNumber } from './arguments.js';

type Maker = (faker: Faker, args: string[]) => string | number;

let loaded: Faker | undefined;

export function loadFaker(): Promise<void> | undefined {
  if (loaded) return undefined;
  return import('../../fake/faker.js').then(({ faker }) => {
    loaded = faker;
  });
}

export function loadedFaker(): Faker {
  const hint = 'Call the function in the request file itself.';
  return loaded ?? refuse('Fake data cannot come from a value that was set during the run.', hint);
}

const longestWord = 20;

/** JetBrains' `$random.<group>.<member>`. A group by itself gives its first member. */
const groups: Record<string, Record<string, Maker>> = {
  address: {
    fullAddress: ({ location }) => `${location.streetAddress()}, ${location.city()}, ${location.zipCode()}`,
    streetAddress: ({ location }) => location.streetAddress(),
    streetName: ({ location }) => location.street(),
    'buildingNumber streetAddressNumber': ({ location }) => location.buildingNumber(),
    secondaryAddress: ({ location }) => location.secondaryAddress(),
    'city cityName': ({ location }) => location.city(),
    state: ({ location }) => location.state(),
    stateAbbr: ({ location }) => location.state({ abbreviated: true }),
    'zipCode postcode': ({ location }) => location.zipCode(),
    country: ({ location }) => location.country(),
    countryCode: ({ location }) => location.countryCode(),
    latitude: ({ location }) => location.latitude(),
    longitude: ({ location }) => location.longitude(),
    timeZone: ({ location }) => location.timeZone(),
  },
  name: {
    'fullName name nameWithMiddle': ({ person }) => person.fullName(),
    firstName: ({ person }) => person.firstName(),
    lastName: ({ person }) => person.lastName(),
    prefix: ({ person }) => person.prefix(),
    suffix: ({ person }) => person.suffix(),
    title: ({ person }) => person.jobTitle(),
    username: ({ internet }) => internet.username().toLowerCase(),
  },
  internet: {
    emailAddress: ({ internet }) => internet.email().toLowerCase(),
    safeEmailAddress: ({ internet }) => internet.exampleEmail().toLowerCase(),
    domainName: ({ internet }) => internet.domainName(),
    domainWord: ({ internet }) => internet.domainWord(),
    domainSuffix: ({ internet }) => internet.domainSuffix(),
    url: ({ internet }) => internet.url(),
    password: ({ internet }) => internet.password(),
    ipV4Address: ({ internet }) => internet.ipv4(),
    ipV6Address: ({ internet }) => internet.ipv6(),
    macAddress: ({ internet }) => internet.mac(),
    userAgentAny: ({ internet }) => internet.userAgent(),
    slug: ({ lorem }) => lorem.slug(),
    uuid: ({ string }) => string.uuid(),
    'avatar image': ({ image }) => image.avatar(),
  },
  company: {
    name: ({ company }) => company.name(),
    catchPhrase: ({ company }) => company.catchPhrase(),
    bs: ({ company }) => company.buzzPhrase(),
    buzzword: ({ company }) => company.buzzNoun(),
    industry: ({ person }) => person.jobArea(),
    profession: ({ person }) => person.jobType(),
    url: ({ internet }) => internet.url(),
  },
  commerce: {
    productName: ({ commerce }) => commerce.productName(),
    department: ({ commerce }) => commerce.department(),
    material: ({ commerce }) => commerce.productMaterial(),
    price: ({ commerce }) => commerce.price({ max: 100 }),
    color: ({ color }) => color.human(),
  },
  color: { name: ({ color }) => color.human(), hex: ({ color }) => color.rgb({ casing: 'upper' }) },
  finance: {
    iban: ({ finance }) => finance.iban(),
    bic: ({ finance }) => finance.bic(),
    creditCard: ({ finance }) => finance.creditCardNumber(),
  },
  business: {
    creditCardNumber: ({ finance }) => finance.creditCardNumber(),
    creditCardType: ({ finance }) => finance.creditCardIssuer(),
    creditCardExpiry: ({ date }) => date.future({ years: 4 }).toISOString().slice(0, 10),
  },
  code: {
    isbn13: ({ commerce }) => commerce.isbn({ variant: 13, separator: '' }),
    isbn10: ({ commerce }) => commerce.isbn({ variant: 10, separator: '' }),
    imei: ({ phone }) => phone.imei().replaceAll('-', ''),
  },
  crypto: { md5: hexDigits(32), sha1: hexDigits(40), sha256: hexDigits(64), sha512: hexDigits(128) },
  hacker: {
    noun: ({ hacker }) => hacker.noun(),
    verb: ({ hacker }) => hacker.verb(),
    ingverb: ({ hacker }) => hacker.ingverb(),
    adjective: ({ hacker }) => hacker.adjective(),
    abbreviation: ({ hacker }) => hacker.abbreviation(),
  },
  idNumber: { 'valid ssnValid': ({ helpers }) => helpers.fromRegExp('[1-5][0-9]{2}-[1-9][0-9]-[1-9][0-9]{3}') },
  lorem: {
    word: ({ lorem }) => lorem.word(),
    words: ({ lorem }, [words = '3']) => lorem.words(count(words, longestWord)),
    sentence: ({ lorem }, [words = '6']) => lorem.sentence(count(words, longestWord)),
    paragraph: ({ lorem }, [sentences = '3']) => lorem.paragraph(count(sentences, 10 * longestWord)),
    characters: ({ string }, [length = '255']) => string.alphanumeric({ length: count(length), casing: 'lower' }),
  },
  number: {
    'randomDigit digit': ({ number }) => number.int(9),
    randomDigitNotZero: ({ number }) => number.int({ min: 1, max: 9 }),
    randomNumber: ({ number }) => number.int(999_999_999),
    digits: ({ string }, [length = '1']) => string.numeric(count(length)),
    numberBetween: ({ number }, [min = '0', max = '1000']) =>
      wholeNumber(min) + Math.floor(number.float() * (wholeNumber(max) - wholeNumber(min))),
  },
  phoneNumber: { 'phoneNumber cellPhone': ({ phone }) => phone.number({ style: 'national' }) },
  bool: { bool: ({ datatype }) => String(datatype.boolean()) },
};

function hexDigits(length: number): Maker {
  return ({ string }) => string.hexadecimal({ length, casing: 'lower', prefix: '' });
}

export function fakeDataFunctions(): FunctionTable {
  const table: FunctionTable = {};
  for (const [group, members] of Object.entries(groups)) {
    for (const [names, make] of Object.entries(members)) {
      const row: FunctionRow = [make.length > 1 ? [0, 1, 2] : [0], (args) => make(loadedFaker(), args)];
      table[`random.${group}`] ??= row;
      for (const name of names.split(' ')) table[`random.${group}.${name}`] = row;
    }
  }
  return table;
}

export function namesFakeData(text: string): boolean {
  return text.includes('random.') && new RegExp(`random\\.(?:${Object.keys(groups).join('|')})\\b`).test(text);
}
