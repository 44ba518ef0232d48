// `# @rows` and `>>>rows`. The rows themselves are read when the request's turn comes.
import type { Snippet, Span } from '../../model/span.js';
import type { Request } from '../../model/suite.js';
import type { TurnSource } from '../../model/turns.js';
import { refuse } from '../problems.js';

export function repeatBy(request: Request, source: TurnSource): void {
  if (request.repeat) {
    const message = `This request is already repeated by line ${request.repeat.span.line}.`;
    refuse(source.span, message, 'A request has one table of rows or one loop.');
  }
  request.repeat = source;
}

/** For the value of `@rows`, without its comment. */
export function addRows(request: Request, value: Snippet, span: Span): void {
  if (/^\{\{[^{}]+\}\}$/.test(value.text)) {
    repeatBy(request, { kind: 'list', span, list: value });
    return;
  }
  const text = /^(["'])(.+)\1$/.exec(value.text)?.[2] ?? value.text;
  if (/\.(?:xls[xmb]?|ods|numbers)$/i.test(text)) {
    refuse(value.span, "'@rows' reads CSV and JSON, and not a workbook.", 'Save the sheet as CSV.');
  }
  repeatBy(request, { kind: 'file', span, path: { ...value, text } });
}
