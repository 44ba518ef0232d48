import {
  parseJsonPath,
  quotedSyntax,
  regexSyntax,
  type Segment,
  type Selector,
  unquote,
} from '../../../../json/path/syntax.js';
import { walk } from '../../../../json/path/walk.js';
import { Fault } from '../../../../model/fault.js';
import { type CsException, exception, orUndefined } from '../../../runtime/exceptions.js';
import { compileRegex } from '../../system/regex/engine.js';
import { scalarOf } from '../mapping/scalars.js';
import { orderOf } from './conversions.js';
import { baseExceptionType } from './errors.js';
import { parseLoosely } from './text.js';
import { ArrayToken, descendantsOf, ObjectToken, PropertyToken, type Token, tokenOf, ValueToken } from './token.js';

type Test = (current: Token, root: Token) => boolean;
type Operand = (current: Token, root: Token) => Token[];

const comparisons = new Map<string, (order: number | undefined) => boolean>([
  ['==', (order) => order === 0],
  ['===', (order) => order === 0],
  ['!=', (order) => order !== 0],
  ['!==', (order) => order !== 0],
  ['<>', (order) => order !== 0],
  ['<', (order = Number.NaN) => order < 0],
  ['<=', (order = Number.NaN) => order <= 0],
  ['>', (order = Number.NaN) => order > 0],
  ['>=', (order = Number.NaN) => order >= 0],
]);
const bracket = String.raw`\[(?:${quotedSyntax}|\[[^\]]*\]|[^\]['"])*\]`;
const words = new RegExp(
  String.raw`${quotedSyntax}|${regexSyntax}|[@$](?:${bracket}|[^\s=!<>&|()[])*|[=!]==?|=~|<>|[<>]=?|&&|\|\||[\w.+-]+|\S`,
  'g',
);
const regexOptions: Record<string, number> = { i: 1, m: 2, x: 4, s: 16 };

function pathError(message: string): CsException {
  return exception(baseExceptionType, message);
}

function segmentsOf(path: string): Segment[] {
  try {
    return path.trim() === '' ? [] : parseJsonPath(path);
  } catch (thrown) {
    throw thrown instanceof Fault ? pathError(thrown.message) : thrown;
  }
}

/** `SelectTokens`. With `mustMatch`, a name or an index that is not there is an error. */
export function selectTokens(start: Token, path: string, mustMatch = false): Token[] {
  return follow(start, segmentsOf(path), start, mustMatch);
}

export function selectToken(start: Token, path: string, mustMatch = false): Token | undefined {
  const found = selectTokens(start, path, mustMatch);
  if (found.length > 1) throw pathError('Path returned multiple tokens.');
  return found[0];
}

function follow(start: Token, segments: Segment[], root: Token, mustMatch: boolean): Token[] {
  let tokens = [start];
  for (const { deep, selectors } of segments) {
    const pickers = selectors.map((selector) => pickerOf(selector, root, mustMatch && !deep));
    const pick = (token: Token): Token[] => pickers.flatMap((picker) => picker(token));
    tokens = tokens.flatMap(deep ? (token) => scan(token, pick, selectors[0]?.kind === 'wildcard') : pick);
  }
  return tokens;
}

/** What `pick` finds at any depth, in the order of the document. */
function scan(start: Token, pick: (token: Token) => Token[], withStart: boolean): Token[] {
  const all = [start, ...descendantsOf(start)].filter((token) => !(token instanceof PropertyToken));
  const found = new Set(all.flatMap(pick));
  return all.filter((token) => found.has(token) || (withStart && token === start));
}

function valuesOf(token: Token): Token[] {
  return token.children.map((child) => (child instanceof PropertyToken ? child.value : child));
}

function sliceOf(tokens: readonly Token[], selector: Selector): Token[] {
  const { matches } = walk([...tokens.keys()], [{ deep: false, selectors: [selector] }], () => []);
  return matches.flatMap((index) => tokens[Number(index)] ?? []);
}

function pickerOf(selector: Selector, root: Token, mustMatch: boolean): (token: Token) => Token[] {
  switch (selector.kind) {
    case 'wildcard':
      return valuesOf;
    case 'member':
      return (token) => {
        const { key } = selector;
        const byIndex = token instanceof ArrayToken && typeof key === 'number' ? token.children.at(key) : undefined;
        const found = token instanceof ObjectToken ? token.property(String(key))?.value : byIndex;
        if (!found && mustMatch) throw pathError(`Property '${key}' does not exist on ${token.type.name}.`);
        return found ? [found] : [];
      };
    case 'slice':
      if (selector.step === 0) throw pathError('Step cannot be zero.');
      return (token) => (token instanceof ArrayToken ? sliceOf(token.children, selector) : []);
    case 'filter': {
      const holds = new FilterReader(selector.expression).filter();
      return (token) => valuesOf(token).filter((child) => holds(child, root));
    }
  }
}

/** Reads `(@.size > 1 && @.name =~ /x/)`. */
class FilterReader {
  private readonly words: string[];

  constructor(private readonly expression: string) {
    this.words = expression.match(words) ?? [];
  }

  filter(): Test {
    const test = this.joined('||');
    return this.words.length === 0 ? test : this.refuse();
  }

  private joined(operator: '||' | '&&'): Test {
    const parts: Test[] = [];
    do parts.push(operator === '||' ? this.joined('&&') : this.comparison());
    while (this.take(operator));
    return (current, root) => parts[operator === '||' ? 'some' : 'every']((part) => part(current, root));
  }

  private comparison(): Test {
    if (this.take('(')) {
      const inner = this.joined('||');
      return this.take(')') ? inner : this.refuse();
    }
    const left = this.operand();
    if (this.take('=~')) return this.matching(left);
    const holds = comparisons.get(this.words[0] ?? '');
    if (!holds) return (current, root) => left(current, root).length > 0;
    this.words.shift();
    const right = this.operand();
    return (current, root) =>
      left(current, root).some((a) => right(current, root).some((b) => holds(orderBetween(a, b))));
  }

  private matching(left: Operand): Test {
    const [, pattern, flags = ''] = /^\/(.*)\/(\w*)$/s.exec(this.words.shift() ?? '') ?? [];
    if (pattern === undefined) return this.refuse();
    const options = [...flags].reduce((all, flag) => all | (regexOptions[flag] ?? 0), 0);
    const regex = compileRegex(pattern, options);
    return (current, root) =>
      left(current, root).some(
        (token) => token instanceof ValueToken && typeof token.value === 'string' && regex.isMatch(token.value),
      );
  }

  private operand(): Operand {
    const word = this.words.shift() ?? '';
    if (/^[@$]/.test(word)) {
      const segments = segmentsOf(`$${word.slice(1)}`);
      return (current, root) => follow(word.startsWith('@') ? current : root, segments, root, false);
    }
    const text = unquote(word);
    const literal = text === undefined ? orUndefined(() => tokenOf(parseLoosely(word))) : new ValueToken(text);
    return literal ? () => [literal] : this.refuse();
  }

  private take(word: string): boolean {
    return this.words[0] === word && this.words.shift() !== undefined;
  }

  private refuse(): never {
    throw pathError(`Cannot read the path filter '${this.expression}'.`);
  }
}

/** A date or a GUID compares with a string as its text. */
function orderBetween(left: Token, right: Token): number | undefined {
  if (!(left instanceof ValueToken && right instanceof ValueToken)) return undefined;
  const [a, b] = [scalarOf(left.value), scalarOf(right.value)];
  return orderOf(left.value, right.value) ?? (a.kind === b.kind ? orderOf(a.text, b.text) : undefined);
}
