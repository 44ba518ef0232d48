import type { Type } from '../../runtime/declarations.js';
import { delegateTypes, gridTypes, types } from '../../runtime/types.js';
import { exceptionTypes } from './exceptions.js';
import { interfaceTypes } from './interfaces.js';
import { objectTypes } from './object.js';
import { rangeTypes } from './ranges.js';
import { tupleLibrary } from './tuples.js';

export const coreTypes: Type[] = [
  ...Object.values(types),
  ...delegateTypes,
  ...gridTypes,
  ...objectTypes,
  ...interfaceTypes,
  ...exceptionTypes,
  ...rangeTypes,
  ...tupleLibrary,
];
