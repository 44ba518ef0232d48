import type { Span } from '../../model/span.js';
import { type Member, Ref, type Type, type Value } from '../runtime/declarations.js';
import { findMembers } from '../runtime/member.js';
import { defaultOf } from '../runtime/objects.js';
import { types } from '../runtime/types.js';
import { boxIn, storeBox } from './boxes.js';
import type { Catalog } from './catalog.js';
import { type Code, compute, constant, type Frame, hasType, immediate } from './code.js';
import { CompileError } from './errors.js';

export interface Variable {
  readonly block: Block;
  readonly slot: number;
  readonly type: Type;
  readonly span?: Span | undefined;
  /** The value of a `const`. */
  readonly constant?: Value | undefined;
  readonly readOnly?: boolean | undefined;
  /** It has no value until one is assigned, unlike a top-level variable, which is a field and has a default. */
  readonly isLocal?: boolean | undefined;
  /** The function that declared it with no value, until any code assigns to it. */
  unassignedIn?: Routine | undefined;
}

/** The names that one block, function or type declares. Each has a `Frame` while it runs. */
export class Block {
  readonly variables = new Map<string, Variable>();
  /** Local functions, and a script's top-level methods and properties. */
  readonly members = new Map<string, Member[]>();
  /** Top-level and nested types. */
  readonly types = new Map<string, Type[]>();
  readonly depth: number;
  /** This block and those around it. */
  readonly chain: Block[];
  size = 0;

  /** `owner` is set for the body of a type. */
  constructor(
    readonly parent?: Block,
    readonly owner?: Type,
  ) {
    this.chain = parent ? [this, ...parent.chain] : [this];
    this.depth = this.chain.length - 1;
  }
}

export interface Return {
  value: Code | undefined;
  span: Span;
}

/** The function, lambda or script that a statement belongs to. */
export interface Routine {
  returns: Return[];
  isAsync: boolean;
  /** The item type of an iterator. */
  yields?: Type | undefined;
  /** It has labels, or code that may be unreachable, so the text's order no longer says what is assigned. */
  hasIrregularFlow?: boolean;
}

/** What all the code of one script shares. */
export interface Program {
  catalog: Catalog;
  anonymousTypes: Map<string, Type>;
  /** Binds a body once the statements are bound, so that its errors are found before anything runs. */
  defer(bind: () => unknown): void;
}

/** Everything that the meaning of a piece of code depends on. */
export interface Scope {
  program: Program;
  block: Block;
  typeArguments: ReadonlyMap<string, { type: Type; isStruct: boolean }>;
  owner?: Type | undefined;
  routine?: Routine | undefined;
  /** The name of the method or property that the code is in. */
  memberName?: string | undefined;
  checked?: boolean | undefined;
  /** Read-only members may be set: inside a constructor, or by an initialiser. */
  initialising?: 'constructor' | 'initialiser' | undefined;
  /** The object in hand after `?.` or inside an initialiser. */
  receiver?: Code | undefined;
  /** The place of the struct variable one of whose fields is being assigned to. */
  filling?: Span | undefined;
  /** What a bare `throw` throws. */
  caught?: Variable | undefined;
  /** Where statements may jump: `break`, `continue` and labels. */
  exits?: readonly string[] | undefined;
}

export function nested(scope: Scope): Scope {
  return { ...scope, block: new Block(scope.block) };
}

export function declare({ block }: Scope, name: string, type: Type, span?: Span, more?: Partial<Variable>): Variable {
  const earlier = block.variables.get(name);
  if (earlier && earlier.span !== span && name !== '_')
    throw new CompileError(`'${name}' is already declared here.`, span);
  const variable = { block, slot: block.size++, type, span, ...more };
  block.variables.set(name, variable);
  return variable;
}

export function declareLocal(scope: Scope, name: string, type: Type, span: Span): Variable {
  return declare(scope, name, type, span, { isLocal: scope.block.parent !== undefined });
}

/** The variable that a simple name stands for, unless a member of a type hides it. */
export function findVariable(name: string, { block }: Scope): Variable | undefined {
  return block.chain
    .find(({ variables, owner }) => variables.has(name) || (owner && findMembers(owner, name).length > 0))
    ?.variables.get(name);
}

export function noteIrregularFlow({ routine }: Scope): void {
  if (routine) routine.hasIrregularFlow = true;
}

export function frameAt(frame: Frame, hops: number): Frame {
  let found = frame;
  for (let left = hops; left > 0 && found.parent; left--) found = found.parent;
  return found;
}

function mayHoldBox(type: Type): boolean {
  return type === types.object || type === types.ValueType || type === types.Enum || type.kind === 'interface';
}

export function readVariable(scope: Scope, variable: Variable): Code {
  const { type, slot } = variable;
  if (variable.constant !== undefined) return constant(variable.constant, type);
  const hops = scope.block.depth - variable.block.depth;
  const code = immediate(type, (frame) => {
    const { values } = frameAt(frame, hops);
    if (values[slot] === undefined) values[slot] = defaultOf(type);
    const value = values[slot];
    return value instanceof Ref ? value.get() : value;
  });
  if (mayHoldBox(type)) code.box = (frame) => boxIn(frameAt(frame, hops), slot);
  return code;
}

export function writeVariable(scope: Scope, { type, slot, block }: Variable, value: Code): Code {
  const hops = scope.block.depth - block.depth;
  const keepsBox = mayHoldBox(type);
  return compute(type, [value], ([result = null], frame) => {
    const home = frameAt(frame, hops);
    if (keepsBox) storeBox(home, slot, value.box?.(frame));
    const { values } = home;
    const held = values[slot];
    if (held instanceof Ref) held.set(result);
    else values[slot] = result;
    return result;
  });
}

/** A variable with no name. */
export function temporary({ block }: Scope, type: Type): Variable {
  return { block, slot: block.size++, type };
}

/** Lets `code` be used many times but run once: it is added to `setup`, and its value is read from the result. */
export function hold(scope: Scope, code: Code, setup: Code[]): Code {
  if (code.constant !== undefined || !hasType(code)) return code;
  const variable = temporary(scope, code.type);
  setup.push(writeVariable(scope, variable, code));
  return readVariable(scope, variable);
}
