import { Fault, toFault } from '../model/fault.js';
import type { Span } from '../model/span.js';

/** A placeholder names something that does not exist. Where that is allowed, it is left as written. */
export class UnknownName extends Fault {
  constructor(
    message: string,
    /** Put off, since finding the nearest name is slow and a forgiven placeholder needs none. */
    private readonly hint: () => string | undefined = () => undefined,
  ) {
    super('variable', message);
  }

  at(span: Span | undefined): Fault {
    return new Fault(this.kind, this.message, { span, hint: this.hint() });
  }
}

export function located(thrown: unknown, span?: Span): Fault {
  return thrown instanceof UnknownName ? thrown.at(span) : toFault(thrown, span);
}
