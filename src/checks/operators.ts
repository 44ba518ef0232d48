import { asNumber, compareNumbers, isJsonNumber } from '../json/numbers.js';
import { jsonText, stringifyJson } from '../json/stringify.js';
import { isContainer, jsonEquals, jsonTypeOf, jsonTypes } from '../json/values.js';
import type { OperatorName } from '../model/check.js';
import { isSuccess } from '../model/exchange.js';
import { Fault, refuseUsage } from '../model/fault.js';
import type { Span } from '../model/span.js';
import type { Json } from '../model/value.js';
import { compileGoRegex } from '../text/go-regex.js';
import { choiceHint } from '../text/nearest.js';
import { testRegex } from '../text/regex.js';
import type { CheckContext } from './context.js';
import type { Wanted } from './expected.js';
import { likeTest } from './like.js';
import { structuredBody } from './subjects.js';
import type { Objection, Test } from './test.js';

export interface Operator {
  /** Completes "Expected status to ...". */
  verb: string;
  /** What goes before the value in the `expected` line; the whole line if the operator takes no value. */
  expectation: string;
  /** It wants the JSON of the whole body and not its text, and the list of a path's matches even if there is one. */
  structural?: boolean;
  /** Its negation holds for a path that leads nowhere. */
  absencePasses?: boolean;
  takesNoValue?: boolean;
  show?(wanted: Wanted): string;
  /** Refuses an expected value that makes no sense, whatever the response. */
  bind(wanted: Wanted, context: CheckContext, span: Span): Test;
}

let schemas: typeof import('./schema.js') | undefined;

/** Undefined when there is nothing to wait for. */
export function loadOperator(name: OperatorName): Promise<void> | undefined {
  if (name !== 'schema' || schemas) return undefined;
  return import('./schema.js').then((loaded) => {
    schemas = loaded;
  });
}

export const operators: Record<OperatorName, Operator> = {
  equals: {
    verb: 'be',
    expectation: '',
    absencePasses: true,
    bind: (wanted) => (value, actual) => {
      if (looselyEqual(value, wanted.value) || (wanted.value !== null && value === wanted.text)) return true;
      const json = actual.bodyOf && structuredBody(actual.bodyOf);
      if (json !== undefined && looselyEqual(json, wanted.value)) return true;
      return { negatable: true, versus: [wanted.value, json ?? value] };
    },
  },
  equalsText: {
    verb: 'be',
    expectation: '',
    absencePasses: true,
    bind: (wanted) => (value) => jsonText(value) === wanted.text || { negatable: true, versus: [wanted.value, value] },
  },
  like: { verb: 'be like', expectation: 'like', structural: true, bind: likeTest },
  greaterThan: ordering('greater than', (order) => order > 0),
  atLeast: ordering('at least', (order) => order >= 0),
  lessThan: ordering('less than', (order) => order < 0),
  atMost: ordering('at most', (order) => order <= 0),
  contains: { ...onText('contain', 'containing', (text, part) => text.includes(part)), absencePasses: true },
  startsWith: onText('start with', 'starting with', (text, part) => text.startsWith(part)),
  endsWith: onText('end with', 'ending with', (text, part) => text.endsWith(part)),
  matches: {
    verb: 'match',
    expectation: 'text matching',
    show: ({ text, regex }) => `/${text}/${regex?.flags ?? ''}`,
    bind(wanted) {
      const patterns = compileReadings(wanted);
      return (value) => value !== null && patterns.some((pattern) => testRegex(pattern, jsonText(value)));
    },
  },
  exists: {
    verb: 'exist',
    expectation: 'any value',
    takesNoValue: true,
    absencePasses: true,
    bind:
      () =>
      (value, { found, bodyOf }) => {
        if (bodyOf) return value !== '' && structuredBody(bodyOf) !== null;
        return found ? (found.leaves ?? found.matches).some((match) => match !== null) : value !== null;
      },
  },
  filled: {
    verb: 'have content',
    expectation: 'any content',
    takesNoValue: true,
    absencePasses: true,
    bind: () => (value) => value !== null && value !== '',
  },
  type: {
    verb: 'be of type',
    expectation: 'a value of type',
    structural: true,
    show: ({ text }) => text,
    bind({ text }) {
      const type = jsonTypes.find((name) => name === text.toLowerCase());
      if (!type) refuseUsage(`'${text}' is not a type.`, choiceHint(text, jsonTypes, 'types'));
      return (value) => jsonTypeOf(value) === type || { negatable: true, hint: `Its type is ${jsonTypeOf(value)}.` };
    },
  },
  includes: {
    verb: 'include',
    expectation: 'an array that includes',
    structural: true,
    absencePasses: true,
    bind: (wanted) => (value) =>
      Array.isArray(value) ? value.some((item) => looselyEqual(item, wanted.value)) : wrongSort(value, 'an array'),
  },
  in: {
    verb: 'be',
    expectation: '',
    absencePasses: true,
    show(wanted) {
      const items = [wanted.value].flat().map((item) => stringifyJson(item));
      return items.length === 1 ? items.join() : `one of [${items.join(', ')}]`;
    },
    bind(wanted) {
      const items = wanted.value;
      if (!Array.isArray(items)) throw new Fault('usage', `'${wanted.text}' is not a list such as [200, 201].`);
      return (value, { bodyOf }) => {
        const json = bodyOf && structuredBody(bodyOf);
        return items.some((item) => looselyEqual(value, item) || (json !== undefined && looselyEqual(json, item)));
      };
    },
  },
  successful: {
    verb: 'be successful',
    expectation: 'a 2xx status',
    takesNoValue: true,
    bind: () => (value) => typeof value === 'number' && isSuccess(value),
  },
  schema: {
    verb: 'match the schema',
    expectation: 'a value that matches',
    structural: true,
    show: ({ text }) => `'${text}'`,
    bind({ text }, context, span) {
      if (!schemas) throw new Error('JSON Schema is not loaded.');
      return schemas.schemaTest(text, context, span);
    },
  },
  snapshot: {
    verb: 'match',
    expectation: '',
    structural: true,
    show: ({ text }) => (text === '' ? 'its snapshot' : `the snapshot '${text}'`),
    bind: (wanted, context, span) => (value, actual) => context.snapshots.compare(wanted, value, actual, context, span),
  },
};

/** Those that look for something in a text. */
export const searching = [operators.contains, operators.startsWith, operators.endsWith, operators.matches];

export function wrongSort(value: Json, wanted: string): Objection {
  return { hint: `It is not ${wanted}: its type is ${jsonTypeOf(value)}.` };
}

/** A number equals a string that spells it, but two strings must be the same: version "1.10" is not "1.1". */
function looselyEqual(left: Json, right: Json): boolean {
  if (left === right) return true;
  if (left === null || right === null) return false;
  if (isContainer(left) && isContainer(right)) return jsonEquals(left, right);
  if (!isJsonNumber(left) && !isJsonNumber(right)) return jsonText(left) === jsonText(right);
  return asNumber(left) !== undefined && jsonEquals(asNumber(left), asNumber(right));
}

function ordering(words: string, holds: (order: number) => boolean): Operator {
  return {
    verb: `be ${words}`,
    expectation: words,
    bind(wanted) {
      const limit = asNumber(wanted.value);
      if (limit === undefined) throw new Fault('usage', `'${wanted.text}' is not a number.`);
      return (value) => {
        const number = asNumber(typeof value === 'string' ? value.trim() : value);
        return number === undefined ? wrongSort(value, 'a number') : holds(compareNumbers(number, limit));
      };
    },
  };
}

/** Null has no text. A list or an object is looked for as written and as compact JSON. */
function onText(verb: string, participle: string, holds: (text: string, part: string) => boolean): Operator {
  return {
    verb,
    expectation: `text ${participle}`,
    bind: (wanted) => (value) =>
      value !== null && [wanted.text, jsonText(wanted.value)].some((part) => holds(jsonText(value), part)),
  };
}

/** Where a pattern has two readings, one that is valid is enough. */
function compileReadings({ text, regex }: Wanted): RegExp[] {
  const patterns: RegExp[] = [];
  let refusal: unknown;
  for (const reading of regex?.readings ?? [text]) {
    try {
      patterns.push(compileGoRegex(reading, regex?.flags));
    } catch (thrown) {
      refusal ??= thrown;
    }
  }
  if (patterns.length === 0) throw refusal;
  return patterns;
}
