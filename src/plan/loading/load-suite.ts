import { basename, dirname } from 'node:path';
import { readText } from '../../files/read-text.js';
import {
  declaredDialect,
  httpyacConfigNames,
  leansOnHttpyac,
  likelyDialect,
  markedDialect,
} from '../../formats/detect.js';
import { type Circumstances, parseHttpFile } from '../../formats/http-file.js';
import { type KnownValues, knownValuesOf, type OutsideValues } from '../../formats/known-values.js';
import { mayHoldTemplate } from '../../formats/liquid/tags.js';
import { parseTpFile } from '../../formats/tp-file.js';
import { type DialectName, dialects } from '../../model/dialect.js';
import { problemOf } from '../../model/fault.js';
import type { Options } from '../../model/options.js';
import { startOf } from '../../model/span.js';
import { isEmptySuite, type Suite } from '../../model/suite.js';
import type { TestFile } from '../discovery/discover.js';
import type { Folders } from '../discovery/folders.js';
import { scriptAt, siblingsOf, usesTp } from '../discovery/sibling-scripts.js';
import { hitspecConfigNames, hitspecEnvironmentNames } from '../discovery/well-known-files.js';
import { reviewCommandsAndPolls } from './commands-and-polls.js';

const dialectOfKind = { tp: 'teapie', httptest: 'httptest', http: 'plain', unreadable: 'plain' } as const;

/** What else a file is read with. */
export interface Surroundings {
  options: Options;
  folders: Folders;
  valuesFor(suite: Suite): Promise<OutsideValues>;
}

export interface LoadedFile {
  suite: Suite;
  /** Empty if it does not load. */
  text: string;
}

/** A file that cannot be read becomes a suite with an error, so that the others still run. */
export async function loadSuite(
  { path, kind }: TestFile,
  { options, folders, valuesFor }: Surroundings,
): Promise<LoadedFile> {
  try {
    if (kind === 'unreadable') throw folders.list(path).fault;
    const text = readText(path);
    if (kind !== 'httptest') {
      const readTemplate = mayHoldTemplate(text)
        ? (await import('../../formats/liquid/section.js')).readTemplateSection
        : undefined;
      const read = (known?: KnownValues): Suite =>
        kind === 'tp'
          ? parseTpFile(path, text, known, readTemplate)
          : warnedIfEmpty(loadHttp(path, text, options, folders, { known, readTemplate }));
      const first = read();
      // The first reading finds the file's variables, wherever they stand.
      const suite = first.restsOnValues ? read(knownValuesOf(first, await valuesFor(first))) : first;
      await reviewCommandsAndPolls(suite, options);
      if (readTemplate) reviewExpansions(suite, options);
      return { suite, text };
    }
    const { parseHttptestFile } = await import('../../formats/httptest-file.js');
    return { suite: warnedIfEmpty(parseHttptestFile(path, text)), text };
  } catch (thrown) {
    const problems = [problemOf(thrown, startOf(path))];
    const dialect = dialectOfKind[kind];
    return { suite: { file: path, dialect, cases: [], variables: [], environmentWins: false, problems }, text: '' };
  }
}

/** What a template gives in the run is held to the same rules as what is written out. */
function reviewExpansions(suite: Suite, options: Options): void {
  for (const testCase of suite.cases) {
    if (!testCase.template) continue;
    testCase.template.review = (requests, problems) =>
      reviewCommandsAndPolls({ ...suite, cases: [{ ...testCase, requests }], problems }, options);
  }
}

function loadHttp(path: string, text: string, options: Options, folders: Folders, given: Circumstances): Suite {
  const { stem, init, test } = siblingsOf(path, folders);
  // A JetBrains handler may have such a name too.
  const isHandler = (script: string): boolean =>
    !/\.csx$/i.test(script) && text.includes(basename(script)) && !usesTp(script, folders);
  const hasTeaPieScript = [...init, ...test].some((script) => usesTp(script, folders));
  const { dialect, rival }: Choice = hasTeaPieScript
    ? { dialect: 'teapie' }
    : chooseDialect(path, text, options, folders);
  const suite = parseHttpFile(path, text, dialect, { ...given, rival });
  const [only] = suite.cases;
  if (only && dialects[dialect].formsCollections) {
    only.name = stem;
    only.initScripts = init.filter((script) => !isHandler(script)).map(scriptAt);
    only.testScripts = test.filter((script) => !isHandler(script)).map(scriptAt);
  }
  return suite;
}

interface Choice {
  dialect: DialectName;
  /** Set where the text has chosen: the dialect that the file would have without it. */
  rival?: DialectName;
}

function chooseDialect(path: string, text: string, options: Options, folders: Folders): Choice {
  const extension = /\.(hitspec|httpspec)$/i.exec(path)?.[1]?.toLowerCase() as DialectName | undefined;
  const said = declaredDialect(text) ?? options.dialect ?? extension;
  if (said) return { dialect: said };
  const ofPlace = placesDialect(path, options, folders);
  const dialect = markedDialect(text) ?? ofPlace ?? likelyDialect(text) ?? 'plain';
  if (dialect === 'plain' && folders.nearest(dirname(path), httpyacConfigNames) && leansOnHttpyac(text)) {
    return { dialect: 'httpyac' };
  }
  return dialect === 'plain' ? { dialect } : { dialect, rival: ofPlace ?? 'plain' };
}

function placesDialect(path: string, { config }: Options, folders: Folders): DialectName | undefined {
  if (/\.rest$/i.test(path)) return 'plain';
  if (/-req\.http$/i.test(path)) return 'teapie';
  return config === undefined ? neighboursDialect(dirname(path), folders) : 'hitspec';
}

/** The tool whose files are nearest. */
function neighboursDialect(folder: string, folders: Folders): DialectName | undefined {
  const environments = folders.nearest(folder, ['env.json']);
  const signs: [DialectName, string | undefined][] = [
    ['teapie', folders.nearest(folder, ['.teapie'], 'folder')],
    ['hitspec', folders.nearest(folder, hitspecConfigNames)],
    ['hitspec', folders.nearest(folder, hitspecEnvironmentNames)],
    ['teapie', folders.nearest(folder, ['init.csx'])],
    ['teapie', environments && folders.matches(environments, /"\$shared"/) ? environments : undefined],
  ];
  let nearest: { dialect: DialectName; depth: number } | undefined;
  for (const [dialect, path] of signs) {
    const depth = path === undefined ? 0 : dirname(path).length;
    if (depth > (nearest?.depth ?? 0)) nearest = { dialect, depth };
  }
  return nearest?.dialect;
}

/** Editors' users keep files of variables or notes, so this is no error. */
function warnedIfEmpty(suite: Suite): Suite {
  if (isEmptySuite(suite)) {
    suite.problems.push({ severity: 'warning', message: 'This file has no request.', span: startOf(suite.file) });
  }
  return suite;
}
