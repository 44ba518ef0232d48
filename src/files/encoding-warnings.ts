// Files are read in many places that cannot warn, so a guessed encoding is noted here until someone reports it.
import type { Problem } from '../model/fault.js';

/** By file. Undefined once it has been reported. */
const noted = new Map<string, Problem | undefined>();

export function noteEncodingWarning(problem: Problem): void {
  if (!noted.has(problem.span.file)) noted.set(problem.span.file, problem);
}

/** Those not yet reported, of one file or of all. */
export function takeEncodingWarnings(file?: string): Problem[] {
  const problems = (file === undefined ? [...noted.values()] : [noted.get(file)]).filter((each) => each !== undefined);
  for (const { span } of problems) noted.set(span.file, undefined);
  return problems;
}

/** For a new run in the same process. */
export function forgetEncodingWarnings(): void {
  noted.clear();
}
