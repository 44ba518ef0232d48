import type { Type } from '../../runtime/declarations.js';

export const nJsonSchemaTypes: Type[] = [];
