import { blank } from './directives.js';

/** `$$"""{{{id}}}"""`: the grammar misses a hole that touches a literal brace. */
function hideSpareBraces(code: string): string {
  return code.replace(/(?<!\$)(\${2,})("{3,})[\s\S]*?\2/g, (literal, { length }: string) =>
    literal
      .replace(/\{+/g, (run) => run.slice(-length).padStart(run.length))
      .replace(/\}+/g, (run) => run.slice(0, length).padEnd(run.length)),
  );
}

/** `new List<(int Id, string Name)>(...)`: with the names, the grammar sees two comparisons. */
function hideTupleLabels(code: string): string {
  return code.replace(/<\s*\([^()=;{}"]{3,500}\)\s*>(?=\s*[({])/g, (tuple) =>
    tuple.replace(/(?<=[\w>\]?])\s+\w+(?=\s*[,)])/g, blank),
  );
}

/** `$""`: the grammar takes it for the start of a raw string. */
function hideEmptyInterpolation(code: string): string {
  return code.replace(/(?:@\$|\$@?)(?=""(?!"))/g, blank);
}

/**
 * Blanks the few characters that lead tree-sitter astray. Offsets stay as they are,
 * and lowering reads every text from the real source, so nothing is lost.
 */
export function disguise(code: string): string {
  return hideEmptyInterpolation(hideTupleLabels(hideSpareBraces(code)));
}
