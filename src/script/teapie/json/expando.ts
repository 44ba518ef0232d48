import {
  defineType,
  dynamicValueOf,
  Expando,
  entriesOf,
  expandoTable,
  parseLoosely,
  plainLayout,
  type Type,
  toText,
  treeOfValue,
  type Value,
  writeTree,
} from '../../../csharp/extend.js';

function emptyExpando(): Expando {
  return new Expando(expandoType, true);
}

/** What `ToExpando()` and `GetBodyAsExpando()` give. */
export function expandoOf(text: string): Value {
  return (text.trim() === '' ? null : dynamicValueOf(parseLoosely(text), expandoType)) ?? emptyExpando();
}

export const expandoType: Type = defineType<Expando>(
  'class TeaPie.Json.CaseInsensitiveExpandoObject : IDictionary<string, object>',
  {
    ...expandoTable({
      'new(IDictionary<string, object> dictionary)': (_: Type, dictionary: Value) =>
        emptyExpando().setAll(entriesOf(dictionary).map(([name, value]) => [toText(name), value])),
      'IEnumerable<string> GetDynamicMemberNames()': (self: Expando) => self.names,
    }),
    format: (self) => writeTree(treeOfValue(self), plainLayout),
  },
);
