// From what a source gives to the text of each test file and of the bodies beside it.
import { dirname, isAbsolute, posix, relative, resolve, sep } from 'node:path';
import { mayHoldTemplate } from '../../formats/liquid/tags.js';
import type { ImportedFile } from '../model.js';
import { DistinctNames } from '../names.js';
import { Paths, safeName } from './paths.js';
import { commentLines, titleWords } from './prose.js';
import { requestLines, todoDirective } from './request.js';
import { dialectLine } from './trial.js';

export interface NewFile {
  /** Within the output folder, with `/` between its parts. */
  path: string;
  content: string | Uint8Array;
  /** How many requests it holds, if it is a test file. */
  requests?: number;
  isPrivate?: boolean;
}

export interface Mark {
  path: string;
  line: number;
  text: string;
}

export function testFilesOf(files: ImportedFile[], folder: string): NewFile[] {
  const paths = new Paths();
  return files
    .filter(({ requests }) => requests.length > 0)
    .flatMap((file) => filesOf(file, paths.take(file.path), folder));
}

function filesOf({ notes = [], requests }: ImportedFile, stem: string, folder: string): NewFile[] {
  const bodies: NewFile[] = [];
  const bodyPaths = new Paths();
  const titles = new DistinctNames(' ');
  const reach = (path: string): string => {
    const way = relative(dirname(resolve(folder, stem)), resolve(path));
    return `${isAbsolute(way) || way.startsWith(`..${sep}`) ? '' : './'}${way.replaceAll(sep, '/')}`;
  };
  const sections = requests.map((request) => {
    const title = titles.take(titleWords(request.title) || 'Request');
    const store = (content: string | Uint8Array, extension: string): string => {
      // The second dot keeps it from being any tool's configuration.
      const name = `${bodyPaths.take([safeName(title)])}.body.${extension}`;
      bodies.push({ path: `${stem}.bodies/${name}`, content });
      return `./${posix.basename(stem)}.bodies/${name}`;
    };
    return [`### ${title}`, ...requestLines(request, { store, reach })].join('\n');
  });
  const introduction = notes.filter((note) => note.trim() !== '').map((note) => commentLines(note).join('\n'));
  const text = [...introduction, ...sections].join('\n\n');
  // A comment within the first three lines could name an encoding, so the source's text starts below them.
  const opening = ['# Written by tprun import.', dialectLine, ...(mayHoldTemplate(text) ? ['# @liquid off'] : [])];
  return [
    { path: `${stem}.http`, content: `${opening.join('\n')}\n\n${text}\n`, requests: requests.length },
    ...bodies,
  ];
}

export function marksIn({ path, content, requests }: NewFile): Mark[] {
  if (requests === undefined) return [];
  return String(content)
    .split('\n')
    .flatMap((text, index) =>
      text.startsWith(todoDirective) ? { path, line: index + 1, text: text.slice(todoDirective.length) } : [],
    );
}
