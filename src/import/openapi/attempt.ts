import { basename } from 'node:path';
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

/** With no folder, so that an import has the same bytes on every machine. */
export function causeOf({ message, details: { span } }: Fault): string {
  const cause = message.replace(/^The OpenAPI document cannot be used:/, 'The document has a mistake:');
  return span ? `${cause} See line ${span.line} of ${basename(span.file)}.` : cause;
}
