import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, totalmem, type } from 'node:os';

const page = new URL('../../docs/performance.md', import.meta.url);

function shown(value, unit = '') {
  if (Number.isNaN(value)) return 'not measured';
  const digits = unit === '×' ? 2 : 0;
  return value.toLocaleString('en-US', { maximumFractionDigits: digits }) + unit;
}

function table(heads, rows) {
  return [heads, heads.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** The results as Markdown: the ratios, the timings behind them, and the machine. */
export function figuresOf(results, { nodeVersion, load }) {
  const ratios = results.flatMap(({ title, ratios }) =>
    ratios.map(({ what, value, unit = '×' }, index) => [index === 0 ? title : '', what, shown(value, unit)]),
  );
  const timings = results.flatMap(({ title, rounds, timings }) =>
    timings.map(({ name, requests, ms, fastestMs, slowestMs, mib }, index) => [
      index === 0 ? `${title} (${rounds} runs)` : '',
      name,
      shown(requests),
      shown(ms),
      `${shown(fastestMs)} to ${shown(slowestMs)}`,
      shown(mib),
    ]),
  );
  const machine = `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${shown(totalmem() / 2 ** 30, ' GiB')}`;
  return [
    ...(ratios.length > 0 ? [table(['Work', 'Comparison', 'Ratio'], ratios)] : []),
    table(['Work', 'Tool', 'Requests', 'Median, ms', 'Range, ms', 'Peak memory, MiB'], timings),
    `Machine: ${machine}, ${type()} ${process.arch}, Node ${nodeVersion}. Load average at the start: ${load.toFixed(2)}.`,
  ].join('\n\n');
}

export function writeIntoDocs(figures) {
  const between = /(?<=<!-- figures -->\n)[\s\S]*(?=<!-- end of figures -->)/;
  const text = readFileSync(page, 'utf8');
  if (!between.test(text)) throw new Error('docs/performance.md has lost the comments that mark its figures.');
  writeFileSync(
    page,
    text.replace(between, () => `${figures}\n`),
  );
}
