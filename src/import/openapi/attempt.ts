import { Fault } from '../../model/fault.js';

/** Undefined where the document has a mistake, which costs only the requests that cannot do without that part. */
export function attempt<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (thrown) {
    if (thrown instanceof Fault) return undefined;
    throw thrown;
  }
}
