import { diffResults } from '../commands/diff.js';
import { refuseUsage } from '../model/fault.js';
import type { Options } from '../model/options.js';
import { anyTestRan } from '../model/result.js';
import { differenceJson, differenceText } from '../report/comparison/difference.js';
import { changeCountsOf } from '../report/comparison/summary.js';
import { ansiPaint, noPaint } from '../report/parts/paint.js';
import { oneLine } from '../report/parts/printable.js';
import { stderr, stdout, usesColor } from './output.js';

export function diff(options: Options): number {
  const { output = 'console' } = options;
  if (output !== 'console' && output !== 'json') refuseUsage("'tprun diff' prints as console or json.");
  if (options.outputFile) refuseUsage("'tprun diff' writes no file.", 'Redirect what it prints.');
  const { result, times, doubt } = diffResults(options);
  // With no test of its own it would have no new failure either.
  if (result.errors.length > 0 || result.interrupted || !anyTestRan(result)) {
    refuseUsage(`'${options.paths[1]}' is not of a run that went to its end.`, result.errors[0]?.message);
  }
  if (doubt) stderr.print(`warning: ${oneLine(`'${options.paths[0]}' may not be comparable: ${doubt}.`, 1000)}\n`);
  const paint = usesColor(stdout, options) ? ansiPaint : noPaint;
  stdout.print(output === 'json' ? differenceJson(result, times) : differenceText(result, times, paint));
  return changeCountsOf(result).newFailure > 0 ? 1 : 0;
}
