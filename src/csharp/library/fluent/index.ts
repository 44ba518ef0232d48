import type { Type } from '../../runtime/declarations.js';

export const fluentTypes: Type[] = [];
export const awesomeTypes: Type[] = [];
