// Readers of the settings of a load test, which flags and profiles share.
import { refuseUsage } from '../model/fault.js';

const mostUsers = 10_000;
const highestRate = 1_000_000;

export function readRate(text: string): number {
  const rate = Number(/^(\d+(?:\.\d+)?)(?:\/s)?$/.exec(text.trim())?.[1]);
  if (rate > highestRate) refuseUsage(`The rate may be at most ${highestRate} requests a second.`);
  return rate > 0 ? rate : refuseUsage(`'${text}' is not a number of requests a second above zero.`);
}

export function readUsers(text: string): number {
  const users = /^\d+$/.test(text.trim()) ? Number(text) : 0;
  return users >= 1 && users <= mostUsers ? users : refuseUsage(`'${text}' is not a number from 1 to ${mostUsers}.`);
}

/** An empty list is refused, since it is most likely a variable that was not set. */
export function readThresholdList(text: string): string[] {
  const items = text.split(/[,\n]/).map((item) => item.trim());
  return items.some(Boolean) ? items.filter(Boolean) : refuseUsage('It names no threshold.');
}
