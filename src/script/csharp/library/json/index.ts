import type { Type } from '../../runtime/type.js';

export const jsonTypes: Type[] = [];
