import type { Type } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { callbackRows, recordRows } from './callbacks.js';
import { closenessRows } from './closeness.js';
import { contentRows } from './contents.js';
import { equalityRows } from './equality.js';
import { assertEquivalent } from './equivalence.js';
import { failureTypes } from './failures.js';
import { textRows } from './text.js';
import { valueRows } from './values.js';

export const assertType: Type = defineType('class Xunit.Assert', {
  members: () => ({
    ...equalityRows(),
    ...closenessRows(),
    ...valueRows(),
    ...textRows(),
    ...contentRows(),
    ...callbackRows(),
    'static void Equivalent(object expected, object actual, bool strict = false)': assertEquivalent,
  }),
});

export const xunitTypes: Type[] = [
  assertType,
  defineType('class Xunit.Record', { members: recordRows }),
  ...failureTypes,
];
