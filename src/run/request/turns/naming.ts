// What the tests and snapshots of one turn are called.
import { cached } from '../../../model/maps.js';
import type { Request } from '../../../model/suite.js';
import type { TurnName } from '../../../model/turns.js';
import type { Verdict } from '../../recording/file-recorder.js';

/** A turn while it runs. */
export interface NamedTurn extends TurnName {
  index: number;
  /** The request's title with this turn's values. */
  title: string;
  /** Whether no other turn has had that title. */
  isDistinct: boolean;
}

export function titleOf({ isDistinct, title, label }: NamedTurn): string {
  return isDistinct ? title : `${title} [${label}]`;
}

export function verdictInTurn(verdict: Verdict, request: Request, turn: NamedTurn): Verdict {
  const title = titleOf(turn);
  const { name, group } = verdict;
  if (name === request.title) return { ...verdict, name: title, turn: turn.origin };
  if (group === request.title) return { ...verdict, group: title, turn: turn.origin };
  return { ...verdict, name: `${name} [${markOf(turn)}]`, turn: turn.origin };
}

export function snapshotNameInTurn({ name, title }: Request, turn: NamedTurn): string {
  return turn.isDistinct && (name ?? title) === title ? turn.title : `${name ?? title} [${markOf(turn)}]`;
}

/** A title outlasts the sorting of a table, and a number does not. */
export function markOf({ isDistinct, title, label }: NamedTurn): string {
  return isDistinct ? title : label;
}

const unrolledNames = new WeakMap<object, Map<string, Request>>();

/** For a request that a template's loop has written out, whose title may differ from the others' already. */
export function verdictOfUnrolled(verdict: Verdict, request: Request, turn: TurnName, file: object): Verdict {
  const names = cached(unrolledNames, file, () => new Map<string, Request>());
  const isFirst = cached(names, `${verdict.group}\n${verdict.name}`, () => request) === request;
  return {
    ...verdict,
    name: isFirst ? verdict.name : `${verdict.name} [${turn.label}]`,
    turn: verdict.turn === undefined ? turn.origin : `${verdict.turn}, ${turn.origin}`,
  };
}
