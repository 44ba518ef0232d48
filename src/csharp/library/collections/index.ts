import type { Type } from '../../runtime/declarations.js';
import { arrayType } from './array.js';
import { comparerTypes } from './comparers.js';
import { dictionaryTypes } from './dictionary.js';
import { lazyType } from './lazy.js';
import { linkedListTypes } from './linked-list.js';
import { listTypes } from './list.js';
import { queueTypes } from './queues.js';
import { setTypes } from './sets.js';

export const collectionsTypes: Type[] = [
  arrayType,
  ...listTypes,
  ...dictionaryTypes,
  ...setTypes,
  ...queueTypes,
  ...linkedListTypes,
  ...comparerTypes,
  lazyType,
];
