// Where scripts register their tests, judged from their text alone.
import { cached } from '../../../model/maps.js';
import type { Collection } from '../../../model/plan.js';
import { type Snippet, type Span, spanAt } from '../../../model/span.js';
import type { Case, Request, Script, Suite } from '../../../model/suite.js';
import { scriptSnippets } from '../../../script/script-sources.js';
import { type Extent, Outline } from '../../lanes/script-outline.js';
import { anyName, exactly, joined, type NamePattern, withGapsAt } from '../name-patterns.js';

/** A call such as `tp.Test(…)`, which registers one test or, in a loop, many. */
export interface TestCall {
  file: string;
  firstLine: number;
  lastLine: number;
  name: NamePattern;
  /** The name as it is written, for messages. */
  label: string;
  /** With its strings and comments, and with those as spaces. */
  text: string;
  code: string;
}

export interface ScriptTests {
  /** The scripts and all that they load. */
  sources: Snippet[];
  calls: TestCall[];
  /** The code around the calls, where the functions that tests share stand. */
  sharedCode: string;
}

const callStart = /(?:\b\w+\s*[?!]?\.\s*Test|\b(?:tp|client)\s*[?!]?\.\s*test|(?<![\w$.])test)(?:\.\w+)?\s*\(/g;
const literal = /^(?<prefix>[$@]*)(?<quote>["'`])(?<content>(?:\\.|""|(?!\k<quote>)[^\\])*)\k<quote>$/s;

export function holds({ file, firstLine, lastLine }: TestCall, place: Pick<Span, 'file' | 'line'>): boolean {
  return place.file === file && place.line >= firstLine && place.line <= lastLine;
}

export class TestCalls {
  private readonly byOwner = new Map<Case | Request, ScriptTests>();

  constructor(private readonly collectionOf: (suite: Suite) => Collection) {}

  of(owner: Case | Request, suite: Suite): ScriptTests {
    return cached(this.byOwner, owner, () => {
      const loaded = scriptsOfOwner(owner).flatMap((script) => scriptSnippets(script, this.collectionOf(suite)) ?? []);
      const sources = [
        ...new Map(loaded.map((each) => [`${each.span.line} ${each.span.column} ${each.span.file}`, each])).values(),
      ];
      const read = sources.map(callsIn);
      return {
        sources,
        calls: read.flatMap(({ calls }) => calls),
        sharedCode: read.map(({ sharedCode }) => sharedCode).join('\n'),
      };
    });
  }
}

export function scriptsOfOwner(owner: Case | Request): Script[] {
  if ('requests' in owner) return [...owner.initScripts, ...owner.testScripts];
  return [...(owner.before ?? []), ...(owner.after ?? [])];
}

function callsIn(source: Snippet): Omit<ScriptTests, 'sources'> {
  const outline = new Outline(source.text);
  const calls: TestCall[] = [];
  let [sharedCode, done] = ['', 0];
  for (const { 0: start, index } of outline.code.matchAll(callStart)) {
    const { extent } = outline.placeAt(index + start.length);
    const { name, label } = nameIn(outline, source.text, extent);
    calls.push({
      file: source.span.file,
      firstLine: spanAt(source, index, 0).line,
      lastLine: spanAt(source, extent.end, 0).line,
      name,
      label,
      text: source.text.slice(index, extent.end),
      code: outline.code.slice(index, extent.end),
    });
    sharedCode += outline.code.slice(done, index);
    done = Math.max(done, extent.end);
  }
  return { calls, sharedCode: sharedCode + outline.code.slice(done) };
}

/** The first argument, in which all but plain strings and their sums are gaps. */
function nameIn(outline: Outline, text: string, extent: Extent): Pick<TestCall, 'name' | 'label'> {
  const terms: string[] = [];
  let start = extent.start + 1;
  let end = extent.end;
  let isSum = true;
  for (const { 0: sign, index } of outline.code.slice(start, end).matchAll(/[,+?]|=>|\|\||&&/g)) {
    const offset = extent.start + 1 + index;
    if (outline.placeAt(offset).extent !== extent) continue;
    if (sign === ',') {
      end = offset;
      break;
    }
    isSum &&= sign === '+';
    terms.push(text.slice(start, offset));
    start = offset + 1;
  }
  terms.push(text.slice(start, end));
  const written = text.slice(extent.start + 1, end).trim();
  const label = literal.exec(written)?.groups?.content ?? written;
  return { name: isSum ? joined(...terms.map(patternOfTerm)) : anyName, label };
}

function patternOfTerm(term: string): NamePattern {
  const { prefix = '', quote, content } = literal.exec(term.trim().replace(/^\w+:\s*/, ''))?.groups ?? {};
  if (content === undefined || content.startsWith('""')) return anyName;
  if (prefix.includes('@')) return withGapsAt(prefix.includes('$') ? /\{.*\}|""/s : '""', content);
  const hole = quote === '`' ? /\$\{.*\}/s : prefix === '$' ? /\{.*\}|\}\}/s : undefined;
  return joined(
    ...(hole ? content.split(hole) : [content]).flatMap((part, index) => [index > 0 ? anyName : [''], unescaped(part)]),
  );
}

function unescaped(text: string): NamePattern {
  const pieces = text.split(/(\\(?:[uUx]\{?[\da-fA-F]+\}?|.))/s);
  return joined(
    ...pieces.map((piece, index) => {
      if (index % 2 === 0) return exactly(piece);
      return /^\\["'`\\]$/.test(piece) ? exactly(piece.slice(1)) : anyName;
    }),
  );
}
