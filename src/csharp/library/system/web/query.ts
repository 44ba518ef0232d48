// `HttpUtility`, and the `NameValueCollection` that its `ParseQueryString` gives.

import { CsObject, type Type } from '../../../runtime/declarations.js';
import { defineType } from '../../../runtime/define.js';
import { raise } from '../../../runtime/exceptions.js';
import { outOfRange } from '../../../runtime/standard-exceptions.js';
import { foldCase } from '../text/comparison.js';
import { formDecode, formEncodeLowerCase, htmlTransforms, percentEncode, textRows } from './escaping.js';

type Key = string | null;

interface Entry {
  name: Key;
  values: string[];
}

class NameValues extends CsObject {
  readonly entries = new Map<Key, Entry>();

  constructor(readonly isQuery: boolean) {
    super(nameValuesType);
  }

  find(key: Key | number): Entry | undefined {
    if (typeof key !== 'number') return this.entries.get(key && foldCase(key));
    return [...this.entries.values()][key] ?? raise(outOfRange('index'));
  }

  put(name: Key, value: string | null, keepsOthers: boolean): void {
    const entry = this.find(name) ?? { name, values: [] };
    if (!keepsOthers) entry.values = [];
    if (value !== null) entry.values.push(value);
    this.entries.set(name && foldCase(name), entry);
  }
}

function parseQuery(query: string): NameValues {
  const result = new NameValues(true);
  const text = query.replace(/^\?/, '');
  for (const pair of text === '' ? [] : text.split('&')) {
    const at = pair.indexOf('=');
    result.put(at < 0 ? null : formDecode(pair.slice(0, at)), formDecode(pair.slice(at + 1)), true);
  }
  return result;
}

function queryText(self: NameValues): string {
  const pairs = [...self.entries.values()].flatMap(({ name, values }) =>
    values.map((value) => (name ? `${formEncodeLowerCase(name)}=` : '') + formEncodeLowerCase(value)),
  );
  return pairs.join('&');
}

const namesOf = (self: NameValues): Key[] => [...self.entries.values()].map(({ name }) => name);
const valuesOf = (self: NameValues, key: Key | number): string[] | undefined => {
  const values = self.find(key)?.values;
  return values?.length ? values : undefined;
};
const get = (self: NameValues, key: Key | number): string | undefined => valuesOf(self, key)?.join(',');
const set = (self: NameValues, name: Key, value: string | null): void => self.put(name, value, false);

const nameValuesType: Type = defineType<NameValues>(
  'class System.Collections.Specialized.NameValueCollection : ICollection',
  {
    iterate: namesOf,
    format: (self) => (self.isQuery ? queryText(self) : self.type.runtimeText),
    members: {
      'new()': () => new NameValues(false),
      'int Count': (self: NameValues) => self.entries.size,
      'string[] AllKeys': namesOf,
      'IReadOnlyList<string> Keys': namesOf,
      'string this[string name]': { get, set },
      'string this[int index]': get,
      'string Get(string name)': get,
      'string Get(int index)': get,
      'string GetKey(int index)': (self: NameValues, index: number) => self.find(index)?.name,
      'string[] GetValues(string name)': valuesOf,
      'string[] GetValues(int index)': valuesOf,
      'bool HasKeys()': (self: NameValues) => namesOf(self).some((name) => name !== null),
      'void Set(string name, string value)': set,
      'void Add(string name, string value)': (self: NameValues, name: Key, value: string | null) =>
        self.put(name, value, true),
      'void Remove(string name)': (self: NameValues, name: Key) => self.entries.delete(name && foldCase(name)),
      'void Clear()': (self: NameValues) => self.entries.clear(),
    },
  },
);

function encodePath(url: string): string {
  return url.replace(/^[^?]*/, (path) => path.replace(/[^!-~]+/g, (run) => percentEncode(run, /.+/gs).toLowerCase()));
}

function encodeForScript(text: string): string {
  return JSON.stringify(text)
    .slice(1, -1)
    .replace(/['<>&\x85\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export const queryTypes: Type[] = [
  nameValuesType,
  defineType('sealed class System.Web.HttpUtility', {
    members: () => ({
      'static NameValueCollection ParseQueryString(string query)': parseQuery,
      ...textRows({
        ...htmlTransforms,
        'UrlEncode(string str)': formEncodeLowerCase,
        'UrlEncode(string str, Encoding e)': formEncodeLowerCase,
        'UrlDecode(string str)': formDecode,
        'UrlDecode(string str, Encoding e)': formDecode,
        'UrlPathEncode(string str)': encodePath,
        'JavaScriptStringEncode(string value)': encodeForScript,
      }),
    }),
  }),
];
