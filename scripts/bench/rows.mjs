// The work that is measured, and the targets that its figures must meet.

const atLeast = (what, value, limit, unit = '×') => ({ what, value, unit, limit, bound: 'least', met: value >= limit });
const atMost = (what, value, limit, unit = '×') => ({ what, value, unit, limit, bound: 'most', met: value <= limit });

function againstPeers(ours, peers, limit) {
  const [fastest] = peers.toSorted((a, b) => a.ms - b.ms);
  return fastest ? [atLeast(`Speed against the fastest peer, ${fastest.name}`, fastest.ms / ours.ms, limit)] : [];
}

export function rowsFor(tools, peers) {
  const each = (requests, ...chosen) => chosen.map((tool) => ({ tool, requests }));
  return {
    thousand: {
      title: '1,000 requests in one file',
      rounds: 5,
      entries: each(1000, tools.oneFile, tools.bareLoop, ...peers),
      targets: (ours, bare, ...others) => [
        ...againstPeers(ours, others, 12),
        atMost('Time against the bare loop', ours.ms / bare.ms, 1.7),
      ],
    },
    cold: {
      title: '1 request, from a cold start',
      rounds: 11,
      entries: each(1, tools.oneFile, tools.bareLoop, ...peers),
      targets: (ours, _bare, ...others) => againstPeers(ours, others, 4),
    },
    csharp: {
      title: '200 `.tp` cases',
      rounds: 15,
      entries: each(200, tools.csharpCases, tools.expectCases),
      targets: (csharp, plain) => [atMost('Time with C# tests against `expect`', csharp.ms / plain.ms, 2.5)],
    },
    jobs: {
      title: '64 files of 10 requests, 50 ms latency',
      rounds: 3,
      entries: [1, 8, 16].map((jobs) => ({ tool: tools.filesOfTen(jobs), requests: 640, latencyMs: 50 })),
      targets: (one, eight, sixteen) => [
        atLeast('Speed of 8 jobs against 1', one.ms / eight.ms, 7.5),
        atLeast('Speed of 16 jobs against 1', one.ms / sixteen.ms, 14),
      ],
    },
    scale: {
      title: '10,000 and 100,000 requests in one file',
      rounds: 3,
      entries: [...each(10_000, tools.oneFile), ...each(100_000, tools.oneFile)],
      targets: (small, large) => [
        atMost('Time of 100,000 against 10,000', large.ms / small.ms, 11),
        atMost('Peak memory of 10,000', small.mib, 200, ' MiB'),
        atMost('Peak memory of 100,000', large.mib, 600, ' MiB'),
      ],
    },
  };
}
