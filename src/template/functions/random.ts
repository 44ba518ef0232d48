import { count, type FunctionRow, type FunctionTable, realNumber, refuse, wholeNumber } from './arguments.js';

const lowerCase = 'abcdefghijklmnopqrstuvwxyz';
const letters = lowerCase + lowerCase.toUpperCase();
export const lettersAndDigits = `${letters}0123456789`;

export function randomText(alphabet: string, length: number): string {
  const bytes = Buffer.alloc(length);
  for (let index = 0; index < length; index++) bytes[index] = alphabet.charCodeAt(randomBelow(alphabet.length));
  return bytes.toString('latin1');
}

export function randomBelow(end: number): number {
  return Math.floor(Math.random() * end);
}

function bounds([min = '', max = '']: string[], read: (text: string) => number): [min: number, width: number] {
  const width = read(max) - read(min);
  return width < 0 ? refuse(`The lower bound ${min} is above the upper bound ${max}.`) : [read(min), width];
}

function integer(fallbackMax: string, ends: 'open' | 'closed'): FunctionRow {
  const call = (args: string[]): number => {
    const [min, width] = bounds(args.length === 2 ? args : ['0', args[0] ?? fallbackMax], wholeNumber);
    return min + randomBelow(ends === 'closed' ? width + 1 : width);
  };
  return [[0, 1, 2], call];
}

function float(args: string[]): number {
  const [min, width] = bounds(args.length === 2 ? args : ['0', args[0] ?? '1000'], realNumber);
  return min + Math.random() * width;
}

function text(alphabet: string, fallbackLength: number): FunctionRow {
  return [[0, 1], ([length]) => randomText(alphabet, length === undefined ? fallbackLength : count(length))];
}

const uuid: FunctionRow = [[0], () => crypto.randomUUID()];
const email: FunctionRow = [[0], () => `${randomText(lowerCase, 8)}@${randomText(lowerCase, 6)}.com`];

export const randomFunctions: FunctionTable = {
  guid: uuid,
  uuid,
  'random.uuid': uuid,
  rand: [[0], () => Math.random()],
  random: integer('100', 'closed'),
  randomInt: [[0, 2], integer('1000', 'open')[1]],
  'random.integer': integer('1000', 'open'),
  'random.float': [[0, 1, 2], float],
  'random.bool': [[0], () => String(Math.random() < 0.5)],
  randomString: text(lettersAndDigits, 16),
  randomAlphanumeric: text(lettersAndDigits, 8),
  'random.alphabetic': text(letters, 10),
  'random.alphanumeric': text(lettersAndDigits, 10),
  'random.hexadecimal': text('0123456789abcdef', 10),
  'random.numeric': text('0123456789', 10),
  randomEmail: email,
  'random.email': email,
};
