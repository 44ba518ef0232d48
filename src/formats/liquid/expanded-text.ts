// The text that a template gives, with the way back to the template from every character.
import { Fault } from '../../model/fault.js';
import { limits } from '../../model/limits.js';
import type { TurnName } from '../../model/turns.js';
import { printed } from './expressions.js';
import { pathsIn } from './names.js';
import { type Bound, ownBraces } from './scope.js';
import type { Range } from './tree.js';

/** A stretch of the text. Its range is in the template. */
export interface Piece extends Range {
  offset: number;
  /** Whether it is a copy of its range, and not a value that stands for it. */
  isCopy: boolean;
  isInBlock: boolean;
  turn: TurnName | undefined;
}

export type Setting = Pick<Piece, 'isInBlock' | 'turn'>;

const dataPlaceholder = /\{\{([\w.-]+:\d+)\}\}/g;
const word = /^[\p{L}\p{N}_.-]*$/u;
const method = /^(?:GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS|TRACE)$/;
const builtPlaceholder = new RegExp(`${ownBraces.opening}(.*?)${ownBraces.closing}`, 's');

export class ExpandedText {
  readonly pieces: Piece[] = [];
  /** The values of variables, by the name of the placeholder that stands for each until the request is sent. */
  readonly data = new Map<string, string>();
  /** In a forecast, the names that stand for what only the run knows. */
  readonly unknown = new Set<string>();
  /** Values that were made from secrets. */
  readonly secrets: string[] = [];
  /** Whether a variable's value is a part of some name. */
  buildsNames = false;
  private readonly parts: string[] = [];
  private length = 0;
  private dataLength = 0;
  /** The last lines, which tell where a value is put. */
  private tail = '';

  constructor(private readonly template: string) {}

  get text(): string {
    return this.parts.join('');
  }

  copy({ start, end }: Range, setting: Setting): void {
    this.add(this.template.slice(start, end), { start, end, isCopy: true, ...setting });
  }

  insert(bound: Bound, node: Range & { expression: string }, setting: Setting): void {
    this.add(this.textFor(bound, node), { start: node.start, end: node.end, isCopy: false, ...setting });
  }

  withData(text: string): string {
    return text.replace(dataPlaceholder, (placeholder, name: string) => this.data.get(name) ?? placeholder);
  }

  private add(text: string, piece: Omit<Piece, 'offset'>): void {
    if (text === '') return;
    this.pieces.push({ ...piece, offset: this.length });
    this.parts.push(text);
    this.length += text.length;
    this.tail = (this.tail + text.slice(-500)).slice(-500);
    if (this.length + this.dataLength > limits.expandedTextLength) {
      throw new Fault(
        'limit',
        `The template grows past ${limits.expandedTextLength / 2 ** 20} MiB, which is the limit.`,
      );
    }
  }

  /** A variable's value is written out only where it is a mere word, and no placeholder could do its work. */
  private textFor({ value, origin }: Bound, { expression, end }: Range & { expression: string }): string {
    const text = printed(value);
    if (origin === 'template') return withBraces(text);
    if (origin === 'secret') this.secrets.push(text);
    const line = this.tail.slice(this.tail.lastIndexOf('\n') + 1);
    const isInName =
      /^\s*(?:#|\/\/)\s*@(?:name|depends|dependsOn|ref|forceRef)\s|\{\{[^{}"]*$/.test(line) ||
      (/^\s*[\w.-]*$/.test(line) && /^[\w.-]*[ \t]+from\s/.test(this.template.slice(end, end + 100)));
    const isMethod =
      /(?:^|\n)#.*\n\s*$|^\s*$/.test(this.tail) &&
      /^[ \t]+(?:https?:|\{\{|\/)/.test(this.template.slice(end, end + 20));
    if (origin === 'unknown') {
      if (/^\s*(?:#|\/\/)\s*@tags?\s/.test(line)) {
        throw new Fault('load', 'A tag cannot come from a variable, since tests are selected before the run.');
      }
      this.buildsNames ||= isInName || expression.includes('{{');
      if (isInName || isMethod) return isMethod ? 'GET' : '1';
      const name = pathsIn(expression)[0] ?? 'value';
      this.unknown.add(name);
      return `{{${name}}}`;
    }
    if (typeof value === 'number' || typeof value === 'boolean') return text;
    if ((isInName && word.test(text)) || (isMethod && method.test(text))) return text;
    const stretches = text.split(builtPlaceholder).map((stretch, index) => {
      if (index % 2 === 0)
        return stretch === '' && text !== '' ? '' : this.placeholderFor(withBraces(stretch), expression);
      if (/^[\p{L}_][\p{L}\p{N}_.$*[\]-]*$/u.test(stretch.trim())) return `{{${stretch}}}`;
      throw new Fault('variable', 'The placeholder that these filters build from a variable holds no plain name.');
    });
    return stretches.join('');
  }

  private placeholderFor(value: string, expression: string): string {
    const name = `${pathsIn(expression)[0] ?? 'value'}:${this.data.size + 1}`;
    this.data.set(name, value);
    this.dataLength += value.length;
    return `{{${name}}}`;
  }
}

function withBraces(text: string): string {
  return text.replaceAll(ownBraces.opening, '{{').replaceAll(ownBraces.closing, '}}');
}
