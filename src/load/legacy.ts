import { dialects } from '../model/dialect.js';
import { cached } from '../model/maps.js';
import type { CaseRun } from '../run/case/state.js';
import type { FileRun } from '../run/file/state.js';
import type { Reuse } from '../run/reuse/steps.js';
import { handOver, holderOf, nothing, type Yield, yieldSince } from '../run/reuse/yield.js';
import type { ReuseSteps } from '../run/state.js';

/**
 * What the set-up of each file leaves that would otherwise end with its case or its file: the responses of named
 * requests, and in some dialects the variables and cookies.
 */
export class Legacy {
  private readonly byFile = new Map<string, Yield[]>();

  /** The steps for the set-up. */
  collector(reuse: Reuse | undefined): ReuseSteps {
    return {
      beginCase: async (fileRun: FileRun) => reuse?.beginCase(fileRun),
      runRequest: (caseRun: CaseRun, request) => reuse?.runRequest(caseRun, request),
      endCase: async (caseRun: CaseRun, testCase) => {
        const left = await yieldSince(nothing, holderOf(caseRun), []);
        cached(this.byFile, caseRun.fileRun.planned.suite.file, () => []).push(left);
        await reuse?.endCase(caseRun, testCase);
      },
    };
  }

  /** The steps for what comes after it. */
  heir(reuse: Reuse | undefined): ReuseSteps | undefined {
    if (this.byFile.size === 0) return reuse;
    const leftTo = ({ planned }: FileRun): Yield[] => this.byFile.get(planned.suite.file) ?? [];
    const entered = new WeakSet<CaseRun>();
    return {
      beginCase: async (fileRun: FileRun) => {
        const { collectionRun, shared, planned } = fileRun;
        for (const left of dialects[planned.suite.dialect].valuesOutliveFile ? [] : leftTo(fileRun)) {
          await handOver(left, { collectionRun, shared, exchanges: new Map() });
        }
        await reuse?.beginCase(fileRun);
      },
      runRequest: (caseRun: CaseRun, request) => {
        for (const { exchanges } of entered.has(caseRun) ? [] : leftTo(caseRun.fileRun)) {
          for (const [name, exchange] of exchanges) {
            caseRun.exchanges.set(name, exchange);
            caseRun.fileRun.shared.outcomes.set(name, 'passed');
          }
        }
        entered.add(caseRun);
        return reuse?.runRequest(caseRun, request);
      },
      endCase: async (caseRun: CaseRun, testCase) => reuse?.endCase(caseRun, testCase),
    };
  }
}
