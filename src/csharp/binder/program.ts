import type { Fault } from '../../model/fault.js';
import type { Span } from '../../model/span.js';
import type { Member, Steps, Type, Value } from '../runtime/declarations.js';
import { types } from '../runtime/types.js';
import type { Declarator, Statement, StatementOf, TypeNode, Unit, UsingNode } from '../syntax/ast.js';
import { type Action, evaluating, sequence } from './actions.js';
import { runBody } from './bodies.js';
import type { Catalog } from './catalog.js';
import { type Code, constant, Frame } from './code.js';
import { initialiserOf } from './constructors.js';
import { convert } from './convert.js';
import { dataMemberOf, Statics } from './data-members.js';
import { asFault, CompileError, locate } from './errors.js';
import { addMember, type Home, methodMember } from './functions.js';
import { once } from './once.js';
import { isVar, resolveContainer, resolveType } from './resolve-type.js';
import { Block, declare, type Routine, type Scope, type Variable, writeVariable } from './scope.js';
import { declareTypes } from './script-types.js';
import { bindDeclarator, bindStatement, bindStatements } from './statements.js';
import { isRealNamespace } from './unknown-names.js';

function dottedName(node: TypeNode | undefined): string {
  return node?.kind === 'named' ? [dottedName(node.qualifier), node.name].filter(Boolean).join('.') : '';
}

/** A script together with all that it loads, bound and ready to run once. */
export class BoundScript {
  /** At most one for each top-level statement and each member. */
  readonly errors = new Set<Fault>();
  private readonly returns: Code[] = [];
  private readonly frame = new Frame(undefined, [], { returns: this.returns });
  private readonly scope: Scope;
  private readonly action: Action;
  private readonly fields = new Map<Declarator, { variable: Variable; value: () => Code }>();
  private pending: (() => unknown)[] | undefined = [];

  /** `units` are in the order in which they run: loaded files first. */
  constructor(
    units: Unit[],
    catalog: Catalog,
    private readonly globals: Record<string, Type>,
    start: Span,
  ) {
    const program = { catalog, anonymousTypes: new Map(), defer: (bind: () => unknown) => this.pending?.push(bind) };
    const routine: Routine = { returns: [], isAsync: true };
    this.scope = { program, block: new Block(), typeArguments: new Map(), routine };
    for (const [name, type] of Object.entries(globals)) declare(this.scope, name, type);
    this.declareAll(units);
    const statements = units.flatMap((unit) => unit.statements);
    const bindOne = (statement: Statement, scope: Scope): Action =>
      this.attempt(statement.span, () => this.bindTopLevel(statement, scope)) ?? sequence([]);
    this.action = this.attempt(start, () => bindStatements(statements, this.scope, bindOne)) ?? sequence([]);
    for (const { value, span } of routine.returns) {
      const result =
        value && value.type !== types.void ? this.attempt(span, () => convert(value, types.object, span)) : value;
      this.returns.push(result ?? constant(null));
    }
    for (const bind of this.pending ?? []) this.attempt(start, bind);
    this.pending = undefined;
  }

  run(values: Record<string, Value>): Steps {
    this.frame.values.push(...Object.keys(this.globals).map((name) => values[name] ?? null));
    return runBody(this.action, this.frame);
  }

  private attempt<Result>(span: Span, work: () => Result): Result | undefined {
    try {
      return work();
    } catch (thrown) {
      const fault = asFault(thrown);
      if (!fault.details.span) locate(fault, span);
      this.errors.add(fault);
      return undefined;
    }
  }

  private declareAll(units: Unit[]): void {
    const home: Home = { scope: { ...this.scope, routine: undefined }, frame: this.frame };
    const members = units.flatMap((unit) => unit.members);
    declareTypes(members, home);
    for (const using of units.flatMap((unit) => unit.usings))
      this.attempt(using.target.span, () => this.applyUsing(using));
    for (const statement of units.flatMap((unit) => unit.statements)) {
      if (statement.kind !== 'variables') continue;
      for (const declarator of statement.declarators)
        this.attempt(declarator.span, () => this.declareField(statement, declarator));
    }
    const initialise = initialiserOf(
      members.filter((member) => 'type' in member),
      [],
      home,
    );
    const statics: Statics = new Statics(() => initialise(statics.fields, []));
    for (const node of members) {
      if (node.kind === 'type') continue;
      const make = once(
        () => ('type' in node ? dataMemberOf(node, home, statics) : methodMember(node, home)),
        node.span,
      );
      const member = this.attempt(node.span, make);
      if (member) this.attempt(node.span, () => addMember(this.scope, member, node.span));
      else this.declareBroken(node.name, make);
    }
  }

  /** Each use of a member whose signature was refused repeats that fault, rather than call the name unknown. */
  private declareBroken(name: string, make: () => Member): void {
    const { block } = this.scope;
    block.variables.set(name, {
      block,
      slot: block.size++,
      get type() {
        return make().type;
      },
    });
  }

  private applyUsing({ target, alias, isStatic }: UsingNode): void {
    const { catalog } = this.scope.program;
    if (alias) catalog.aliases.set(alias, resolveContainer(target, this.scope));
    else if (isStatic) catalog.staticImports.push(resolveType(target, this.scope));
    else {
      const name = dottedName(target);
      const [root = ''] = name.split('.');
      if (!catalog.library.namespaces.has(root) && !isRealNamespace(root))
        throw new CompileError(`The namespace '${name}' does not exist.`, target.span);
      catalog.addUsing(name, target.span.file);
    }
  }

  /** A top-level variable is a field: code above its line may use it, so its type is found on demand. */
  private declareField(statement: StatementOf<'variables'>, declarator: Declarator): void {
    const { scope } = this;
    const { block } = scope;
    const { name, span } = declarator;
    if (block.variables.get(name)?.span) throw new CompileError(`'${name}' is already declared here.`, span);
    const value = once(() => bindDeclarator(statement, declarator, scope), span);
    const type = once(() => (isVar(statement.type) ? value().type : resolveType(statement.type, scope)), span);
    const isConstant = statement.modifiers.includes('const');
    const variable: Variable = {
      block,
      span,
      slot: block.size++,
      readOnly: isConstant || statement.modifiers.includes('readonly'),
      get type() {
        return type();
      },
      get constant() {
        return isConstant ? value().constant : undefined;
      },
    };
    block.variables.set(name, variable);
    this.fields.set(declarator, { variable, value });
  }

  private bindTopLevel(statement: Statement, scope: Scope): Action {
    if (statement.kind !== 'variables') return bindStatement(statement, scope);
    const writes = statement.declarators.flatMap((declarator) => {
      const field = this.fields.get(declarator);
      const value = field?.value();
      return field && value && declarator.value
        ? evaluating(writeVariable(scope, field.variable, value), declarator.span)
        : [];
    });
    return sequence(writes);
  }
}
