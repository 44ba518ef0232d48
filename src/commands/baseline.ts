// Reads the results that a run is compared with. Whatever is wrong with them gives one warning, and excuses nothing.
import { resolve } from 'node:path';
import { relativePath } from '../files/relative-path.js';
import { isFile } from '../files/stat.js';
import { toFault } from '../model/fault.js';
import type { Options } from '../model/options.js';
import type { RunResult, RunWarning, TestResult } from '../model/result.js';
import { type Baseline, compared, type IsLeftOut, whyForeign } from '../report/comparison/compare.js';
import { withoutChanges } from '../report/comparison/merge.js';
import { byIdentity, failsAsBefore, identityOf } from '../report/comparison/twins.js';
import { mergeResults } from '../report/merge.js';
import { noBaselineLead } from '../report/parts/headline.js';
import { readResults } from '../report/read-results.js';
import { redactComparison, redactTest, redactWarning } from '../secrets/redact-result.js';
import { resultFiles } from './output/result-files.js';
import type { Session } from './session.js';

export class BaselineUse {
  private twins: Map<string, TestResult[]> | undefined;

  private constructor(
    private readonly options: Options,
    private readonly session: Session,
    private readonly found: Baseline | RunWarning,
  ) {}

  /** Before the stale reports go, since the baseline may be one of them. */
  static async open(options: Options, session: Session): Promise<BaselineUse> {
    return new BaselineUse(options, session, await find(options, session).catch(warningOf));
  }

  /** For `--bail`, which must not stop at a failure that will be excused, and leave the new ones unrun. */
  readonly mayExcuse = (file: string, test: TestResult): boolean => {
    if (this.options.failOn !== 'new' || !('result' in this.found)) return false;
    this.twins ??= byIdentity(this.found.result.suites);
    const shown = redactTest(test, this.session.secrets);
    return this.twins.get(identityOf(file, shown))?.some((twin) => failsAsBefore(shown, twin)) ?? false;
  };

  /** `result` is redacted, as the baseline was. Merged results have no files to look at. */
  applyTo(given: RunResult, hasFiles: boolean): { result: RunResult; warning?: RunWarning } {
    const { found, options, session } = this;
    const result = withoutComparison(given);
    if (options.failOn === 'new') result.failOn = 'new';
    // A run that did not start has its own error, and a dry run judges nothing.
    if (result.dryRun || (result.suites.length === 0 && result.errors.length > 0)) return { result };
    const isLeftOut: IsLeftOut = (file) => (hasFiles ? isFile(resolve(options.root, file)) : result.filtered === true);
    const why = 'result' in found && whyForeign(result, found.result, isLeftOut);
    if ('result' in found && !why) {
      const marked = compared(result, found, isLeftOut);
      return { result: { ...marked, comparison: redactComparison(marked.comparison, session.secrets) } };
    }
    const unusable = 'result' in found ? { message: `${noBaselineLead} '${found.name}' does not fit: ${why}.` } : found;
    const warning = redactWarning(unusable, session.secrets);
    return { result: { ...result, warnings: [...(result.warnings ?? []), warning] }, warning };
  }
}

async function find(options: Options, { findBaseline }: Session): Promise<Baseline | RunWarning> {
  const { baseline, root } = options;
  if (baseline === undefined) return { message: noBaselineLead, hint: 'Name earlier JSON results with --baseline.' };
  if (baseline === 'auto') {
    return (
      findBaseline?.() ?? { message: `${noBaselineLead} Only the Action can find one by itself.`, hint: 'Name a file.' }
    );
  }
  const name = relativePath(baseline, root);
  // A folder or a glob may hold the results of shards.
  const paths = isFile(baseline)
    ? [baseline]
    : resultFiles({ ...options, paths: [relativePath(baseline, options.workingDirectory)] });
  const parts = paths.map((path) => ({ path: relativePath(path, root), result: readResults(path) }));
  return { name, result: parts.length === 1 && parts[0] ? parts[0].result : mergeResults(parts) };
}

function warningOf(thrown: unknown): RunWarning {
  const { message, details } = toFault(thrown);
  return { message: `${noBaselineLead} ${message}`, hint: details.hint };
}

/** Shards may have been compared with a baseline of their own. */
function withoutComparison({ comparison: _, ...result }: RunResult): RunResult {
  const suites = withoutChanges(result.suites);
  const warnings = result.warnings?.filter(({ message }) => !message.startsWith(noBaselineLead));
  return { ...result, suites, ...(warnings && { warnings }) };
}
