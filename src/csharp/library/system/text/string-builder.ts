import { CsObject, type Type, type Value } from '../../../runtime/declarations.js';
import { defineType } from '../../../runtime/define.js';
import type { CsArray } from '../../../runtime/objects.js';
import { iterate, toText } from '../../../runtime/protocols.js';
import type { Rows } from '../../../runtime/rows.js';
import { checkSize } from '../../../runtime/run.js';
import { notEmpty, notNegative } from '../../arguments.js';
import { cultureNameOf, refuseCulture } from '../cultures/symbols.js';
import { charAt } from './char.js';
import { comparisons } from './comparison.js';
import { formatComposite } from './composite.js';
import { joined, repeated, replaced, spliced, substring, textOfChars } from './pieces.js';

export class CsStringBuilder extends CsObject {
  constructor(public text = '') {
    super(stringBuilderType);
  }

  set(text: string): this {
    checkSize(text.length);
    this.text = text;
    return this;
  }

  append(text: string): this {
    return this.set(this.text + text);
  }
}

type Builder = CsStringBuilder;

function replace(self: Builder, old: string, replacement: string | null, start = 0, count = self.text.length): Builder {
  const part = replaced(
    substring(self.text, start, count),
    notEmpty(old, 'oldValue'),
    replacement,
    comparisons.Ordinal,
  );
  return self.set(spliced(self.text, start, count, part));
}

function overloadRows(): Rows {
  const rows: Rows = {};
  for (const type of ['string', 'char']) {
    const appendJoined = (self: Builder, separator: string, values: Iterable<Value>): Builder =>
      self.append(joined(separator, values));
    rows[`StringBuilder AppendJoin(${type} separator, params object[] values)`] = appendJoined;
    rows[`StringBuilder AppendJoin(${type} separator, params string[] values)`] = appendJoined;
    rows[`StringBuilder AppendJoin<T>(${type} separator, IEnumerable<T> values)`] = (
      self: Builder,
      separator: string,
      values: Value,
    ) => appendJoined(self, separator, iterate(values));
    rows[`StringBuilder Replace(${type} oldValue, ${type} newValue)`] = replace;
    rows[`StringBuilder Replace(${type} oldValue, ${type} newValue, int startIndex, int count)`] = replace;
  }
  for (const [name, end] of Object.entries({ Append: '', AppendLine: '\n' })) {
    rows[`StringBuilder ${name}(string value)`] = (self: Builder, text: string | null) =>
      self.append((text ?? '') + end);
    rows[`StringBuilder ${name}(IFormatProvider provider, string handler)`] = (
      self: Builder,
      provider: Value,
      text: string,
    ) => {
      if (cultureNameOf(provider)) refuseCulture(`StringBuilder.${name} with a culture`);
      return self.append(text + end);
    };
  }
  return rows;
}

export const stringBuilderType: Type = defineType<Builder>('sealed class System.Text.StringBuilder', {
  format: (self) => self.text,
  members: () => ({
    ...overloadRows(),
    'new(int capacity = 16)': () => new CsStringBuilder(),
    'new(string value, int capacity = 16)': (_: Type, text: string | null) => new CsStringBuilder(text ?? ''),
    'int Capacity': { get: (self: CsStringBuilder) => Math.max(self.text.length, 16), set: () => null },
    'int Length': {
      get: (self: Builder) => self.text.length,
      set: (self: Builder, length: number) =>
        self.set(
          self.text.slice(0, notNegative(length, 'value')) + repeated('\0', Math.max(length - self.text.length, 0)),
        ),
    },
    'char this[int index]': {
      get: (self: Builder, index: number) => charAt(self.text, index),
      set: (self: Builder, index: number, character: string) => self.set(spliced(self.text, index, 1, character)),
    },
    'StringBuilder Append(object value)': (self: Builder, value: Value) => self.append(toText(value)),
    'StringBuilder Append(char[] value)': (self: Builder, chars: CsArray) => self.append(textOfChars(chars)),
    'StringBuilder Append(char value, int repeatCount)': (self: Builder, character: string, count: number) =>
      self.append(repeated(character, count, 'repeatCount')),
    'StringBuilder Append(string value, int startIndex, int count)': (
      self: Builder,
      text: string,
      start: number,
      count: number,
    ) => self.append(substring(text, start, count)),
    'StringBuilder AppendLine()': (self: Builder) => self.append('\n'),
    'StringBuilder AppendFormat(string format, params object[] args)': (self: Builder, format: string, args: Value[]) =>
      self.append(formatComposite(format, args)),
    'StringBuilder AppendFormat(IFormatProvider provider, string format, params object[] args)': (
      self: Builder,
      provider: Value,
      format: string,
      args: Value[],
    ) => self.append(formatComposite(format, args, provider)),
    'StringBuilder Insert(int index, object value)': (self: Builder, index: number, value: Value) =>
      self.set(spliced(self.text, index, 0, toText(value))),
    'StringBuilder Insert(int index, char[] value)': (self: Builder, index: number, chars: CsArray) =>
      self.set(spliced(self.text, index, 0, textOfChars(chars))),
    'StringBuilder Insert(int index, string value, int count)': (
      self: Builder,
      index: number,
      text: string,
      count: number,
    ) => self.set(spliced(self.text, index, 0, repeated(text, count))),
    'StringBuilder Remove(int startIndex, int length)': (self: Builder, start: number, length: number) =>
      self.set(spliced(self.text, start, length)),
    'StringBuilder Clear()': (self: Builder) => self.set(''),
    'bool Equals(StringBuilder sb)': (self: Builder, other: Builder | null) => self.text === other?.text,
    'string ToString(int startIndex, int length)': (self: Builder, start: number, length: number) =>
      substring(self.text, start, length),
  }),
});
