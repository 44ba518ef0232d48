import type { Span } from '../../model/span.js';
import type { Value } from '../runtime/declarations.js';

type Node<Kinds> = { [Kind in keyof Kinds]: { kind: Kind; span: Span } & Kinds[Kind] }[keyof Kinds];
type Leaf = Record<never, never>;

export type TypeNode = Node<{
  /** `arity` exceeds the arguments only in `typeof(List<>)`. */
  named: { qualifier?: TypeNode | undefined; name: string; args: TypeNode[]; arity: number };
  array: { element: TypeNode; rank: number };
  nullable: { element: TypeNode };
  tuple: { elements: TypeNode[]; labels: (string | undefined)[] };
}>;

export interface ArgumentNode {
  name?: string | undefined;
  mode?: 'out' | 'ref' | undefined;
  value: Expression;
  /** As written. */
  text?: string;
}

export interface Hole {
  value: Expression;
  alignment: Expression | undefined;
  format: string;
}

export interface Case {
  pattern: Pattern;
  guard: Expression | undefined;
}

export type Expression = Node<{
  literal: { value: Value };
  interpolated: { parts: (string | Hole)[] };
  name: { name: string; typeArguments: TypeNode[] };
  /** Its span is the member's name. */
  member: { target: Expression; targetText?: string; name: string; typeArguments: TypeNode[] };
  base: Leaf;
  call: { callee: Expression; args: ArgumentNode[] };
  index: { target: Expression; args: ArgumentNode[] };
  /** `target?.rest`, where `rest` starts from the name `receiverName`. */
  ifNotNull: { target: Expression; rest: Expression };
  unary: { operator: string; operand: Expression };
  increment: { operator: string; operand: Expression; prefix: boolean };
  binary: { operator: string; left: Expression; right: Expression };
  /** `operator` is empty for a plain `=`. */
  assign: { operator: string; target: Expression; value: Expression };
  conditional: { condition: Expression; whenTrue: Expression; whenFalse: Expression };
  cast: { type: TypeNode; operand: Expression };
  as: { type: TypeNode; operand: Expression };
  is: { operand: Expression; pattern: Pattern };
  switch: { operand: Expression; arms: (Case & { value: Expression })[] };
  with: { operand: Expression; items: Expression[] };
  lambda: { definition: FunctionNode; anyParameters?: boolean };
  new: { type: TypeNode | undefined; args: ArgumentNode[]; items: Expression[] };
  newArray: { type: TypeNode | undefined; sizes: Expression[]; rank: number; items: Expression[] | undefined };
  anonymous: { members: ArgumentNode[] };
  /** `{ a, b }` inside an initialiser or after `=`. */
  braces: { items: Expression[] };
  collection: { items: { value: Expression; spread: boolean }[] };
  tuple: { elements: ArgumentNode[] };
  declaration: { type: TypeNode; name: string };
  default: { type: TypeNode | undefined };
  typeof: { type: TypeNode };
  throw: { operand: Expression };
  await: { operand: Expression };
  range: { start: Expression | undefined; end: Expression | undefined };
  checked: { checked: boolean; operand: Expression };
}>;

export type ExpressionOf<Kind> = Extract<Expression, { kind: Kind }>;

/** The name by which `?.` and initialisers refer to the object in hand. No script can spell it. */
export const receiverName = '<receiver>';

export type Pattern = Node<{
  /** A constant, or a type that is spelt like one. */
  constant: { value: Expression };
  relational: { operator: string; value: Expression };
  not: { operand: Pattern };
  logical: { operator: string; left: Pattern; right: Pattern };
  /** `var x` and `_`. */
  any: { name: string | undefined };
  /** A type, with any of `(positional)`, `{ properties }` and a name. */
  shape: {
    type: TypeNode | undefined;
    positional?: Pattern[] | undefined;
    properties?: { path: Expression; pattern: Pattern }[] | undefined;
    name?: string | undefined;
  };
  list: { items: Pattern[]; name: string | undefined };
  slice: { operand: Pattern | undefined };
}>;

export type PatternOf<Kind> = Extract<Pattern, { kind: Kind }>;

export interface Declarator {
  name: string;
  span: Span;
  value: Expression | undefined;
}

export interface CatchClause {
  type: TypeNode | undefined;
  name: string | undefined;
  filter: Expression | undefined;
  body: Statement;
}

export interface SwitchSection {
  /** `undefined` is `default`. */
  labels: (Case | undefined)[];
  body: Statement[];
  span: Span;
}

export type Statement = Node<{
  block: { body: Statement[]; checked?: boolean };
  expression: { value: Expression };
  /** `modifiers` may hold `const`, `using` and `await`. */
  variables: { type: TypeNode; declarators: Declarator[]; modifiers: string[] };
  /** `ref var name = ref value`. */
  alias: { name: string; value: Expression };
  function: { declaration: MethodNode };
  if: { condition: Expression; whenTrue: Statement; whenFalse: Statement | undefined };
  /** `for`, `while` and `do`. */
  loop: {
    setup: Statement[];
    condition: Expression | undefined;
    steps: Statement[];
    body: Statement;
    bodyFirst?: boolean;
  };
  foreach: { target: Expression; source: Expression; body: Statement; isAsync: boolean };
  switch: { operand: Expression; sections: SwitchSection[] };
  try: { body: Statement; catches: CatchClause[]; cleanup: Statement | undefined };
  return: { value: Expression | undefined };
  /** With no value it is `yield break`. */
  yield: { value: Expression | undefined };
  throw: { value: Expression | undefined };
  break: Leaf;
  continue: Leaf;
  /** With neither, it is `goto default`. */
  goto: { label: string | undefined; value: Expression | undefined };
  label: { name: string };
}>;

export type StatementOf<Kind> = Extract<Statement, { kind: Kind }>;

export interface AttributeNode {
  /** The `property` of `[property: Name]`. */
  target: string | undefined;
  /** What is written before the name's last dot, or nothing. */
  qualifier: string;
  name: string;
  span: Span;
  args: ArgumentNode[];
}

export interface ParameterNode {
  name: string;
  span: Span;
  type: TypeNode | undefined;
  mode?: 'out' | 'ref' | 'params' | 'this' | undefined;
  /** `in` or `ref readonly`. */
  isReadOnly?: boolean;
  initial?: Expression | undefined;
  attributes?: AttributeNode[];
}

export interface FunctionNode {
  parameters: ParameterNode[];
  /** A block, or the expression after `=>`. An abstract member and an automatic accessor have neither. */
  body: StatementOf<'block'> | Expression | undefined;
  modifiers: string[];
  result?: TypeNode | undefined;
}

export interface Declared {
  name: string;
  span: Span;
  modifiers: string[];
  attributes: AttributeNode[];
}

export interface Generic {
  typeParameters: string[];
  /** The type parameters constrained to `struct`, for which `T?` means `Nullable<T>`. */
  structParameters: string[];
}

export interface MethodNode extends Declared, Generic, FunctionNode {
  kind: 'method' | 'constructor';
  /** `: base(...)` or `: this(...)`. */
  chain?: { target: 'base' | 'this'; args: ArgumentNode[] } | undefined;
}

export interface DataNode extends Declared {
  kind: 'field' | 'property' | 'indexer';
  type: TypeNode;
  parameters: ParameterNode[];
  getter?: FunctionNode | undefined;
  /** An `init` accessor has `init` among its modifiers. */
  setter?: FunctionNode | undefined;
  value: Expression | undefined;
}

export interface TypeDeclaration extends Declared, Generic {
  kind: 'type';
  /** A record has `record` among its modifiers. */
  form: 'class' | 'struct' | 'interface' | 'enum' | 'delegate';
  bases: TypeNode[];
  baseArguments: ArgumentNode[];
  primary: ParameterNode[] | undefined;
  members: MemberNode[];
}

export type MemberNode = MethodNode | DataNode | TypeDeclaration;

export interface UsingNode {
  target: TypeNode;
  alias: string | undefined;
  isStatic: boolean;
}

export interface Directive {
  name: 'load' | 'nuget' | 'r';
  argument: string;
  span: Span;
}

/** One parsed script. */
export interface Unit {
  directives: Directive[];
  usings: UsingNode[];
  /** Top-level types, methods and properties. */
  members: MemberNode[];
  statements: Statement[];
}
