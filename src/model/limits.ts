const MiB = 1024 * 1024;

/** Every limit that tprun states. `docs/limits.md` lists them for users. */
export const limits = {
  fileBytes: 64 * MiB,
  /** All files of an OpenAPI document together. */
  openApiBytes: 64 * MiB,
  openApiFiles: 10_000,
  /** Default of `--max-response-size`, counted after decompression. */
  responseBytes: 100 * MiB,
  redirects: 10,
  /** Events or messages of one stream. */
  streamMessages: 100_000,
  /** Turns of one httpyac `@loop`. */
  loopTurns: 10_000,
  /** Levels of JSON, of XML and of a script's syntax. */
  nesting: 500,
  variableDepth: 32,
  expandedTextLength: 64 * MiB,
  /** What one Liquid template may expand to, and the tags, values and turns that it may take. */
  templateRequests: 1000,
  templateSteps: 200_000,
  loadDepth: 32,
  /** Tests that the scripts of one case register. */
  scriptTests: 1_000_000,
  scriptCallDepth: 10_000,
  /** Characters in a string, or items in a collection, that a C# script builds. */
  scriptValueSize: 64 * MiB,
  /** What a script's loop may fill. V8 ends the process when its heap is full, and a growing list needs room for a copy. */
  scriptShareOfHeap: 0.5,
  /** The same for JavaScript, over what it started with. Node 20 ends the process when one array needs much more. */
  scriptGrowthBytes: 768 * MiB,
  /** What the scripts of one test print. */
  printedLength: 16 * MiB,
  /** Bodies and values of failures that the results of a run hold before each is kept short. */
  failureTextLength: 32 * MiB,
  /** Bodies of passing tests that an HTML report holds. */
  passingBodyLength: 16 * MiB,
  /** Default of `--script-timeout`. */
  scriptMs: 30_000,
  /** Default of `--timeout`. */
  requestMs: 30_000,
  /** Default of `--wait-timeout`. */
  waitOnMs: 60_000,
  regexMs: 2_000,
} as const;
