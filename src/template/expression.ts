// The conditions of `@if` and `@unless`.
import { asNumber, compareNumbers } from '../json/numbers.js';
import { Fault } from '../model/fault.js';
import { limits } from '../model/limits.js';
import type { Snippet } from '../model/span.js';
import { byCodeUnits, orderings } from '../text/compare.js';
import { isSlipOf } from '../text/nearest.js';
import { placeholdersIn } from './placeholders.js';

const falseWords = new Set(['', 'false', '0', 'no', 'null']);
const operatorPattern = /&&|\|\||[=!<>]=|[<>!()]/y;
const foreignOperator =
  /(?:^|\s)(?:and|or|not|is|in|eq|ne|equals?|contains|matches|exists|startsWith|endsWith|-eq|-ne)(?:\s|$)|\s[&|~]\s/i;
const foreignJoiner = /\s(?:and|or|[&|])\s/i;

interface Doubt {
  message: string;
  hint: string;
}

type Token = { operator: string } | { operand: string };

export function evaluateExpression(source: Snippet, expand: (operand: string) => string): boolean {
  const tokens = tokensOf(source.text);
  let next = 0;
  let depth = 0;

  const refuse = (): never => {
    throw new Fault('usage', `'${source.text}' is not a condition such as {{stage}} == "ci" && !{{offline}}.`);
  };
  const take = (operator: string): boolean => {
    const token = tokens[next];
    const matches = token !== undefined && 'operator' in token && token.operator === operator;
    if (matches) next++;
    return matches;
  };
  const operand = (): string => {
    const token = tokens[next++];
    if (!token || !('operand' in token)) return refuse();
    return unquoted(expand(token.operand).trim());
  };
  const nested = (read: () => boolean): boolean => {
    if (++depth > limits.nesting) {
      throw new Fault('limit', `The condition is nested deeper than the limit of ${limits.nesting} levels.`);
    }
    const result = read();
    depth--;
    return result;
  };
  const comparison = (): boolean => {
    if (take('!')) return !nested(comparison);
    if (take('(')) {
      const inner = nested(either);
      return take(')') ? inner : refuse();
    }
    const left = operand();
    for (const [operator, accepts] of orderings) if (take(operator)) return accepts(orderOf(left, operand()));
    return !falseWords.has(left.toLowerCase());
  };
  const both = (): boolean => {
    let result = comparison();
    while (take('&&')) result = comparison() && result;
    return result;
  };
  const either = (): boolean => {
    let result = both();
    while (take('||')) result = both() || result;
    return result;
  };

  const result = either();
  return next === tokens.length ? result : refuse();
}

/** What makes a condition give the same answer whatever its variables hold. Throws if it is no condition at all. */
export function doubtAboutExpression(source: Snippet): Doubt | undefined {
  const { text } = source;
  evaluateExpression(source, () => '');
  const asVariable = 'Write a variable as {{name}}.';
  if (!text.includes('{{')) {
    if (/^(?:true|false)$/i.test(text)) return undefined;
    return { message: `The condition '${text}' reads no variable, so it never changes.`, hint: asVariable };
  }
  for (const operands of clausesOf(text)) {
    for (const operand of operands) {
      const bare = operand.replace(/\{\{.*?\}\}/g, 'x').replace(/"[^"]*"|'[^']*'/g, 'x');
      const isSentence = operand.includes('{{') && (operands.length === 1 || !/^\{\{.*\}\}$/.test(operand));
      const word = (isSentence ? foreignOperator : operands.length > 1 ? foreignJoiner : undefined)
        ?.exec(bare)?.[0]
        .trim();
      if (word) {
        const hint = 'The operators are ==, !=, <, <=, >, >=, !, && and ||. Put text in quotes.';
        return { message: `'${word}' is no operator of a condition, so it is taken as text.`, hint };
      }
      if (/^[“”‘’„`]/.test(operand)) {
        return {
          message: `The quotes of ${operand} are compared as part of the text.`,
          hint: 'Write straight quotes.',
        };
      }
    }
    if (!operands.some((operand) => operand.includes('{{') || /^(?:true|false)$/i.test(operand))) {
      const hint = `${asVariable} Each side of && and || is a condition of its own.`;
      return {
        message: `The part of the condition with '${operands[0]}' reads no variable, so it never changes.`,
        hint,
      };
    }
  }
  return undefined;
}

/** A comparison of a variable with text that is its value in another spelling. The value, perhaps a secret, is not shown. */
export function respellingIn(source: Snippet, textOf: (operand: string) => string | undefined): Doubt | undefined {
  const lettersOf = (text: string): string => [...text.toLowerCase()].sort().join('');
  for (const operands of clausesOf(source.text)) {
    const literal = operands.find((operand) => !operand.includes('{{'));
    const variable = operands.find((operand) => operand.includes('{{'));
    if (literal === undefined || variable === undefined) continue;
    const [written, actual] = [unquoted(literal), unquoted(textOf(variable)?.trim() ?? '')];
    if (!isSlipOf(written, actual) || lettersOf(written) !== lettersOf(actual)) continue;
    // `{{a}} == yes || {{a}} == YES` allows for both.
    if (clausesOf(source.text).flat().map(unquoted).includes(actual)) continue;
    const message = `${variable} differs from ${literal} only in letter case or in the order of two letters.`;
    return { message, hint: 'A condition compares text exactly. Spell the two alike.' };
  }
  return undefined;
}

/** The operands of each comparison, or the one of a bare test. */
function clausesOf(text: string): string[][] {
  const clauses: string[][] = [[]];
  for (const token of tokensOf(text)) {
    if ('operand' in token) clauses.at(-1)?.push(token.operand);
    else if (token.operator === '&&' || token.operator === '||') clauses.push([]);
  }
  return clauses;
}

/** Splits the text as written, so that no value can bring an operator with it. */
function tokensOf(text: string): Token[] {
  const placeholderEnds = new Map(placeholdersIn(text).map(({ start, end }) => [start, end]));
  const tokens: Token[] = [];
  let start = 0;
  const endOperand = (end: number): void => {
    const operand = text.slice(start, end).trim();
    if (operand) tokens.push({ operand });
  };
  for (let index = 0; index < text.length; ) {
    const character = text[index];
    operatorPattern.lastIndex = index;
    const operator = operatorPattern.exec(text)?.[0];
    if (operator) {
      endOperand(index);
      tokens.push({ operator });
      start = index += operator.length;
    } else if (character === '"' || character === "'") {
      index = Math.max(index, text.indexOf(character, index + 1)) + 1;
    } else if (character === '=') {
      throw new Fault('usage', `The condition '${text}' has a single '='.`, { hint: "Write '==' to compare." });
    } else {
      index = placeholderEnds.get(index) ?? index + 1;
    }
  }
  endOperand(text.length);
  return tokens;
}

function unquoted(text: string): string {
  return /^(["'])(.*)\1$/s.exec(text)?.[2] ?? text;
}

function orderOf(left: string, right: string): number {
  const [a, b] = [asNumber(left), asNumber(right)];
  if (a !== undefined && b !== undefined) return compareNumbers(a, b);
  return byCodeUnits(left, right);
}
