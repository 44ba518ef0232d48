// Words what is wrong with the placeholders of one request.
import { Fault, type Problem } from '../model/fault.js';
import { type Snippet, type Span, spanAt } from '../model/span.js';
import { listed } from '../text/listed.js';
import { didYouMean } from '../text/nearest.js';
import type { Absences } from './absences.js';
import { withoutExpressions } from './inline-expressions.js';
import { type IsKnown, malformedIn } from './malformed.js';
import type { FileSources, Scope } from './scope.js';
import type { Target } from './trace.js';
import { UnknownName } from './unknown-name.js';

export interface DiagnosticSources extends FileSources {
  absences?: Absences;
  warn(problem: Problem): void;
}

/** Keeps thousands of failures among thousands of variables from costing their product. */
const mostSuggestedNames = 500;

export class Diagnostics {
  /** The outermost placeholder that is being filled. */
  current: (() => Span) | undefined;
  private warned: Set<string> | undefined;

  constructor(
    private readonly sources: DiagnosticSources,
    private readonly scope: Scope,
    private readonly place: Span,
  ) {}

  /** Throws for braces that can only be a mistyped placeholder, and warns of those that may be one. */
  reportMalformed(source: Snippet, isLocated: boolean, target: Target, isKnown: IsKnown): void {
    const { dialect } = this.sources;
    const text = dialect.evaluatesPlaceholders ? withoutExpressions(source.text) : source.text;
    for (const { start, end, severity, message, hint } of malformedIn(text, target, isKnown)) {
      const span = isLocated ? spanAt(source, start, end - start) : (this.current?.() ?? this.place);
      if (severity === 'error' && dialect.unknownVariable === 'error') {
        throw new Fault('variable', message, { span, hint });
      }
      if (isLocated) this.warnOnce(message, span, hint);
    }
  }

  /** A hint, if an unknown name is close to a known one or to one of `further`. */
  misspellingOf(name: string, further: readonly string[] = []): string | undefined {
    const names = [...this.scope.names(), ...further];
    if (names.includes(name) || this.sources.variables.whyUnset.has(name)) return undefined;
    return didYouMean(name, names.slice(0, mostSuggestedNames));
  }

  /** Whether text between braces that has not the form of a name is still meant as one. */
  isMeantAsVariable(content: string): boolean {
    const { variables, absences } = this.sources;
    return (
      this.scope.columns?.includes(content) ||
      variables.whyUnset.has(content) ||
      (absences?.ofVariable(content, this.place) ?? this.misspellingOf(content)) !== undefined
    );
  }

  unknownVariable(name: string): UnknownName {
    const { columns } = this.scope;
    if (columns?.includes(name)) {
      return new UnknownName(`This row has no '${name}', which other rows have.`, () => 'Give it one, if only null.');
    }
    const hint = (): string =>
      this.sources.variables.whyUnset.get(name) ??
      this.sources.absences?.ofVariable(name, this.place) ??
      this.misspellingOf(name) ??
      (columns && `The rows have no such column. They have: ${listed(columns)}.`) ??
      `Define it, pass --var ${name}=…, or write \\{{ to send the braces.`;
    return new UnknownName(`Unknown variable '${name}'.`, hint);
  }

  unknownRequest(name: string, answered: ReadonlyMap<string, unknown>): UnknownName {
    const hint = (): string =>
      this.sources.absences?.ofRequest(name, this.place) ??
      didYouMean(name, answered.keys()) ??
      'It must come earlier in the same file or test case.';
    return new UnknownName(`No request named '${name}' has been answered.`, hint);
  }

  warnOnce(message: string, span = this.current?.() ?? this.place, hint?: string): void {
    this.warned ??= new Set();
    const key = `${span.line} ${message}`;
    if (!this.warned.has(key)) this.sources.warn({ severity: 'warning', message, span, hint });
    this.warned.add(key);
  }

  warnOfCache(name: string): void {
    const message = `'${name}' comes from the variable cache of an earlier run: nothing in this run has set it.`;
    this.warnOnce(message, undefined, `Run the case that sets it too, or pass --var ${name}=…. CI has no cache.`);
  }
}
