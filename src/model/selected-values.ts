import type { Json } from './value.js';

/** The values of the selected environment, which know what the others have. */
export class SelectedValues extends Map<string, Json> {
  /** For each variable, the environments that define it. */
  readonly elsewhere = new Map<string, string[]>();
}
