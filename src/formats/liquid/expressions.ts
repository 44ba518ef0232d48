// Liquid's expressions and filters, which liquidjs works out. It is given no tag, so it can read no file.
import { Context, Drop, Liquid, Tokenizer, toValue, toValueSync, Value } from 'liquidjs';
import { jsonText, stringifyJson } from '../../json/stringify.js';
import { mapScalars } from '../../json/values.js';
import { Fault, messageOf } from '../../model/fault.js';
import { limits } from '../../model/limits.js';
import { ExactNumber, type Json } from '../../model/value.js';
import { quoted } from '../problems.js';
import { quotedText } from './names.js';

/** Keeps its digits unless something reckons with it. */
class ExactDrop extends Drop {
  readonly #number: ExactNumber;

  constructor(number: ExactNumber) {
    super();
    this.#number = number;
  }

  static numberOf(drop: ExactDrop): ExactNumber {
    return drop.#number;
  }

  override valueOf(): number | string {
    const { text } = this.#number;
    return /^-?\d{16,}$/.test(text) ? text : Number(text);
  }
}

const liquid = new Liquid({
  templates: {},
  strictFilters: true,
  lenientIf: true,
  ownPropertyOnly: true,
  memoryLimit: limits.expandedTextLength / 8,
});
liquid.registerFilter('json', (value: unknown) => stringifyJson(jsonOf(value)));

export function liquidValueOf(value: Json): unknown {
  // The drops stand where the numbers stood, and `jsonOf` turns them back.
  return mapScalars(value, (scalar) =>
    scalar instanceof ExactNumber ? (new ExactDrop(scalar) as unknown as Json) : scalar,
  );
}

function jsonOf(value: unknown): Json {
  if (value instanceof ExactDrop) return ExactDrop.numberOf(value);
  const plain: unknown = toValue(value) ?? null;
  if (Array.isArray(plain)) return plain.map(jsonOf);
  if (typeof plain !== 'object' || plain === null) return plain as Json;
  return Object.fromEntries(Object.entries(plain).map(([key, member]) => [key, jsonOf(member)]));
}

/** As Liquid prints it, except that an object gives its JSON. */
export function printed(value: unknown): string {
  if (Array.isArray(value)) return value.map(printed).join('');
  const json = jsonOf(value);
  return json === null ? '' : jsonText(json);
}

export function isTrue(value: unknown): boolean {
  return (toValue(value) ?? false) !== false;
}

/** `isStrict` makes a missing name or member an error. */
export type Evaluate = (scope: Record<string, unknown>, isStrict: boolean) => unknown;

const listItem = new RegExp(`(?:${quotedText}|[^,"'])+`, 'g');

/** It also reads TeaPie's lists, such as `("a", 2)`. */
export function compile(expression: string): Evaluate {
  const isList = /^\(.*\)$/s.test(expression) && !/^\([^,"']*\.\.[^,"']*\)$/.test(expression);
  if (isList) {
    const items = (expression.slice(1, -1).trim().match(listItem) ?? []).map((item) => compile(item.trim()));
    return (scope, isStrict) => items.map((item) => item(scope, isStrict));
  }
  const value = explained(() => {
    const tokenizer = new Tokenizer(expression);
    const mistake = new Fault('load', `${quoted(expression)} is no Liquid expression.`);
    let token: ReturnType<Tokenizer['readFilteredValue']>;
    try {
      token = tokenizer.readFilteredValue();
    } catch {
      throw mistake;
    }
    tokenizer.skipBlank();
    const { postfix } = token.initial;
    const operators = postfix.filter((each) => 'operator' in each && each.operator !== 'not');
    const operands = postfix.filter((each) => !('operator' in each));
    const hasOpenQuote = /["']/.test(expression.replace(new RegExp(quotedText, 'g'), ''));
    // liquidjs would stop at what it does not know, and take `a = 1` for `a`.
    if (!tokenizer.end() || hasOpenQuote || operands.length !== operators.length + 1) throw mistake;
    return new Value(token, liquid);
  });
  return (scope, isStrict) =>
    explained(() => {
      const context = new Context(scope, liquid.options, { sync: true, strictVariables: isStrict }, { liquid });
      return toValueSync(value.value(context, false));
    });
}

function explained<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Fault) throw thrown;
    const message = messageOf(thrown).replace(/, line:\d+, col:\d+$/, '');
    const [, kind, name] = /^undefined (variable|filter): (.*)/.exec(message) ?? [];
    if (kind === 'filter') throw new Fault('load', `Liquid has no filter '${name}'.`);
    if (kind === undefined) throw new Fault('load', `Liquid cannot work this out: ${message}.`);
    const hint = name?.includes('.')
      ? "Members are case-sensitive. Give one that may be missing '| default: …'."
      : 'Set it in the init script or an earlier case: a template is expanded before its own requests are sent.';
    throw new Fault('variable', `The template has no value for '${name}'.`, { hint });
  }
}
