import type { Subject } from '../model/check.js';
import { refuseUsage } from '../model/fault.js';
import type { Snippet } from '../model/span.js';
import { isJsonPath, readTerm } from '../model/subject-terms.js';

/** A subject with its variables filled in. */
export interface Place {
  kind: Subject['kind'];
  /** The header's name or the path; empty for the other kinds. */
  name: string;
  /** A path with no `body` or `jsonpath` before it. */
  bare?: boolean | undefined;
  /** The part of a stream, such as `events`, at which the path begins in place of the body. */
  root?: string;
}

/** A variable decides what is looked at and no more: the operator and the value were read before it was known. */
export function placeOf(subject: Subject, expand: (source: Snippet) => string): Place {
  if (subject.kind === 'header') {
    return { kind: 'header', name: subject.source ? filled(subject.source, expand) : subject.name };
  }
  if (!('path' in subject)) return { kind: subject.kind, name: '' };
  const { kind, path, bare } = subject;
  if (!path.text.includes('{{')) return { kind, name: expand(path), bare };
  const text = filled(path, expand);
  const term = bare ? readTerm(text) : ({ kind: 'path', from: 0, to: text.length } as const);
  const name = text.slice(term.from, term.to);
  if (term.kind !== 'path' && term.kind !== 'bare') return { kind: term.kind, name };
  if (name === '') refuseUsage(`'${path.text}' names no path once it is filled in.`);
  return { kind: isJsonPath(name) ? 'jsonpath' : 'path', name, bare: term.kind === 'bare' };
}

function filled(source: Snippet, expand: (source: Snippet) => string): string {
  return expand(source).trim() || refuseUsage(`'${source.text}' is empty, so it does not say what to look at.`);
}

export function isPath({ kind }: Place): boolean {
  return kind === 'path' || kind === 'jsonpath';
}

export function labelOf({ kind, name, root = 'body' }: Place): string {
  if (kind === 'header') return `header ${name}`;
  if (kind === 'path') return joinPath(root, name);
  if (kind === 'headers') return 'the headers';
  return kind === 'jsonpath' ? name : kind;
}

/** The label of what a path begins at. */
export function startOf({ kind, root = 'body' }: Place): string {
  return kind === 'jsonpath' ? '$' : root;
}

export function joinPath(label: string, path: string): string {
  return path === '' || /^[.[]/.test(path) ? label + path : `${label}.${path}`;
}
