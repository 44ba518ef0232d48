import { listOf } from '../../../csharp/library/collections/list.js';
import { Expando, expandoTable } from '../../../csharp/library/json/expando-object.js';
import { entriesOf } from '../../../csharp/library/json/mapping/dictionaries.js';
import { JsonDate, parseLoosely, plainValue } from '../../../csharp/library/json/newtonsoft/text.js';
import { tokenOf } from '../../../csharp/library/json/newtonsoft/token.js';
import { treeOfValue } from '../../../csharp/library/json/system-text/serialize.js';
import { isScalar, type Tree } from '../../../csharp/library/json/text/tree.js';
import { plainLayout, writeTree } from '../../../csharp/library/json/text/write.js';
import { dateTimeType } from '../../../csharp/library/system/dates/values.js';
import { defineType, extendType } from '../../../csharp/runtime/define.js';
import type { Value } from '../../../csharp/runtime/objects.js';
import { toText } from '../../../csharp/runtime/protocols.js';
import type { Type } from '../../../csharp/runtime/type.js';
import { types } from '../../../csharp/runtime/types.js';

function emptyExpando(): Expando {
  return new Expando(expandoType, true);
}

/** As in TeaPie, the items of an array stay Newtonsoft's tokens unless they are objects. */
function memberValue(tree: Tree): Value {
  if (isScalar(tree)) return plainValue(tree, {});
  if (tree.kind === 'object')
    return emptyExpando().setAll(tree.members.map(([name, item]) => [name, memberValue(item)]));
  return listOf(
    types.object,
    tree.items.map((item) => (item.kind === 'object' ? memberValue(item) : tokenOf(item))),
  );
}

/** What `ToExpando()` and `GetBodyAsExpando()` give. */
export function expandoOf(text: string): Value {
  return (text.trim() === '' ? null : memberValue(parseLoosely(text))) ?? emptyExpando();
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

// `(string)body.createdAt` gives the text that the server sent.
extendType<Value>(dateTimeType, {
  dynamic: { convert: (self, type) => (self instanceof JsonDate && type === types.string ? self.text : undefined) },
});
