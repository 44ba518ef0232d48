// JavaScript in `{{ }}`, for the dialect that has it.
import { jsonText } from '../../json/stringify.js';
import { Fault } from '../../model/fault.js';
import { cached } from '../../model/maps.js';
import type { Span } from '../../model/span.js';
import { World } from '../../script/httpyac/world.js';
import { fromScript } from '../../script/typescript/realm/values.js';
import { isExpression } from '../../template/inline-expressions.js';
import { referenceIn } from '../../template/placeholders.js';
import { textOf } from '../../template/value-text.js';
import type { CaseRun } from '../case/state.js';
import { hostOf } from '../scripts/running.js';
import { catchUp } from './httpyac-order.js';
import type { RequestRun } from './state.js';

/** `@id = {{$uuid}}` is worked out once in httpyac, so that every request gets the same. */
const fixedInCase = new WeakMap<CaseRun, { lines: Set<number>; values: Map<string, string> }>();
const changesEachTime = /^\$(?!global|index)|Date|random|uuid/i;

export async function enableExpressions(requestRun: RequestRun): Promise<void> {
  const { expander, caseRun, fileRun } = requestRun;
  if (fileRun.dialect.evaluatesPlaceholders) await catchUp(requestRun);
  const host = await hostOf(fileRun);
  const { file, variables } = fileRun.planned.suite;
  const fixed = cached(fixedInCase, caseRun, () => ({
    lines: new Set(variables.map(({ value }) => value.span.line)),
    values: new Map<string, string>(),
  }));
  const evaluate = (text: string, span: Span): string | undefined => {
    const source = { text, span };
    try {
      return World.of(host, source).evaluate(source, (value) => insertable(value, text));
    } catch (error) {
      // A draft lacks what its scripts have yet to export.
      if (expander.lenient) return `{{${text}}}`;
      throw error;
    }
  };
  const compute = (content: string, span: Span): string | undefined => {
    const reference = referenceIn(content);
    if (reference?.kind === 'variable' && !isExpression(content)) {
      const root = content.replace(/[.[].*/, '');
      const isOfOtherFile =
        caseRun.exchanges.has(root.replace(/Response$/, '')) && !expander.scope.has(content, span.line);
      return isOfOtherFile ? evaluate(content, span) : undefined;
    }
    const isNameWithSpaces = !reference && expander.lookUp(content) !== undefined;
    return isExpression(content) && !isNameWithSpaces ? evaluate(content, span) : undefined;
  };
  expander.compute = (content, span) => {
    // A loop in another tool's file needs no more than its index.
    if (!fileRun.dialect.evaluatesPlaceholders) return content === '$index' ? evaluate(content, span) : undefined;
    const isFixed = span.file === file && fixed.lines.has(span.line) && changesEachTime.test(content);
    if (!isFixed || content.includes('{{')) return compute(content, span);
    const key = `${span.line}:${span.column}`;
    const call = isExpression(content) ? undefined : referenceIn(content);
    const value =
      fixed.values.get(key) ??
      (call?.kind === 'call' ? textOf(expander.call(call.name, call.style, call.args)) : undefined) ??
      compute(content, span);
    if (value !== undefined && value !== `{{${content}}}` && (call?.kind === 'call' || !call))
      fixed.values.set(key, value);
    return value;
  };
}

function insertable(value: unknown, text: string): string {
  if (value === undefined || typeof value === 'function' || Number.isNaN(value)) {
    throw new Fault(
      'variable',
      `'${text}' is ${typeof value === 'function' ? 'a function' : value}, so it cannot be sent.`,
    );
  }
  return Buffer.isBuffer(value) ? value.toString() : jsonText(fromScript(value));
}
