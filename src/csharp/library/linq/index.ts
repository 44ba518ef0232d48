import type { Type } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { aggregateRows } from './aggregates.js';
import { elementRows } from './elements.js';
import { groupTypes, keyedRows } from './keyed.js';
import { orderedType, orderingRows } from './ordering.js';
import { streamingRows } from './streaming.js';

export const linqTypes: Type[] = [
  defineType('static class System.Linq.Enumerable', {
    members: () => ({ ...streamingRows(), ...elementRows(), ...aggregateRows(), ...orderingRows(), ...keyedRows() }),
  }),
  orderedType,
  ...groupTypes,
];
