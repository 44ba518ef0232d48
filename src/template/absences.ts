import type { Span } from '../model/span.js';

/** What the runner knows about a name that has no value at this place. Each answer is a hint. */
export interface Absences {
  ofRequest(name: string, place: Span): string | undefined;
  ofVariable(name: string, place: Span): string | undefined;
}
