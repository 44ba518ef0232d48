import type { Type } from '../runtime/declarations.js';
import { collectionsTypes } from './collections/index.js';
import { coreTypes } from './core/index.js';
import { httpTypes } from './http/index.js';
import { jsonTypes } from './json/index.js';
import { linqTypes } from './linq/index.js';
import { reflectionTypes } from './reflection/index.js';
import { systemTypes } from './system/index.js';
import { taskTypes } from './tasks/index.js';
import { xunitTypes } from './xunit/index.js';

/** The types that every script can name. */
export const libraryTypes: Type[] = [
  ...new Set([
    ...coreTypes,
    ...systemTypes,
    ...collectionsTypes,
    ...linqTypes,
    ...taskTypes,
    ...reflectionTypes,
    ...jsonTypes,
    ...httpTypes,
    ...xunitTypes,
  ]),
];
