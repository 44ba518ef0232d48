import { CsObject, type Type } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { toText } from '../../runtime/protocols.js';
import { CsTimeSpan } from '../system/dates/values.js';

/** In nanoseconds. */
const now = (): bigint => process.hrtime.bigint();
const spanOf = (nanoseconds: bigint): CsTimeSpan => new CsTimeSpan(nanoseconds / 100n);

class Stopwatch extends CsObject {
  startedAt: bigint | undefined;
  private counted = 0n;

  get elapsed(): bigint {
    return this.counted + (this.startedAt === undefined ? 0n : now() - this.startedAt);
  }

  start(): this {
    this.startedAt ??= now();
    return this;
  }

  /** Stops it, showing `elapsed`. */
  stopAt(elapsed: bigint): this {
    this.counted = elapsed;
    this.startedAt = undefined;
    return this;
  }
}

export const stopwatchType: Type = defineType<Stopwatch>('class System.Diagnostics.Stopwatch', {
  format: (self) => toText(spanOf(self.elapsed)),
  members: {
    'new()': (type: Type) => new Stopwatch(type),
    'static Stopwatch StartNew()': () => new Stopwatch(stopwatchType).start(),
    'static long Frequency': () => 1e9,
    'static bool IsHighResolution': () => true,
    'static long GetTimestamp()': now,
    'static TimeSpan GetElapsedTime(long startingTimestamp)': (start: bigint) => spanOf(now() - start),
    'static TimeSpan GetElapsedTime(long startingTimestamp, long endingTimestamp)': (start: bigint, end: bigint) =>
      spanOf(end - start),
    'void Start()': (self: Stopwatch) => self.start(),
    'void Stop()': (self: Stopwatch) => self.stopAt(self.elapsed),
    'void Reset()': (self: Stopwatch) => self.stopAt(0n),
    'void Restart()': (self: Stopwatch) => self.stopAt(0n).start(),
    'bool IsRunning': (self: Stopwatch) => self.startedAt !== undefined,
    'TimeSpan Elapsed': (self: Stopwatch) => spanOf(self.elapsed),
    'long ElapsedMilliseconds': (self: Stopwatch) => self.elapsed / 1_000_000n,
    'long ElapsedTicks': (self: Stopwatch) => self.elapsed,
  },
});
