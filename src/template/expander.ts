import { stringifyJson } from '../json/stringify.js';
import { Fault } from '../model/fault.js';
import { limits } from '../model/limits.js';
import { type Snippet, type Span, spanAt } from '../model/span.js';
import type { Definition } from '../model/suite.js';
import type { Turn } from '../model/turns.js';
import type { Value } from '../model/value.js';
import { percentEncoded } from '../text/percent.js';
import { type DiagnosticSources, Diagnostics } from './diagnostics.js';
import { NotSet } from './functions/arguments.js';
import { maskedAsData, replaceCallsWithArguments, replacePlainCalls } from './functions/bare.js';
import { findFunction } from './functions/built-in.js';
import { callFunction, type FunctionSources } from './functions/call.js';
import type { ListCursor } from './lists.js';
import { type CallStyle, placeholdersIn, type Reference, referenceIn } from './placeholders.js';
import { readExchange } from './request-variables.js';
import { Scope } from './scope.js';
import { type Remembered, Trace } from './trace.js';
import { located, UnknownName } from './unknown-name.js';
import { jsonOf, textOf } from './value-text.js';
import { type ExchangeSources, type TextBinding, VariableReader } from './variable-reader.js';

/** Everything that `{{ }}` can reach from one case. */
export type TemplateSources = DiagnosticSources & ExchangeSources & FunctionSources;

export interface ExpandStyle {
  /** Changes the text between placeholders. */
  written?: (text: string) => string;
  /**
   * Changes an inserted value, given the offset of its placeholder. `isForeign` says that some part of it, at any
   * depth, came from an exchange, a capture, a script or the cache, and not from the user's files and flags.
   */
  inserted?: ((value: string, offset: number, isForeign: boolean) => string) | undefined;
  /** Leaves a placeholder that cannot be filled as it is. */
  lenient?: boolean;
  /** The text is a request body, where a list of matches has a meaning that it lacks in a URL or a header. */
  inBody?: boolean;
  /** The text is the URL or a query value, or a header. */
  inHead?: 'url' | 'header';
}

/** Fills in the placeholders of one request. */
export class Expander {
  readonly scope: Scope;
  /** Makes every expansion lenient: for a dry run, and for the draft that a pre-request script sees. */
  lenient = false;
  /** Makes an unknown name an error whatever the dialect, as it is in a row, which must not pass without a column. */
  isStrict = false;
  /** Set where a list repeats the request. */
  lists: ListCursor | undefined;
  /** What `$auth.token` gives, by id. */
  accessTokens: ReadonlyMap<string, string> | undefined;
  /** Gives the value of a placeholder that holds JavaScript. It sees only text of the user's own files. */
  compute: ((content: string, span: Span) => string | undefined) | undefined;
  /** The results of functions by their place, once `pinCalls` has been asked. */
  private pinned: Map<string, Remembered> | undefined;
  private readonly trace = new Trace();
  private readonly diagnostics: Diagnostics;
  private readonly variables: VariableReader;

  constructor(
    private readonly sources: TemplateSources,
    readonly place: Span,
    requestDefinitions?: readonly Definition[],
  ) {
    this.scope = new Scope(sources, requestDefinitions);
    this.diagnostics = new Diagnostics(sources, this.scope, place);
    this.variables = new VariableReader(sources, this, this.trace, this.diagnostics);
  }

  enterTurn({ values, columns }: Turn): void {
    for (const [name, value] of values) this.scope.requestValues.set(name, value);
    this.scope.columns = columns;
  }

  expand(source: Snippet, style: ExpandStyle = {}): string {
    const isPlain = !style.written && this.sources.dialect.functions !== 'bare' && !source.text.includes('{');
    if (isPlain) return source.text;
    return this.aimed(style, () => this.fill(source, style));
  }

  /** Expands text that has no place of its own. */
  expandText(text: string, style: ExpandStyle = {}): string {
    try {
      if (!style.lenient) this.reportMalformed({ text, span: this.place }, false);
      return this.aimed(style, () => this.fill({ text, span: this.place }, style, false));
    } catch (error) {
      throw this.variables.isInsideVariable ? error : located(error, this.place);
    }
  }

  /** Undefined when the text names something that does not exist. Other faults are left for the caller to place. */
  expandIfKnown(text: string): string | undefined {
    try {
      return this.fillPart(text, {});
    } catch (error) {
      if (error instanceof UnknownName || error instanceof NotSet) return undefined;
      throw error;
    }
  }

  /** Throws for braces that can only be a mistyped placeholder, and warns of those that may be one. */
  reportMalformed(source: Snippet, isLocated = true): void {
    if (!source.text.includes('{')) return;
    const { target } = this.trace;
    // A variable may be one piece of a text, and text with no place may be a secret.
    const isAnyText = !isLocated || (this.variables.isInsideVariable && target !== 'url');
    this.diagnostics.reportMalformed(source, isLocated, isAnyText ? 'body' : target, (each) => this.knows(each));
  }

  misspellingOf(name: string, further: readonly string[]): string | undefined {
    return this.diagnostics.misspellingOf(name, further);
  }

  lookUp(name: string, line = this.place.line): Value | undefined {
    return this.variables.lookUp(name, line);
  }

  fillBinding(binding: TextBinding): string {
    if (binding.kind === 'definition') return this.fill(binding.template, {});
    const lenient = this.sources.dialect.lenientEnvironment;
    if (lenient) this.reportMalformed({ text: binding.text, span: this.place }, false);
    return this.expandText(binding.text, { lenient });
  }

  environmentValue(name: string): Value | undefined {
    const [binding] = this.scope.environmentBindings([name]);
    if (binding?.kind === 'environment') return this.expandText(binding.text, { lenient: true });
    return binding?.kind === 'value' ? binding.value : undefined;
  }

  /** From now on each call in the file gives one value, so that a `{{$uuid}}` that a script signs is the one sent. */
  pinCalls(): void {
    this.pinned = new Map();
  }

  /** Forgets the values of file variables, after a script or a capture may have changed what they are made of. */
  refresh(): void {
    this.variables.forget();
  }

  /** For a script, which gives a fault its own place. */
  call(name: string, style: CallStyle, args: Value[]): Value {
    try {
      return this.resultOf(name, style, args);
    } catch (error) {
      throw located(error);
    }
  }

  private aimed(style: ExpandStyle, work: () => string): string {
    const { target } = this.trace;
    if (!this.diagnostics.current) this.trace.target = style.inBody ? 'body' : (style.inHead ?? 'other');
    try {
      return work();
    } finally {
      this.trace.target = target;
    }
  }

  /** Whether it names something that exists, or should by now. Any request may. */
  knows(reference: Reference): boolean {
    if (reference.kind === 'variable') {
      if (this.isListPath(reference.name)) return true;
      return this.scope.has(reference.name, this.place.line) || this.sources.variables.whyUnset.has(reference.name);
    }
    if (reference.kind === 'exchange') return true;
    const { name, style } = reference;
    return this.sources.functions.has(`$${name}`) || findFunction(name, style) !== undefined;
  }

  private resultOf(name: string, style: CallStyle, args: Value[]): Value {
    if (name === 'auth.token' || this.sources.functions.has(`$${name}`)) this.trace.foreignReads++;
    const lookUp = (variable: string): string | undefined => optionalText(this.lookUp(variable));
    return callFunction({ name, style, args }, this.sources, { lookUp, accessTokens: this.accessTokens });
  }

  private fill(source: Snippet, style: ExpandStyle, isLocated = true): string {
    if (isLocated && !style.lenient) this.reportMalformed(source);
    if (this.sources.dialect.functions !== 'bare') return this.fillPlaceholders(source, style, isLocated);
    const written = (text: string): string => replacePlainCalls(style.written?.(text) ?? text);
    const inserted = (value: string, offset: number, isForeign: boolean): string => {
      const text = style.inserted?.(value, offset, isForeign) ?? value;
      return isForeign ? maskedAsData(text) : text;
    };
    return replaceCallsWithArguments(this.fillPlaceholders(source, { ...style, written, inserted }, isLocated));
  }

  private fillPlaceholders(source: Snippet, style: ExpandStyle, isLocated: boolean): string {
    const { text } = source;
    const written = style.written ?? unchanged;
    if (!text.includes('{{')) return written(text);
    let result = '';
    let done = 0;
    for (const { start, end, content } of placeholdersIn(text)) {
      result += written(text.slice(done, start));
      done = end;
      const span = (): Span => (isLocated ? spanAt(source, start, end - start) : this.place);
      const { current } = this.diagnostics;
      const { foreignReads } = this.trace;
      this.diagnostics.current ??= span;
      try {
        const computed = this.compute && isLocated && content !== undefined ? this.compute(content, span()) : undefined;
        if (computed !== undefined) this.trace.foreignReads++;
        const value =
          computed ?? (content === undefined ? undefined : this.resolve(content, source.span, start, style));
        if (value === undefined) result += content === undefined ? '{{' : text.slice(start, end);
        else result += style.inserted ? style.inserted(value, start, this.trace.foreignReads > foreignReads) : value;
        if (result.length > limits.expandedTextLength) throw tooLong();
      } catch (error) {
        const isForgiven = style.lenient || this.lenient;
        const isStrict = this.isStrict || this.scope.columns !== undefined;
        const onlyWarns = !isStrict && this.sources.dialect.unknownVariable === 'warning';
        if (!(error instanceof UnknownName) || !(isForgiven || onlyWarns)) {
          throw isLocated ? located(error, span()) : error;
        }
        if (!isForgiven) this.diagnostics.warnOnce(`${error.message} It is sent as written.`, span());
        result += text.slice(start, end);
      } finally {
        this.diagnostics.current = current;
      }
    }
    return result + written(text.slice(done));
  }

  private resolve(content: string, { line, column }: Span, offset: number, style: ExpandStyle): string | undefined {
    if (!this.variables.isInsideVariable && this.sources.dialect.variableValuePer === 'use') this.refresh();
    const reference = referenceIn(content);
    if (reference?.kind === 'call' && this.pinned && !content.includes('{{')) {
      const key = `${line}:${column + offset}:${content}`;
      return this.trace.recall(this.pinned, key, () => this.valueFor(reference, line, style));
    }
    if (reference) return this.valueFor(reference, line, style);
    // A capture of a request with a title such as `Log in` has a name with a space.
    const value = optionalText(this.lookUp(content, line));
    if (value !== undefined) return value;
    if (content.includes('{{')) return this.resolveNested(content, line, style);
    if (this.isListPath(content)) {
      return this.valueFor({ kind: 'variable', name: content, percentEncode: false }, line, style);
    }
    if (this.diagnostics.isMeantAsVariable(content)) throw this.diagnostics.unknownVariable(content);
    return undefined;
  }

  /** `{{url_{{region}}}}` builds a name; anything else keeps its outer braces. */
  private resolveNested(content: string, line: number, style: ExpandStyle): string {
    const inner = this.fillPart(content, style);
    const reference = referenceIn(inner);
    return reference?.kind === 'variable' ? this.valueFor(reference, line, style) : `{{${inner}}}`;
  }

  /** For a placeholder inside another, whose place is the outer one's. */
  private fillPart(text: string, { lenient = false }: ExpandStyle): string {
    return this.fill({ text, span: this.place }, { lenient }, false);
  }

  private valueFor(reference: Reference, line: number, style: ExpandStyle): string {
    switch (reference.kind) {
      case 'variable': {
        if (reference.asJson) return this.jsonLiteral(reference.name, line);
        const text = textOf(this.itemOrWhole(reference.name, line));
        return reference.percentEncode ? percentEncoded(text) : text;
      }
      case 'exchange': {
        const text = this.exchangeValue(reference);
        return reference.percentEncode ? percentEncoded(text) : text;
      }
      case 'call': {
        if (this.sources.dialect.functions === 'none')
          throw new UnknownName(`HTTPSpec files have no function '$${reference.name}'.`);
        const args = reference.args.map((argument) => this.fillPart(argument, style));
        return textOf(this.resultOf(reference.name, reference.style, args));
      }
    }
  }

  private exchangeValue(reference: Reference & { kind: 'exchange' }): string {
    const { exchanges, dialect } = this.sources;
    const { request, query } = reference;
    const exchange = exchanges.get(request);
    if (!exchange) throw this.diagnostics.unknownRequest(request, exchanges);
    this.trace.foreignReads++;
    const isRestClient = dialect.readsPathsAsRestClient;
    return readExchange(
      exchange,
      { ...reference, query: this.fillPart(query, {}) },
      {
        isRestClient,
        target: () => this.trace.readTarget(),
        warn: (message, hint) => this.diagnostics.warnOnce(message, undefined, hint),
      },
    );
  }

  /** JetBrains' `{{books[*].id}}`, whose variable a script may be about to set. */
  private isListPath(content: string): boolean {
    return this.lists !== undefined && /^[\w.-]+(?:\.\*|\[[*?])[^{}]*$/.test(content);
  }

  private jsonLiteral(name: string, line: number): string {
    // A script's own function of that name came first.
    if (this.sources.functions.has('$json')) return textOf(this.resultOf('json', 'spaces', name.split(/\s+/)));
    return stringifyJson(jsonOf(this.variables.read(name, line)));
  }

  private itemOrWhole(name: string, line: number): Value {
    const value = this.variables.read(name, line);
    const item = this.lists?.itemOf(name, jsonOf(value));
    return item === undefined ? value : item;
  }
}

function unchanged(text: string): string {
  return text;
}

function optionalText(value: Value | undefined): string | undefined {
  return value === undefined ? undefined : textOf(value);
}

function tooLong(): Fault {
  return new Fault(
    'limit',
    `The text grows past ${limits.expandedTextLength / 2 ** 20} MiB, the limit for expanding variables.`,
  );
}
