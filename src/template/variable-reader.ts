// Works out the values of one request's variables, which may be made of other variables.
import { tryBodyJson } from '../message/body-json.js';
import type { Exchange } from '../model/exchange.js';
import { Fault } from '../model/fault.js';
import { limits } from '../model/limits.js';
import type { Snippet } from '../model/span.js';
import type { Value } from '../model/value.js';
import type { Diagnostics } from './diagnostics.js';
import { refuseVaultValue } from './editor-values.js';
import type { ListCursor } from './lists.js';
import { readMatches, readMember } from './request-variables.js';
import type { Binding, Scope } from './scope.js';
import type { Remembered, Trace } from './trace.js';
import { jsonOf } from './value-text.js';

export interface ExchangeSources {
  exchanges: ReadonlyMap<string, Exchange>;
  /** The requests that are asked for by name, whose JSON bodies can be read as in `{{login.token}}`. */
  needed?: ReadonlySet<string> | undefined;
}

/** A binding whose text may hold placeholders. */
export type TextBinding = Exclude<Binding, { kind: 'value' }>;

/** The one that fills in text, and that the variables are read for. */
interface Filler {
  readonly scope: Scope;
  readonly lenient: boolean;
  readonly lists: ListCursor | undefined;
  fillBinding(binding: TextBinding): string;
}

export class VariableReader {
  /** The variables being expanded, outermost first. */
  private readonly open: { name: string; key: Snippet | string }[] = [];
  private known: Map<Snippet | string, Remembered> | undefined;

  constructor(
    private readonly sources: ExchangeSources,
    private readonly filler: Filler,
    private readonly trace: Trace,
    private readonly diagnostics: Diagnostics,
  ) {}

  get isInsideVariable(): boolean {
    return this.open.length > 0;
  }

  forget(): void {
    this.known = undefined;
  }

  lookUp(name: string, line: number): Value | undefined {
    const skipped: string[] = [];
    for (const binding of this.filler.scope.bindings(name, line)) {
      if (binding.kind === 'value') {
        if (binding.origin) this.trace.foreignReads++;
        if (binding.origin === 'cache' && !this.filler.lenient) this.diagnostics.warnOfCache(name);
        return binding.value;
      }
      const key = binding.kind === 'definition' ? binding.template : `${name}=${binding.text}`;
      const reentered = this.open.findIndex((each) => each.key === key);
      if (reentered === -1) return this.valueOf(name, key, binding);
      if (skipped.length === 0) skipped.push(...this.open.slice(reentered).map((each) => each.name), name);
    }
    if (skipped.length > 0)
      throw new Fault('variable', `Variables refer to each other in a cycle: ${skipped.join(' -> ')}.`);
    return undefined;
  }

  /** Also follows a path into a value. It throws for a name that has none. */
  read(name: string, line: number): Value {
    const value = this.lookUp(name, line);
    if (value !== undefined) {
      refuseVaultValue(name, value);
      return value;
    }
    // `{{user.roles[0]}}` reaches into the longest name that exists.
    for (const { index } of [...name.matchAll(/[.[]/g)].reverse()) {
      const owner = this.lookUp(name.slice(0, index), line) ?? this.neededBody(name.slice(0, index));
      if (owner === undefined) continue;
      const [json, path] = [jsonOf(owner), name.slice(index)];
      const member =
        (this.filler.lists || /[*?]/.test(path) ? readMatches(json, path) : undefined) ?? readMember(json, path);
      if (member !== undefined) return member;
    }
    throw this.diagnostics.unknownVariable(name);
  }

  private neededBody(name: string): Value | undefined {
    const exchange = this.sources.needed?.has(name) ? this.sources.exchanges.get(name) : undefined;
    if (exchange) this.trace.foreignReads++;
    return exchange && tryBodyJson(exchange.response);
  }

  private valueOf(name: string, key: Snippet | string, binding: TextBinding): string {
    if (this.open.length >= limits.variableDepth) {
      throw new Fault('limit', `'${name}' lies more than ${limits.variableDepth} variables deep, which is the limit.`);
    }
    // Remembering values also keeps a chain of variables that each use the next twice from taking 2^n steps.
    this.known ??= new Map();
    return this.trace.recall(this.known, key, () => {
      this.open.push({ name, key });
      try {
        return this.filler.fillBinding(binding);
      } finally {
        this.open.pop();
      }
    });
  }
}
