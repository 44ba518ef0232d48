// JSON as the objects, lists and scalars that `dynamic` code reads.
import type { Type, Value } from '../../runtime/declarations.js';
import { extendType } from '../../runtime/define.js';
import { types } from '../../runtime/types.js';
import { listOf } from '../collections/list.js';
import { dateTimeType } from '../system/dates/values.js';
import { expandoReader } from './expando-object.js';
import { JsonDate, plainValue } from './newtonsoft/text.js';
import { tokenOf } from './newtonsoft/token.js';
import { isScalar, type Tree } from './text/tree.js';

/** Objects become expandos of `type` that ignore letter case. The other items of an array stay Newtonsoft's tokens. */
export function dynamicValueOf(tree: Tree, type: Type): Value {
  return expandoReader(type, true, (part, read) => {
    if (isScalar(part)) return plainValue(part, {});
    return listOf(
      types.object,
      part.items.map((item) => (item.kind === 'object' ? read(item) : tokenOf(item))),
    );
  })(tree);
}

// `(string)body.createdAt` gives the text that the server sent.
extendType<Value>(dateTimeType, {
  dynamic: { convert: (self, type) => (self instanceof JsonDate && type === types.string ? self.text : undefined) },
});
