// httprunner's functions, which stand in the text with no braces, in any letter case.
import { formatDotnetNow } from '../../text/dotnet-date.js';
import { count, type FunctionTable } from './arguments.js';
import { loadedFaker } from './fake-data.js';
import { lettersAndDigits, randomBelow, randomText } from './random.js';
import { formatUtcNow } from './time.js';

const loremWords = (
  'lorem ipsum dolor sit amet consectetur adipiscing elit sed do eiusmod tempor incididunt ut labore et dolore ' +
  'magna aliqua ut enim ad minim veniam quis nostrud exercitation ullamco laboris nisi ut aliquip ex ea commodo'
).split(' ');

function loremIpsum([words]: string[]): string {
  const length = count(words || '100', 13);
  return Array.from({ length }, (_, index) => loremWords[index % loremWords.length]).join(' ');
}

function email(): string {
  const { person, internet } = loadedFaker();
  const name = [person.firstName(), person.lastName()].map((part) => part.replace(/[^a-z]/gi, '')).join('.');
  return `${name}@${internet.domainName()}`.toLowerCase();
}

export const bareFunctions: FunctionTable = {
  guid: [[0], () => crypto.randomUUID().replaceAll('-', '')],
  string: [[0], () => randomText(lettersAndDigits, 20)],
  number: [[0], () => randomBelow(101)],
  name: [[0], () => `${loadedFaker().person.firstName()} ${loadedFaker().person.lastName()}`],
  first_name: [[0], () => loadedFaker().person.firstName()],
  last_name: [[0], () => loadedFaker().person.lastName()],
  address: [[0], () => `${loadedFaker().location.streetAddress()}, ${loadedFaker().location.city()}`],
  job_title: [[0], () => loadedFaker().person.jobTitle()],
  email: [[0], email],
  getdate: [[0], () => formatDotnetNow('yyyy-MM-dd')],
  gettime: [[0], () => formatDotnetNow('HH:mm:ss')],
  getdatetime: [[0], () => formatDotnetNow('yyyy-MM-dd HH:mm:ss')],
  getutcdatetime: [[0], () => formatUtcNow('yyyy-MM-dd HH:mm:ss')],
  base64_encode: [[1], ([text = '']) => Buffer.from(text).toString('base64')],
  upper: [[1], ([text = '']) => text.toUpperCase()],
  lower: [[1], ([text = '']) => text.toLowerCase()],
  lorem_ipsum: [[0, 1], loremIpsum],
};

const plainCall =
  /\b(guid|string|number|name|first_name|last_name|address|job_title|email|get(?:date|time|(?:utc)?datetime))\(\)/gi;
const countingCall = /\b(lorem_ipsum)\(\s*(\d*)\s*\)/gi;
const quotingCall = /\b(base64_encode|upper|lower)\(\s*'((?:\\.|[^'\\])*)'\s*\)/gi;
const noContext = { dotenv: () => new Map<string, string>(), lookUp: () => undefined, projectRoot: '' };

function call(name: string, argument: string): string {
  return String(bareFunctions[name.toLowerCase()]?.[1]([argument], noContext));
}

/** For text as the user wrote it: a `name()` in a value from a response is no call. */
export function replacePlainCalls(text: string): string {
  return text.includes('()') ? text.replace(plainCall, (_, name: string) => call(name, '')) : text;
}

/** The signs of a call, and the characters that stand in for them in data. Unicode keeps these out of real text. */
const signs = "('\\";
const masks = '\ufdd0\ufdd1\ufdd2';

/** For a value from a row or a response, which may be an argument but is never a call. */
export function maskedAsData(value: string): string {
  return value.replace(/[('\\]/g, (sign) => masks.charAt(signs.indexOf(sign)));
}

function unmasked(text: string): string {
  return text.replace(/[\ufdd0-\ufdd2]/g, (mask) => signs.charAt(masks.indexOf(mask)));
}

/** For text whose variables are filled in, since an argument may be one. */
export function replaceCallsWithArguments(text: string): string {
  if (!text.includes('(')) return unmasked(text);
  const called = text
    .replace(countingCall, (_, name: string, words: string) => call(name, words))
    .replace(quotingCall, (_, name: string, argument: string) => call(name, unmasked(argument.replaceAll("\\'", "'"))));
  return unmasked(called);
}

export function namesBareFakeData(text: string): boolean {
  return /\b(?:(?:first_|last_)?name|address|job_title|email)\(\)/i.test(text);
}
