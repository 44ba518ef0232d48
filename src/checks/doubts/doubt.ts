import type { Check } from '../../model/check.js';
import type { Problem } from '../../model/fault.js';

/** Why a pass proves nothing. */
export interface Doubt {
  /** Completes "… may pass by mistake:". */
  because: string;
  /** What was probably meant. */
  advice: string;
}

export function warningOf({ because, advice }: Doubt, { wording, span }: Check): Problem {
  return {
    severity: 'warning',
    message: `${wording ? `'${wording}'` : `The check on line ${span.line}`} may pass by mistake: ${because}.`,
    hint: wording ? `${advice} If the line is right, end it with '# as written'.` : advice,
    span,
  };
}
