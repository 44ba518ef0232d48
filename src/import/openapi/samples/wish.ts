import type { Json } from '../../../model/value.js';
import type { Rule } from '../../../openapi/schema/rule.js';

/** What is asked of one value, besides its schemas. */
export interface Wish {
  /** Of its member or parameter. */
  name: string;
  /** Each number gives another value, as far as the schemas allow. Only 0 takes examples. */
  variant: number;
  /** Text without spaces, as for a path. */
  isWord?: boolean | undefined;
  /** How many optional members an object gets. */
  fill?: 'least' | 'most' | undefined;
  /** Optional members that other requests rely on. */
  wanted?: readonly string[] | undefined;
  /** The members that discriminators have set. */
  tags?: readonly [property: string, value: string][] | undefined;
  /** The schemas of the objects and arrays around it. */
  trail: readonly string[];
}

/** Gives the best value that it finds, which may be invalid. Undefined means that the schemas lead in a circle. */
export type Sample = (rules: Rule[], wish: Wish) => Json | undefined;
