// Text that a regular expression may match. Lookarounds are left to chance, so the caller judges each.
import { type AST, RegExpParser } from '@eslint-community/regexpp';
import { cached } from '../../../model/maps.js';
import { compileEcmaRegex } from '../../../text/go-regex.js';
import { diceOf } from './seed.js';

const kinds = ['abcdefghijklmnopqrstuvwxyz', 'ABCDEFGHIJKLMNOPQRSTUVWXYZ', '123456789', '!@#$%&*-_.'];
const tries = 40;
const mostSteps = 20_000;
const members = new Map<string, string[][]>();

/** Each about `length` long, where the pattern leaves that open. */
export function* textsMatching(source: string, length: number, seed: number): Iterable<string> {
  const pattern = parsed(source);
  if (!pattern) return;
  for (let round = 0; round < tries; round++) {
    const spell = (spare: number): string => new Spelling(seed * tries + round, round, spare).of(pattern);
    const text = spell(Math.max(0, length - spell(0).length) + (round > tries / 2 ? round % 8 : 0));
    yield text;
    // A pattern with no anchor matches a part of the text.
    if (text.length < length) yield* [text.padEnd(length, 'x'), text.padStart(length, 'x')];
  }
}

function parsed(source: string): AST.Pattern | undefined {
  try {
    const own = source.startsWith('.*') ? source : compileEcmaRegex(source).source;
    return new RegExpParser().parsePattern(own, 0, own.length, { unicode: true });
  } catch {
    return undefined;
  }
}

class Spelling {
  private readonly roll: (bound: number) => number;
  private readonly groups = new Map<AST.Node, string>();
  private steps = 0;
  private characters = 0;

  /** The first round is the plainest. `spare` is how many characters the repeats may add. */
  constructor(
    seed: number,
    private readonly round: number,
    private spare: number,
  ) {
    this.roll = diceOf(seed);
  }

  of(node: AST.Node): string {
    if (this.steps++ > mostSteps) return '';
    switch (node.type) {
      case 'Pattern':
      case 'Group':
      case 'CapturingGroup': {
        const chosen = node.alternatives[this.roll(node.alternatives.length)];
        const text = chosen?.elements.map((element) => this.of(element)).join('') ?? '';
        this.groups.set(node, text);
        return text;
      }
      case 'Quantifier':
        return this.repeated(node);
      case 'Character':
        return String.fromCodePoint(node.value);
      case 'CharacterClass':
      case 'CharacterSet': {
        const sets = cached(members, node.raw, () => membersOf(node.raw));
        const set = sets[this.round % 2 === 0 ? 0 : this.characters++ % sets.length] ?? [];
        return set[this.roll(set.length)] ?? '';
      }
      case 'Backreference':
        return [node.resolved].flat().map((group) => this.groups.get(group) ?? '')[0] ?? '';
      default:
        return '';
    }
  }

  private repeated({ element, min, max }: AST.Quantifier): string {
    let text = '';
    const isPassedOver = this.round > 1 && this.roll(3) === 0;
    for (let count = 0; count < max && this.steps <= mostSteps; count++) {
      if (count >= min && (this.spare <= 0 || isPassedOver)) break;
      const before = this.spare;
      const piece = this.of(element);
      if (count >= min) this.spare = before - Math.max(1, piece.length);
      text += piece;
    }
    return text;
  }
}

/** What a class holds of each readable kind, or else its first other characters. */
function membersOf(raw: string): string[][] {
  const pattern = new RegExp(raw, 'u');
  const readable = kinds.map((kind) => [...kind].filter((each) => pattern.test(each))).filter((set) => set.length > 0);
  if (readable.length > 0) return readable;
  const others: string[] = [];
  for (let code = 32; code < 0x20000 && others.length < 10; code++) {
    const character = String.fromCodePoint(code);
    if (pattern.test(character)) others.push(character);
  }
  return [others.length > 0 ? others : ['\n']];
}
