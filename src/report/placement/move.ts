// Moves annotations from the lines that ran to those of the commit on which GitHub shows them, and says so in each.
import type { Checkout } from '../../model/checkout.js';
import type { Span } from '../../model/span.js';
import { type Annotation, withNote } from '../annotations.js';
import { oneLine } from '../parts/printable.js';
import { shortCommit } from './job.js';
import { type Counterpart, lineMapOf } from './line-map.js';
import type { Source, Sources } from './sources.js';
import { type Lookup, type Versions, versionsOf } from './versions.js';

type Move = { path: string; lines: Counterpart[] } | Extract<Versions, string>;

/** Gives one for each, in the same order. */
export async function movedTo(
  commit: string,
  annotations: Annotation[],
  sources: Sources,
  lookup: Lookup,
): Promise<Annotation[]> {
  const byCheckout = new Map<Checkout, Map<string, Source>>();
  for (const { file } of annotations) {
    const source = file === undefined ? undefined : sources.ownSource(file);
    if (file && source)
      byCheckout.set(source.checkout, (byCheckout.get(source.checkout) ?? new Map()).set(file, source));
  }
  const moves = new Map<string | undefined, Move>();
  for (const [checkout, files] of byCheckout) {
    for (const [file, versions] of await versionsOf(files, checkout, commit, lookup)) moves.set(file, moveOf(versions));
  }
  return annotations.map((annotation) => {
    const { span, file = '' } = annotation;
    const move = moves.get(file) ?? 'same';
    return span && move !== 'same' ? moved(annotation, span, move, originOf(file, span, commit, sources)) : annotation;
  });
}

function moveOf(versions: Versions): Move {
  if (typeof versions === 'string') return versions;
  if (versions.shown === '') return 'absent';
  const lines = lineMapOf(versions.ran, versions.shown);
  return lines ? { path: versions.path, lines } : 'unknown';
}

interface Origin {
  /** Such as `a.http:12 in the merge commit 1a2b3c4`. */
  place: string;
  /** With a line break before it, or empty. */
  link: string;
}

function originOf(file: string, { file: path, line }: Span, shownOn: string, sources: Sources): Origin {
  const { commit = '', parents = [] } = sources.ownSource(file)?.checkout ?? {};
  const place = `${oneLine(path)}:${line}`;
  if (commit === shownOn) return { place: `${place} as an earlier step had changed it`, link: '' };
  const url = sources.urlOf(file);
  const kind = parents.length > 1 ? 'the merge commit' : 'commit';
  return { place: `${place} in ${kind} ${shortCommit(commit)}`, link: url ? `\n${url}#L${line}` : '' };
}

/** GitHub folds all but the first lines, so a doubt about the place comes first. */
function moved(annotation: Annotation, span: Span, move: Exclude<Move, 'same'>, { place, link }: Origin): Annotation {
  if (move === 'unknown')
    return withNote(annotation, `This is about ${place}, and the line may have another number here.\n`, link);
  if (move === 'absent')
    return withNote({ ...annotation, span: undefined }, `This is about ${place}. This commit lacks the file.\n`, link);
  // A file that ends too early is reported on the line after its last.
  const { line = 1, isSame = false } = move.lines[span.line - 1] ?? move.lines.at(-1) ?? {};
  if (!isSame) {
    const nearest = { ...annotation, span: { file: move.path, line, column: 1, length: 0 } };
    return withNote(nearest, `This is about ${place}. The file differs here, so the nearest line is marked.\n`, link);
  }
  const there = { ...annotation, span: { ...span, file: move.path, line } };
  const isInPlace = line === span.line && move.path === span.file;
  return isInPlace || link === '' ? there : withNote(there, '', `\nIt ran as ${place}.`);
}
