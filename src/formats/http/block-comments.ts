import type { Line, Lines } from '../lines.js';
import { refuse } from '../problems.js';

const holdsEnd = ({ text }: Line): boolean => text.includes('*/');

/** JetBrains' comments over several lines. */
export class BlockComments {
  /** The next line on which one ends, which is kept so that many openings cost one search. */
  private end: Line | undefined | 'none';

  constructor(private readonly lines: Lines) {}

  /** Whether the comment that opens here ends, and with nothing after it on its line. */
  fillsItsLines(opening: Line): boolean {
    if (holdsEnd(opening)) return opening.text.endsWith('*/');
    if (this.end !== 'none' && (this.end?.offset ?? -1) < opening.offset)
      this.end = this.lines.peek(holdsEnd) ?? 'none';
    return this.end !== 'none' && this.end?.text.endsWith('*/') === true;
  }

  skip(opening: Line): void {
    for (let line: Line | undefined = opening; line; line = this.lines.next()) if (line.text.endsWith('*/')) return;
    refuse(opening.span, 'This comment is never closed.', "End it with '*/' at the end of a line.");
  }
}
