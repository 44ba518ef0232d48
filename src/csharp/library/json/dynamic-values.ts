// JSON as the objects, lists and scalars that `dynamic` code reads.
import type { Type, Value } from '../../runtime/declarations.js';
import { extendType } from '../../runtime/define.js';
import { types } from '../../runtime/types.js';
import { listOf } from '../collections/list.js';
import { dateTimeType } from '../system/dates/values.js';
import { Expando } from './expando-object.js';
import { JsonDate, plainValue } from './newtonsoft/text.js';
import { tokenOf } from './newtonsoft/token.js';
import { isScalar, type Tree } from './text/tree.js';

/** Objects become expandos of `type` that ignore letter case. The other items of an array stay Newtonsoft's tokens. */
export function dynamicValueOf(tree: Tree, type: Type): Value {
  if (isScalar(tree)) return plainValue(tree, {});
  if (tree.kind === 'object')
    return new Expando(type, true).setAll(tree.members.map(([name, item]) => [name, dynamicValueOf(item, type)]));
  return listOf(
    types.object,
    tree.items.map((item) => (item.kind === 'object' ? dynamicValueOf(item, type) : tokenOf(item))),
  );
}

// `(string)body.createdAt` gives the text that the server sent.
extendType<Value>(dateTimeType, {
  dynamic: { convert: (self, type) => (self instanceof JsonDate && type === types.string ? self.text : undefined) },
});
