import { type MeasuredRun, sharesText } from '../../coverage/summary.js';
import { factsLine, framed, runFacts, themeButton } from '../frame.js';
import { coverageCard, coverageExtras } from './card.js';

/** What `--coverage-output` writes: the report's card of coverage, on a page of its own. */
export function renderCoverageHtml(result: MeasuredRun): Iterable<string> {
  const header = `<header class="alone"><div class="top"><h1>API coverage</h1>${themeButton}</div>${factsLine(runFacts(result))}</header>\n`;
  const content = [header, '<main>', ...coverageCard(result, 'alone'), '</main>'];
  return framed(`Coverage: ${sharesText(result.coverage)}`, [coverageExtras], content);
}
