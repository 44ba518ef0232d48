import { Fault } from '../../model/fault.js';
import { cached } from '../../model/maps.js';
import type { Span } from '../../model/span.js';
import type { Steps, Type, Value } from '../runtime/declarations.js';
import { types } from '../runtime/types.js';
import { plain, typeOf } from '../runtime/values.js';
import { after, type Code, compute, type Frame, hasType, isDynamic, nullType, retyped } from './code.js';
import { binderException, CompileError, locate } from './errors.js';
import type { Argument } from './overloads.js';
import { hold, type Scope } from './scope.js';

type Build = (operands: Code[]) => Code;

/**
 * An operation on `dynamic` operands. It is bound by `build`, with the same rules as any other,
 * once the operands' types at run time are known.
 */
export function late(operands: Code[], scope: Scope, span: Span, build: Build, type = types.dynamic): Code {
  const withScalarsUnwrapped = (codes: Code[]): Code => {
    try {
      return build(codes);
    } catch (thrown) {
      const isWrapped = (code: Code, index: number): boolean => {
        const { operand, convert } = code.type.hooks.dynamic ?? {};
        return (operand ?? convert) !== undefined && operands[index]?.type === types.dynamic;
      };
      if (!(thrown instanceof Fault) || !codes.some(isWrapped)) throw thrown;
      const unwrapped = codes.map((code, index) =>
        isWrapped(code, index) ? compute(types.dynamic, [code], plainValue) : code,
      );
      return boundOnDemand(unwrapped, scope, span, build, type);
    }
  };
  return boundOnDemand(operands, scope, span, withScalarsUnwrapped, type);
}

/** A JSON scalar as the plain value that it holds, or a date from JSON as the text that it was. */
function plainValue([value = null]: Value[]): Value {
  const { operand, convert } = typeOf(value).hooks.dynamic ?? {};
  return operand ? operand(value) : (convert?.(value, types.string) ?? value);
}

function boundOnDemand(operands: Code[], scope: Scope, span: Span, build: Build, type: Type): Code {
  const setup: Code[] = [];
  const held = operands.map((operand) => hold(scope, operand, setup));
  const bound = new Map<string, Code>();
  const typeAt = (code: Code, frame: Frame): Type =>
    isDynamic(code) ? runtimeType(code.now?.(frame) ?? null) : code.type;
  const bindAnew = (actual: Type[]): Code => {
    try {
      return cached(bound, actual.map(({ id }) => id).join(), () =>
        build(held.map((code, index) => (isDynamic(code) ? retyped(code, actual[index] ?? types.object) : code))),
      );
    } catch (thrown) {
      const isOwn = thrown instanceof CompileError && thrown.details.span === span;
      throw locate(isOwn ? binderException(thrown.message, thrown.details.hint) : thrown, span);
    }
  };
  // In a loop, the types are nearly always those of the turn before.
  let last: { actual: Type[]; code: Code } | undefined;
  const bind = (frame: Frame): Code => {
    if (last && held.every((code, index) => typeAt(code, frame) === last?.actual[index])) return last.code;
    const actual = held.map((code) => typeAt(code, frame));
    last = { actual, code: bindAnew(actual) };
    return last.code;
  };
  return { type, run: (frame) => runLate(setup, bind, frame) };
}

function* runLate(setup: Code[], bind: (frame: Frame) => Code, frame: Frame): Steps {
  for (let index = 0; index < setup.length; index++) {
    const code = setup[index] as Code;
    if (code.now) code.now(frame);
    else yield* code.run(frame);
  }
  const code = bind(frame);
  return code.now ? code.now(frame) : yield* code.run(frame);
}

function runtimeType(value: Value): Type {
  const type = value === null ? nullType : typeOf(value);
  return type === types.dynamic ? types.object : type;
}

export function hasDynamicArgument(args: Argument[]): boolean {
  return args.some(({ code, reference }) => !reference && isDynamic(code));
}

/** `late` for a call or an indexer: `leading` holds its receiver and anything else that is no argument. */
export function lateCall(
  leading: Code[],
  args: Argument[],
  scope: Scope,
  span: Span,
  build: (leading: Code[], args: Argument[]) => Code,
  type?: Type,
): Code {
  const values = args.filter(({ reference }) => !reference);
  // An `out var` must be declared now, for the code that follows.
  const references = args.map(({ reference, code }) => reference?.(hasType(code) ? code.type : types.dynamic));
  const rebuild = (codes: Code[]): Code => {
    const settled = args.map((argument, index): Argument => {
      const reference = references[index];
      if (reference) return { ...argument, reference: () => reference };
      return { ...argument, code: codes[leading.length + values.indexOf(argument)] ?? argument.code };
    });
    return build(codes.slice(0, leading.length), settled);
  };
  return late([...leading, ...values.map(({ code }) => code)], scope, span, rebuild, type);
}

/** `late` for an operator, beside which a JSON scalar counts as the value that it holds. */
export function lateOperator(operands: Code[], scope: Scope, span: Span, build: Build): Code {
  const setup: Code[] = [];
  const held = operands.map((operand) => hold(scope, operand, setup));
  const beside = ([value = null, other]: Value[]): Value => plain(value, other);
  const unwrapped = held.map((code) =>
    isDynamic(code) ? compute(types.dynamic, [code, ...held.filter((other) => other !== code)], beside) : code,
  );
  return after(setup, late(unwrapped, scope, span, build));
}

export function nullReceiver(span: Span): CompileError {
  return new CompileError('Cannot perform runtime binding on a null reference.', span);
}
