// How the console and every report write the numbers of a load test.

/** `1,234,567`. `toLocaleString` would load the locale data. */
export function countText(count: number): string {
  return String(Math.round(count)).replace(/\B(?=(?:\d{3})+$)/g, ',');
}

/** Three digits that count, and no zeros after the point. */
function threeDigits(value: number): string {
  return value >= 999.5 ? countText(value) : String(Number(value.toPrecision(3)));
}

/** `0.42 ms`, `12.3 ms`, `5.02 s`. */
export function latencyText(ms: number): string {
  return ms < 999.5 ? `${threeDigits(ms < 1 ? Number(ms.toFixed(3)) : ms)} ms` : `${threeDigits(ms / 1000)} s`;
}

/** `99.8/s`, `12,400/s`. */
export function rateText(perSecond: number): string {
  return `${threeDigits(perSecond)}/s`;
}

/** `0.25%`. Only none is `0%`, and only all is `100%`. */
export function shareText(part: number, whole: number): string {
  if (part === 0 || whole === 0) return '0%';
  const percent = (part / whole) * 100;
  if (percent < 0.001) return '<0.001%';
  return part < whole && percent >= 99.95 ? '>99.9%' : `${threeDigits(percent)}%`;
}

/** A length of time that was set, or a moment of the run: `250 ms`, `1.5 s`, `2 min 30 s`, `1 h`. */
export function clockText(ms: number): string {
  const whole = Math.round(ms);
  if (whole < 1000) return whole === 0 ? '0 s' : `${whole} ms`;
  const parts = { h: Math.floor(whole / 3_600_000), min: Math.floor(whole / 60_000) % 60, s: (whole % 60_000) / 1000 };
  return Object.entries(parts)
    .flatMap(([unit, amount]) => (amount > 0 ? `${amount} ${unit}` : []))
    .join(' ');
}
