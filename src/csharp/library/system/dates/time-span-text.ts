import { formatTokens, fractionText, padded, ticksPer } from '../../../../text/dotnet-date.js';
import { invalidFormat } from './calendar.js';
import { CsTimeSpan } from './values.js';

const units: Record<string, [ticks: bigint, end: bigint]> = {
  d: [ticksPer.Day, 10_675_200n],
  h: [ticksPer.Hour, 24n],
  m: [ticksPer.Minute, 60n],
  s: [ticksPer.Second, 60n],
};

function standardPattern(format: string, size: bigint, point: string): string {
  const hasDays = size >= ticksPer.Day;
  const hasFraction = size % ticksPer.Second !== 0n;
  if (format === 'G') return `d':'hh':'mm':'ss'${point}'fffffff`;
  if (format === 'g') return `${hasDays ? "d':'" : ''}h':'mm':'ss${hasFraction ? `'${point}'FFFFFFF` : ''}`;
  if (!/^[ctT]?$/.test(format)) invalidFormat();
  return `${hasDays ? "d'.'" : ''}hh':'mm':'ss${hasFraction ? "'.'fffffff" : ''}`;
}

/** Unlike a date's format, this one must quote or escape every literal. */
function spanTokens(pattern: string): ReturnType<typeof formatTokens> {
  const unquoted = pattern.replace(/\\.|'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"/gs, '%');
  return /[^dhmsfF%]|([hms])\1\1|d{9}/.test(unquoted) ? undefined : formatTokens(pattern, 'dhmsfF');
}

export function formatTimeSpan({ ticks }: CsTimeSpan, format: string, point = '.'): string {
  const size = ticks < 0n ? -ticks : ticks;
  const isStandard = format.length <= 1;
  const pieces = (spanTokens(isStandard ? standardPattern(format, size, point) : format) ?? invalidFormat()).map(
    (token) => {
      if ('literal' in token) return token.literal;
      const unit = units[token.letter];
      return unit
        ? padded((size / unit[0]) % unit[1], token.count)
        : fractionText(Number(size % ticksPer.Second), token.letter, token.count);
    },
  );
  return (isStandard && ticks < 0n ? '-' : '') + pieces.join('');
}

/** `'overflow'` when the text has the right shape but a field is too large. */
export type SpanReading = CsTimeSpan | 'overflow' | undefined;

/** .NET counts a fraction's digits from the first that is not zero, and rounds those that it has no room for. */
function shortFraction(digits: string): string {
  if (digits.length <= 7 || !digits.startsWith('0') || Number(digits) > 0xfffffff) return digits;
  return padded(Math.round(Number(digits) / 10 ** (digits.length - 7)), 7);
}

function spanOfFields(fields: Record<string, string | undefined>): SpanReading {
  const { sign } = fields;
  const f = shortFraction(fields.f ?? '');
  let ticks = BigInt(f.padEnd(7, '0'));
  for (const [letter, [unit, end]] of Object.entries(units)) {
    const amount = BigInt(fields[letter] ?? 0);
    if (amount >= end) return 'overflow';
    ticks += amount * unit;
  }
  if (sign) ticks = -ticks;
  return f.length > 7 || ticks !== BigInt.asIntN(64, ticks) ? 'overflow' : new CsTimeSpan(ticks);
}

const clock = '(?<h>\\d+):(?<m>\\d+)';
const seconds = '(?::(?=.*\\d$)(?<s>\\d+)?(?:[.,](?<f>\\d+))?)?';
const shapes = ['(?<d>\\d+)', `(?:(?<d>\\d+)\\.)?${clock}${seconds}`, `(?<d>\\d+):${clock}${seconds}`].map(
  (shape) => new RegExp(`^(?<sign>-)?${shape}$`),
);

/** As in .NET, `25:00:00` is 25 days, since it cannot be hours. `point` may stand before the fraction, as a dot may. */
export function readTimeSpan(written: string, point = '.'): SpanReading {
  const text = written.trim();
  if (text.includes(',') && (point !== ',' || text.includes('.'))) return undefined;
  const readings = shapes.map((shape) => shape.exec(text)?.groups).map((fields) => fields && spanOfFields(fields));
  return readings.find((reading) => reading instanceof CsTimeSpan) ?? readings.find(Boolean);
}

function readStandard(text: string, format: string, point: string): SpanReading {
  const shape = {
    c: /^-?(?:\d+|(?:\d+\.)?\d+:\d+(?::(?!$)\d*(?:\.\d{0,7})?)?)$/,
    g: /^-?(?:\d+|\d+:\d+(?::\d+){0,2}(?:[.,]\d+)?|\d+:\d+:[.,]\d+)$/,
    G: /^-?\d+:\d+:\d+:\d+[.,]\d+$/,
  }[format.replace(/t/i, 'c')];
  const bare = text.trim();
  if (!shape?.test(bare)) return undefined;
  if (/g/i.test(format) && bare.includes(point === '.' ? ',' : '.')) return undefined;
  // Only the forms with days before a colon can take the first number for days.
  const isHoursFirst = /^-?\d+:\d+(?::\d*)?(?:[.,]\d*)?$/.test(bare);
  if (format !== 'g' && isHoursFirst && Math.abs(Number.parseInt(bare, 10)) > 23) return 'overflow';
  return readTimeSpan(bare.replace(/:?\.?$/, ''), point);
}

export function readTimeSpanExactly(text: string, format: string, point = '.'): SpanReading {
  if (format.length === 1) return readStandard(text, format, point);
  const fields: Record<string, string> = {};
  let rest = text;
  for (const token of spanTokens(format) ?? []) {
    let found: string | undefined;
    if ('literal' in token) found = rest.startsWith(token.literal) ? token.literal : undefined;
    else {
      const { letter, count } = token;
      const most = count > 1 || /f/i.test(letter) ? count : letter === 'd' ? 8 : 2;
      found = new RegExp(`^\\d{${letter === 'F' ? 0 : count},${most}}`).exec(rest)?.[0];
      fields[letter.toLowerCase()] = found ?? '';
    }
    if (found === undefined) return undefined;
    rest = rest.slice(found.length);
  }
  return rest === '' && text !== '' ? spanOfFields(fields) : undefined;
}

export function parseTimeSpan(text: string): CsTimeSpan | undefined {
  const reading = readTimeSpan(text);
  return reading === 'overflow' ? undefined : reading;
}
