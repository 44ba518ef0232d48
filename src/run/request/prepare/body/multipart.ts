// A multipart body that is written out, with its own boundaries.

import { isHeaderLine } from '../../../../message/lines.js';
import { Fault } from '../../../../model/fault.js';
import { type Snippet, spanAt } from '../../../../model/span.js';
import { authoredText, foreignMark } from '../../../../template/authored.js';
import type { ExpandStyle } from '../../../../template/expander.js';
import { placeholdersIn } from '../../../../template/placeholders.js';
import type { RequestRun } from '../../state.js';

/** The paragraph of a part's headers, or of the line and headers of a request inside a part. */
const opensHead =
  /^--.*\r?\n(?:[\w-]+:|\{\{[^\n]*$(?![\s\S]))|^(?:GET|POST|PUT|PATCH|MERGE|DELETE|HEAD) (?:https?:|\/|\{\{|[\w$]+[(/?])/m;

export function withCrlf(text: string): string {
  return text.replace(/\r?\n/g, '\r\n');
}

/** The user's own variables may hold whole parts or headers. No other value may add a header or a part. */
export function keepingParts(requestRun: RequestRun, source: Snippet, contentType: string): ExpandStyle['inserted'] {
  const { text } = source;
  return (value, offset, isForeign) => {
    const startsLine = offset === 0 || text[offset - 1] === '\n';
    const mayBeHeader = isForeign && startsLine && isHeaderLine(value);
    if (!mayBeHeader && !/[\r\n]|--/.test(value)) return value;
    const declared = /boundary="?([^";]+)/i.exec(contentType)?.[1]?.trim();
    const boundaries = [...(declared ? [`--${declared}`] : []), ...(text.match(/^--.*[^-\s]/gm) ?? [])];
    const boundariesIn = (part: string): number =>
      part.split(/[\r\n]/).filter((line) => boundaries.some((boundary) => line.startsWith(boundary))).length;
    const above = text.slice(0, offset);
    const length = placeholdersIn(text.slice(offset, offset + 2100))[0]?.end ?? 0;
    const placeholder = { text: text.slice(offset, offset + length), span: spanAt(source, offset, length) };
    const authored = isForeign ? authoredText(requestRun.expander, placeholder) : value;

    const lead = startsLine ? '' : ' ';
    const [own, all] = [boundariesIn(lead + authored), boundariesIn(lead + value)];
    // A script may build the whole body.
    const isWholeBody = own === 0 && length === text.trim().length;
    if (all > own && !isWholeBody) throw refusal('A value holds a boundary of this multipart body.', 'part');
    const paragraph = above.slice(Math.max(above.lastIndexOf('\n\n'), above.lastIndexOf('\n\r\n')) + 1);
    const isInHead = opensHead.test(`${paragraph}{{`);
    if (
      mayBeHeader &&
      isInHead &&
      authored.startsWith(foreignMark) &&
      !isHeaderLine(authored.replaceAll(foreignMark, 'x'))
    ) {
      throw refusal('A value from a response or a script gives a whole header of a part.', 'header');
    }
    if (!/[\r\n]/.test(value)) return value;
    const addsLines = value.split(/\r\n|[\r\n]/).length > authored.split(/\r\n|[\r\n]/).length;
    if ((isInHead && !startsLine) || ((isInHead || own > 0) && addsLines)) {
      throw refusal('The header of a part holds a line break once its variables are filled in.', 'header');
    }
    return isInHead || own > 0 ? withCrlf(value) : value;
  };
}

function refusal(message: string, what: string): Fault {
  return new Fault('variable', message, { hint: `It would start another ${what}, so nothing is sent.` });
}
