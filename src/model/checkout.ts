// Part of the results, so a field here is a promise to users.

/** A repository that holds files of a run. A merge has no other way to know, since its job may check nothing out. */
export interface Checkout {
  /** As `owner/name`. Absent when it is not on the workflow's server. */
  repository?: string | undefined;
  commit?: string | undefined;
  /** Absent when git could not be asked. */
  parents?: string[] | undefined;
  /** For a path as the results hold it, the path in the commit. */
  files: Record<string, string>;
}
