// The tests that changed without failing, as the summary and the page list them.
import type { TestResult } from '../../model/result.js';
import { type ComparedRun, testsWith } from '../comparison/summary.js';
import { titleOf } from '../outcome.js';

export type ListedChange = 'removed' | 'newlySkipped' | 'fixed' | 'added';

export interface ChangeList {
  change: ListedChange;
  /** Such as `2 fixed`. */
  label: string;
  tests: ChangedTest[];
  /** A failure went away with its test, and was not mended. */
  isAlarming: boolean;
}

export interface ChangedTest {
  title: string;
  file: string;
  /** A removed test has no result, and no line to link to. */
  test?: TestResult;
  wasFailing?: boolean;
  note?: string | undefined;
}

const words = { fixed: 'fixed', newlySkipped: 'newly skipped', added: 'added' };

/** Those that are not empty. Removed tests lead if any of them was failing. */
export function changeListsOf(result: ComparedRun): ChangeList[] {
  const present = (['fixed', 'newlySkipped', 'added'] as const).map((change): ChangeList => {
    const tests = testsWith(result, change).map((test) => {
      const note = test.status === 'skipped' ? (test.skipReason ?? 'Skipped.') : undefined;
      return { title: titleOf(test), file: test.span.file, test, note };
    });
    return { change, label: `${tests.length} ${words[change]}`, tests, isAlarming: false };
  });
  const removed = removedList(result);
  return (removed.isAlarming ? [removed, ...present] : [...present, removed]).filter(({ tests }) => tests.length > 0);
}

function removedList({ comparison: { removed } }: ComparedRun): ChangeList {
  const all = removed.map((test) => ({ title: titleOf(test), file: test.file, wasFailing: test.wasFailing }));
  const failing = all.filter(({ wasFailing }) => wasFailing);
  const were = `${failing.length === 1 ? 'was' : 'were'} failing`;
  const remark = failing.length === all.length ? ` that ${were}` : `, of which ${failing.length} ${were}`;
  return {
    change: 'removed',
    label: `${all.length} removed${failing.length > 0 ? remark : ''}`,
    tests: [...failing, ...all.filter(({ wasFailing }) => !wasFailing)],
    isAlarming: failing.length > 0,
  };
}
