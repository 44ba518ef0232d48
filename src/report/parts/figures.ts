import type { RunResult } from '../../model/result.js';
import { counted } from '../../text/counted.js';

export function durationText(ms: number): string {
  return ms < 999.5 ? `${Math.round(ms)} ms` : secondsText(ms);
}

export function secondsText(ms: number): string {
  if (ms < 59_950) return `${(ms / 1000).toFixed(1)} s`;
  const seconds = Math.round(ms / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

/** `2/4`. */
export function shardLabelOf({ shard }: RunResult): string {
  return `${shard?.index}/${shard?.count}`;
}

export function sizeText(bytes: number): string {
  if (bytes < 1024) return counted(bytes, 'byte');
  return bytes < 2 ** 20 ? `${(bytes / 1024).toFixed(1)} KiB` : `${(bytes / 2 ** 20).toFixed(1)} MiB`;
}

/** Such as `2026-03-04 05:06 UTC`. */
export function timeText(startedAt: string): string {
  return `${startedAt.slice(0, 16).replace('T', ' ')} UTC`;
}
