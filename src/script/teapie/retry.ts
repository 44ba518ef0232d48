// The part of Polly that describes a retry strategy. The runner does the retrying.

import {
  type Body,
  type Call,
  CsException,
  type CsTimeSpan,
  Delegate,
  defineEnum,
  defineType,
  equals,
  invoke,
  isInstance,
  msOf,
  Native,
  networkException,
  outOfRange,
  type Rows,
  responseOf,
  responseType,
  Task,
  type Type,
  timeSpanOfMs,
  types,
  type Value,
} from '../../csharp/extend.js';
import { isTimeout } from '../../http/call.js';
import type { Backoff } from '../../text/quantities.js';
import { Callbacks } from '../csharp-bridge/calls.js';
import type { Attempt, RetryStrategy } from '../host.js';
import { Properties, propertyRows } from './properties.js';

type Predicates = Native<((outcome: Properties) => boolean)[]>;

const backoffs: Backoff[] = ['constant', 'linear', 'exponential'];
const defaultName = 'Retry';

const outcomeType = defineType('struct Polly.Outcome<TResult>', {
  zero: (type) => new Properties(type),
  members: propertyRows(['TResult Result', 'Exception Exception']),
});

function argumentsType(name: string, ...others: string[]): Type {
  return defineType(`struct Polly.Retry.${name}<TResult>`, {
    zero: (type) => new Properties(type),
    members: propertyRows(['Outcome<TResult> Outcome', 'int AttemptNumber', ...others]),
  });
}

const predicateArguments = argumentsType('RetryPredicateArguments');
const delayArguments = argumentsType('RetryDelayGeneratorArguments');
const retryArguments = argumentsType('OnRetryArguments', 'TimeSpan RetryDelay', 'TimeSpan Duration');

function argumentsFor(type: Type, { number, request, response, fault }: Attempt, delayMs = 0): Properties {
  const outcome = response
    ? { Result: responseOf({ request, response }) }
    : { Exception: networkException(fault, isTimeout(fault)) };
  return new Properties(type.of(responseType), {
    Outcome: new Properties(outcomeType.of(responseType), outcome),
    AttemptNumber: number,
    RetryDelay: timeSpanOfMs(delayMs),
    Duration: timeSpanOfMs(response?.durationMs ?? 0),
  });
}

function strategyOf(options: Properties, calls: Callbacks): RetryStrategy {
  const hook = <Result>(name: string, type: Type, read: (result: Value) => Result) => {
    const callback = options.get<Delegate>(name);
    return (
      callback &&
      (async (attempt: Attempt, delayMs?: number) =>
        read(await calls.run(() => callback.call([argumentsFor(type, attempt, delayMs)]))))
    );
  };
  const optionalMs = (time: unknown): number | undefined => (time ? msOf(time as CsTimeSpan) : undefined);
  return {
    maxRetries: options.get<number>('MaxRetryAttempts'),
    delayMs: optionalMs(options.get('Delay')),
    maxDelayMs: optionalMs(options.get('MaxDelay')),
    backoff: backoffs[options.get<number>('BackoffType') ?? 0],
    jitter: options.get<boolean>('UseJitter'),
    shouldRetry: hook('ShouldHandle', predicateArguments, (result) => result === true),
    delayFor: hook('DelayGenerator', delayArguments, optionalMs),
    onRetry: hook('OnRetry', retryArguments, () => {}),
  };
}

export const retryRows: Rows = {
  'void RegisterRetryStrategy(string name, RetryStrategyOptions<HttpResponseMessage> retryStrategy)'(
    this: Call,
    _: Value,
    name: string,
    options: Properties,
  ) {
    const calls = new Callbacks(this);
    const strategy = strategyOf(options, calls);
    if ((strategy.maxRetries ?? 0) < 0) {
      throw outOfRange('retryStrategy', 'MaxRetryAttempts cannot be negative.');
    }
    // TeaPie files a strategy under its own name when it has one. Here both names reach it.
    const ownName = options.get<string>('Name') ?? defaultName;
    for (const key of ownName === defaultName ? [name] : [name, ownName])
      calls.host.registerRetryStrategy(key, strategy);
  },
};

function handling(exceptionsOf: (thrown: CsException) => CsException[]): Body {
  return function (this: Call, self: Predicates, filter: Delegate | null) {
    const [type = types.object] = this.typeArguments;
    self.state.push((outcome) => {
      const thrown = outcome.get('Exception');
      const candidates = thrown instanceof CsException ? exceptionsOf(thrown) : [];
      return candidates.some((each) => isInstance(each, type) && (!filter || invoke(filter, each) === true));
    });
    return self;
  };
}

function withInners(thrown: CsException): CsException[] {
  return [thrown, ...(thrown.inner ? withInners(thrown.inner) : [])];
}

function handleResult(self: Predicates, test: (result: Value) => boolean): Predicates {
  self.state.push((outcome) => !outcome.get('Exception') && test(outcome.get('Result') ?? null));
  return self;
}

const holds = ({ state }: Predicates, outcome: unknown): boolean => state.some((test) => test(outcome as Properties));

export const retryTypes: Type[] = [
  outcomeType,
  predicateArguments,
  delayArguments,
  retryArguments,
  defineEnum('Polly.DelayBackoffType', ['Constant', 'Linear', 'Exponential']),
  defineType('class Polly.Retry.RetryStrategyOptions<TResult>', {
    members: {
      'new()': (type: Type) =>
        new Properties(type, { Name: defaultName, MaxRetryAttempts: 3, Delay: timeSpanOfMs(2000) }),
      ...propertyRows(
        [
          'string Name',
          'int MaxRetryAttempts',
          'TimeSpan Delay',
          'TimeSpan? MaxDelay',
          'DelayBackoffType BackoffType',
          'bool UseJitter',
          'Func<RetryPredicateArguments<TResult>, ValueTask<bool>> ShouldHandle',
          'Func<RetryDelayGeneratorArguments<TResult>, ValueTask<TimeSpan?>> DelayGenerator',
          'Func<OnRetryArguments<TResult>, ValueTask> OnRetry',
        ],
        true,
      ),
    },
  }),
  defineType('class Polly.PredicateBuilder<TResult>', {
    members: {
      'new()': (type: Type) => new Native(type, []),
      'PredicateBuilder<TResult> Handle<TException>(Func<TException, bool> predicate = null)': handling((thrown) => [
        thrown,
      ]),
      'PredicateBuilder<TResult> HandleInner<TException>(Func<TException, bool> predicate = null)':
        handling(withInners),
      'PredicateBuilder<TResult> HandleResult(Func<TResult, bool> predicate)': (self: Predicates, test: Delegate) =>
        handleResult(self, (result) => invoke(test, result) === true),
      'PredicateBuilder<TResult> HandleResult(TResult result)': (self: Predicates, wanted: Value) =>
        handleResult(self, (result) => equals(result, wanted)),
      'Predicate<Outcome<TResult>> Build()'(this: Call, self: Predicates) {
        return new Delegate(this.resultType, ([outcome]) => holds(self, outcome));
      },
      'implicit operator Func<RetryPredicateArguments<TResult>, ValueTask<bool>>(PredicateBuilder<TResult> builder)'(
        this: Call,
        builder: Predicates,
      ) {
        const answer = (args: unknown): boolean => holds(builder, (args as Properties).get('Outcome'));
        return new Delegate(this.resultType, ([args]) => new Task(this.resultType.arg(1)).resolve(answer(args)));
      },
    },
  }),
  defineType('static class Polly.PredicateResult', {
    members: { 'static ValueTask<bool> True()': () => true, 'static ValueTask<bool> False()': () => false },
  }),
];
