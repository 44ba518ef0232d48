import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, mkdirSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { idsUpTo, report } from './tools.mjs';

const gnuTime = ['time', 'gtime'].find((name) => spawnSync(name, ['-f', '%M', 'true']).status === 0);
const noPhoningHome = { DO_NOT_TRACK: '1', NO_UPDATE_NOTIFIER: '1', SCARF_ANALYTICS: 'false' };

/** Times tools, and throws unless each really did its work. */
export class Bench {
  constructor(server, scratch) {
    this.server = server;
    this.scratch = scratch;
  }

  /** The tools take turns, so that a change in the machine's load falls on all of them. */
  async compare(entries, rounds) {
    for (const { tool } of entries) await this.confirmItFails(tool);
    const jobs = entries.map((entry) => ({ ...entry, ...this.prepare(entry.tool, entry.requests), samples: [] }));
    for (let round = 0; round < rounds; round++) {
      for (const job of jobs) job.samples.push(await this.run(job, { latencyMs: job.latencyMs }, 0));
    }
    return jobs.map(({ name, requests, samples }) => {
      const times = samples.map(({ ms }) => ms).sort((a, b) => a - b);
      const ms = (times[(rounds - 1) >> 1] + times[rounds >> 1]) / 2;
      const mib = Math.max(...samples.map((sample) => sample.mib));
      return { name, requests, ms, fastestMs: times[0], slowestMs: times.at(-1), mib };
    });
  }

  /** This run also brings the tool's files into the disk cache. */
  confirmItFails(tool) {
    return this.run(this.prepare(tool, 3), { wrongStatusAt: 2, wrongFieldAt: 3 }, 2);
  }

  prepare(tool, requests) {
    const { files, ...job } = tool(this.server.origin, requests);
    const folder = mkdtempSync(join(this.scratch, 'work-'));
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    return { ...job, requests, folder };
  }

  async time(job, behaviour) {
    const calls = this.server.reset(behaviour);
    return { calls, ...(await timed(job)) };
  }

  async run(job, behaviour, failures) {
    const { folder, name, requests, testsPerRequest = 1 } = job;
    rmSync(join(folder, report), { force: true });
    const { calls, code, ms, mib } = await this.time(job, behaviour);
    const xml = textOf(join(folder, report));
    const facts = [
      ['outcome', code === 0 ? 'success' : 'failure', failures === 0 ? 'success' : 'failure'],
      ['number of addresses called', calls.size, requests],
      ['number of items asked for once', idsUpTo(requests).filter((id) => calls.get(id) === 1).length, requests],
      ['number of tests in the report', xml.match(/<testcase\b/g)?.length ?? 0, requests * testsPerRequest],
      ['number of failures in the report', xml.match(/<(failure|error|skipped)\b/g)?.length ?? 0, failures],
    ];
    for (const [what, actual, expected] of facts) {
      if (actual === expected) continue;
      throw new Error(
        `${name}: the ${what} is ${actual}, not ${expected}.\n${textOf(join(folder, 'log')).slice(-2000)}`,
      );
    }
    return { ms, mib };
  }
}

async function timed({ command, folder, printsReport }) {
  const [program, ...args] = [...(gnuTime ? [gnuTime, '-f', '%M', '-o', 'memory'] : []), ...command].map(String);
  const files = ['log', ...(printsReport ? [report] : [])].map((name) => openSync(join(folder, name), 'w'));
  const { PATH, SystemRoot } = process.env;
  const env = { PATH, SystemRoot, HOME: folder, ...noPhoningHome };
  const started = performance.now();
  const [code] = await once(
    spawn(program, args, { cwd: folder, env, stdio: ['ignore', files.at(-1), files[0]] }),
    'exit',
  );
  const ms = performance.now() - started;
  for (const file of files) closeSync(file);
  const [kib] = /\d+\s*$/.exec(textOf(join(folder, 'memory'))) ?? [];
  return { code, ms, mib: Number(kib) / 1024 };
}

function textOf(file) {
  return existsSync(file) ? readFileSync(file, 'utf8') : '';
}
