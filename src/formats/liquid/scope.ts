import { randomInt } from 'node:crypto';
import type { TemplateValues } from '../../model/case-template.js';
import { cached } from '../../model/maps.js';
import { compile, type Evaluate, liquidValueOf } from './expressions.js';
import { pathsIn, quotedText, replacePaths, rootOf } from './names.js';

/** Where a value comes from. One that is made of several takes the last of their origins in this order. */
const origins = ['template', 'variable', 'secret', 'unknown'] as const;
export type Origin = (typeof origins)[number];

export interface Bound {
  value: unknown;
  origin: Origin;
}

export function weakest(...all: Origin[]): Origin {
  return origins.findLast((origin) => all.includes(origin)) ?? 'template';
}

const privateText = (): string => String.fromCharCode(...Array.from({ length: 6 }, () => randomInt(0xe000, 0xf8ff)));
/** What the template's own `"{{"` and `"}}"` are while filters work, so that a value's braces are never taken for them. */
export const ownBraces = { opening: privateText(), closing: privateText() };
const literal = new RegExp(String.raw`((?:contains|[=!]=|(?:remove|replace|split)\w*:)\s*)?(?:${quotedText})`, 'g');

/** The names of one expansion. Without `values` it is a forecast, in which every variable is unknown. */
export class TemplateScope {
  readonly assigned = new Map<string, Bound>();
  /** Outermost first. */
  readonly loops: Map<string, Bound>[] = [];
  private readonly variables = new Map<string, Bound | undefined>();
  private readonly compiled = new Map<string, Evaluate>();

  constructor(private readonly values: TemplateValues | undefined) {}

  evaluate(expression: string, isStrict: boolean): Bound {
    const scope: Record<string, unknown> = Object.create(null);
    let origin: Origin = 'template';
    const rewritten = replacePaths(expression, (path) => {
      const [name, bound] = this.find(path);
      if (!bound) return path;
      scope[name] = bound.value;
      origin = weakest(origin, bound.origin);
      return name.includes('.') ? `["${name}"]${path.slice(name.length)}` : path;
    });
    if (weakest(origin) === 'unknown') return { value: undefined, origin };
    const evaluate = cached(this.compiled, rewritten, () => compile(withOwnBraces(rewritten)));
    return { value: evaluate(scope, isStrict), origin };
  }

  /** Whether some name in it has a value. */
  knows(expression: string): boolean {
    return pathsIn(expression).some((path) => this.find(path)[1]);
  }

  /** A variable's name may have dots, so the longest one that exists counts. */
  private find(path: string): [name: string, bound: Bound | undefined] {
    const root = rootOf(path);
    const local = this.loops.findLast((names) => names.has(root))?.get(root) ?? this.assigned.get(root);
    if (local) return [root, local];
    for (let name = path; name !== ''; name = name.slice(0, Math.max(0, name.lastIndexOf('.')))) {
      const bound = cached(this.variables, name, () => this.variable(name));
      if (bound) return [name, bound];
    }
    return [root, undefined];
  }

  private variable(name: string): Bound | undefined {
    if (!this.values) return { value: undefined, origin: 'unknown' };
    const found = this.values(name);
    return found && { value: liquidValueOf(found.value), origin: found.isSecret ? 'secret' : 'variable' };
  }
}

function withOwnBraces(expression: string): string {
  return expression.replace(literal, (found, searches?: string) =>
    searches ? found : found.replaceAll('{{', ownBraces.opening).replaceAll('}}', ownBraces.closing),
  );
}
