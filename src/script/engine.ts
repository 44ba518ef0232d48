import type { Problem } from '../model/fault.js';
import type { Collection } from '../model/plan.js';
import type { Snippet } from '../model/span.js';
import type { Script } from '../model/suite.js';
import type { RequestContext, ScriptHost } from './host.js';
import type { Outline } from './review/outline.js';

/** One language with one set of globals. */
export interface ScriptEngine {
  run(snippet: Snippet, host: ScriptHost, context: RequestContext | undefined, script: Script): Promise<void>;
  /**
   * Does early what `run` would do with the text alone. Resolves to whether that is all of the script,
   * so that its outline can be taken too.
   */
  prepare?(snippet: Snippet, collection: Collection, script: Script): Promise<boolean>;
  needsResponse?(snippet: Snippet): Promise<boolean>;
  check(snippet: Snippet, collection: Collection, script: Script): Promise<Problem[]>;
  /** For a script that compiles. */
  outline(snippet: Snippet, collection: Collection, script: Script): Promise<Outline>;
}
