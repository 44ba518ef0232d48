// Bogus and AutoBogus over faker's data. It is loaded by `#nuget` or by a `using` of either.
import type { Type } from '../../runtime/declarations.js';
import { autoFakerTypes } from './auto-faker.js';
import { dataSets, extensionsType, fakerType } from './faker.js';
import { bogusExceptionType } from './locales.js';
import { countryFormatType, genderType, personType } from './people.js';
import { randomizerType } from './randomizer.js';
import { cardIssuerType } from './trade.js';
import { typedFakerType, validationExceptionType } from './typed-faker.js';

export { loadLocalesNamedIn } from './locales.js';

export const bogusTypes: Type[] = [
  fakerType,
  typedFakerType,
  randomizerType,
  personType,
  genderType,
  countryFormatType,
  cardIssuerType,
  extensionsType,
  validationExceptionType,
  bogusExceptionType,
  // A type named System would hide the namespace.
  ...Object.values(dataSets).filter(({ name }) => name !== 'System'),
  ...autoFakerTypes,
];
