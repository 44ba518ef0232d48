import type { Member, Parameter, Type } from './declarations.js';
import { typeNamed } from './registry.js';

export interface ParameterText extends Omit<Parameter, 'fallback'> {
  /** The default value as written. */
  initial: string | undefined;
}

export interface Signature extends Pick<Member, 'kind' | 'name' | 'type' | 'typeParameters'> {
  modifiers: string[];
  parameters: ParameterText[];
}

const tokenPattern = /"[^"]*"|'[^']*'|-?\d[\w.]*|[\w.]+|\[,*\]|\S/g;
const modifierWords = new Set(['static', 'const', 'protected']);
const parameterModes = new Set(['out', 'ref', 'params', 'this']);
const operatorPattern = /\b(?:(implicit|explicit) operator |operator ?([^\s(]+) ?(?=\())/;

/** The name under which a row is filed, found without reading its types. */
export function memberNameOf(signature: string): string {
  const operator = signature.includes('operator') ? operatorPattern.exec(signature) : null;
  if (operator) return `operator ${operator[1] ?? operator[2]}`;
  return /(\w+)(?:<[\w, ]+>)?\(|\b(this)\[|(\w+)$/.exec(signature)?.findLast(Boolean) ?? signature;
}

/** Reads the C# signatures that key library tables. */
export class SignatureReader {
  private readonly tokens: string[];
  private position = 0;

  constructor(
    private readonly text: string,
    private readonly owner: Type,
    private readonly typeArguments: ReadonlyMap<string, Type>,
  ) {
    this.tokens = text.replace(operatorPattern, (_, conversion) => (conversion ? '' : 'op')).match(tokenPattern) ?? [];
  }

  member(typeParameters: Type[]): Signature {
    const name = memberNameOf(this.text);
    const modifiers = name.startsWith('operator ') ? ['static'] : [];
    while (modifierWords.has(this.peek())) modifiers.push(this.next());
    if (modifiers.includes('const')) modifiers.push('static');
    const type = name === 'new' ? this.owner : this.type();
    if (this.peek() !== '(') this.next();
    if (this.take('<')) this.list('>', () => this.next());
    const shared = { name, modifiers, type, typeParameters };
    if (this.take('[')) return { ...shared, kind: 'indexer', parameters: this.list(']', () => this.parameter()) };
    if (!this.take('(')) return { ...shared, kind: 'property', parameters: [] };
    const parameters = this.list(')', () => this.parameter());
    return { ...shared, kind: name === 'new' ? 'constructor' : 'method', parameters };
  }

  types(): Type[] {
    return this.list('', () => this.type());
  }

  private type(): Type {
    let type = this.take('(') ? this.tuple() : this.named();
    for (;;) {
      if (/^\[,*\]$/.test(this.peek())) type = typeNamed(this.next(), 1).of(type);
      else if (!this.take('?')) return type;
      // As in C#, `T?` on an unconstrained T is T; `Nullable<T>` says the other thing.
      else if (type.isValueType && ![...this.typeArguments.keys()].includes(this.tokens[this.position - 2] ?? '')) {
        type = typeNamed('Nullable', 1).of(type);
      }
    }
  }

  private tuple(): Type {
    const labels: (string | undefined)[] = [];
    const elements = this.list(')', () => {
      const type = this.type();
      labels.push(/^\w/.test(this.peek()) ? this.next() : undefined);
      return type;
    });
    return typeNamed('ValueTuple', elements.length).labelled(elements, labels);
  }

  private named(): Type {
    const name = this.next();
    const near = `${this.owner.facts.container}.${this.owner.name}`;
    if (!this.take('<')) return this.typeArguments.get(name) ?? typeNamed(name, 0, near);
    const args = this.list('>', () => this.type());
    return name === 'Expression' && args[0] ? args[0] : typeNamed(name, args.length, near).of(...args);
  }

  private parameter(): ParameterText {
    const mode = parameterModes.has(this.peek()) ? (this.next() as Parameter['mode']) : undefined;
    return { mode, type: this.type(), name: this.next(), initial: this.take('=') ? this.next() : undefined };
  }

  private list<Item>(end: string, read: () => Item): Item[] {
    const items: Item[] = [];
    if (this.take(end)) return items;
    do items.push(read());
    while (this.take(','));
    if (!this.take(end)) throw new Error(`Cannot read '${this.text}' of ${this.owner} at '${this.peek()}'`);
    return items;
  }

  private peek(): string {
    return this.tokens[this.position] ?? '';
  }

  private next(): string {
    return this.tokens[this.position++] ?? '';
  }

  private take(token: string): boolean {
    if (this.peek() !== token) return false;
    this.position++;
    return true;
  }
}
