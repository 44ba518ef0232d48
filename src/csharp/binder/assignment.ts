import type { Span } from '../../model/span.js';
import { Pending, Ref, type Type, type Value } from '../runtime/declarations.js';
import { finish } from '../runtime/driver.js';
import { CsTuple } from '../runtime/objects.js';
import { tupleType, types } from '../runtime/types.js';
import type { Expression, ExpressionOf } from '../syntax/ast.js';
import { bindArguments, callMethod } from './calls.js';
import {
  after,
  type Code,
  choose,
  compute,
  constant,
  type Frame,
  hasType,
  immediate,
  isDynamic,
  notNull,
  untyped,
} from './code.js';
import { cast, convert, tryConvert, typed } from './convert.js';
import { CompileError, unsupportedAt } from './errors.js';
import { bindExpression } from './expressions.js';
import { indexed } from './indexing.js';
import type { Receiver } from './invocation.js';
import { late } from './late.js';
import { readData, readMember, writeData, writeMember } from './members.js';
import { bindReceiver, meaningOf, valueOfMeaning } from './names.js';
import { requireNullable } from './never-null.js';
import { binary, checkedOperator, userOperator } from './operators.js';
import { type Argument, outArgument } from './overloads.js';
import { isVar, resolveType } from './resolve-type.js';
import {
  declareLocal,
  findVariable,
  hold,
  readVariable,
  type Scope,
  temporary,
  type Variable,
  writeVariable,
} from './scope.js';
import { fillingOf, forgettable, readAssigned } from './unassigned.js';

/** Something that can be assigned to. Whatever it must evaluate first has been added to a `setup` list. */
interface Target {
  read(): Code;
  write(value: Code): Code;
}

function variableTarget(variable: Variable, scope: Scope, span?: Span): Target {
  variable.unassignedIn = undefined;
  return {
    read: () => (span ? readAssigned(variable, scope, span) : readVariable(scope, variable)),
    write: (value) => writeVariable(scope, variable, span ? convert(value, variable.type, span) : value),
  };
}

function isDiscard(node: Expression, scope: Scope): boolean {
  if (node.kind === 'declaration') return node.name === '_';
  return node.kind === 'name' && node.name === '_' && !scope.block.chain.some((block) => block.variables.has('_'));
}

/** Declares the variable of `var x`, `int x` or `_`; `inferred` gives the type when none is written. */
function declareTarget(node: Expression, scope: Scope, inferred: () => Type): Variable {
  const type = node.kind === 'declaration' && !isVar(node.type) ? resolveType(node.type, scope) : inferred();
  return node.kind === 'declaration' && node.name !== '_'
    ? declareLocal(scope, node.name, type, node.span)
    : temporary(scope, type);
}

export function inferredType(value: Code, span: Span): Type {
  const code = typed(value, span);
  if (!hasType(code)) throw new CompileError("The type of 'var' cannot be inferred from null.", span);
  return code.type;
}

function bindTarget(node: Expression, scope: Scope, setup: Code[]): Target {
  const { span } = node;
  const held = (receiver: Receiver): Receiver => ({ ...receiver, code: hold(scope, receiver.code, setup) });
  if (node.kind === 'index') {
    const receiver = held(bindReceiver(node.target, scope));
    const args = bindArguments(node.args, scope).map((argument) => ({
      ...argument,
      code: hold(scope, argument.code, setup),
    }));
    return {
      read: () => indexed(receiver, args, scope, span),
      write: (value) => indexed(receiver, args, scope, span, value),
    };
  }
  if (node.kind === 'name' && node.name === 'this' && scope.owner?.isValueType)
    throw unsupportedAt("assigning to 'this'", span, 'Assign to each field.');
  const filling = fillingOf(node, scope);
  if (filling) setup.push(filling.start);
  const meaning = meaningOf(node, filling?.scope ?? scope);
  if (meaning.is === 'variable' && !meaning.variable.readOnly) return variableTarget(meaning.variable, scope, span);
  if (meaning.is === 'variable' && node.kind === 'name')
    throw new CompileError(`'${node.name}' is read-only, so it cannot be assigned to.`, span);
  if (meaning.is === 'data') {
    const receiver = meaning.receiver && held(meaning.receiver);
    return {
      read: () => readData(meaning.member, receiver, span),
      write: (value) => {
        const write = writeData(meaning.member, receiver, value, scope, span);
        return filling?.finish(write) ?? write;
      },
    };
  }
  if (meaning.is !== 'undeclared') throw new CompileError('This cannot be assigned to.', span);
  const target = hold(scope, meaning.target, setup);
  return {
    read: () => readMember(target, meaning.name, scope, span),
    write: (value) => writeMember(target, meaning.name, value, scope, span),
  };
}

/** A target that is read before it is written, so that a struct's field must have a value already. */
function bindUpdatedTarget(node: Expression, scope: Scope, setup: Code[]): Target {
  if (node.kind === 'member' && node.target.kind === 'name' && fillingOf(node, scope))
    setup.push(valueOfMeaning(meaningOf(node.target, scope), scope, node.target.span, node.name));
  return bindTarget(node, scope, setup);
}

function reference(target: Target, scope: Scope): Code {
  const read = target.read();
  const incoming = temporary(scope, read.type);
  const write = target.write(readVariable(scope, incoming));
  const evaluate = (code: Code, frame: Frame): Value =>
    code.now ? code.now(frame) : finish(new Pending(code.run(frame)));
  return immediate(read.type, (frame) => {
    const set = (value: Value): void => {
      frame.values[incoming.slot] = value;
      evaluate(write, frame);
    };
    // A reference travels only from here to the parameter that takes it, never as a value of the script.
    return new Ref(() => evaluate(read, frame), set) as unknown as Value;
  });
}

export function referenceTo(variable: Variable, scope: Scope): Code {
  return forgettable(reference(variableTarget(variable, scope), scope), variable, scope);
}

/** An `out` or `ref` argument. */
export function referenceArgument(node: Expression, scope: Scope): Argument {
  if (node.kind === 'declaration' || isDiscard(node, scope)) {
    const declared = node.kind === 'declaration' && !isVar(node.type) ? resolveType(node.type, scope) : untyped;
    return {
      code: constant(null, declared),
      reference: (type) =>
        referenceTo(
          declareTarget(node, scope, () => type),
          scope,
        ),
    };
  }
  const setup: Code[] = [];
  const code = reference(bindTarget(node, scope, setup), scope);
  const variable = node.kind === 'name' ? findVariable(node.name, scope) : undefined;
  return { code, reference: () => after(setup, variable ? forgettable(code, variable, scope) : code) };
}

/** The parts of a tuple, or of an object with a `Deconstruct` method. They may be read after `setup` has run. */
export function deconstruct(value: Code, count: number, scope: Scope, span: Span, setup: Code[]): Code[] {
  const parts =
    value.elements?.map((element) => hold(scope, element, setup)) ?? partsOf(hold(scope, typed(value, span), setup));
  if (parts.length !== count)
    throw new CompileError(`Cannot take ${count} parts from a value that has ${parts.length}.`, span);
  return parts;

  function partsOf(whole: Code): Code[] {
    const item = (index: number): Code => hold(scope, readMember(whole, `Item${index + 1}`, scope, span), setup);
    if (whole.type.isTuple) return whole.type.args.map((_, index) => item(index));
    const variables: Variable[] = [];
    const outs = Array.from({ length: count }, (_, index) =>
      outArgument((type) => {
        variables[index] = temporary(scope, type);
        return referenceTo(variables[index], scope);
      }),
    );
    setup.push(callMethod(whole, 'Deconstruct', outs, scope, span));
    return variables.map((variable) => readVariable(scope, variable));
  }
}

/** Stores a value in a variable, a member, an element, a new variable or a tuple of those. */
export function assignTo(node: Expression, bindValue: () => Code, scope: Scope): Code {
  const { span } = node;
  const setup: Code[] = [];
  if (node.kind === 'tuple') {
    const places = node.elements.map(({ value }) =>
      value.kind === 'index' || value.kind === 'member' ? bindTarget(value, scope, setup) : undefined,
    );
    const parts = deconstruct(bindValue(), node.elements.length, scope, span, setup);
    const writes = node.elements.map(({ value }, index) => {
      const part = parts[index] ?? constant(null);
      return places[index]?.write(part) ?? assignTo(value, () => part, scope);
    });
    const type = tupleType(writes.map((write) => write.type));
    return after(
      setup,
      compute(type, writes, (items) => new CsTuple(type, items)),
    );
  }
  if (node.kind === 'declaration' || isDiscard(node, scope)) {
    const value = bindValue();
    return variableTarget(
      declareTarget(node, scope, () => inferredType(value, span)),
      scope,
      span,
    ).write(value);
  }
  const target = bindTarget(node, scope, setup);
  return after(setup, target.write(bindValue()));
}

export function bindAssignment(node: ExpressionOf<'assign'>, scope: Scope): Code {
  const { operator, span, target: place } = node;
  if (place.kind === 'ifNotNull') return bindExpression({ ...place, rest: { ...node, target: place.rest } }, scope);
  if (!operator) return assignTo(place, () => bindExpression(node.value, scope), scope);
  const setup: Code[] = [];
  const target = bindUpdatedTarget(place, scope, setup);
  const current = hold(scope, target.read(), setup);
  const value = bindExpression(node.value, scope);
  if (operator === '??') {
    requireNullable(current.type, '??=', scope, span);
    const type =
      current.type.isNullable && tryConvert(value, current.type.underlying) ? current.type.underlying : current.type;
    return after(setup, choose(notNull(current), current, target.write(value), type));
  }
  const result = binary(operator, current, value, scope, span);
  // `byte b += 1` narrows its result, provided that the right side alone would fit.
  const narrows =
    !isDynamic(result) &&
    !tryConvert(result, current.type) &&
    (tryConvert(value, current.type) || /<<|>>/.test(operator));
  return after(setup, target.write(narrows ? cast(result, current.type, span, scope.checked) : result));
}

function stepped(operator: string, value: Code, scope: Scope, span: Span): Code {
  if (isDynamic(value)) return late([value], scope, span, ([code = value]) => stepped(operator, code, scope, span));
  if (value.type === types.string)
    throw new CompileError(`Operator '${operator}' cannot be applied to a string.`, span);
  return (
    checkedOperator(operator, [value], scope, span) ??
    userOperator(operator, [value], span) ??
    cast(binary(operator.slice(1), value, constant(1), scope, span), value.type, span, scope.checked)
  );
}

export function bindIncrement({ operator, operand, prefix, span }: ExpressionOf<'increment'>, scope: Scope): Code {
  const setup: Code[] = [];
  const target = bindUpdatedTarget(operand, scope, setup);
  const before = hold(scope, target.read(), setup);
  const write = target.write(stepped(operator, before, scope, span));
  return prefix ? after(setup, write) : after([...setup, write], before);
}
