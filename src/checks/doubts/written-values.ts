// An expected value that is not what it looks like, or that nothing could fail. No response is needed to tell.
import { tryParseJson } from '../../json/parse.js';
import type { Expected } from '../../model/check.js';
import type { Claim } from '../explain.js';
import { type Operator, operators, searching } from '../operators.js';
import type { Doubt } from './doubt.js';
import { doubtEmptyPattern } from './likenesses.js';

const withoutFirstAndLast = (text: string): string => JSON.stringify(text.slice(1, -1));

/** Forms that are taken as plain text when they stand in no quotes, and what to write instead. */
const lookalikes: [form: RegExp, advice: (text: string) => string][] = [
  [/^[“”„‘’‚«»`´].*[“”‘’«»`´"']$/s, (text) => `Use straight quotes: ${withoutFirstAndLast(text)}.`],
  [/^[“”„‘’‚«`]|[“”]$/, () => 'Use straight quotes.'],
  [/^\\["']|^[^"]*\D"$/s, () => 'Put one quote at each end, with no backslash before it.'],
  [/.[;,]$/s, (text) => `Take away the '${text.at(-1)}' at its end.`],
  [/^(?:"[^"]*"|'[^']*'|-?[\d.]+|true|false|null)\s*(?:#|\/[/*]|--\s|;)/, () => "Start a comment with ' # '."],
  [/\s\/[/*]|\s--\s/, () => "Start a comment with ' # '."],
  [
    /^(?:"[^"]*"|'[^']*')\s*[^\s:]|\s(?:&&|\|\|)\s/,
    () => "Write one value. For several, use '!in [a, b]' or more lines.",
  ],
  [/^[=!<>]+\s|^=/, () => 'Write one operator.'],
  [/^\$\{[\w.]+\}$|^\{[\w.]+\}\}?$|^\{\{[\w.]+\}$/, (text) => `A variable is written {{${/[\w.]+/.exec(text)?.[0]}}}.`],
  [
    /^\/(?:.*[\\^$*+|[(].*\/[a-z]{0,3}|.+\/[gimsuxUI]{1,3})$/s,
    () => "A pattern goes in '!matches /…/', with the flags i, m, s or U.",
  ],
];

/** These are also words that a text may be searched for, so they are doubted only as whole values. */
const wholeLookalikes: typeof lookalikes = [
  [/^(?:true|false|null)$/i, (text) => `Did you mean ${text.toLowerCase()}?`],
  [/^(?:none|nil|undefined)$/i, () => "Did you mean null, or the operator 'exists'?"],
  [/^(?:empty|blank)$/, () => "Did you mean 'length > 0'?"],
  [/^(?:\[.*|\{.*)$/s, () => 'It is not valid JSON, which has double quotes and no comma before a closing bracket.'],
  [/^(?:body[.[]|\$[.[]|response\.)\S+$/, () => 'To compare with another part of the response, capture that first.'],
  [/^\(.*\)$/s, () => "Leave out the parentheses. For several values, use '!in [a, b]'."],
];

export function doubtWrittenValue(claim: Claim, expected: Expected | undefined): Doubt | undefined {
  if (!expected) return undefined;
  if (claim.operator === operators.like) return claim.negated ? undefined : doubtEmptyPattern(claim.wanted.value);
  return claim.negated
    ? (doubtUnquoted(claim.operator, expected) ?? nothingToFind(claim, expected))
    : foundAnywhere(claim, expected);
}

export function doubtUnquoted(operator: Operator, { unquoted = [] }: Expected): Doubt | undefined {
  const forms = searching.includes(operator) ? lookalikes : [...lookalikes, ...wholeLookalikes];
  for (const text of unquoted) {
    const withValues = text.replace(/\{\{.*?\}\}/gs, '0');
    if (tryParseJson(withValues) !== undefined) continue;
    const advice = forms.find(([form]) => form.test(withValues))?.[1](text);
    if (advice) return { because: `${text} is taken as text, just as it stands`, advice };
  }
  return undefined;
}

function nothingToFind({ operator, wanted }: Claim, expected: Expected): Doubt | undefined {
  const { value, text } = wanted;
  if (operator === operators.in && Array.isArray(value) && value.length === 0) {
    return { because: 'nothing is in an empty list', advice: 'Name the values that it must not be.' };
  }
  if (operator === operators.matches && text.includes('\b')) {
    return { because: 'in double quotes \\b is a backspace', advice: 'Write the pattern between slashes.' };
  }
  const hasEmptyItem = operator === operators.in && Array.isArray(value) && value.includes('');
  const isEmpty = text === '' || (hasEmptyItem && !/""|''/.test(writtenText(expected)));
  return isEmpty ? emptyVariable(expected) : undefined;
}

function foundAnywhere({ operator, wanted }: Claim, expected: Expected): Doubt | undefined {
  if (wanted.text !== '' || !searching.includes(operator)) return undefined;
  return emptyVariable(expected) ?? { because: 'empty text is found in every text', advice: 'Say what to look for.' };
}

function emptyVariable(expected: Expected): Doubt | undefined {
  const written = writtenText(expected);
  if (!written.includes('{{')) return undefined;
  return { because: `a variable in ${written} is empty`, advice: 'See that it is given a value.' };
}

export function writtenText(expected: Expected): string {
  return expected.kind === 'regex' ? (expected.readings[0]?.text ?? '') : expected.source.text;
}
