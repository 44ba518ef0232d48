import type { Exchange } from '../model/exchange.js';
import { Fault, type Problem } from '../model/fault.js';
import { limits } from '../model/limits.js';
import { type Snippet, type Span, spanAt } from '../model/span.js';
import type { Definition } from '../model/suite.js';
import type { Value } from '../model/value.js';
import { didYouMean } from '../text/nearest.js';
import { percentEncoded } from '../text/percent.js';
import { listWarning, refuseVaultValue } from './editor-values.js';
import { NotSet } from './functions/arguments.js';
import { replaceCallsWithArguments, replacePlainCalls } from './functions/bare.js';
import { callFunction, type FunctionSources } from './functions/call.js';
import { type CallStyle, placeholdersIn, type Reference, referenceIn } from './placeholders.js';
import { readExchange, readMember } from './request-variables.js';
import { type Binding, type FileSources, Scope } from './scope.js';
import { located, UnknownName } from './unknown-name.js';
import { jsonOf, textOf } from './value-text.js';

/** Everything that `{{ }}` can reach from one case. */
export interface TemplateSources extends FileSources, FunctionSources {
  repeatsForLists: boolean;
  exchanges: ReadonlyMap<string, Exchange>;
  warn(problem: Problem): void;
}

export interface ExpandStyle {
  /** Changes the text between placeholders. */
  written?: (text: string) => string;
  /** Changes an inserted value, given the offset of its placeholder. */
  inserted?: ((value: string, offset: number) => string) | undefined;
  /** Leaves a placeholder that cannot be filled as it is. */
  lenient?: boolean;
  /** The text is a request body, where a list of matches has a meaning that it lacks in a URL or a header. */
  inBody?: boolean;
}

/** Keeps thousands of failures among thousands of variables from costing their product. */
const mostSuggestedNames = 500;

/** Fills in the placeholders of one request. */
export class Expander {
  readonly scope: Scope;
  /** Makes every expansion lenient: for a dry run, and for the draft that a pre-request script sees. */
  lenient = false;
  /** What `$auth.token` gives, by id. */
  accessTokens: ReadonlyMap<string, string> | undefined;
  /** The variables being expanded, outermost first. */
  private readonly open: { name: string; key: Snippet | string }[] = [];
  /** The results of functions by their place, once `pinCalls` has been asked. */
  private pinned: Map<string, string> | undefined;
  private known: Map<Snippet | string, string> | undefined;
  private warned: Set<string> | undefined;

  constructor(
    private readonly sources: TemplateSources,
    private readonly place: Span,
    requestDefinitions?: readonly Definition[],
  ) {
    this.scope = new Scope(sources, requestDefinitions);
  }

  expand(source: Snippet, style: ExpandStyle = {}): string {
    return this.fill(source, style);
  }

  /** Expands text that has no place of its own. */
  expandText(text: string, style: ExpandStyle = {}): string {
    try {
      return this.fill({ text, span: this.place }, style, false);
    } catch (error) {
      throw this.open.length > 0 ? error : located(error, this.place);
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

  /** A hint, if an unknown name is close to a known one. */
  misspellingOf(name: string): string | undefined {
    const names = this.scope.names();
    if (names.includes(name) || this.sources.variables.whyUnset.has(name)) return undefined;
    return didYouMean(name, names.slice(0, mostSuggestedNames));
  }

  lookUp(name: string, line = this.place.line): Value | undefined {
    const skipped: string[] = [];
    for (const binding of this.scope.bindings(name, line)) {
      if (binding.kind === 'value') return binding.value;
      const key = binding.kind === 'definition' ? binding.template : `${name}=${binding.text}`;
      const reentered = this.open.findIndex((each) => each.key === key);
      if (reentered === -1) return this.valueOf(name, key, binding);
      if (skipped.length === 0) skipped.push(...this.open.slice(reentered).map((each) => each.name), name);
    }
    if (skipped.length > 0)
      throw new Fault('variable', `Variables refer to each other in a cycle: ${skipped.join(' -> ')}.`);
    return undefined;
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
    this.known = undefined;
  }

  /** For a script, which gives a fault its own place. */
  call(name: string, style: CallStyle, args: Value[]): Value {
    try {
      return this.resultOf(name, style, args);
    } catch (error) {
      throw located(error);
    }
  }

  private resultOf(name: string, style: CallStyle, args: Value[]): Value {
    const lookUp = (variable: string): string | undefined => optionalText(this.lookUp(variable));
    return callFunction({ name, style, args }, this.sources, { lookUp, accessTokens: this.accessTokens });
  }

  private fill(source: Snippet, style: ExpandStyle, isLocated = true): string {
    if (this.sources.dialect.functions !== 'bare') return this.fillPlaceholders(source, style, isLocated);
    const written = (text: string): string => replacePlainCalls(style.written?.(text) ?? text);
    return replaceCallsWithArguments(this.fillPlaceholders(source, { ...style, written }, isLocated));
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
      try {
        const value = content === undefined ? undefined : this.resolve(content, source.span, start, style);
        if (value === undefined) result += content === undefined ? '{{' : text.slice(start, end);
        else result += style.inserted ? style.inserted(value, start) : value;
        if (result.length > limits.expandedTextLength) throw tooLong();
      } catch (error) {
        const span = (): Span => (isLocated ? spanAt(source, start, end - start) : this.place);
        const isForgiven = style.lenient || this.lenient;
        if (!(error instanceof UnknownName) || !(isForgiven || this.sources.dialect.unknownVariable === 'warning')) {
          throw isLocated ? located(error, span()) : error;
        }
        if (!isForgiven) this.warnOnce(`${error.message} It is sent as written.`, span);
        result += text.slice(start, end);
      }
    }
    return result + written(text.slice(done));
  }

  private warnOnce(message: string, span: () => Span): void {
    this.warned ??= new Set();
    if (!this.warned.has(message)) this.sources.warn({ severity: 'warning', message, span: span() });
    this.warned.add(message);
  }

  private resolve(content: string, { line, column }: Span, offset: number, style: ExpandStyle): string | undefined {
    if (this.open.length === 0 && this.sources.dialect.variableValuePer === 'use') this.refresh();
    const reference = referenceIn(content);
    if (reference?.kind === 'call' && this.pinned && !content.includes('{{')) {
      const key = `${line}:${column + offset}:${content}`;
      const text = this.pinned.get(key) ?? this.valueFor(reference, line, style);
      this.pinned.set(key, text);
      return text;
    }
    if (reference) return this.valueFor(reference, line, style);
    // A capture of a request with a title such as `Log in` has a name with a space.
    const value = optionalText(this.lookUp(content, line));
    if (value !== undefined) return value;
    if (content.includes('{{')) return this.resolveNested(content, line, style);
    const isMeant = this.sources.variables.whyUnset.has(content) || this.misspellingOf(content) !== undefined;
    if (isMeant) throw this.unknownVariable(content);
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
        const text = textOf(this.variable(reference.name, line));
        return reference.percentEncode ? percentEncoded(text) : text;
      }
      case 'exchange': {
        const { exchanges } = this.sources;
        const exchange = exchanges.get(reference.request);
        if (exchange) return readExchange(exchange, { ...reference, query: this.fillPart(reference.query, {}) });
        const hint = (): string =>
          didYouMean(reference.request, exchanges.keys()) ?? 'It must come earlier in the same file or test case.';
        throw new UnknownName(`No request named '${reference.request}' has been answered.`, hint);
      }
      case 'call': {
        if (this.sources.dialect.functions === 'none')
          throw new UnknownName(`HTTPSpec files have no function '$${reference.name}'.`);
        const args = reference.args.map((argument) => this.fillPart(argument, style));
        return textOf(this.resultOf(reference.name, reference.style, args));
      }
    }
  }

  private variable(name: string, line: number): Value {
    const value = this.lookUp(name, line);
    if (value !== undefined) {
      refuseVaultValue(name, value);
      const warning = this.sources.repeatsForLists && !this.lenient && listWarning(name, value);
      if (warning) this.warnOnce(warning, () => this.place);
      return value;
    }
    // `{{user.roles[0]}}` reaches into the longest name that exists.
    for (const { index } of [...name.matchAll(/[.[]/g)].reverse()) {
      const owner = this.lookUp(name.slice(0, index), line);
      const member = owner === undefined ? undefined : readMember(jsonOf(owner), name.slice(index));
      if (member !== undefined) return member;
    }
    throw this.unknownVariable(name);
  }

  private unknownVariable(name: string): UnknownName {
    const hint = (): string =>
      this.sources.variables.whyUnset.get(name) ??
      this.misspellingOf(name) ??
      `Define it, pass --var ${name}=…, or write \\{{ to send the braces.`;
    return new UnknownName(`Unknown variable '${name}'.`, hint);
  }

  private valueOf(name: string, key: Snippet | string, binding: Exclude<Binding, { kind: 'value' }>): string {
    if (this.open.length >= limits.variableDepth) {
      throw new Fault('limit', `'${name}' lies more than ${limits.variableDepth} variables deep, which is the limit.`);
    }
    // Remembering values also keeps a chain of variables that each use the next twice from taking 2^n steps.
    this.known ??= new Map();
    let text = this.known.get(key);
    if (text !== undefined) return text;
    this.open.push({ name, key });
    try {
      const lenient = this.sources.dialect.lenientEnvironment;
      text =
        binding.kind === 'definition' ? this.fill(binding.template, {}) : this.expandText(binding.text, { lenient });
    } finally {
      this.open.pop();
    }
    this.known?.set(key, text);
    return text;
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
