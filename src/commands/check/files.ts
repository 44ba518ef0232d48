// The files that a request names: its body, its parts and its schemas.
import { basename, dirname, resolve } from 'node:path';
import { findFile } from '../../files/find-file.js';
import { findNamedFile } from '../../files/named-file.js';
import { readBytes, readText } from '../../files/read-text.js';
import { isFolder } from '../../files/stat.js';
import type { Predicate } from '../../model/check.js';
import type { Problem } from '../../model/fault.js';
import { limits } from '../../model/limits.js';
import { type Snippet, wholeFile } from '../../model/span.js';
import { piecesOf, type Request, requestsOf } from '../../model/suite.js';
import { Folders } from '../../plan/discovery/folders.js';
import { didYouMean } from '../../text/nearest.js';
import type { KnownNames } from './known-names.js';

interface NamedFile {
  role: 'body file' | 'file of a part' | 'schema' | 'file of rows';
  path: Snippet;
}

/** Only a warning: a build step or `--start` may yet write the file. */
export function missingFiles(request: Request, known: KnownNames): Problem[] {
  return namedFiles(request).flatMap((file): Problem[] => {
    const written = pathOf(file, request, known);
    if (written === undefined) return [];
    const found = locate(written, file, known);
    if (found === undefined ? mayBeWritten(written, known) : !isFolder(found)) return [];
    const message = `The ${file.role} '${written}' ${found === undefined ? 'does not exist' : 'is a folder'}.`;
    const folder = dirname(resolve(dirname(known.planned.suite.file), written));
    const neighbours = found === undefined ? new Folders().list(folder).entries.map(({ name }) => name) : [];
    return [{ severity: 'warning', message, span: file.path.span, hint: didYouMean(basename(written), neighbours) }];
  });
}

/** The text of each included file whose placeholders a run fills in. */
export function includedTemplates(request: Request, known: KnownNames): Snippet[] {
  return piecesOf(request.body).flatMap((piece) => {
    if (piece.kind !== 'file' || !piece.expand || piece.encoding) return [];
    const file: NamedFile = { role: 'body file', path: piece.path };
    const written = pathOf(file, request, known);
    const found = written === undefined ? undefined : locate(written, file, known);
    try {
      return found !== undefined && readBytes(found).includes('{{') ? [wholeFile(found, readText(found))] : [];
    } catch {
      // It is no text, and is sent as it is.
      return [];
    }
  });
}

/** Undefined where it is missing, or only a run can tell. */
export function locateRows(path: Snippet, request: Request, known: KnownNames): string | undefined {
  const file: NamedFile = { role: 'file of rows', path };
  const written = pathOf(file, request, known);
  const found = written === undefined ? undefined : locate(written, file, known);
  return found === undefined || isFolder(found) ? undefined : found;
}

function namedFiles({ body, checks, repeat }: Request): NamedFile[] {
  const as = (role: NamedFile['role'], paths: Snippet[]): NamedFile[] => paths.map((path) => ({ role, path }));
  return [
    ...as('file of rows', repeat?.kind === 'file' ? [repeat.path] : []),
    ...as(
      'body file',
      piecesOf(body).flatMap((piece) => (piece.kind === 'file' ? piece.path : [])),
    ),
    ...as(
      'file of a part',
      body?.kind === 'multipart' ? body.parts.flatMap((part) => ('path' in part ? part.path : [])) : [],
    ),
    ...as(
      'schema',
      checks.flatMap(({ predicate }) => schemaIn(predicate) ?? []),
    ),
  ];
}

function schemaIn(predicate: Predicate): Snippet | undefined {
  if ('inner' in predicate) return schemaIn(predicate.inner);
  const { operator, expected } = predicate;
  return operator === 'schema' && expected && 'source' in expected ? expected.source : undefined;
}

/** Undefined when only a run can tell. */
function pathOf({ role, path }: NamedFile, request: Request, known: KnownNames): string | undefined {
  let text = path.text;
  for (let depth = 0; depth < limits.variableDepth && text.includes('{{') && text.length < 4096; depth++) {
    text = text.replace(
      /\{\{ *([^{} ]+) *\}\}/g,
      (placeholder, name) => known.fixedTextOf(name, request) ?? placeholder,
    );
  }
  if (text.includes('{{')) return undefined;
  return role === 'schema' ? text.replace(/#\/.*$/s, '') : text;
}

function locate(path: string, { role }: NamedFile, { planned }: KnownNames): string | undefined {
  return role === 'schema' ? findFile(resolve(dirname(planned.suite.file), path)) : findNamedFile(planned, path);
}

/** A request saves its response under this name, or a script names it. */
function mayBeWritten(path: string, { definitions }: KnownNames): boolean {
  const name = basename(path.replaceAll('\\', '/')).toLowerCase();
  const saved = definitions.suites.flatMap(requestsOf).flatMap(({ saveResponse }) => saveResponse?.path.text ?? []);
  return definitions.scriptText.includes(name) || saved.some((each) => each.toLowerCase().endsWith(name));
}
