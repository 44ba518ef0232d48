// Keeps httpyac's order between a file's blocks and its `@name = value` lines.
import { cached } from '../../model/maps.js';
import { namesSetBy, scriptsOf } from '../../model/references.js';
import type { Definition, Suite } from '../../model/suite.js';
import type { CaseRun } from '../case/state.js';
import { runScriptIn } from '../scripts/running.js';
import type { RequestRun } from './state.js';

const notYetPassed = new WeakMap<CaseRun, Definition[]>();

export async function catchUp({ caseRun, fileRun, request }: RequestRun): Promise<void> {
  const { suite } = fileRun.planned;
  const isFirst = !notYetPassed.has(caseRun);
  const ahead = cached(notYetPassed, caseRun, () => redefinitionsIn(suite));
  // A dry run runs a request's own blocks, and they count on the global ones.
  if (isFirst && fileRun.options.dryRun) {
    for (const script of suite.cases[0]?.initScripts ?? []) await runScriptIn(fileRun, script);
  }
  while (ahead[0] && ahead[0].value.span.line < request.span.line) {
    fileRun.shared.variables.levels.testCase.entries.delete(ahead[0].name);
    ahead.shift();
  }
}

/** Those that replace what a script above them has set. */
function redefinitionsIn(suite: Suite): Definition[] {
  const firstSetOn = new Map<string, number>();
  for (const script of scriptsOf(suite)) {
    const { line } = script.source.span;
    for (const name of namesSetBy(script)) firstSetOn.set(name, Math.min(line, firstSetOn.get(name) ?? line));
  }
  return suite.variables.filter(({ name, value }) => (firstSetOn.get(name) ?? value.span.line) < value.span.line);
}
