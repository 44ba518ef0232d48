import { SourceMap } from 'node:module';
import { transform } from 'sucrase';
import { Fault, messageOf } from '../../../model/fault.js';
import { type Snippet, spanAt } from '../../../model/span.js';

/** JavaScript with the same lines as its source, in CommonJS form. */
export interface Transpiled {
  code: string;
  /** The column in the source for a place in `code`. All count from 0. */
  columnAt(line: number, column: number): number;
}

const namespace = /(?<![\w$.]|declare\s+)(?:namespace|module)[ \t]+[\w$.]+\s*\{/g;

/** `blanked` is the text without its comments and strings. */
export function transpile(snippet: Snippet, text: string, blanked: string, isTypeScript: boolean): Transpiled {
  if (isTypeScript) refuseNamespaces(snippet, blanked);
  try {
    const { code, sourceMap } = transform(text, {
      transforms: isTypeScript ? ['typescript', 'imports'] : ['imports'],
      disableESTransforms: true,
      filePath: 'script',
      sourceMapOptions: { compiledFilename: 'script' },
    });
    const map = new SourceMap(sourceMap as never);
    const columnAt = (line: number, column: number): number => {
      const entry = map.findEntry(line, column);
      return 'originalLine' in entry && entry.originalLine === line ? entry.originalColumn : 0;
    };
    return { code, columnAt };
  } catch (thrown) {
    const cause = messageOf(thrown).replace(/^Error transforming script: |\.? \(\d+:\d+\)$/g, '');
    const offset = thrown instanceof Error && 'pos' in thrown ? Number(thrown.pos) : 0;
    throw new Fault('syntax', `${cause.replaceAll('"', "'")}.`, {
      span: spanAt(snippet, Math.min(offset, text.trimEnd().length), 1),
    });
  }
}

/** sucrase drops a namespace whole, with any code and assertions in it. */
function refuseNamespaces(snippet: Snippet, blanked: string): void {
  for (const match of blanked.matchAll(namespace)) {
    const outline = outlineOf(blanked, match.index + match[0].length);
    if (!/\b(const|let|var|function|class|enum|if|for|while|try)\b|^\s*[\w$.]+\s*\(/m.test(outline)) continue;
    throw new Fault('unsupported', 'tprun does not support a namespace that holds values.', {
      span: spanAt(snippet, match.index, match[0].slice(0, -1).trimEnd().length),
      hint: "Move its contents to a file, and use 'import * as Name' on that.",
    });
  }
}

/** The text of the block that starts at `start`, without its inner blocks. */
function outlineOf(blanked: string, start: number): string {
  let outline = '';
  for (let index = start, depth = 1; index < blanked.length && depth > 0; index++) {
    const character = blanked[index];
    if (character === '{') depth++;
    else if (character === '}') depth--;
    else if (depth === 1) outline += character;
  }
  return outline;
}
