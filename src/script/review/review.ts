import type { Problem } from '../../model/fault.js';
import { groupBy } from '../../model/maps.js';
import type { Snippet } from '../../model/span.js';
import { isMeant, marker, warningAt } from './findings.js';
import type { Deed, Outline, Routine } from './outline.js';

export interface Review {
  problems: Problem[];
  /** Set when the script does nothing that a test script is there for. */
  ifTestScript?: Problem | undefined;
  /** Set when it has tests, which a condition or an empty list may yet keep from being registered. */
  ifNoTestRegistered?: Problem | undefined;
}

export function reviewOf({ start, own, borrowed, slips }: Outline, { text }: Snippet): Review {
  const all = [...own, ...borrowed];
  const byName = groupBy(all, ({ name }) => name);
  const reachedFrom = (first: Routine[]): Set<Routine> => {
    const reached = new Set(first);
    for (const { mentions } of reached) {
      for (const name of mentions) for (const routine of byName.get(name) ?? []) reached.add(routine);
    }
    return reached;
  };
  const live = reachedFrom(byName.get(undefined) ?? []);

  // Of functions that call one another, only the one to start from is named.
  const idle = new Map(own.filter((routine) => !live.has(routine)).map((routine) => [routine, reachedFrom([routine])]));
  for (const [routine, reached] of idle) for (const other of reached) if (other !== routine) idle.delete(other);
  const uncalled = [...idle].filter(([, reached]) => does(reached, 'test') || does(reached, 'assertion'));

  const problems = [...uncalled.map(([routine]) => neverCalled(routine)), ...slips].filter(
    ({ span }) => !isMeant(span),
  );
  if (text.trimStart().split('\n', 1)[0]?.includes(marker)) return { problems };
  const ifMeant = `If that is meant, start the script with the comment '// ${marker}'.`;
  if (does(live, 'test')) {
    const message = 'This test script registered no test in this run.';
    return {
      problems,
      ifNoTestRegistered: warningAt(start, { message, hint: `Look for a condition or an empty list. ${ifMeant}` }),
    };
  }
  if (does(live, 'assertion') || does(live, 'effect') || uncalled.length > 0) return { problems };
  const message = 'This test script registers no test and asserts nothing.';
  return { problems, ifTestScript: warningAt(start, { message, hint: ifMeant }) };
}

function does(routines: Set<Routine>, deed: Deed): boolean {
  return [...routines].some(({ deeds }) => deeds.has(deed));
}

function neverCalled({ name, title = `'${name?.replace(/^\./, '')}'`, span }: Routine): Problem {
  return warningAt(span, {
    message: `Nothing calls ${title}, so its checks never run.`,
    hint: 'tprun runs the top level of a script and the tests that it registers. Call this from one of them.',
  });
}
