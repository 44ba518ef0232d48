// The date and time values themselves. Their members are in the files beside this one.
import { localOffsetAt, ticksOfUnixMs, ticksPer, unixMsOf } from '../../../../text/dotnet-date.js';
import { CsObject, type Type } from '../../../runtime/declarations.js';
import { defineType } from '../../../runtime/define.js';

export const kinds = { Unspecified: 0, Utc: 1, Local: 2 } as const;
export const maxDateTicks = 3_155_378_975_999_999_999n;

/** A value that is ordered by a count of ticks. */
export class Ticked extends CsObject {
  constructor(
    type: Type,
    readonly ticks: bigint,
  ) {
    super(type);
  }

  get order(): bigint {
    return this.ticks;
  }
}

export class CsDateTime extends Ticked {
  constructor(
    ticks: bigint,
    readonly kind: number = kinds.Unspecified,
  ) {
    super(dateTimeType, ticks);
  }

  /** Minutes east of UTC, taking an unspecified kind as local. */
  get offset(): number {
    return this.kind === kinds.Utc ? 0 : localOffsetOfClock(this.ticks);
  }

  get utcTicks(): bigint {
    return this.ticks - minutes(this.offset);
  }
}

export class CsDateTimeOffset extends Ticked {
  constructor(
    ticks: bigint,
    readonly offset: number,
  ) {
    super(dateTimeOffsetType, ticks);
  }

  get utcTicks(): bigint {
    return this.ticks - minutes(this.offset);
  }

  override get order(): bigint {
    return this.utcTicks;
  }
}

export class CsTimeSpan extends Ticked {
  constructor(ticks: bigint) {
    super(timeSpanType, ticks);
  }
}

export class CsDateOnly extends Ticked {
  constructor(ticks: bigint) {
    super(dateOnlyType, ticks - (ticks % ticksPer.Day));
  }
}

/** It wraps around at midnight. */
export class CsTimeOnly extends Ticked {
  constructor(ticks: bigint) {
    super(timeOnlyType, ((ticks % ticksPer.Day) + ticksPer.Day) % ticksPer.Day);
  }
}

function compareTicks(left: Ticked, right: Ticked): number {
  return Math.sign(Number(left.order - right.order));
}

function tickedType(name: string, zero: () => Ticked): Type {
  const header = `struct System.${name} : IComparable, IComparable<${name}>, IEquatable<${name}>, IFormattable`;
  return defineType<Ticked>(name === 'DateTime' ? `${header}, IConvertible` : header, {
    zero,
    equals: (self, other) => other instanceof Ticked && other.type === self.type && other.order === self.order,
    hash: (self) => self.order,
    compare: compareTicks,
    operators: 'ordering',
    members: () => ({
      [`bool Equals(${name} value)`]: (self: Ticked, other: Ticked) => self.order === other.order,
      [`static int Compare(${name} t1, ${name} t2)`]: compareTicks,
    }),
  });
}

export const dateTimeType: Type = tickedType('DateTime', () => new CsDateTime(0n));
export const dateTimeOffsetType: Type = tickedType('DateTimeOffset', () => new CsDateTimeOffset(0n, 0));
export const timeSpanType: Type = tickedType('TimeSpan', () => new CsTimeSpan(0n));
export const dateOnlyType: Type = tickedType('DateOnly', () => new CsDateOnly(0n));
export const timeOnlyType: Type = tickedType('TimeOnly', () => new CsTimeOnly(0n));

export function minutes(count: number): bigint {
  return BigInt(count) * ticksPer.Minute;
}

/** The offset in force when a zone's clock shows `ticks`. A skipped or repeated hour counts as standard time. */
export function offsetOfClock(ticks: bigint, offsetAt: (utcTicks: bigint) => number): number {
  const around = [offsetAt(ticks - ticksPer.Day), offsetAt(ticks + ticksPer.Day)].sort((left, right) => left - right);
  return around.find((offset) => offsetAt(ticks - minutes(offset)) === offset) ?? Math.min(...around);
}

export function localOffsetOfClock(ticks: bigint): number {
  return offsetOfClock(ticks, localOffsetAt);
}

export function clampedDate(ticks: bigint, kind: number): CsDateTime {
  return new CsDateTime(ticks < 0n ? 0n : ticks > maxDateTicks ? maxDateTicks : ticks, kind);
}

export function localDateTime(utcTicks: bigint): CsDateTime {
  return clampedDate(utcTicks + minutes(localOffsetAt(utcTicks)), kinds.Local);
}

export function nowTicks(): bigint {
  return ticksOfUnixMs(Date.now());
}

export function timeSpanOfMs(ms: number): CsTimeSpan {
  return new CsTimeSpan(BigInt(Math.round(ms * 10_000)));
}

export function msOf(span: CsTimeSpan): number {
  return Number(span.ticks) / 10_000;
}

export function dateTimeOfMs(unixMs: number, kind: number = kinds.Utc): CsDateTime {
  const ticks = ticksOfUnixMs(Math.floor(unixMs));
  return kind === kinds.Local ? localDateTime(ticks) : new CsDateTime(ticks, kind);
}

export function unixMsOfDate(date: CsDateTime | CsDateTimeOffset): number {
  return unixMsOf(date.utcTicks);
}
