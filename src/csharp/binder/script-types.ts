import { cached } from '../../model/maps.js';
import {
  Boxed,
  type Hooks,
  type Member,
  type Steps,
  type Type,
  type TypeSource,
  type Value,
} from '../runtime/declarations.js';
import { CsException, exception } from '../runtime/exceptions.js';
import { findMembers, implementationOf } from '../runtime/member.js';
import { toNumber } from '../runtime/numbers.js';
import { getMember } from '../runtime/reflection.js';
import { typeNamed } from '../runtime/registry.js';
import { settle } from '../runtime/steps.js';
import { createType } from '../runtime/type.js';
import { types } from '../runtime/types.js';
import type { DataNode, MemberNode, MethodNode, TypeDeclaration } from '../syntax/ast.js';
import { Frame } from './code.js';
import { constructorMember, type Initialiser, initialiserOf } from './constructors.js';
import { dataMemberOf, isStored, Statics } from './data-members.js';
import { CompileError, unsupportedAt } from './errors.js';
import { bindValue } from './expressions.js';
import { attributesOf, type Home, implementation, invokeMember, methodMember, withTypeArguments } from './functions.js';
import { allMembers } from './implied-members.js';
import { once } from './once.js';
import { resolveType } from './resolve-type.js';
import { Block } from './scope.js';
import { hooksOf } from './script-hooks.js';
import { unknownMember } from './unknown-names.js';

const implicitBases = {
  class: types.object,
  interface: types.object,
  struct: types.ValueType,
  enum: types.Enum,
  delegate: types.Delegate,
};

function isData(node: MemberNode): node is DataNode {
  return node.kind === 'field' || node.kind === 'property' || node.kind === 'indexer';
}

/** One closed form of a script's type: `Box<int>` and `Box<string>` each have their own code and static fields. */
class ClosedType {
  readonly home: Home;
  readonly nodes: () => MemberNode[];
  private readonly statics = new Statics(() => this.startStatics());
  private readonly initialisers: () => { instance: Initialiser; shared: Initialiser; constructor: Member['invoke'] };

  constructor(
    private readonly type: Type,
    private readonly declaration: TypeDeclaration,
    outer: Home,
  ) {
    const block = new Block(outer.scope.block, type);
    const scope = { ...withTypeArguments(outer.scope, declaration, type.args), block, owner: type, routine: undefined };
    this.home = { scope, frame: new Frame(outer.frame) };
    declareTypes(declaration.members, this.home);
    const inherits = (name: string): boolean =>
      findMembers(type.base ?? types.object, name).some(
        ({ modifiers }) => modifiers.has('public') && !modifiers.has('abstract'),
      );
    this.nodes = once(() => allMembers(declaration, inherits), declaration.span);
    this.initialisers = once(() => {
      const stored = this.nodes()
        .filter(isData)
        .filter((node) => isStored(node, type) && !node.modifiers.includes('const'));
      const part = (isStatic: boolean): DataNode[] =>
        stored.filter((node) => node.modifiers.includes('static') === isStatic);
      const node = this.staticConstructor;
      return {
        instance: initialiserOf(part(false), declaration.primary ?? [], this.home),
        shared: initialiserOf(part(true), [], this.home),
        constructor:
          node && implementation(node, this.home, true, node.span, { ...scope, initialising: 'constructor' }),
      };
    }, declaration.span);
  }

  private get staticConstructor(): MethodNode | undefined {
    return this.declaration.members.find(
      (node): node is MethodNode => node.kind === 'constructor' && node.modifiers.includes('static'),
    );
  }

  members(name: string): Member[] {
    return this.nodes().flatMap((node) =>
      node.name === name && node.kind !== 'type' && node !== this.staticConstructor ? this.member(node) : [],
    );
  }

  private member(node: MethodNode | DataNode): Member {
    const { type, home } = this;
    if (isData(node)) return type.kind === 'enum' ? this.enumMember(node) : dataMemberOf(node, home, this.statics);
    if (type.kind === 'delegate')
      return invokeMember(type, node, node.result ? resolveType(node.result, home.scope) : types.void, home.scope);
    const member =
      node.kind === 'method'
        ? methodMember(node, home)
        : constructorMember(node, type, home, this.initialisers().instance);
    const { invoke } = member;
    if (invoke && this.staticConstructor) member.invoke = (...args) => this.statics.whenReady(() => invoke(...args));
    return member;
  }

  private enumMember(node: DataNode): Member {
    const { type, home, declaration } = this;
    const number = (): number => {
      const previous = type.members(declaration.members[declaration.members.indexOf(node) - 1]?.name ?? '')[0];
      if (!node.value) return previous ? toNumber(getMember(previous, null)) + 1 : 0;
      const value = bindValue(node.value, home.scope).constant;
      if (value === undefined) throw new CompileError(`The value of '${node.name}' must be constant.`, node.span);
      return toNumber(value);
    };
    const modifiers = new Set(['public', 'static', 'const']);
    const invoke = once((): Value => new Boxed(type, number()), node.span);
    const attributes = attributesOf(node.attributes, home.scope);
    return {
      kind: 'field',
      name: node.name,
      owner: type,
      type,
      modifiers,
      typeParameters: [],
      parameters: [],
      setter: 'none',
      invoke,
      attributes,
    };
  }

  private *startStatics(): Steps {
    try {
      return yield* this.initialiseStatics();
    } catch (thrown) {
      if (!(thrown instanceof CsException) || thrown.assertion) throw thrown;
      const message = `The type initializer for '${this.type.name}' threw an exception.`;
      const report = `${message} ${thrown.type.name}: ${thrown.report ?? thrown.message}`;
      throw Object.assign(exception('TypeInitializationException', message, thrown), {
        report,
        span: thrown.span,
        callers: thrown.callers,
      });
    }
  }

  private *initialiseStatics(): Steps {
    const { shared, constructor: run } = this.initialisers();
    yield* shared(this.statics.fields, []);
    return run
      ? yield* settle(
          run(null, [], {
            typeArguments: [],
            argumentTypes: [],
            resultType: types.void,
            owner: this.type,
            span: undefined,
          }),
        )
      : null;
  }

  /** Has every member bound, and refuses a type that leaves an abstract member without code. */
  check(): void {
    const { type, declaration } = this;
    for (const name of type.memberNames) type.members(name);
    if (type.kind === 'enum') void type.enumValues;
    if (type.kind !== 'class' && type.kind !== 'struct') return;
    this.initialisers();
    for (const { name, modifiers, span } of declaration.members) {
      const base = type.base ?? types.object;
      if (!modifiers.includes('override') || findMembers(base, name).length > 0) continue;
      // The list of .NET's names has only the public ones, so it cannot tell a misspelt name from a protected member.
      const library = base.ancestors.find((ancestor) => !ancestor.has('script'));
      const mayBeReal = modifiers.includes('protected') && library !== types.object;
      throw mayBeReal ? unsupportedAt(`overriding '${library}.${name}'`, span) : unknownMember(base, name, span);
    }
    const required = type.has('abstract')
      ? []
      : type.ancestors.filter((ancestor) => ancestor.has('script') && ancestor !== type);
    for (const member of required.flatMap((ancestor) =>
      ancestor.memberNames.flatMap((name) => ancestor.members(name)),
    )) {
      const { invoke, assign } = implementationOf(member, type);
      if (invoke || assign || member.modifiers.has('static')) continue;
      throw new CompileError(`'${type}' does not implement '${member.owner}.${member.name}'.`, declaration.span);
    }
  }
}

class ScriptTypeSource implements TypeSource {
  private readonly forms = new Map<Type, ClosedType>();
  private readonly resolving = new Set<Type>();
  private read: Type['attributes'] | undefined;
  private values: Map<string, number> | undefined;
  definition: Type | undefined;

  constructor(
    readonly declaration: TypeDeclaration,
    private readonly outer: Home,
  ) {}

  closed(type: Type): ClosedType {
    return cached(this.forms, type, () => new ClosedType(type, this.declaration, this.outer));
  }

  supertypes(type: Type): Type[] {
    const { bases, form, span, name } = this.declaration;
    if (this.resolving.has(type)) throw new CompileError(`'${name}' derives from itself.`, span);
    // Base types are looked up outside the type, whose inherited members are not known yet.
    const scope = withTypeArguments(this.outer.scope, this.declaration, type.args);
    this.resolving.add(type);
    try {
      const listed = form === 'enum' ? [] : bases.map((base) => resolveType(base, scope));
      for (const base of listed) {
        if (base.has('sealed') || base.isValueType)
          throw new CompileError(`'${name}' cannot derive from '${base}'.`, span);
        void base.supertypes;
      }
      if (type.has('record')) listed.push(typeNamed('IEquatable', 1).of(type));
      return listed.some((base) => base.kind !== 'interface') ? listed : [implicitBases[form], ...listed];
    } finally {
      this.resolving.delete(type);
    }
  }

  members(type: Type, name: string): Member[] {
    return this.closed(type).members(name);
  }

  memberNames(type: Type): string[] {
    return [
      ...new Set(
        this.closed(type)
          .nodes()
          .flatMap((node) => (node.kind === 'type' ? [] : node.name)),
      ),
    ];
  }

  hooks(type: Type): Hooks {
    return type.kind === 'class' || type.kind === 'struct' ? hooksOf(type) : {};
  }

  attributes(): Type['attributes'] {
    this.read ??= attributesOf(this.declaration.attributes, this.outer.scope)();
    return this.read;
  }

  enumStorage(): Type | undefined {
    const [base] = this.declaration.bases;
    return base && resolveType(base, this.outer.scope);
  }

  enumValues(): Map<string, number> {
    const members = this.declaration.form === 'enum' ? this.declaration.members : [];
    this.values ??= new Map(
      members.flatMap(({ name }) =>
        (this.definition?.members(name) ?? []).map((member) => [name, toNumber(getMember(member, null))] as const),
      ),
    );
    return this.values;
  }
}

export function nestedTypesOf(type: Type, name: string): Type[] {
  const { source } = type.facts;
  return source instanceof ScriptTypeSource ? (source.closed(type).home.scope.block.types.get(name) ?? []) : [];
}

function mergePartials(declarations: TypeDeclaration[], { program }: Home['scope']): TypeDeclaration[] {
  const merged = new Map<string, TypeDeclaration>();
  for (const part of declarations) {
    const key = `${part.name}\`${part.typeParameters.length}`;
    const earlier = merged.get(key);
    if (!earlier) merged.set(key, part);
    else if (part.modifiers.includes('partial')) {
      const joined = <Key extends 'members' | 'bases' | 'modifiers'>(name: Key): TypeDeclaration[Key][number][] => [
        ...earlier[name],
        ...part[name],
      ];
      merged.set(key, {
        ...(part.primary ? part : earlier),
        members: joined('members'),
        bases: joined('bases'),
        modifiers: joined('modifiers'),
      });
    } else {
      program.defer(() => {
        throw new CompileError(`The type '${part.name}' is already declared.`, part.span);
      });
    }
  }
  return [...merged.values()];
}

/** Makes the types among `members` known in the block of `home`. Nothing about them is resolved yet. */
export function declareTypes(members: MemberNode[], home: Home): void {
  const { block, program } = home.scope;
  for (const declaration of mergePartials(
    members.filter((member) => member.kind === 'type'),
    home.scope,
  )) {
    const { name, form, modifiers, attributes, typeParameters } = declaration;
    const source = new ScriptTypeSource(declaration, home);
    const traits = [
      'script',
      ...modifiers,
      ...(attributes.some((attribute) => attribute.name === 'Flags') ? ['flags'] : []),
    ];
    const type = createType({
      kind: form,
      name,
      container: block.owner?.fullName ?? '',
      parameters: typeParameters,
      traits,
      source,
    });
    source.definition = type;
    block.types.set(name, [...(block.types.get(name) ?? []), type]);
    if (type.arity === 0) program.defer(() => source.closed(type).check());
  }
}
