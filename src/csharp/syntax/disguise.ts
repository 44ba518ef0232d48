import { blank } from './directives.js';
import type { Source } from './source.js';
import { TypeArgumentReader } from './type-arguments.js';

/** `$$"""{{{id}}}"""`: the grammar misses a hole that touches a literal brace. */
function hideSpareBraces(code: string): string {
  return code.replace(/(?<!\$)(\${2,})("{3,})[\s\S]*?\2/g, (literal, { length }: string) =>
    literal
      .replace(/\{+/g, (run) => run.slice(-length).padStart(run.length))
      .replace(/\}+/g, (run) => run.slice(0, length).padEnd(run.length)),
  );
}

/**
 * `(long)json.Value<Guid>("id")`: the grammar may see two comparisons, where C# always sees type arguments
 * before `(` or `{`. They are read here instead, and kept with the source.
 */
function hideTypeArguments(code: string, source: Source): string {
  let shown = '';
  for (const { index, 0: opening } of code.matchAll(/(?<=[\p{L}\p{N}_])[ \t]*</gu)) {
    if (index < shown.length) continue;
    const reader = new TypeArgumentReader(source, index + opening.length);
    const args = reader.arguments();
    if (!args || !reader.take(/(?=\s*[({])/y)) continue;
    source.hiddenTypeArguments.set(index, args);
    shown += code.slice(shown.length, index) + blank(code.slice(index, reader.offset));
  }
  return shown + code.slice(shown.length);
}

/** `$""`: the grammar takes it for the start of a raw string. */
function hideEmptyInterpolation(code: string): string {
  return code.replace(/(?:@\$|\$@?)(?=""(?!"))/g, blank);
}

/** `file.Delete();`: the grammar takes these words for keywords even where only a name can stand. */
function hideContextualKeywords(code: string): string {
  const word =
    /\b(?:file|record|required|partial|scoped|async|with|extension|from)(?=\s*[.=),;[\]+\-*<>?!&|%}:]|\s*\/[^/*]|\s+(?:in|is|as|switch)\b)/g;
  return code.replace(word, (name) => `${name.slice(0, -1)}_`);
}

/** `from _ in items`: the grammar takes the name for a discard. */
function hideUnderscoreInQuery(code: string): string {
  return code.replace(/(\bfrom\s+)_(?=\s+in\b)/g, '$1u');
}

/** `where T : allows ref struct`: the grammar lacks it, and no such constraint is enforced. */
function hideRefStructConstraint(code: string): string {
  return code.replace(/\ballows(\s+ref\s+struct)\b/g, (_, rest: string) => `Allows${blank(rest)}`);
}

/**
 * Changes the few characters that lead tree-sitter astray. Offsets stay as they are,
 * and lowering reads every text from the real source, so nothing is lost.
 */
export function disguise(code: string, source: Source): string {
  const shown = hideEmptyInterpolation(hideTypeArguments(hideSpareBraces(code), source));
  return hideContextualKeywords(hideRefStructConstraint(hideUnderscoreInQuery(shown)));
}
