import { type Call, CsObject, type Type, type Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { invoke } from '../../runtime/driver.js';
import { type Delegate, Native } from '../../runtime/objects.js';
import { canceledBy } from '../core/exceptions.js';
import { after, type Duration, durationRows, millisecondsOf } from './timers.js';

/** How most asynchronous signatures end. */
export const tokenParameter = 'CancellationToken cancellationToken = default';

const never = Number.POSITIVE_INFINITY;

/** It keeps a deadline rather than a timer, since it may outlive the run that made it. */
class Source extends CsObject {
  private deadline = never;
  private stopTimer: (() => void) | undefined;
  private readonly listeners = new Set<() => void>();

  constructor(
    type: Type,
    private readonly parents: Token[] = [],
  ) {
    super(type);
  }

  get isCanceled(): boolean {
    return performance.now() >= this.deadline || this.parents.some(isCanceled);
  }

  cancel(): void {
    this.deadline = 0;
    for (const listener of [...this.listeners].reverse()) listener();
  }

  cancelAfter(delay: Duration): this {
    if (!this.isCanceled) this.deadline = performance.now() + millisecondsOf(delay, 'delay');
    this.arm();
    return this;
  }

  listen(work: () => void): () => void {
    const stop = (): void => {
      this.listeners.delete(listener);
      for (const stopParent of parentStops) stopParent();
    };
    const listener = (): void => {
      stop();
      work();
    };
    const parentStops = this.parents.map((parent) => onCancel(parent, listener));
    this.listeners.add(listener);
    this.arm();
    return stop;
  }

  private arm(): void {
    this.stopTimer?.();
    if (this.deadline === never || this.listeners.size === 0) return;
    this.stopTimer = after(this.deadline - performance.now(), () => this.cancel());
  }
}

type Token = Native<Source | undefined>;

function sourceOf(token: Value): Source | undefined {
  return token instanceof Native && token.state instanceof Source ? token.state : undefined;
}

export function isCanceled(token: Value): boolean {
  return sourceOf(token)?.isCanceled ?? false;
}

export function throwIfCanceled(token: Value): void {
  if (isCanceled(token)) throw canceledBy('OperationCanceledException', token);
}

/** Does `work` when the token is canceled, or now if it already is. Gives a function that calls it off. */
export function onCancel(token: Value, work: () => void): () => void {
  const source = sourceOf(token);
  if (source && !source.isCanceled) return source.listen(work);
  if (source) work();
  return () => {};
}

export function tokenOf(source?: Source): Token {
  return new Native(tokenType, source);
}

const tokenType: Type = defineType<Token>('struct System.Threading.CancellationToken', {
  zero: () => tokenOf(),
  equals: (self, other) => other instanceof Native && other.type === self.type && other.state === self.state,
  operators: 'equality',
  members: {
    'new(bool canceled)': (_: Type, canceled: boolean) =>
      tokenOf(canceled ? new Source(sourceType).cancelAfter(0) : undefined),
    'static CancellationToken None': () => tokenOf(),
    'bool IsCancellationRequested': isCanceled,
    'bool CanBeCanceled': (self: Token) => self.state !== undefined,
    'void ThrowIfCancellationRequested()': throwIfCanceled,
    'CancellationTokenRegistration Register(Action callback)'(this: Call, self: Token, callback: Delegate) {
      return new Native(
        this.resultType,
        onCancel(self, () => invoke(callback)),
      );
    },
  },
});

const sourceType: Type = defineType('class System.Threading.CancellationTokenSource : IDisposable', {
  members: {
    'new()': (type: Type) => new Source(type),
    ...durationRows('new(DURATION delay)', (type: Type, delay: Duration) => new Source(type).cancelAfter(delay)),
    ...durationRows('void CancelAfter(DURATION delay)', (self: Source, delay: Duration) => self.cancelAfter(delay)),
    'static CancellationTokenSource CreateLinkedTokenSource(params CancellationToken[] tokens)': (tokens: Token[]) =>
      new Source(sourceType, tokens),
    'CancellationToken Token': tokenOf,
    'bool IsCancellationRequested': (self: Source) => self.isCanceled,
    'void Cancel()': (self: Source) => self.cancel(),
    'Task CancelAsync()': (self: Source) => self.cancel(),
  },
});

export const cancellationTypes: Type[] = [
  tokenType,
  sourceType,
  defineType('struct System.Threading.CancellationTokenRegistration : IDisposable', {
    zero: (type) => new Native(type, () => {}),
    members: { 'void Dispose()': (self: Native<() => void>) => self.state() },
  }),
];
