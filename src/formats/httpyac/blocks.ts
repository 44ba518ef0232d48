// httpyac's scripts, between a `{{` line and a `}}` line.
import type { Script } from '../../model/suite.js';
import type { Line, Lines } from '../lines.js';
import { quoted, refuse } from '../problems.js';
import { scriptOf } from './directives.js';

export function opensBlock(text: string): boolean {
  return /^\{\{(?:@js\s*)?[@+]?(?:request|streaming|response|after|responseLogging)?$/i.test(text);
}

export function readBlock(opening: Line, lines: Lines): Script {
  const code: string[] = [];
  let line = lines.next();
  for (; line && line.text !== '}}' && !line.raw.startsWith('###'); line = lines.next()) code.push(line.raw);
  if (line?.text !== '}}') {
    if (line) lines.backTo(line);
    refuse(opening.span, 'This script is never closed.', "End it with a line that holds only '}}'.");
  }
  if (!/^\{\{(?:@js)?$/i.test(opening.text)) {
    const hint = "A bare '{{' block runs before the request if it stands above it, and after it if below.";
    refuse(opening.span, `tprun does not run httpyac's ${quoted(opening.text)} blocks.`, hint);
  }
  const { file, line: number } = opening.span;
  return scriptOf({ text: code.join('\n'), span: { file, line: number + 1, column: 1, length: 0 } });
}
