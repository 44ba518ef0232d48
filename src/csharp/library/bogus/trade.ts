import type { Decimal } from '../../runtime/decimal.js';
import type { Type } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { Native } from '../../runtime/objects.js';
import { type Data, defineDataSet, times } from './data-set.js';
import { defineCard } from './people.js';
import { between, decimalBetween, fillDigits } from './randomizer.js';

/** Bogus's names for card issuers, with faker's. */
const issuers = {
  Visa: 'visa',
  Mastercard: 'mastercard',
  Discover: 'discover',
  AmericanExpress: 'american_express',
  DinersClub: 'diners_club',
  Jcb: 'jcb',
};

const currencyType = defineCard('Bogus.DataSets.Currency', ['string Description', 'string Code', 'string Symbol']);

export const cardIssuerType: Type = defineType('class Bogus.DataSets.CardType', {
  members: () =>
    Object.fromEntries(
      Object.entries(issuers).map(([name, issuer]) => [
        `static CardType ${name}`,
        () => new Native(cardIssuerType, issuer),
      ]),
    ),
});

function amountOf(data: Data, min: Decimal, max: Decimal, places: number): Decimal {
  return decimalBetween(data, min, max).round(places).trimmed(places);
}

function barcodeOf(data: Data, length: number): string {
  const body = fillDigits(data, '#'.repeat(length - 1));
  const sum = [...body].reverse().reduce((total, digit, index) => total + Number(digit) * (index % 2 ? 1 : 3), 0);
  return body + ((10 - (sum % 10)) % 10);
}

function departmentOf(data: Data, max: number, returnMax: boolean): string {
  const all = data.definitions.commerce.department;
  const names = data.helpers.arrayElements(all, returnMax ? max : between(data, 1, max));
  return names.length > 1 ? `${names.slice(0, -1).join(', ')} & ${names.at(-1)}` : names.join('');
}

function reviewOf(data: Data, product: string): string {
  return `This ${product} is ${data.word.adjective()}, and it works ${data.word.adverb()}.`;
}

export const tradeDataSets: Record<string, Type> = {
  Commerce: defineDataSet('Commerce', {
    'string Department(int max = 3, bool returnMax = false)': departmentOf,
    'string[] Categories(int num)': (data, count: number) => times(count, () => data.commerce.department()),
    'string Price(decimal min = 1, decimal max = 1000, int decimals = 2, string symbol = "")': (
      data,
      min: Decimal,
      max: Decimal,
      places: number,
      symbol: string,
    ) => symbol + amountOf(data, min, max, places),
    'string Color()': (data) => data.color.human(),
    'string Product()': (data) => data.commerce.product(),
    'string ProductName()': (data) => data.commerce.productName(),
    'string ProductAdjective()': (data) => data.commerce.productAdjective(),
    'string ProductMaterial()': (data) => data.commerce.productMaterial(),
    'string ProductDescription()': (data) => data.commerce.productDescription(),
    'string Ean8()': (data) => barcodeOf(data, 8),
    'string Ean13()': (data) => barcodeOf(data, 13),
  }),
  Company: defineDataSet('Company', {
    'string CompanyName(int? formatIndex = null)': (data) => data.company.name(),
    'string CompanySuffix()': (data) => data.helpers.fake('{{company.legal_entity_type}}'),
    'string CatchPhrase()': (data) => data.company.catchPhrase(),
    'string Bs()': (data) => data.company.buzzPhrase(),
  }),
  Finance: defineDataSet('Finance', {
    'string Account(int length = 8)': (data, length: number) => data.finance.accountNumber(length),
    'string AccountName()': (data) => data.finance.accountName(),
    'decimal Amount(decimal min = 0, decimal max = 1000, int decimals = 2)': amountOf,
    'string TransactionType()': (data) => data.finance.transactionType(),
    'Currency Currency(bool includeFundCodes = false)': (data) => {
      const { name, code, symbol } = data.finance.currency();
      return new Native(currencyType, { Description: name, Code: code, Symbol: symbol });
    },
    'string CreditCardNumber(CardType provider = null)': (data, issuer: Native<string> | null) =>
      data.finance.creditCardNumber(issuer?.state),
    'string CreditCardCvv()': (data) => data.finance.creditCardCVV(),
    'string BitcoinAddress()': (data) => data.finance.bitcoinAddress(),
    'string EthereumAddress()': (data) => data.finance.ethereumAddress(),
    'string LitecoinAddress()': (data) => data.finance.litecoinAddress(),
    'string RoutingNumber()': (data) => data.finance.routingNumber(),
    'string Bic()': (data) => data.finance.bic(),
    'string Iban(bool formatted = false, string countryCode = null)': (
      data,
      formatted: boolean,
      country: string | null,
    ) => data.finance.iban({ formatted, countryCode: country?.toUpperCase() }),
  }),
  Vehicle: defineDataSet('Vehicle', {
    'string Vin(bool strict = false)': (data) => data.vehicle.vin(),
    'string Manufacturer()': (data) => data.vehicle.manufacturer(),
    'string Model()': (data) => data.vehicle.model(),
    'string Type()': (data) => data.vehicle.type(),
    'string Fuel()': (data) => data.vehicle.fuel(),
  }),
  Music: defineDataSet('Music', { 'string Genre()': (data) => data.music.genre() }),
  Rant: defineDataSet('Rant', {
    'string Review(string product = "product")': reviewOf,
    'string[] Reviews(string product = "product", int lines = 2)': (data, product: string, count: number) =>
      times(count, () => reviewOf(data, product)),
  }),
};
