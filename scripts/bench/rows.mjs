// The work that is measured, and the ratios that are drawn from its timings.
import { compareLoads } from './load.mjs';

const ratio = (what, value) => ({ what, value });

function againstPeers(ours, peers) {
  const [fastest] = peers.toSorted((a, b) => a.ms - b.ms);
  return fastest ? [ratio(`Speed against the fastest peer, ${fastest.name}`, fastest.ms / ours.ms)] : [];
}

/** A row's `ratios` gets one timing for each of its entries, in their order. */
export function rowsFor(tools, peers) {
  const each = (requests, ...chosen) => chosen.map((tool) => ({ tool, requests }));
  return {
    thousand: {
      title: '1,000 requests in one file',
      rounds: 5,
      entries: each(1000, tools.oneFile, tools.bareLoop, ...peers),
      ratios: (ours, bare, ...others) => [
        ...againstPeers(ours, others),
        ratio('Time against the bare loop', ours.ms / bare.ms),
      ],
    },
    cold: {
      title: '1 request, from a cold start',
      rounds: 11,
      entries: each(1, tools.oneFile, tools.bareLoop, ...peers),
      ratios: (ours, _bare, ...others) => againstPeers(ours, others),
    },
    csharp: {
      title: '200 `.tp` cases',
      rounds: 15,
      entries: each(200, tools.csharpCases, tools.expectCases),
      ratios: (csharp, plain) => [ratio('Time with C# tests against `expect`', csharp.ms / plain.ms)],
    },
    typescript: {
      title: '1,000 `.tp` files',
      rounds: 7,
      entries: each(1000, tools.typescriptFiles, tools.expectFiles),
      ratios: (scripts, plain) => [ratio('Time with TypeScript tests against `expect`', scripts.ms / plain.ms)],
    },
    sum: {
      title: 'A 19 MB JSON body, summed',
      rounds: 7,
      entries: each(1, tools.csharpSum(19), tools.plainSum(19)),
      ratios: (csharp, plain) => [ratio('Time in C# against plain Node', csharp.ms / plain.ms)],
    },
    memory: {
      title: 'A 50 MB JSON body',
      rounds: 3,
      entries: each(1, tools.csharpSum(50), tools.snapshot(50)),
      ratios: (csharp, snapshot) => [
        { what: 'Peak memory in C#', value: csharp.mib, unit: ' MiB' },
        { what: 'Peak memory in a snapshot', value: snapshot.mib, unit: ' MiB' },
      ],
    },
    openapi: {
      title: '1,000 requests, checked against OpenAPI',
      rounds: 11,
      entries: each(1000, tools.withDocument(0), tools.oneFile),
      ratios: (checked, plain) => [ratio('Time against the same without it', checked.ms / plain.ms)],
    },
    document: {
      title: '1 request, with a large OpenAPI document',
      rounds: 5,
      entries: each(1, tools.withDocument(1250), tools.oneFile),
      ratios: (checked, plain) => [{ what: 'Time added to the start', value: checked.ms - plain.ms, unit: ' ms' }],
    },
    load: {
      title: 'Load for 5 s on 10 connections',
      rounds: 3,
      entries: each(1, tools.stress, ...(peers.length > 0 ? [tools.autocannon] : [])),
      compare: compareLoads,
      ratios: (ours, other) => [
        { what: 'Requests a second', value: ours.perSecond, unit: '' },
        ...(other ? [ratio('Requests a second against autocannon', ours.perSecond / other.perSecond)] : []),
      ],
    },
    jobs: {
      title: '64 files of 10 requests, 50 ms latency',
      rounds: 3,
      entries: [1, 8, 16].map((jobs) => ({ tool: tools.filesOfTen(jobs), requests: 640, latencyMs: 50 })),
      ratios: (one, eight, sixteen) => [
        ratio('Speed of 8 jobs against 1', one.ms / eight.ms),
        ratio('Speed of 16 jobs against 1', one.ms / sixteen.ms),
      ],
    },
    scale: {
      title: '10,000 and 100,000 requests in one file',
      rounds: 3,
      entries: [...each(10_000, tools.oneFile), ...each(100_000, tools.oneFile)],
      ratios: (small, large) => [ratio('Time of 100,000 against 10,000', large.ms / small.ms)],
    },
  };
}
