const MiB = 1024 * 1024;

/** Every limit that tprun states. `docs/limits.md` lists them for users. */
export const limits = {
  fileBytes: 64 * MiB,
  /** Default of `--max-response-size`, counted after decompression. */
  responseBytes: 100 * MiB,
  redirects: 10,
  /** Levels of JSON, of XML and of a script's syntax. */
  nesting: 500,
  variableDepth: 32,
  expandedTextLength: 64 * MiB,
  loadDepth: 32,
  /** Tests that the scripts of one case register. */
  scriptTests: 1_000_000,
  scriptCallDepth: 400,
  /** Characters in a string, or items in a collection, that a C# script builds. */
  scriptValueSize: 64 * MiB,
  /** Default of `--script-timeout`. */
  scriptMs: 30_000,
  /** Default of `--timeout`. */
  requestMs: 30_000,
  /** Default of `--wait-timeout`. */
  waitOnMs: 60_000,
  regexMs: 2_000,
} as const;
