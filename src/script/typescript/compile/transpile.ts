import type { Options } from 'sucrase';
import CJSImportProcessor from 'sucrase/dist/esm/CJSImportProcessor.js';
import { HelperManager } from 'sucrase/dist/esm/HelperManager.js';
import identifyShadowedGlobals from 'sucrase/dist/esm/identifyShadowedGlobals.js';
import NameManager from 'sucrase/dist/esm/NameManager.js';
import { parse } from 'sucrase/dist/esm/parser/index.js';
import TokenProcessor from 'sucrase/dist/esm/TokenProcessor.js';
import RootTransformer from 'sucrase/dist/esm/transformers/RootTransformer.js';
import { Fault, messageOf } from '../../../model/fault.js';
import { lastUpTo, type Snippet, spanAt } from '../../../model/span.js';
import type { Rewritten } from './positions.js';

const namespace = /(?<![\w$.]|declare\s+)(?:namespace|module)[ \t]+[\w$.]+\s*\{/g;

/** Gives JavaScript in CommonJS form. `blanked` is the text without its comments and strings. */
export function transpile(snippet: Snippet, text: string, blanked: string, isTypeScript: boolean): Rewritten {
  if (isTypeScript && /namespace|module/.test(blanked)) refuseNamespaces(snippet, blanked);
  try {
    return transform(text, isTypeScript);
  } catch (thrown) {
    const cause = messageOf(thrown).replace(/\.? \(\d+:\d+\)$/, '');
    const offset = thrown instanceof Error && 'pos' in thrown ? Number(thrown.pos) : 0;
    throw new Fault('syntax', `${cause.replaceAll('"', "'")}.`, {
      span: spanAt(snippet, Math.min(offset, text.trimEnd().length), 1),
    });
  }
}

/**
 * Runs sucrase's stages one by one, to learn where each token went. The source map of its own `transform` takes for
 * granted that no line moves, and loses every column after a template literal that has an empty part.
 */
function transform(text: string, isTypeScript: boolean): Rewritten {
  const transforms: Options['transforms'] = isTypeScript ? ['typescript', 'imports'] : ['imports'];
  const options = { transforms, disableESTransforms: true };
  const { tokens, scopes } = parse(text, false, isTypeScript, false);
  const nameManager = new NameManager(text, tokens);
  const helperManager = new Helpers(nameManager);
  const tokenProcessor = new TokenProcessor(text, tokens, false, true, helperManager);
  const importProcessor = new CJSImportProcessor(
    nameManager,
    tokenProcessor,
    false,
    options,
    isTypeScript,
    false,
    helperManager,
  );
  importProcessor.preprocessTokens();
  identifyShadowedGlobals(tokenProcessor, scopes, importProcessor.getGlobalNames());
  if (isTypeScript) importProcessor.pruneTypeOnlyImports();
  const context = { tokenProcessor, scopes, nameManager, importProcessor, helperManager };
  const { code, mappings } = new RootTransformer(context, transforms, false, options).transform();

  // A removed token shares its place with the next one that is kept, and the last of them is found.
  const starts = tokens.map(({ start }) => start);
  const placeOf = (index: number): number => mappings[index] ?? -1;
  let kept: number[] | undefined;
  const originOf = (offset: number): number => {
    kept ??= starts.map((_, index) => index).sort((a, b) => placeOf(a) - placeOf(b));
    const index = lastUpTo(kept, offset, placeOf);
    return index === undefined || placeOf(index) < 0 ? 0 : (starts[index] ?? 0);
  };
  return { code, originOf };
}

/** sucrase prepares the text of all its helpers, also when a script needs none. */
class Helpers extends HelperManager {
  private isNeeded = false;

  override getHelperName(name: string): string {
    this.isNeeded = true;
    return super.getHelperName(name);
  }

  override emitHelpers(): string {
    return this.isNeeded ? super.emitHelpers() : '';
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
