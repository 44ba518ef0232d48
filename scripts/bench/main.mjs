// npm run bench -- [rows...] [--no-peers] [--rounds <n>] [--binary <file>] [--beside <file>] [--write]
// docs/performance.md describes the rows, the options and the method.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { loadavg, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { buildExecutable, buildTprun, executableName } from '../binary/executable.mjs';
import { node24Path } from '../node24.mjs';
import { withBeside } from './beside.mjs';
import { figuresOf, writeIntoDocs } from './figures.mjs';
import { largeBodyToolsFor } from './large-bodies.mjs';
import { loadToolsFor } from './load.mjs';
import { Bench } from './measure.mjs';
import { installPeers, peers } from './peers.mjs';
import { rowsFor } from './rows.mjs';
import { startServer } from './server.mjs';
import { toolsFor } from './tools.mjs';

async function measure(scratch, server) {
  const load = loadavg()[0];
  const text = { type: 'string' };
  const flag = { type: 'boolean' };
  const options = { 'no-peers': flag, rounds: text, binary: text, beside: text, write: flag };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (values.rounds !== undefined && !/^[1-9]\d*$/.test(values.rounds)) throw new Error('--rounds needs a count.');
  for (const name of ['binary', 'beside']) {
    if (values[name] !== undefined && !existsSync(values[name]))
      throw new Error(`--${name}: there is no file '${values[name]}'.`);
  }
  if (values.write && values.beside) throw new Error('--write cannot go with --beside: the page is about one binary.');

  const tprun = values.binary ? resolve(values.binary) : join(scratch, executableName('tprun'));
  const bareLoop = join(scratch, executableName('bare-loop'));
  const tools = { ...toolsFor({ tprun, bareLoop }), ...largeBodyToolsFor({ tprun }), ...loadToolsFor({ tprun }) };
  const rows = new Map(Object.entries(rowsFor(tools, values['no-peers'] ? [] : peers)));
  const isOurs = (tool) => tool !== tools.bareLoop && !peers.includes(tool) && !tool.isYardstick;
  const chosen = (positionals.length > 0 ? positionals : [...rows.keys()]).map((name) => {
    if (!rows.has(name)) throw new Error(`There is no row '${name}'. The rows are ${[...rows.keys()].join(', ')}.`);
    return values.beside && !rows.get(name).compare
      ? withBeside(rows.get(name), resolve(values.beside), isOurs)
      : rows.get(name);
  });

  const isUsed = (tool) => chosen.some(({ entries }) => entries.some((entry) => entry.tool === tool));
  if ([...peers, tools.autocannon].some(isUsed)) installPeers();
  if (!values.binary) await buildTprun(tprun);
  if (isUsed(tools.bareLoop)) await buildExecutable('scripts/bench/bare-loop.mjs', bareLoop);

  const bench = new Bench(server, scratch);
  const results = [];
  for (const row of chosen) {
    console.error(`Measuring ${row.title}`);
    const rounds = Number(values.rounds ?? row.rounds);
    const timings = await (row.compare ? row.compare(bench, row.entries, rounds) : bench.compare(row.entries, rounds));
    results.push({ title: row.title, rounds, timings, ratios: row.ratios(...timings) });
  }
  const nodeVersion = execFileSync(node24Path(), ['--print', 'process.versions.node'], { encoding: 'utf8' }).trim();
  const figures = figuresOf(results, { nodeVersion, load });
  console.log(figures);
  if (values.write) writeIntoDocs(figures);
}

const scratch = mkdtempSync(join(tmpdir(), 'tprun-bench-'));
const server = await startServer();
try {
  await measure(scratch, server);
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
} finally {
  server.close();
  rmSync(scratch, { recursive: true, force: true });
}
