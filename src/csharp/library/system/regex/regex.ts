import { CsObject, type Type } from '../../../runtime/declarations.js';
import { defineDelegate, defineEnum, defineException, defineType } from '../../../runtime/define.js';
import { invoke } from '../../../runtime/driver.js';
import { type Delegate, Native } from '../../../runtime/objects.js';
import { toText } from '../../../runtime/protocols.js';
import type { Rows } from '../../../runtime/rows.js';
import { checkSize } from '../../../runtime/run.js';
import { outOfRange } from '../../../runtime/standard-exceptions.js';
import { notNull } from '../../arguments.js';
import { timeSpanOfMs } from '../dates/values.js';
import { type CompiledRegex, compileRegex, type Match, substitute } from './engine.js';
import { matchesType, matchOf, matchTypes, namespace } from './match.js';
import { PatternReader, regexOptions } from './pattern.js';

class CsRegex extends CsObject {
  constructor(readonly compiled: CompiledRegex) {
    super(regexType);
  }
}

function checkedStart(text: string | null, start?: number): number | undefined {
  const { length } = notNull(text, 'input');
  if (start !== undefined && (start < 0 || start > length)) throw outOfRange('startat');
  return start;
}

/** Up to `count` matches, from left to right; a negative `count` means all. */
function matchesIn(regex: CompiledRegex, text: string, count = -1, start?: number): Match[] {
  const matches: Match[] = [];
  for (const match of regex.matches(text, checkedStart(text, start))) {
    if (matches.length === count) break;
    matches.push(match);
  }
  return regex.direction > 0 ? matches : matches.reverse();
}

function replace(
  regex: CompiledRegex,
  text: string,
  replacement: string | Delegate,
  count?: number,
  start?: number,
): string {
  const given = notNull(replacement, 'replacement');
  let [result, done] = ['', 0];
  for (const match of matchesIn(regex, text, count, start)) {
    const inserted =
      typeof given === 'string'
        ? substitute(given, regex, match, text)
        : toText(invoke(given, matchOf(regex, text, match)));
    result += text.slice(done, match.index) + inserted;
    done = match.index + match.value.length;
    checkSize(result.length);
  }
  return result + text.slice(done);
}

function split(regex: CompiledRegex, text: string, count = 0, start?: number): string[] {
  const pieces: string[] = [];
  let done = 0;
  for (const { index, value, groups } of matchesIn(regex, text, count - 1, start)) {
    pieces.push(
      text.slice(done, index),
      ...groups
        .slice(1)
        .filter((group) => group.success)
        .map((group) => group.value),
    );
    done = index + value.length;
  }
  return [...pieces, text.slice(done)];
}

function allMatches(regex: CompiledRegex, text: string, start?: number): Native<unknown[]> {
  return new Native(
    matchesType,
    Array.from(regex.matches(text, checkedStart(text, start)), (match) => matchOf(regex, text, match)),
  );
}

type Operation = (regex: CompiledRegex, text: string, ...rest: never[]) => unknown;

/** Result and name, any parameter that comes after the pattern, the parameters that only an instance takes, and the code. */
const operations: [string, string, string[], Operation][] = [
  [
    'bool IsMatch',
    '',
    ['int startat'],
    (regex, text, start?: number) => regex.isMatch(text, checkedStart(text, start)),
  ],
  [
    'Match Match',
    '',
    ['int startat'],
    (regex, text, start?: number) => matchOf(regex, text, regex.match(text, checkedStart(text, start))),
  ],
  ['MatchCollection Matches', '', ['int startat'], allMatches],
  ['int Count', '', [], (regex, text) => matchesIn(regex, text).length],
  ['string[] Split', '', ['int count', 'int startat'], split],
  ['string Replace', ', string replacement', ['int count', 'int startat'], replace],
  ['string Replace', ', MatchEvaluator evaluator', ['int count', 'int startat'], replace],
];

const settings = 'RegexOptions options = RegexOptions.None, TimeSpan matchTimeout = default';

function operationRows(): Rows {
  const rows: Rows = {};
  for (const [head, operand, extras, operate] of operations) {
    rows[`static ${head}(string input, string pattern${operand}, ${settings})`] = (
      text: string,
      pattern: string,
      ...rest: never[]
    ) => operate(compileRegex(notNull(pattern, 'pattern'), rest.at(-2)), text, ...rest.slice(0, -2));
    for (let count = 0; count <= extras.length; count++) {
      rows[`${head}(${[`string input${operand}`, ...extras.slice(0, count)].join(', ')})`] = (
        self: CsRegex,
        text: string,
        ...rest: never[]
      ) => operate(self.compiled, text, ...rest);
    }
  }
  return rows;
}

const controlLetters: Record<string, string> = { '\t': 't', '\n': 'n', '\f': 'f', '\r': 'r' };

const regexType: Type = defineType<CsRegex>(`class ${namespace}.Regex`, {
  format: (self) => self.compiled.pattern,
  members: () => ({
    ...operationRows(),
    [`new(string pattern, ${settings})`]: (_: Type, pattern: string, options: number) =>
      new CsRegex(compileRegex(notNull(pattern, 'pattern'), options)),
    'static TimeSpan InfiniteMatchTimeout': () => timeSpanOfMs(-1),
    'static string Escape(string str)': (text: string) =>
      text.replace(/[\\*+?|{[()^$.# \t\n\f\r]/g, (mark) => `\\${controlLetters[mark] ?? mark}`),
    'static string Unescape(string str)': (text: string) => new PatternReader(text).unescaped(),
    'RegexOptions Options': (self: CsRegex) => self.compiled.options,
    'string[] GetGroupNames()': (self: CsRegex) => [...self.compiled.groupNumbers.keys()],
    'int[] GetGroupNumbers()': (self: CsRegex) => [...self.compiled.groupNumbers.values()],
    'int GroupNumberFromName(string name)': (self: CsRegex, name: string) => self.compiled.groupNumbers.get(name) ?? -1,
    'string GroupNameFromNumber(int i)': ({ compiled }: CsRegex, number: number) =>
      [...compiled.groupNumbers.keys()][compiled.slotOf(number)] ?? '',
  }),
});

export const regexTypes: Type[] = [
  regexType,
  ...matchTypes,
  defineEnum(`${namespace}.RegexOptions`, regexOptions, 'flags'),
  defineDelegate(`${namespace}.MatchEvaluator`, 'string Invoke(Match match)'),
  defineException(`${namespace}.RegexParseException : ArgumentException`),
  defineException(`${namespace}.RegexMatchTimeoutException : TimeoutException`),
];
