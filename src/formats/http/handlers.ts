// JetBrains' scripts: `< {% … %}` or `< file.js` above a request, and the same with `>` below it.
import type { Snippet } from '../../model/span.js';
import type { Script } from '../../model/suite.js';
import { cut, type Line, type Lines } from '../lines.js';
import { refuse } from '../problems.js';
import { isBlankOrComment } from '../words.js';

export function opensInlineScript(text: string): boolean {
  return /^[<>]\s*\{%/.test(text);
}

export function namesScriptFile(text: string): boolean {
  return /^[<>]\s+\S/.test(text) && /\.(?:[cm]?js|ts)$/i.test(text);
}

/** `resolve` gives the absolute path of a file that the test file names. */
export function readHandler(opening: Line, lines: Lines, resolve: (path: string) => string): Script {
  if (opensInlineScript(opening.text)) {
    return { language: 'javascript', api: 'jetbrains', source: readInline(opening, lines) };
  }
  const { text, span } = cut(opening, 1);
  return {
    language: /\.ts$/i.test(text) ? 'typescript' : 'javascript',
    api: 'jetbrains',
    source: { path: resolve(text), span },
  };
}

function readInline(opening: Line, lines: Lines): Snippet {
  const start = opening.raw.indexOf('{%') + 2;
  const code: string[] = [];
  for (let line: Line | undefined = opening; line; line = lines.next()) {
    if (line.raw.startsWith('###')) {
      lines.backTo(line);
      break;
    }
    const text = line === opening ? line.raw.slice(start) : line.raw;
    const close = text.lastIndexOf('%}');
    if (close !== -1 && isBlankOrComment(text.slice(close + 2))) {
      code.push(text.slice(0, close));
      return { text: code.join('\n'), span: { ...opening.span, column: start + 1, length: 0 } };
    }
    code.push(text);
  }
  refuse(opening.span, 'This script is never closed.', "End it with '%}'.");
}

/** A script in a file cannot be seen from here, so it is taken to assert. */
export function mayAssert({ source }: Script): boolean {
  return !('text' in source) || /\bclient\s*\.\s*(?:test|assert)\b|\bthrow\b|\bimport\b/.test(source.text);
}
