import { Fault, type Problem, problemOf } from '../model/fault.js';
import type { Snippet, Span } from '../model/span.js';

/** Of each severity. A file with more than this is not helped by a longer list. */
const mostReported = 50;
const longestQuoted = 60;

/** What is wrong with one file. */
export class Problems {
  private readonly errors: Problem[] = [];
  private readonly warnings: Problem[] = [];

  get failed(): boolean {
    return this.errors.length > 0;
  }

  /** Whether reading on would be of no use. */
  get full(): boolean {
    return this.errors.length >= mostReported;
  }

  error(span: Span, message: string, hint?: string): void {
    if (!this.full) this.errors.push({ severity: 'error', message, span, hint });
  }

  warn(span: Span, message: string, hint?: string): void {
    if (this.warnings.length < mostReported) this.warnings.push({ severity: 'warning', message, span, hint });
  }

  add({ severity, span, message, hint }: Problem): void {
    if (severity === 'error') this.error(span, message, hint);
    else this.warn(span, message, hint);
  }

  /** Notes what a reader threw. */
  caught(thrown: unknown, span: Span): void {
    if (!this.full) this.errors.push(problemOf(thrown, span));
  }

  inFileOrder(): Problem[] {
    return [...this.errors, ...this.warnings].sort((a, b) => a.span.line - b.span.line);
  }
}

/** Gives up on the line that is being read. */
export function refuse(span: Span, message: string, hint?: string): never {
  throw new Fault('load', message, { span, hint });
}

/** The user's text, for a message. */
export function quoted(text: string): string {
  return `'${text.length > longestQuoted ? `${text.slice(0, longestQuoted)}…` : text}'`;
}

/** Finds a mistake now unless the value has variables, which only a run can fill in. */
export function checked(value: Snippet, read: (text: string) => unknown): Snippet {
  try {
    if (!value.text.includes('{{')) read(value.text);
    return value;
  } catch (thrown) {
    throw thrown instanceof Fault ? new Fault('load', thrown.message, { span: value.span }) : thrown;
  }
}
