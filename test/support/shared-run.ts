/** Starts `work` when a test first asks, and gives that result to each later one: the rows of a table share a run. */
export function sharedRun<Result>(work: () => Promise<Result>) {
  let result: Promise<Result> | undefined;
  return () => (result ??= work());
}
