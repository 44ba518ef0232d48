import type { Type, Value } from '../../../runtime/declarations.js';
import { defineEnum, defineType, extendType } from '../../../runtime/define.js';
import type { CsArray, Native } from '../../../runtime/objects.js';
import { hashCode, iterate, toText } from '../../../runtime/protocols.js';
import type { Rows } from '../../../runtime/rows.js';
import { outOfRange } from '../../../runtime/standard-exceptions.js';
import { types } from '../../../runtime/types.js';
import { char } from '../../../runtime/values.js';
import { checkIndex, notEmpty, notNegative, notNull } from '../../arguments.js';
import { overwrite } from '../../collections/items.js';
import { textCultureOf } from '../culture.js';
import { charAt } from './char.js';
import { comparisons, lowerCase, searchKey, stringComparisonType, upperCase } from './comparison.js';
import { formatComposite } from './composite.js';
import { joined, repeated, replaced, spliced, split, splitOptions, substring, textOfChars, trimmed } from './pieces.js';
import { searchRows } from './string-search.js';

type Text = string | null;

/** An interpolated string whose holes have not been formatted yet. */
type Formattable = Native<{ format: string; args: Value[] }>;

function formatWith({ state }: Formattable, provider: Value = null): string {
  return formatComposite(state.format, state.args, provider);
}

const normalForms = { FormC: 1, FormD: 2, FormKC: 5, FormKD: 6 };

function normalized(text: string, form: number): string {
  return text.normalize(`NF${form > 2 ? 'K' : ''}${form % 2 === 1 ? 'C' : 'D'}`);
}

function splitRows(): Rows {
  const options = 'StringSplitOptions options = StringSplitOptions.None';
  const listed = (given: Text | CsArray): string[] =>
    typeof given === 'string' ? [given] : (given?.items.map((item) => toText(item)) ?? []);
  const rows: Rows = {
    'string[] Split(params char[] separator)': (self: string, separators: Text[]) =>
      split(
        self,
        separators.filter((each) => each !== null),
        0,
      ),
  };
  for (const type of ['char', 'string', 'char[]', 'string[]']) {
    const separators = (given: Text | CsArray): string[] => listed(given ?? (type === 'string' ? '' : null));
    const last = type.endsWith(']') ? 'StringSplitOptions options' : options;
    rows[`string[] Split(${type} separator, ${last})`] = (self: string, given: Text, how: number) =>
      split(self, separators(given), how);
    rows[`string[] Split(${type} separator, int count, ${options})`] = (
      self: string,
      given: Text,
      count: number,
      how: number,
    ) => split(self, separators(given), how, count);
  }
  return rows;
}

function joinRows(): Rows {
  const concat = (values: Value[]): string => joined('', values);
  const rows: Rows = {
    'static string Concat(params string[] values)': concat,
    'static string Concat(params object[] args)': concat,
    'static string Concat<T>(IEnumerable<T> values)': (values: Value) => joined('', iterate(notNull(values, 'values'))),
  };
  for (const separator of ['string separator', 'char separator']) {
    rows[`static string Join(${separator}, params string[] value)`] = joined;
    rows[`static string Join(${separator}, params object[] values)`] = joined;
    rows[`static string Join<T>(${separator}, IEnumerable<T> values)`] = (between: Text, values: Value) =>
      joined(between, iterate(notNull(values, 'values')));
    rows[`static string Join(${separator}, string[] value, int startIndex, int count)`] = (
      between: Text,
      { items }: CsArray,
      start: number,
      count: number,
    ) => {
      if (start < 0 || notNegative(count, 'count') + start > items.length) throw outOfRange('startIndex');
      return joined(between, items.slice(start, start + count));
    };
  }
  return rows;
}

function caseAndTrimRows(): Rows {
  const rows: Rows = {};
  for (const [name, map] of Object.entries({ Upper: upperCase, Lower: lowerCase })) {
    rows[`string To${name}()`] = (self: string) => map(self);
    rows[`string To${name}Invariant()`] = (self: string) => map(self);
    rows[`string To${name}(CultureInfo culture)`] = (self: string, culture: Value) => map(self, textCultureOf(culture));
  }
  for (const ends of ['', 'Start', 'End'] as const) {
    rows[`string Trim${ends}()`] = (self: string) => trimmed(self, '', ends);
    rows[`string Trim${ends}(params char[] trimChars)`] = (self: string, chars: string[]) =>
      trimmed(self, chars.join(''), ends);
  }
  return rows;
}

function padding(text: string, width: number, character: string): string {
  return repeated(character, Math.max(notNegative(width, 'totalWidth') - text.length, 0));
}

function replace(
  self: string,
  old: Text,
  replacement: Text,
  comparison: number | boolean = comparisons.Ordinal,
  culture: Value = null,
): string {
  return replaced(self, notEmpty(old, 'oldValue'), replacement, Number(comparison), textCultureOf(culture));
}

function stringRows(): Rows {
  return {
    ...searchRows(),
    ...splitRows(),
    ...joinRows(),
    ...caseAndTrimRows(),
    'new(char c, int count)': (_: Type, character: string, count: number) => repeated(character, count),
    'new(char[] value)': (_: Type, chars: CsArray) => textOfChars(chars),
    'new(char[] value, int startIndex, int length)': (_: Type, chars: CsArray, start: number, length: number) =>
      substring(textOfChars(chars), start, length),
    'static string Empty': () => '',
    'static bool IsNullOrEmpty(string value)': (text: Text) => !text,
    'static bool IsNullOrWhiteSpace(string value)': (text: Text) => !text || trimmed(text) === '',
    'static string Intern(string str)': (text: string) => text,
    'static string Format(string format, params object[] args)': formatComposite,
    'static string Format(IFormatProvider provider, string format, params object[] args)': (
      provider: Value,
      format: string,
      args: Value[],
    ) => formatComposite(format, args, provider),
    'static string Create(IFormatProvider provider, FormattableString handler)': (provider: Value, text: Formattable) =>
      formatWith(text, provider),
    'int Length': (self: string) => self.length,
    'char this[int index]': charAt,
    'string Substring(int startIndex)': substring,
    'string Substring(int startIndex, int length)': substring,
    'string Insert(int startIndex, string value)': (self: string, start: number, value: Text) =>
      spliced(self, start, 0, notNull(value, 'value')),
    'string Remove(int startIndex)': (self: string, start: number) => spliced(self, start, self.length - start),
    'string Remove(int startIndex, int count)': spliced,
    'string Replace(char oldChar, char newChar)': replace,
    'string Replace(string oldValue, string newValue)': replace,
    'string Replace(string oldValue, string newValue, StringComparison comparisonType)': replace,
    'string Replace(string oldValue, string newValue, bool ignoreCase, CultureInfo culture)': replace,
    'string ReplaceLineEndings(string replacementText = null)': (self: string, ending: Text) =>
      joined(ending ?? '\n', self.split(/\r\n|[\r\n\f\x85\u2028\u2029]/)),
    "string PadLeft(int totalWidth, char paddingChar = ' ')": (self: string, width: number, character: string) =>
      padding(self, width, character) + self,
    "string PadRight(int totalWidth, char paddingChar = ' ')": (self: string, width: number, character: string) =>
      self + padding(self, width, character),
    'void CopyTo(int sourceIndex, char[] destination, int destinationIndex, int count)': (
      self: string,
      start: number,
      target: CsArray,
      index: number,
      count: number,
    ) => overwrite(target.items, index, substring(self, start, count).split('').map(char)),
    'char[] ToCharArray()': (self: string) => self.split(''),
    'char[] ToCharArray(int startIndex, int length)': (self: string, start: number, length: number) =>
      substring(self, start, length).split(''),
    'string Normalize(NormalizationForm normalizationForm = NormalizationForm.FormC)': normalized,
    'bool IsNormalized(NormalizationForm normalizationForm = NormalizationForm.FormC)': (self: string, form: number) =>
      self === normalized(self, form),
    'string ToString(IFormatProvider provider)': (self: string) => self,
    'int GetHashCode(StringComparison comparisonType)': (self: string, comparison: number) =>
      hashCode(searchKey(self, comparison)),
    'object Clone()': (self: string) => self,
  };
}

export const stringTypes: Type[] = [
  extendType(types.string, { members: stringRows }),
  defineType<Formattable>('abstract class System.FormattableString : IFormattable', {
    format: (self) => formatWith(self),
    members: {
      'static string Invariant(FormattableString formattable)': formatWith,
      'static string CurrentCulture(FormattableString formattable)': formatWith,
      'string ToString(IFormatProvider formatProvider)': formatWith,
      'string Format': (self: Formattable) => self.state.format,
      'int ArgumentCount': (self: Formattable) => self.state.args.length,
      'object[] GetArguments()': (self: Formattable) => self.state.args,
      'object GetArgument(int index)': ({ state: { args } }: Formattable, index: number) =>
        args[checkIndex(index, args.length)],
    },
  }),
  stringComparisonType,
  defineEnum('System.StringSplitOptions', splitOptions, 'flags'),
  defineEnum('System.Text.NormalizationForm', normalForms),
];
