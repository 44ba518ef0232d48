import { type LoadPoint, type LoadSettings, mostLoadPoints } from '../../model/load.js';
import { dueBy } from '../timetable.js';
import { Tally } from './tally.js';

const roundIntervalsMs = [100, 200, 500, 1000, 2000, 5000, 10_000, 15_000, 30_000];
/** It leaves room for the answers that come after the end. */
const plannedPoints = 150;

/** The figures over time. Only the present interval has a histogram. */
export class Series {
  readonly intervalMs: number;
  private readonly points: LoadPoint[] = [];
  private tally = new Tally();
  private point: LoadPoint;
  private users = 0;

  constructor(private readonly settings: LoadSettings) {
    const { durationMs, rate } = settings;
    // An interval that is shorter than the gap between two requests would show a steady rate as spikes.
    const shortest = Math.max(durationMs / plannedPoints, rate ? Math.min(1000 / rate, durationMs) : 0);
    this.intervalMs = roundIntervalsMs.find((ms) => ms >= shortest) ?? Math.ceil(shortest / 60_000) * 60_000;
    this.point = this.pointAt(0);
  }

  /** Gives the point, to which an error is added once the checks have found it. */
  add(nowMs: number, latencyMs: number | undefined): LoadPoint {
    this.advance(nowMs);
    if (latencyMs === undefined) this.tally.count++;
    else this.tally.addExchange(latencyMs, true);
    return this.point;
  }

  setUsers(nowMs: number, users: number): void {
    this.advance(nowMs);
    this.users = users;
    if (users > this.point.users) this.point.users = users;
  }

  end(nowMs: number): LoadPoint[] {
    this.advance(nowMs);
    this.close(Math.max(nowMs - this.point.atMs, this.intervalMs / 2));
    return this.points;
  }

  private advance(nowMs: number): void {
    const { intervalMs, points, settings } = this;
    for (let endMs = this.point.atMs + intervalMs; nowMs >= endMs; endMs += intervalMs) {
      // The last answers come just after the end, and are too few for a point of their own.
      const isTail = nowMs >= settings.durationMs && nowMs < endMs + intervalMs / 2;
      if (isTail || points.length === mostLoadPoints - 1) return;
      this.close(intervalMs);
      this.tally = new Tally();
      this.point = this.pointAt(endMs);
    }
  }

  private pointAt(atMs: number): LoadPoint {
    return { atMs, count: 0, errors: 0, rps: 0, users: this.users };
  }

  private close(lengthMs: number): void {
    const { point, settings } = this;
    Object.assign(point, this.tally.figures(lengthMs), { errors: point.errors });
    if (settings.rate !== undefined) {
      const due = dueBy(settings, point.atMs + lengthMs) - dueBy(settings, point.atMs);
      point.dueRps = Math.round((due * 1e6) / lengthMs) / 1000;
    }
    this.points.push(point);
  }
}
