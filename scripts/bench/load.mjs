// Tools that send as many requests as they can for a fixed time, and how they are compared.
import { autocannon } from './peers.mjs';

const seconds = 5;
const connections = 10;

export function loadToolsFor({ tprun }) {
  return {
    stress: (origin) => ({
      name: `tprun \`--stress --vus ${connections}\``,
      files: { 'item.http': `GET ${origin}/items/1\n\n>>>\nexpect status 200\n<<<\n` },
      command: [tprun, '--stress', '--vus', connections, '--duration', `${seconds}s`],
    }),
    autocannon: autocannon(seconds, connections),
  };
}

/** The server counts the requests, so neither tool is taken at its word. */
export async function compareLoads(bench, entries, rounds) {
  const jobs = entries.map(({ tool }) => ({ ...bench.prepare(tool, 1), samples: [] }));
  const [ours] = jobs;
  if ((await bench.time(ours, { wrongStatusAt: 1 })).code !== 1) throw new Error(`${ours.name} took a wrong status.`);
  for (let round = 0; round < rounds; round++) {
    for (const job of jobs) {
      const { code, calls, ms, mib } = await bench.time(job, {});
      if (code !== 0) throw new Error(`${job.name}: the exit code is ${code}, not 0.`);
      job.samples.push({ requests: calls.get(1) ?? 0, ms, mib });
    }
  }
  return jobs.map(({ name, samples }) => {
    const times = samples.map(({ ms }) => ms);
    const { requests, ms } = samples.toSorted((a, b) => a.requests - b.requests)[rounds >> 1];
    const mib = Math.max(...samples.map((sample) => sample.mib));
    const range = { fastestMs: Math.min(...times), slowestMs: Math.max(...times) };
    return { name, requests, perSecond: requests / seconds, ms, ...range, mib };
  });
}
