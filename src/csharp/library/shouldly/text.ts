import { callMethod, construct } from '../../runtime/reflection.js';
import { typeNamed } from '../../runtime/registry.js';
import { foldCase } from '../system/text/comparison.js';
import { show } from '../xunit/display.js';
import { type Assertions, bothWays, demand, refusing } from './assertions.js';

type Text = string | null;

export const cases = { Sensitive: 0, Insensitive: 1 };
export const stringOptions = { IgnoreCase: 1, IgnoreLineEndings: 2 };

export function inCase(text: string, sensitivity: number): string {
  return sensitivity === cases.Insensitive ? foldCase(text) : text;
}

function be(actual: Text, expected: Text, options = 0): void {
  const reduce = (text: Text): Text => {
    if (text === null) return null;
    const lines = options & stringOptions.IgnoreLineEndings ? text.replace(/\r\n?/g, '\n') : text;
    return options & stringOptions.IgnoreCase ? foldCase(lines) : lines;
  };
  demand(reduce(actual) === reduce(expected), () => show(expected), actual);
}

function search(method: 'includes' | 'startsWith' | 'endsWith', wanted: boolean, words: string) {
  return (actual: Text, part: Text, sensitivity: number): void => {
    const manner = sensitivity === cases.Insensitive ? ', ignoring case' : '';
    const expected = (): string => `${wanted ? '' : 'not '}${words} ${show(part)}${manner}`;
    if (method === 'includes') demand(actual !== null, expected, actual, { thrownAs: 'NullReferenceException' });
    if (actual === null) demand(!wanted, expected, actual);
    else {
      const holds = part !== null && inCase(actual, sensitivity)[method](inCase(part, sensitivity)) === wanted;
      demand(holds, expected, actual);
    }
  };
}

export function textRows(): Assertions {
  const two = 'this string actual, string expected';
  const anyCase = 'Case caseSensitivity = Case.Insensitive';
  const lacksEnd = search('endsWith', false, 'ending with');
  return {
    [`void ShouldBe(${two}, ...)`]: be,
    [`void ShouldBe(${two}, StringCompareShould options)`]: be,
    [`void ShouldBe(${two}, string customMessage, StringCompareShould options)`]: (
      actual: Text,
      expected: Text,
      _: Text,
      options: number,
    ) => be(actual, expected, options),
    [`void ShouldEndWith(${two}, ${anyCase}, ...)`]: search('endsWith', true, 'ending with'),
    [`void ShouldNotEndWith(${two}, Case caseSensitivity)`]: lacksEnd,
    [`void ShouldNotEndWith(${two}, string customMessage = null, ${anyCase})`]: (
      actual: Text,
      part: Text,
      _: Text,
      sensitivity: number,
    ) => lacksEnd(actual, part, sensitivity),
    ...bothWays((wanted, not, no) => ({
      [`void Should${not}Contain(${two}, ${anyCase}, ...)`]: search('includes', wanted, 'containing'),
      [`void Should${not}StartWith(${two}, ${anyCase}, ...)`]: search('startsWith', wanted, 'starting with'),
      [`void Should${not}Match(this string actual, string regexPattern, ...)`]: (actual: Text, pattern: string) => {
        const regex = construct(typeNamed('Regex'), pattern);
        const holds = actual !== null && callMethod(regex, 'IsMatch', actual) === wanted;
        demand(holds, () => `${no}matching /${pattern}/`, actual);
      },
      [`void Should${not}BeNullOrEmpty(this string actual, ...)`]: (actual: Text) =>
        demand(!actual === wanted, () => `${no}null or empty`, actual),
      [`void Should${not}BeNullOrWhiteSpace(this string actual, ...)`]: (actual: Text) =>
        demand(/^\p{White_Space}*$/u.test(actual ?? '') === wanted, () => `${no}null or white space`, actual),
    })),
    'void ShouldContainWithoutWhitespace(this string actual, object expected, ...)': refusing(
      'ShouldContainWithoutWhitespace',
    ),
    'void ShouldMatchApproved(this string actual, ...)': refusing('ShouldMatchApproved'),
  };
}
