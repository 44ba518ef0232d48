import type { Type } from '../../runtime/type.js';

export const httpTypes: Type[] = [];
