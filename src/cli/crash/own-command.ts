// How tprun starts itself again.
import { isSea } from 'node:sea';

/** What follows `process.execPath`. In the single binary the program and its script are one file. */
export function ownScript(): string[] {
  return isSea() ? [] : process.argv.slice(1, 2);
}

/** The reports may need more memory than the run was allowed. */
export function environmentForReports(): NodeJS.ProcessEnv {
  const NODE_OPTIONS = process.env.NODE_OPTIONS?.replace(/--max[-_]old[-_]space[-_]size=\d+/g, '');
  return { ...process.env, NODE_OPTIONS };
}
