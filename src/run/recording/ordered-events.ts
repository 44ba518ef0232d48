import type { RunEvent, RunListener } from '../../model/events.js';
import { cached } from '../../model/maps.js';
import { redactExchange, redactProblem, redactSuite, redactTest } from '../../secrets/redact-result.js';
import type { Secrets } from '../../secrets/secrets.js';

const longestWaitMs = 20;

/** Passes events on redacted, and in the order of a sequential run whichever file finishes first. */
export class OrderedEvents {
  private turn = 0;
  private passed: RunEvent | undefined;
  private timer: NodeJS.Timeout | undefined;
  private readonly held = new Map<number, RunEvent[]>();

  constructor(
    private readonly listener: RunListener,
    private readonly secrets: Secrets,
  ) {}

  /** `position` is the suite's place among those that run, from 0. */
  emit(position: number, event: RunEvent): void {
    if (position > this.turn) {
      cached(this.held, position, () => []).push(event);
      return;
    }
    this.catchUp();
    if (event.type === 'test' && event.test.status === 'passed') {
      this.passed = event;
      this.timer ??= setTimeout(this.ring, longestWaitMs).unref();
      return;
    }
    this.listener(this.redacted(event));
    if (event.type === 'suiteEnd') this.advance();
  }

  /** A test that passed is told once the next request is out, when the run has nothing to do but wait. */
  readonly catchUp = (): void => {
    const event = this.passed;
    this.passed = undefined;
    if (event) this.listener(this.redacted(event));
  };

  private readonly ring = (): void => {
    this.timer = undefined;
    this.catchUp();
  };

  private advance(): void {
    for (let hasEnded = true; hasEnded; ) {
      const events = this.held.get(++this.turn) ?? [];
      this.held.delete(this.turn);
      for (const event of events) this.listener(this.redacted(event));
      hasEnded = events.some(({ type }) => type === 'suiteEnd');
    }
  }

  private redacted(event: RunEvent): RunEvent {
    switch (event.type) {
      case 'test':
        return { type: 'test', test: redactTest(event.test, this.secrets) };
      case 'exchange':
        return { type: 'exchange', exchange: redactExchange(event.exchange, this.secrets) };
      case 'log':
        return { ...event, text: this.secrets.redact(event.text) };
      case 'warning':
        return { type: 'warning', problem: redactProblem(event.problem, this.secrets) };
      case 'suiteEnd':
        return { type: 'suiteEnd', suite: redactSuite(event.suite, this.secrets) };
      default:
        return event;
    }
  }
}
