// `--name` may ask for single rows, whose names only a run knows.
import type { Request } from '../../model/suite.js';

/** Whether the pattern spells out the fixed start of the title, and goes on as the name of a turn might. */
export function mayNameTurn({ repeat, title }: Request, pattern = ''): boolean {
  if (!repeat) return false;
  const start = title.includes('{{') ? title.slice(0, title.indexOf('{{')) : `${title} [`;
  return pattern.toLowerCase().startsWith(start.toLowerCase());
}
