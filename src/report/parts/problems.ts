import type { Problem } from '../../model/fault.js';
import { placeText } from '../outcome.js';
import { oneLine } from './printable.js';

/** One line, in the form that editors and problem matchers read. */
export function formatProblem({ span, severity, message, hint }: Problem): string {
  return oneLine(`${placeText(span)}: ${severity}: ${message}${hint ? ` ${hint}` : ''}`, 4000);
}
