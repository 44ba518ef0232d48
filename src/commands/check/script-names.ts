// The names of variables that scripts may set, as far as their text tells.
import { isSlipOf } from '../../text/nearest.js';

/** Literal text, or `undefined` for a part that is worked out as the script runs. */
type Parts = (string | undefined)[];

const setter =
  /(?:\b[sS]etVariable(?:<[^()\n]*>)?|\b(?:\w*[vV]ariables|global)\??\.[sS]et(?:<[^()\n]*>)?)\(\s*|\bvariables\[\s*(?=[^\]\n]*\]\s*=(?!=))/g;
const built = /(?:\$@?|@\$)"(?:[\w.$-]|\{[^{}\n]*\})*"|`(?:[\w.-]|\$\{[^{}\n]*\})*`|["'][\w.$-]+["']\s*\+\s*\w+/g;
const identifier = /^[A-Za-z_$][\w$]*$/;

export class ScriptNames {
  /** Every string that could be a name. */
  readonly strings: ReadonlySet<string>;
  private readonly patterns: RegExp[];

  constructor(private readonly text: string) {
    this.strings = new Set(text.match(/(?<=["'`])[\p{L}\p{N}_.$-]+(?=["'`])/gu));
    const shapes = [...text.matchAll(setter)].flatMap(({ 0: call, index }) =>
      this.shapesOf(firstArgument(text, index + call.length)),
    );
    const sources = shapes
      .filter((parts) => parts.includes(undefined) || parts.length > 1)
      .map((parts) =>
        parts
          .map((part) => part?.replace(/[^\w]/g, '\\$&') ?? '\0')
          .join('')
          .replace(/\0+/g, '(.+)'),
      );
    this.patterns = [...new Set(sources)].map((source) => new RegExp(`^${source}$`));
  }

  get computesAny(): boolean {
    return this.patterns.length > 0;
  }

  /** Whether a script may put this name together. One that is a slip away from `known` or from its likely parts is not. */
  mayCompute(name: string, known: readonly string[]): boolean {
    if (name.length > 200) return false;
    const gaps = this.patterns.flatMap((pattern) => {
      const match = pattern.exec(name);
      return match ? [match.slice(1)] : [];
    });
    if (gaps.some((texts) => texts.every((text) => this.isSpelt(text)))) return true;
    if (known.some((each) => isSlipOf(name, each))) return false;
    return gaps.some((texts) => !texts.some((text) => !this.isSpelt(text) && this.isMisspelt(text)));
  }

  /** One string of the scripts, or two in a row. */
  private isSpelt(text: string): boolean {
    return this.strings.has(text) || splitsOf(text).some((halves) => halves.every((half) => this.strings.has(half)));
  }

  private isMisspelt(text: string): boolean {
    // `Id` after a prefix may well come from a member `id`.
    const isSlip = (part: string): boolean =>
      [...this.strings].some((each) => each.toLowerCase() !== part.toLowerCase() && isSlipOf(part, each));
    return (
      isSlip(text) ||
      splitsOf(text).some(
        ([a = '', b = '']) => (this.strings.has(a) && isSlip(b)) || (this.strings.has(b) && isSlip(a)),
      )
    );
  }

  private shapesOf(argument: string): Parts[] {
    if (!identifier.test(argument)) return [this.partsOf(argument)];
    const assigned = this.assignmentsTo(argument);
    if (assigned.length > 0) return assigned.map((expression) => this.partsOf(expression));
    // A helper's callers spell the name or build it. What a loop gives may come from a response.
    return this.isParameter(argument) && !this.isLoopVariable(argument)
      ? (this.text.match(built) ?? []).map((each) => this.partsOf(each)).filter((parts) => parts.some(Boolean))
      : this.loopsOverStrings(argument)
        ? []
        : [[undefined]];
  }

  private partsOf(expression: string): Parts {
    return splitOutside(expression, '+').flatMap((term): Parts => {
      const [, dollar, quote, inside = ''] = /^(\$@?|@\$)?(["'`])(.*)\2$/s.exec(term) ?? [];
      if (!quote) return [this.constant(term)];
      if (!dollar && quote !== '`') return [inside];
      return inside
        .split(/\$?\{([^{}]*)\}/)
        .flatMap((piece, index) => (index % 2 ? [this.constant(piece.trim())] : piece || []));
    });
  }

  /** The text of a variable that only ever holds one string. */
  private constant(name: string): string | undefined {
    if (!identifier.test(name) || this.isParameter(name) || this.isLoopVariable(name)) return undefined;
    const [only = '', another] = new Set(this.assignmentsTo(name));
    return another === undefined ? /^(["'])([^"'\\]*)\1$/.exec(only)?.[2] : undefined;
  }

  private assignmentsTo(name: string): string[] {
    if (this.isParameter(name)) return [];
    const assignment = new RegExp(
      `(?<![\\w.$])${escaped(name)}\\s*(?::\\s*\\w+\\s*)?(\\+?)=(?![=>])\\s*([^;\\n]*)`,
      'g',
    );
    return [...this.text.matchAll(assignment)].map(([, adds, value = '']) => (adds ? '?' : value.trim()));
  }

  private isParameter(name: string): boolean {
    const inList = `[(,]\\s*(?:[\\w?<>]+\\s+)?${escaped(name)}\\s*(?:[,:=][^()\\n]*)?\\)\\s*(?::[^={\\n]+)?(?:\\{|=>)`;
    return new RegExp(`(?<!\\b(?:if|while|switch)\\s*)${inList}`).test(this.text);
  }

  private isLoopVariable(name: string): boolean {
    return new RegExp(
      `\\b(?:for(?:each)?\\s*\\([^;\\n]*?|(?:forEach|ForEach|map)\\([\\s([]*)\\b${escaped(name)}\\b[^;\\n]*?(?:\\b(?:in|of)\\b|=>)`,
    ).test(this.text);
  }

  private loopsOverStrings(name: string): boolean {
    return new RegExp(`\\b${escaped(name)}\\s+(?:in|of)\\s+(?:new\\s*\\w*\\[\\]\\s*\\{|\\[)\\s*["']`).test(this.text);
  }
}

function escaped(name: string): string {
  return name.replaceAll('$', '\\$');
}

function splitsOf(text: string): string[][] {
  return Array.from({ length: text.length - 1 }, (_, index) => [text.slice(0, index + 1), text.slice(index + 1)]);
}

function firstArgument(text: string, start: number): string {
  return splitOutside(text.slice(start, start + 300), ',')[0]?.replace(/^name:\s*/, '') ?? '';
}

/** Splits at a character that is in no string or bracket, and ends where the bracket around the text closes. */
function splitOutside(text: string, separator: string): string[] {
  const pieces = [''];
  let depth = 0;
  for (const [token] of text.matchAll(/\$"(?:\{[^{}]*\}|[^"])*"|"[^"]*"|'[^']*'|`[^`]*`|[\s\S]/g)) {
    if ('([{'.includes(token)) depth++;
    if (')]}'.includes(token) && --depth < 0) break;
    if (token === separator && depth === 0) pieces.push('');
    else pieces[pieces.length - 1] += token;
  }
  return pieces.map((piece) => piece.trim());
}
