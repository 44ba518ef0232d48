// Part of the results, so a field here is a promise to users.

/** Which job of which workflow run the tests ran in. */
export interface Origin {
  /** The id of the workflow run, which a re-run keeps. */
  run: string;
  /** From 1. */
  attempt: number;
  /** Such as `refs/heads/main`. */
  ref: string;
  /** The job's key and the step's, as `job/step`. */
  step: string;
  /** A digest of the job's matrix values, apart from its shard. */
  leg?: string | undefined;
  /** Such as `2/4`. A shard that could not start has it too. */
  shard?: string | undefined;
  /** These results join those of the step's shards. */
  merged?: boolean | undefined;
  /** The run was started by hand with inputs, which may have named any code or server. */
  hadInputs?: boolean | undefined;
}
