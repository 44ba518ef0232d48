import { foldCase } from '../system/text/comparison.js';

/** The members of an object, in the order in which they came. A name keeps its first spelling. */
export class NameMap<Held> {
  private readonly byKey = new Map<string, [name: string, value: Held]>();

  constructor(private readonly ignoresCase: boolean) {}

  get size(): number {
    return this.byKey.size;
  }

  get entries(): [name: string, value: Held][] {
    return [...this.byKey.values()];
  }

  get(name: string): Held | undefined {
    return this.byKey.get(this.keyOf(name))?.[1];
  }

  set(name: string, value: Held): void {
    const key = this.keyOf(name);
    this.byKey.set(key, [this.byKey.get(key)?.[0] ?? name, value]);
  }

  delete(name: string): boolean {
    return this.byKey.delete(this.keyOf(name));
  }

  private keyOf(name: string): string {
    return this.ignoresCase ? foldCase(name) : name;
  }
}
