// A body's end is settled when its file is read. Where variables give its type, the run checks that this was right.

import { contentTypeIn } from '../../../message/lines.js';
import { type HttpRequest, mediaTypeOf } from '../../../model/exchange.js';
import { Fault } from '../../../model/fault.js';
import { type AssumedFraming, framingOf } from '../../../model/framing.js';
import type { RequestRun } from '../state.js';

export function confirmFraming(requestRun: RequestRun, request: HttpRequest): void {
  const { assumedFraming, assumedAbove = [] } = requestRun.request;
  if (requestRun.expander.lenient) return;
  if (assumedFraming) confirm(assumedFraming, mediaTypeOf(request));
  // The request above may have been skipped or left out, so its own check cannot be relied on.
  for (const assumed of assumedAbove) {
    const lines = assumed.head.map((line) => requestRun.expander.expand(line, { lenient: true })).join('\n');
    const type = contentTypeIn(lines);
    const isUnknown = type === '' ? /^(?:\{\{|content-type)/im.test(lines) : /^[^;]*\{\{/.test(type);
    confirm(assumed, isUnknown ? undefined : type);
  }
}

function confirm({ fits, span }: AssumedFraming, type: string | undefined): void {
  if (type !== undefined && fits.includes(framingOf(type))) return;
  const message = `Whether line ${span.line} is a part of the body above it depends on a Content-Type that only the run gives.`;
  throw new Fault('variable', message, {
    span,
    hint: "Nothing is sent. Write the Content-Type out if it is a part, or put '###' above a new request.",
  });
}
