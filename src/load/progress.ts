import type { RunListener } from '../model/events.js';
import { countText, latencyText, rateText } from '../report/load/figures.js';
import { counted } from '../text/counted.js';
import type { Driver } from './driver.js';

const redrawMs = 250;
/** A log gets about this many lines, and no more than one in `shortestGapMs`. */
const mostMilestones = 20;
const shortestGapMs = 5000;

/** Gives what to call at each tick. */
export function progressOf(driver: Driver, onEvent: RunListener): () => void {
  const { durationMs } = driver.settings;
  const { totals } = driver.ledger;
  const gapMs = Math.max(shortestGapMs, durationMs / mostMilestones);
  let shownMs = 0;
  let milestones = 0;
  let stretch = { atMs: 0, sent: 0 };
  let rate: number | undefined;
  return () => {
    const nowMs = driver.now();
    if (nowMs - shownMs < redrawMs) return;
    shownMs = nowMs;
    const latest = ((totals.sent - stretch.sent) * 1000) / (nowMs - stretch.atMs);
    if (nowMs - stretch.atMs >= 1000) [rate, stretch] = [latest, { atMs: nowMs, sent: totals.sent }];
    const isMilestone = nowMs >= (milestones + 1) * gapMs && !driver.isOver;
    if (isMilestone) milestones++;
    const p95 = totals.percentile(95);
    const parts = [
      `${Math.floor(nowMs / 1000)}/${Math.ceil(durationMs / 1000)} s`,
      `${countText(totals.count)} done`,
      `${countText(totals.errors)} failed`,
      rateText(rate ?? latest),
      p95 !== undefined && `p95 ${latencyText(p95)}`,
      counted(driver.size, 'user'),
      driver.isOver ? 'ending' : driver.pacer?.isBehind && 'behind the rate',
    ];
    onEvent({ type: 'progress', text: parts.filter(Boolean).join(', '), hasErrors: totals.errors > 0, isMilestone });
  };
}
