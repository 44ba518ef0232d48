// Turns a table of checks into the rows of an assertions class, and words their failures.

import { type Call, CsObject, Pending, type Steps, type Type, type Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { assertionFailure, type CsException, exception, orUndefined } from '../../runtime/exceptions.js';
import { Delegate, defaultOf, Native } from '../../runtime/objects.js';
import type { Body, Rows } from '../../runtime/rows.js';
import { formatComposite } from '../system/text/composite.js';
import { show, showBoth, showItems, showType } from '../xunit/display.js';
import { failureType, report, scopeContext } from './scope.js';

/** What `Should()` gives. */
export class Asserted extends CsObject {
  constructor(
    type: Type,
    readonly value: Value,
    /** The subject as the script spells it. */
    readonly name: string,
  ) {
    super(type);
  }
}

/** A failed check. What it leaves out is worded from the check's name, its arguments and its subject. */
export interface Miss {
  /** The way from the subject to the part that failed, such as `.Lines[2].Price`. */
  path?: string;
  /** What was expected, to follow "to". */
  to?: string;
  expected?: string;
  actual?: string;
  hint?: string | undefined;
  /** The script's own check that failed, whose place and values are shown. */
  cause?: CsException;
  /** Set when the opposite check fails too. */
  isFinal?: boolean;
}

/** A check that looks for something gives all that it found, for `Which`. */
export type Verdict = boolean | { found: Value[] } | Miss | Miss[];

/**
 * Keyed by signature without `because`. `[Not]` before the name adds the opposite check, and a type before that is
 * the type of `Which`. A null subject fails both, unless the key starts with `?`.
 */
export type Checks = Record<string, (this: Call, subject: never, ...args: never[]) => Verdict | Steps<Verdict>>;

export const becauseParameters = 'string because = "", params object[] becauseArgs';

export function reasonOf(because: string | null, args: Value[]): string {
  const text = (orUndefined(() => formatComposite(because ?? '', args)) ?? because ?? '').trim();
  return text && (/^because/i.test(text) ? ` ${text}` : ` because ${text}`);
}

export function fail({ span }: Call, subject: Asserted, misses: Miss[], reason: string): void {
  const name = scopeContext() ?? subject.name;
  const failureOf = ({
    path = '',
    to,
    expected = to,
    actual = show(subject.value),
    hint,
    cause,
  }: Miss): CsException => {
    const heading = `Expected ${name}${path} to ${to}${reason}`;
    const message = cause ? `${heading}: ${cause.message}` : `${heading}, but found ${actual}.`;
    const thrown = assertionFailure(failureType, message, { expected, actual, ...cause?.assertion, message });
    return Object.assign(thrown, { span: cause?.span ?? span, hint: cause?.hint ?? hint });
  };
  report(misses.map(failureOf));
}

/** The miss of two values that should have been equal. */
export function unequal(actualValue: Value, expectedValue: Value): Miss {
  const [expected, actual] = showBoth(expectedValue, actualValue);
  return { to: `be ${expected}`, expected, actual };
}

export function found(matches: Value[]): Verdict {
  return matches.length > 0 && { found: matches };
}

export function holds(verdict: Verdict): boolean {
  return Array.isArray(verdict) ? verdict.length === 0 : verdict === true || (verdict !== false && 'found' in verdict);
}

/** `BeInRange(1, 5)` as "be in range 1 and 5". */
function phraseOf(name: string, args: unknown[], call: Call): string {
  const shown = args.flatMap((arg, index) => {
    if (arg instanceof Delegate)
      return /EquivalentOf|EquivalentTo/.test(name) ? [] : (call.textOf?.(index) ?? 'the condition');
    if (Array.isArray(arg)) return showItems(arg);
    // An argument that is declared as a number or an enum arrives without its type.
    return typeof arg === 'number' && call.argumentTypes[index]?.kind === 'enum'
      ? enumName(call, index, arg)
      : show(arg as Value);
  });
  const named = args.length === 0 ? call.typeArguments.map(showType) : shown;
  return `${name.replace(/\B[A-Z]/g, ' $&').toLowerCase()} ${named.join(' and ')}`.trim();
}

function enumName({ argumentTypes }: Call, index: number, value: number): string {
  return [...(argumentTypes[index]?.enumValues ?? [])].find(([, known]) => known === value)?.[0] ?? `${value}`;
}

interface Chain {
  parent: Asserted;
  matches: Value[];
}

function rowOf(
  name: string,
  check: Checks[string],
  traits: Record<'negated' | 'takesNull' | 'explains', boolean>,
): Body {
  return function (this: Call, subject: Asserted, ...args: unknown[]) {
    const [because, becauseArgs] = (traits.explains ? args.splice(-2) : ['', []]) as [string | null, Value[]];
    const conclude = (verdict: Verdict, negated: boolean): Value => {
      const passes = holds(verdict);
      if (passes === negated || (typeof verdict === 'object' && 'isFinal' in verdict)) {
        const to = phraseOf(name, args, this);
        const misses = passes || verdict === false ? [{}] : ([verdict].flat() as Miss[]);
        fail(
          this,
          subject,
          misses.map((miss) => (negated ? { ...miss, to, expected: to } : { to, ...miss })),
          reasonOf(because, becauseArgs),
        );
      }
      const matches = typeof verdict === 'object' && 'found' in verdict ? verdict.found : [];
      return new Native<Chain>(this.resultType, { parent: subject, matches });
    };
    if (subject.value === null && !traits.takesNull) return conclude(false, false);
    const verdict = check.call(this, subject.value as never, ...(args as never[]));
    if (typeof verdict === 'boolean' || !('next' in verdict)) return conclude(verdict, traits.negated);
    return new Pending(
      (function* (): Steps {
        return conclude(yield* verdict, traits.negated);
      })(),
    );
  } as Body;
}

function checkRows(self: string, checks: Checks): Rows {
  const rows: Rows = {};
  for (const [key, check] of Object.entries(checks)) {
    const [, mark, which, not, name = '', generic = '', list = ''] =
      /^(\?)?(?:(.+?) )??(\[Not\])?(\w+)(<[\w, ]+>)?\((.*)\)$/.exec(key) ?? [];
    const traits = { takesNull: Boolean(mark), explains: !list.includes('params ') };
    const parameters = [list, traits.explains && becauseParameters].filter(Boolean).join(', ');
    const and = `AndConstraint<${self}>`;
    const result = which ? `${name === 'ContainKey' ? 'WhoseValue' : 'AndWhich'}Constraint<${self}, ${which}>` : and;
    rows[`${result} ${name}${generic}(${parameters})`] = rowOf(name, check, { ...traits, negated: false });
    if (!not) continue;
    const opposite = `${and} Not${name}${generic}(${parameters.replace(/ expected\b/, ' unexpected')})`;
    rows[opposite] = rowOf(`Not${name}`, check, { ...traits, negated: true });
  }
  return rows;
}

/** A class that `Should()` gives. In its checks, `ITEM` stands for `item`. */
export function assertionsType(
  fullName: string,
  subject: string,
  checks: () => Checks,
  { item = subject, rows = (): Rows => ({}) } = {},
): Type {
  const self = fullName.replace(/^\w+\./, '');
  const typed = (): Checks =>
    Object.fromEntries(Object.entries(checks()).map(([key, check]) => [key.replaceAll('ITEM', item), check]));
  return defineType(`partial class FluentAssertions.${fullName}`, {
    members: () => ({
      ...checkRows(self, typed()),
      ...rows(),
      [`${subject} Subject`]: ({ value }: Asserted) => value,
      'bool Equals(object obj)': () => {
        throw exception('NotSupportedException', "'Equals' is no assertion. Write 'Be', or 'Equal' for a collection.");
      },
    }),
  });
}

function which(this: Call, { state: { matches } }: Native<Chain>): Value {
  if (matches.length < 2) return matches[0] ?? defaultOf(this.resultType);
  const [expected, actual] = ['one match', showItems(matches)];
  const message = `More than one object was found, so 'Which' cannot tell which is meant: ${actual}.`;
  throw assertionFailure(failureType, message, { expected, actual });
}

export const constraintTypes: Type[] = [
  defineType('class FluentAssertions.AndConstraint<TParent>', {
    members: {
      'new(TParent parent)': (type: Type, parent: Asserted) => new Native<Chain>(type, { parent, matches: [] }),
      'TParent And': ({ state }: Native<Chain>) => state.parent,
    },
  }),
  defineType('class FluentAssertions.AndWhichConstraint<TParent, TSubject> : AndConstraint<TParent>', {
    members: { 'TSubject Which': which, 'TSubject Subject': which },
  }),
  defineType('class FluentAssertions.Collections.WhoseValueConstraint<TParent, TValue> : AndConstraint<TParent>', {
    members: { 'TValue WhoseValue': which },
  }),
];
