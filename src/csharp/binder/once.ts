import type { Span } from '../../model/span.js';
import { CompileError } from './errors.js';

/** Remembers a result or a failure, and refuses a definition that needs itself. */
export function once<Result>(make: () => Result, span: Span): () => Result {
  let outcome: { result: Result } | { thrown: unknown } | 'started' | undefined;
  return () => {
    if (outcome === 'started') throw new CompileError('This definition depends on itself.', span);
    if (!outcome) {
      outcome = 'started';
      try {
        outcome = { result: make() };
      } catch (thrown) {
        outcome = { thrown };
      }
    }
    if ('thrown' in outcome) throw outcome.thrown;
    return outcome.result;
  };
}
