// Times another tprun binary on the same work as ours, in the same turns.

/** The row with each run of ours followed by the same run of `other`, and a ratio for each such pair. */
export function withBeside(row, other, isOurs) {
  const twinOf = (tool) => (origin, count) => {
    const { name, command, ...job } = tool(origin, count);
    return { ...job, name: `${name}, other binary`, command: command.with(0, other) };
  };
  const entries = row.entries.flatMap((entry) =>
    isOurs(entry.tool) ? [entry, { ...entry, tool: twinOf(entry.tool), isTwin: true }] : [entry],
  );
  const againstTwin = ({ name, requests, ms }, twin) => ({
    what: `Time against the other binary: ${name}, ${requests.toLocaleString('en-US')} sent`,
    value: ms / twin.ms,
  });
  const ratios = (...timings) => [
    ...row.ratios(...timings.filter((_, index) => !entries[index].isTwin)),
    ...timings.flatMap((timing, index) => (entries[index].isTwin ? [againstTwin(timings[index - 1], timing)] : [])),
  ];
  return { ...row, entries, ratios };
}
