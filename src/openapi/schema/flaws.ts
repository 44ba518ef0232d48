import type { Json } from '../../model/value.js';
import type { Node } from '../document/node.js';
import type { Rule } from './rule.js';

/**
 * `invalid` would break a client, and `leak` is a `writeOnly` value in a response. `lax` is against the schema in a way
 * that generated documents cause. `excused` is such a way that is not worth a word. `unlisted` is what the schema allows
 * and does not describe.
 */
export type FlawKind = 'invalid' | 'leak' | 'lax' | 'excused' | 'unlisted';

export type Path = readonly (string | number)[];

export interface Flaw {
  kind: FlawKind;
  keyword: string;
  /** The same wherever one part of a schema is broken in one way. */
  key: string;
  path: Path;
  /** What follows the path in a sentence. */
  says: string;
  /** Absent for a member that is missing. */
  value?: Json | undefined;
  node: Node;
  hint?: string | undefined;
  /** The other values that have it. */
  repeats: (Json | undefined)[];
}

export type FlawDetails = Pick<Flaw, 'says' | 'value' | 'hint'> & { member?: string; node?: Node | undefined };

/** An object that is used as a map may have any number of members that no schema names. */
const mostMembers = 100;

/** Each flaw once, at the first value that has it. */
export class Flaws {
  private readonly byKey = new Map<string, Flaw>();

  get all(): Flaw[] {
    return this.byKey.size === 0 ? [] : [...this.byKey.values()];
  }

  add(kind: FlawKind, rule: Rule, keyword: string, path: Path, details: FlawDetails): void {
    const { says, value, hint, member } = details;
    const isCrowded = this.byKey.size >= mostMembers && kind !== 'invalid';
    const key = `${rule.id} ${kind} ${keyword} ${isCrowded ? '' : (member ?? '')}`;
    const known = this.byKey.get(key);
    if (known) {
      known.repeats.push(value);
      return;
    }
    const node = details.node ?? rule.node.at(keyword) ?? rule.node;
    this.byKey.set(key, { kind, keyword, key, path: [...path], says, value, hint, node, repeats: [] });
  }
}

/** Whether a plain validator would refuse the value for it. */
export function isAgainstSchema({ kind }: Flaw): boolean {
  return kind === 'invalid' || kind === 'lax' || kind === 'excused';
}

/** Such as `$.items[0].id`. */
export function pathText(path: Path, root: string): string {
  if (root === '$' && path.length === 0) return 'the body';
  const steps = path.map((key) => {
    if (typeof key === 'number') return `[${key}]`;
    return /^[\p{L}_$][\p{L}\d_$-]*$/u.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
  });
  return root + steps.join('');
}
