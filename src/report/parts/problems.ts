import type { Problem } from '../../model/fault.js';
import { isPlaced, placeText } from './places.js';
import { oneLine } from './printable.js';

/** One line, in the form that editors and problem matchers read. */
export function formatProblem({ span, severity, message, hint }: Problem): string {
  const place = isPlaced(span) ? `${placeText(span)}: ` : '';
  return oneLine(`${place}${severity}: ${message}${hint ? ` ${hint}` : ''}`, 4000);
}
