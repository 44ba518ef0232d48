import { Fault } from '../../model/fault.js';
import type { Directive } from './ast.js';
import type { Source } from './source.js';

/** Comments and strings are matched only so that a `#` inside one is passed over. */
const directivePattern =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|$(?![\s\S]))|("{3,})[\s\S]*?(?:\1|$(?![\s\S]))|@\$?"[^"]*(?:""[^"]*)*"|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'(?:[^'\\\n]|\\.)'|^[ \t\uFEFF]*(#[ \t]*(\w+|!)(.*))/gm;
const ignored = new Set(['region', 'endregion', 'pragma', 'nullable', 'warning', 'line', '!']);

export function blank(text: string): string {
  return text.replace(/[^\n]/g, ' ');
}

function holds(condition: string, symbols: Set<string>): boolean {
  const group = /\(([^()]*)\)/.exec(condition);
  if (group) return holds(condition.replace(group[0], String(holds(group[1] ?? '', symbols))), symbols);
  const isTrue = (term: string): boolean => (term.startsWith('!') ? !isTrue(term.slice(1).trim()) : symbols.has(term));
  const compares = (term: string): boolean => {
    const [, left = '', operator, right = ''] = /^(.*)([=!]=)(.*)$/.exec(term) ?? [];
    return operator ? (compares(left) === isTrue(right.trim())) === (operator === '==') : isTrue(term.trim());
  };
  return condition.split('||').some((side) => side.split('&&').every(compares));
}

/** Tracks `#if` blocks. No symbol is defined unless the script defines it. */
class Conditions {
  readonly symbols = new Set(['true']);
  readonly open: { active: boolean; taken: boolean }[] = [];

  get active(): boolean {
    return this.open.every((block) => block.active);
  }

  /** False for a directive that is not a conditional one in its right place. */
  apply(name: string, argument: string): boolean {
    if (name === 'if') this.open.push({ active: false, taken: false });
    const block = this.open.at(-1);
    if (!block || !['if', 'elif', 'else', 'endif'].includes(name)) return false;
    if (name === 'endif') this.open.pop();
    block.active = !block.taken && (name === 'else' || holds(argument, this.symbols));
    block.taken ||= block.active;
    return true;
  }
}

/** Takes the `#` lines out of a script, leaving spaces so that every offset stays as it was. */
export function extractDirectives(text: string, source: Source): { code: string; directives: Directive[] } {
  const directives: Directive[] = [];
  if (!text.includes('#')) return { code: text, directives };
  const conditions = new Conditions();
  let code = '';
  for (const match of text.matchAll(directivePattern)) {
    const [whole, , line, name, rest = ''] = match;
    if (line === undefined || name === undefined) continue;
    const end = match.index + whole.length;
    const before = text.slice(code.length, match.index);
    code += (conditions.active ? before : blank(before)) + blank(whole);
    const span = source.span(end - line.length, end);
    const argument = /^\s*"([^"]*)"/.exec(rest)?.[1] ?? rest.replace(/(^|\s)\/\/.*/, '').trim();
    if (conditions.apply(name, argument) || !conditions.active || ignored.has(name)) continue;
    if (name === 'load' || name === 'nuget' || name === 'r') directives.push({ name, argument, span });
    else if (name === 'define') conditions.symbols.add(argument);
    else if (name === 'undef') conditions.symbols.delete(argument);
    else
      throw new Fault('syntax', name === 'error' ? `#error: ${argument}` : `Unexpected directive '#${name}'.`, {
        span,
      });
  }
  if (conditions.open.length > 0) {
    throw new Fault('syntax', "An '#if' has no '#endif'.", { span: source.span(code.length, code.length) });
  }
  return { code: code + text.slice(code.length), directives };
}
