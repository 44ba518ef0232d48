import { type Snippet, type Span, startOf, wholeFile } from '../model/span.js';
import type { Case, Suite } from '../model/suite.js';
import { isCommentAssertion } from './assertions/comment-assertion.js';
import { isExpectedResponse } from './assertions/expected-response.js';
import { refuseLookalike } from './assertions/lookalikes.js';
import { FileContext, type TemplateReader } from './file-context.js';
import { stemOf } from './file-names.js';
import { likenessOf } from './http/request-line.js';
import { importIn, isCall } from './http/reuse-lines.js';
import { readRequests } from './http/section.js';
import { isTeaPieDirective } from './http/teapie-directives.js';
import { definitionIn } from './http/variables.js';
import type { KnownValues } from './known-values.js';
import { type Line, Lines } from './lines.js';
import { liquidWords, tagsIn } from './liquid/tags.js';
import { quoted, refuse } from './problems.js';
import { syntaxes } from './syntax.js';
import { type Marker, type MarkerStyle, markerOf, markerStyleOf, refuseMisspeltMarker } from './tp-markers.js';

interface CaseDraft extends Case {
  /** Whether a `TESTCASE` marker opened it. */
  isMarked: boolean;
  http?: Span;
  isEnded?: boolean;
}

/** Reads a single-file test: cases, each with its scripts and requests. */
export function parseTpFile(file: string, text: string, known?: KnownValues, readTemplate?: TemplateReader): Suite {
  const context = new FileContext(syntaxes.teapie, known);
  const cases = new TpReader(file, text, context, readTemplate).read();
  const { variables, restsOnValues, imports } = context;
  const problems = context.problems.inFileOrder();
  return {
    file,
    dialect: 'teapie',
    cases,
    variables,
    restsOnValues,
    environmentWins: false,
    problems,
    ...(imports.length > 0 && { imports }),
  };
}

class TpReader {
  private readonly style: MarkerStyle;
  private readonly cases: CaseDraft[] = [];
  private section: { marker: Marker; line: Line; owner: CaseDraft } | undefined;
  /** One message is enough for a stretch of misplaced lines. */
  private isAstray = false;

  constructor(
    private readonly file: string,
    private readonly text: string,
    private readonly context: FileContext,
    private readonly readTemplate: TemplateReader | undefined,
  ) {
    this.style = markerStyleOf(text);
  }

  read(): Case[] {
    const { problems } = this.context;
    const lines = new Lines(wholeFile(this.file, this.text));
    for (let line = lines.next(); line && !problems.full; line = lines.next()) {
      try {
        this.readLine(line);
      } catch (thrown) {
        problems.caught(thrown, line.span);
        this.isAstray = true;
      }
    }
    this.endSection(this.text.length);
    this.checkCases();
    return this.cases.map(({ name, span, initScripts, testScripts, requests, template }) => {
      return {
        name: name || stemOf(this.file),
        span,
        initScripts,
        testScripts,
        requests,
        ...(template && { template }),
      };
    });
  }

  private readLine(line: Line): void {
    const opensCase = !this.section && /^###\s*TESTCASE\b/.test(line.text);
    const marker = markerOf(line, opensCase ? '###' : this.style);
    if (marker) {
      this.endSection(line.offset);
      this.isAstray = false;
      this.readMarker(marker, line);
      return;
    }
    try {
      refuseMisspeltMarker(line);
    } catch (thrown) {
      this.endSection(line.offset);
      throw thrown;
    }
    if (!this.section) {
      if (!this.isAstray) this.readOutside(line);
    } else if (this.section.marker.word !== 'HTTP' && /^\/\/#\s*(?:status|body|header)\b/i.test(line.text)) {
      refuse(line.span, 'In a script this assertion is only a comment.', 'Move it below its request.');
    }
  }

  private readMarker(marker: Marker, line: Line): void {
    const { span } = line;
    if (marker.word === 'TESTCASE') {
      this.openCase(marker.name, span, true);
      return;
    }
    const last = this.cases.at(-1);
    if (marker.word === 'END') {
      if (last) last.isEnded = true;
      return;
    }
    const owner = last ?? this.openCase('', span, false);
    const newCase = `Start a new case with '${this.style} TESTCASE <name>' above it.`;
    if (owner.isEnded)
      refuse(span, `This ${marker.word} section stands after the END of its case.`, `${newCase} Or move it up.`);
    if (marker.word === 'HTTP') {
      if (owner.http) refuse(span, `This case already has an HTTP section, on line ${owner.http.line}.`, newCase);
      owner.http = span;
    }
    this.section = { marker, line, owner };
  }

  private openCase(name: string, span: Span, isMarked: boolean): CaseDraft {
    const draft: CaseDraft = { name, span, isMarked, initScripts: [], testScripts: [], requests: [] };
    this.cases.push(draft);
    return draft;
  }

  private endSection(end: number): void {
    if (!this.section) return;
    const { marker, line, owner } = this.section;
    this.section = undefined;
    const source: Snippet = {
      text: this.text.slice(line.offset + line.raw.length + 1, end).trimEnd(),
      span: { file: this.file, line: line.span.line + 1, column: 1, length: 0 },
    };
    if (!('language' in marker)) {
      Object.assign(
        owner,
        this.readTemplate?.(source, this.context, true) ?? { requests: readRequests(source, this.context) },
      );
    } else if (source.text !== '') {
      const scripts = marker.word === 'INIT' ? owner.initScripts : owner.testScripts;
      scripts.push({ language: marker.language, api: 'tp', source });
    } else if (marker.word === 'TEST') {
      const hint = 'Add a test, or remove the section.';
      this.context.problems.warn(line.span, 'This TEST section is empty, so it checks nothing.', hint);
    }
  }

  /** Notes may stand between sections, but nothing that looks as if it ran. */
  private readOutside(line: Line): void {
    const { text } = line;
    const path = importIn(line);
    if (path) {
      this.context.imports.push(path);
      return;
    }
    const definition = definitionIn(line, this.context);
    if (definition) {
      this.context.variables.push(definition);
      return;
    }
    const isRequest = likenessOf(text) === 'sure' || likenessOf(text) === 'relative';
    const isAssertion = isTeaPieDirective(text) || isCommentAssertion(text, false) || isExpectedResponse(text);
    const isTag = text.startsWith('{%') && liquidWords.has(tagsIn(text)[0]?.word ?? '');
    if (isRequest || isAssertion || isTag || isCall(text) || /^>>>|^[<>]\s*\{%/.test(text)) {
      refuse(line.span, `${quoted(text)} is outside any section.`, `Put it under '${this.style} HTTP'.`);
    }
    if (/^(?:await |var \w+ ?=|tp\.\w|#load |#nuget )|^[\w.<>]+\(.*;$/.test(text)) {
      const hint = `Put it under '${this.style} INIT' or '${this.style} TEST'.`;
      refuse(line.span, 'This code is outside any section.', hint);
    }
    refuseLookalike(line);
  }

  private checkCases(): void {
    const { cases, style } = this;
    const { problems } = this.context;
    const hint = `Put its requests under a '${style} HTTP' line.`;
    // A misspelt marker already explains a missing section.
    const isExplained = problems.failed;
    if (cases.length === 0 && !isExplained) problems.error(startOf(this.file), 'This file has no HTTP section.', hint);
    const lines = new Map<string, number>();
    for (const { name, span, isMarked, http } of cases) {
      const earlier = lines.get(name);
      if (!isMarked && cases.length > 1) {
        problems.error(
          span,
          'This section stands above the first TESTCASE.',
          'Move it into a case, or start one above it.',
        );
      } else if (name === '' && cases.length > 1) {
        problems.error(span, 'A case needs a name in a file with several.');
      } else if (earlier !== undefined) {
        problems.error(span, `The case on line ${earlier} is named ${quoted(name)} too.`);
      } else if (!http && !isExplained) problems.error(span, 'This case has no HTTP section.', hint);
      lines.set(name, earlier ?? span.line);
    }
  }
}
