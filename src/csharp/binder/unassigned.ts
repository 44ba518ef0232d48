// A variable is checked where it is read, as the script runs. So valid C# is never refused, and a script that the
// compiler would refuse fails only when it comes to use a value that it never got.
import type { Span } from '../../model/span.js';
import { type Argument, CsObject, Ref, type Type, type Value } from '../runtime/declarations.js';
import { defaultOf } from '../runtime/objects.js';
import { isMutableStruct } from '../runtime/values.js';
import type { ArgumentNode, Expression, ParameterNode } from '../syntax/ast.js';
import type { Action, Flow } from './actions.js';
import { type Code, compute, type Frame, immediate } from './code.js';
import { CompileError } from './errors.js';
import { storedModifier } from './records.js';
import { findVariable, frameAt, readVariable, type Scope, type Variable } from './scope.js';

/** The compiler overlooks the private references that are all these hold. */
const seeminglyEmpty = new Set(['CancellationToken', 'ImmutableArray', 'TaskAwaiter']);

/** The fields still to be set, of each struct that is being filled one field at a time. */
const missingFields = new WeakMap<CsObject, Set<string>>();

/** How to take the value from the variable behind a reference. */
const forgetters = new WeakMap<Ref, () => void>();

/** Stands in a variable's slot until something is assigned, and then gives way to the reference `behind`, if any. */
class Vacancy extends Ref {
  /** The call that is now ending had it as an `out` argument, and returned without assigning to it. */
  isJustLeft = false;

  constructor(values: Frame['values'], slot: number, type: Type, behind?: Ref) {
    const set = (value: Value): void => {
      values[slot] = behind ?? value;
      behind?.set(value);
    };
    super(() => defaultOf(type), set);
  }
}

function isVacant(held: Argument | undefined, { isLocal }: Variable): boolean {
  return held === undefined ? isLocal === true : held instanceof Vacancy;
}

function fieldsOf(type: Type): string[] {
  if (type.isTuple) return type.args.flatMap((arg, index) => (needsValue(arg) ? `Item${index + 1}` : []));
  return type.memberNames.filter((name) =>
    type
      .members(name)
      .some(
        ({ modifiers, type: held }) =>
          modifiers.has(storedModifier) && !modifiers.has('static') && held !== type && needsValue(held),
      ),
  );
}

function fieldName({ labels }: Type, written: string): string {
  const position = labels?.indexOf(written) ?? -1;
  return position < 0 ? written : `Item${position + 1}`;
}

/** A struct with no fields counts as assigned from the start. */
export function needsValue(type: Type): boolean {
  return isMutableStruct(type) ? fieldsOf(type).length > 0 : !seeminglyEmpty.has(type.name);
}

export function unassignedError(span: Span): CompileError {
  return new CompileError(
    'This variable is used before it has a value.',
    span,
    'Give it one where it is declared, or on every path that leads here.',
  );
}

function slotsOf({ block }: Variable, scope: Scope): (frame: Frame) => Frame['values'] {
  const hops = scope.block.depth - block.depth;
  return (frame) => frameAt(frame, hops).values;
}

/** Reads a variable that must have a value by now. Of a struct, only `member` must, if that is a field. */
export function readAssigned(variable: Variable, scope: Scope, span: Span, member?: string): Code {
  const { type, slot } = variable;
  const plain = readVariable(scope, variable);
  if (plain.constant !== undefined || scope.filling === span) return plain;
  const slots = slotsOf(variable, scope);
  const hasFields = isMutableStruct(type);
  const field = member && fieldName(type, member);
  const isIncomplete = (value: Value): boolean => {
    const missing = value instanceof CsObject ? missingFields.get(value) : undefined;
    if (!missing?.size) return false;
    return field && fieldsOf(type).includes(field) ? missing.has(field) : true;
  };
  const read = (frame: Frame): Value => {
    if (isVacant(slots(frame)[slot], variable) && needsValue(type)) throw unassignedError(span);
    const value = plain.now?.(frame) ?? null;
    if (hasFields && isIncomplete(value)) throw unassignedError(span);
    return value;
  };
  return { ...plain, now: read };
}

/** What a declaration with no value does. `goto` may run it again, and the earlier value must not show through. */
export function vacate(variable: Variable, scope: Scope): Code {
  const slots = slotsOf(variable, scope);
  return immediate(variable.type, (frame) => {
    slots(frame)[variable.slot] = undefined;
    return null;
  });
}

interface Filling {
  /** In which the struct may be read although it is not complete. */
  scope: Scope;
  start: Code;
  /** Notes, once `write` has run, that the field has a value. */
  finish(write: Code): Code;
}

/** For a target such as `point.X`, where `point` is a struct variable that may have no value yet. */
export function fillingOf(target: Expression, scope: Scope): Filling | undefined {
  if (target.kind !== 'member') return undefined;
  const root = target.target;
  if (root.kind !== 'name') return fillingOf(root, scope);
  const variable = findVariable(root.name, scope);
  if (!variable || !isMutableStruct(variable.type)) return undefined;
  const { type, slot } = variable;
  const slots = slotsOf(variable, scope);
  const start = immediate(type, (frame) => {
    const values = slots(frame);
    const held = values[slot];
    if (!isVacant(held, variable)) return null;
    const empty = defaultOf(type);
    if (held instanceof Ref) held.set(empty);
    else values[slot] = empty;
    if (values[slot] === empty && empty instanceof CsObject) missingFields.set(empty, new Set(fieldsOf(type)));
    return null;
  });
  const note = ([result = null]: Value[], frame: Frame): Value => {
    const held = slots(frame)[slot];
    if (held instanceof CsObject) missingFields.get(held)?.delete(fieldName(type, target.name));
    return result;
  };
  return { scope: { ...scope, filling: root.span }, start, finish: (write) => compute(write.type, [write], note) };
}

/** Lets the function that gets `reference` as an `out` argument leave the variable with no value. */
export function forgettable(reference: Code, variable: Variable, scope: Scope): Code {
  const slots = slotsOf(variable, scope);
  return compute(reference.type, [reference], ([ref = null], frame) => {
    const [values, { slot, type }] = [slots(frame), variable];
    const forget = (): void => {
      const held = values[slot];
      const vacancy =
        held instanceof Vacancy ? held : new Vacancy(values, slot, type, held instanceof Ref ? held : undefined);
      vacancy.isJustLeft = true;
      values[slot] = vacancy;
    };
    if (ref instanceof Ref) forgetters.set(ref, forget);
    return ref;
  });
}

/** A function's `out` parameters start with no value, and one that it returns without gives the caller none. */
export function withOutParameters(body: Action, parameters: ParameterNode[], scope: Scope): Action {
  const outs = parameters.flatMap(({ mode, name }) => (mode === 'out' && scope.block.variables.get(name)) || []);
  if (outs.length === 0) return body;
  return function* (frame): Flow {
    const { values } = frame;
    const passed = outs.map(({ slot, type }) => {
      const ref = values[slot];
      if (!(ref instanceof Ref) || !needsValue(type)) return undefined;
      values[slot] = new Vacancy(values, slot, type, ref);
      return { slot, ref };
    });
    const jump = yield* body(frame);
    for (const each of passed) if (each && values[each.slot] instanceof Vacancy) forgetters.get(each.ref)?.();
    return jump;
  };
}

/** A library method that returns has assigned its `out` arguments, if only their defaults. */
export function withOutArguments(call: Code, args: ArgumentNode[], scope: Scope): Code {
  const outs = args.flatMap(({ mode, value }) => {
    const isVariable = mode === 'out' && (value.kind === 'name' || value.kind === 'declaration');
    const variable = isVariable ? findVariable(value.name, scope) : undefined;
    return variable ? { variable, slots: slotsOf(variable, scope) } : [];
  });
  if (outs.length === 0) return call;
  return compute(call.type, [call], ([result = null], frame) => {
    for (const { variable, slots } of outs) {
      const values = slots(frame);
      const held = values[variable.slot];
      if (held === undefined) values[variable.slot] = defaultOf(variable.type);
      else if (held instanceof Vacancy && held.isJustLeft) held.isJustLeft = false;
      else if (held instanceof Vacancy) held.set(defaultOf(variable.type));
    }
    return result;
  });
}
