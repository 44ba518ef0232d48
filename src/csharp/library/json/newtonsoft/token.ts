import type { Value } from '../../../runtime/declarations.js';
import { defineType } from '../../../runtime/define.js';
import { exception } from '../../../runtime/exceptions.js';
import { integerRanges, toBigInt } from '../../../runtime/numbers.js';
import { isEnumerable, iterate, toText } from '../../../runtime/protocols.js';
import { badArgument } from '../../../runtime/standard-exceptions.js';
import { types } from '../../../runtime/types.js';
import { typeOf } from '../../../runtime/values.js';
import { checkIndex } from '../../arguments.js';
import { sameLetters } from '../../system/text/comparison.js';
import { isScalarType } from '../mapping/scalars.js';
import { type MemberMaker, NameMap } from '../name-map.js';
import { type ArrayTree, JsonHolder, type ObjectTree, pathStep, type Scalar, type Tree } from '../text/tree.js';
import { type Retelling, viewOf } from '../text/view.js';
import { baseExceptionType } from './errors.js';
import type { SettingValues } from './settings.js';
import { isReal, plainValue, spell } from './text.js';

const linq = 'Newtonsoft.Json.Linq';

export const tokenType = defineType(`abstract class ${linq}.JToken : IEnumerable<JToken>`);
export const valueTokenType = defineType(`class ${linq}.JValue : JToken, IComparable, IConvertible, IFormattable`);
export const containerTokenType = defineType(`abstract class ${linq}.JContainer : JToken`);
export const arrayTokenType = defineType(`class ${linq}.JArray : JContainer, IList<JToken>`);
export const objectTokenType = defineType(`class ${linq}.JObject : JContainer, IDictionary<string, JToken>`);
export const propertyTokenType = defineType(`class ${linq}.JProperty : JContainer`);

const usualSettings: SettingValues = {};

const kindsByType: Record<string, string> = {
  Boolean: 'Boolean',
  DateTime: 'Date',
  DateTimeOffset: 'Date',
  Guid: 'Guid',
  Uri: 'Uri',
  TimeSpan: 'TimeSpan',
  '[]': 'Bytes',
};

export abstract class Token extends JsonHolder {
  parent: Container | null = null;

  /** Its `JTokenType`. */
  abstract get kind(): string;
  abstract clone(): Token;

  get children(): readonly Token[] {
    return [];
  }

  get root(): Token {
    return this.parent?.root ?? this;
  }

  get path(): string {
    const above = this.parent?.path ?? '';
    if (this.parent instanceof ArrayToken) return above + pathStep(this.parent.children.indexOf(this));
    return this instanceof PropertyToken ? (above + pathStep(this.name)).replace(/^\./, '') : above;
  }
}

/** What a `JValue` holds for a value: every integer and enum is a `long`. */
function heldFor(value: Value): Value {
  const type = typeOf(value);
  if (value !== null && !isScalarType(type)) {
    throw badArgument(`Could not determine JSON object type for type ${type.runtimeText}.`);
  }
  if (type === types.char) return toText(value);
  return type.kind === 'enum' || (integerRanges.has(type) && type !== types.ulong) ? toBigInt(value) : value;
}

export class ValueToken extends Token {
  private held: Value;

  constructor(value: Value) {
    super(valueTokenType);
    this.held = heldFor(value);
  }

  get value(): Value {
    return this.held;
  }

  set value(value: Value) {
    this.held = heldFor(value);
  }

  get kind(): string {
    if (this.held === null) return 'Null';
    if (isReal(this.held)) return 'Float';
    return kindsByType[typeOf(this.held).name] ?? (this.toTree().kind === 'number' ? 'Integer' : 'String');
  }

  clone(): Token {
    return new ValueToken(this.held);
  }

  toTree(): Scalar {
    return spell(this.held);
  }
}

export abstract class Container extends Token {
  /** Undefined until the children are first asked for. */
  protected made: Token[] | undefined;

  protected get tokens(): Token[] {
    this.made ??= this.parsedChildren();
    return this.made;
  }

  /** The children in the JSON that it was made from. */
  protected parsedChildren(): Token[] {
    return [];
  }

  override get children(): readonly Token[] {
    return this.tokens;
  }

  /** Adds a token, a value, or each item of a collection. Gives the index after them. */
  add(content: Value, index = this.tokens.length): number {
    if (content instanceof Token) this.insert(index, content);
    else if (isCollection(content)) return this.addAll([...iterate(content)], index);
    else this.insert(index, new ValueToken(content));
    return index + 1;
  }

  addAll(contents: readonly Value[], index = this.tokens.length): number {
    return contents.reduce<number>((at, content) => this.add(content, at), index);
  }

  removeAt(index: number): void {
    for (const token of this.tokens.splice(checkIndex(index, this.tokens.length), 1)) this.release(token);
  }

  replaceAt(index: number, token: Token | null): void {
    const old = this.tokens[checkIndex(index, this.tokens.length)];
    if (!old || old === token) return;
    this.tokens[index] = this.adopt(token ?? new ValueToken(null), old);
    this.release(old);
  }

  clear(): void {
    while (this.tokens.length > 0) this.removeAt(this.tokens.length - 1);
  }

  protected insert(index: number, token: Token): void {
    this.tokens.splice(checkIndex(index, this.tokens.length + 1), 0, this.adopt(token));
  }

  /** A token has one parent, so one that is taken is copied. */
  protected adopt(token: Token, _replaced?: Token): Token {
    if (token instanceof PropertyToken !== this instanceof ObjectToken) {
      throw badArgument(`Can not add ${token.type.fullName} to ${this.type.fullName}.`);
    }
    const own = token.parent || token === this.root ? token.clone() : token;
    own.parent = this;
    return own;
  }

  protected release(token: Token): void {
    token.parent = null;
  }
}

function isCollection(content: Value): boolean {
  return content !== null && !(content instanceof Token) && isEnumerable(content) && !isScalarType(typeOf(content));
}

export class ArrayToken extends Container {
  constructor(
    contents?: readonly Value[],
    private readonly source?: ArrayTree,
    private readonly settings = usualSettings,
  ) {
    super(arrayTokenType);
    if (contents) this.addAll(contents);
  }

  protected override parsedChildren(): Token[] {
    return this.source?.items.map((item) => this.adopt(lazyToken(item, this.settings))) ?? [];
  }

  get kind(): string {
    return 'Array';
  }

  clone(): Token {
    return new ArrayToken(this.tokens);
  }

  toTree(): Tree {
    if (this.source && !this.made) return viewOf(this.source, asTokens(this.settings));
    return { kind: 'array', items: this.tokens.map((token) => token.toTree()) };
  }
}

export class PropertyToken extends Container {
  constructor(
    readonly name: string,
    content: Value,
  ) {
    super(propertyTokenType);
    if (content instanceof Token) this.made = [this.adopt(content)];
    else this.add(isCollection(content) ? new ArrayToken([content]) : content);
  }

  get kind(): string {
    return 'Property';
  }

  get value(): Token {
    return this.tokens[0] ?? new ValueToken(null);
  }

  override removeAt(): void {
    throw exception(baseExceptionType, `Cannot add or remove items from ${this.type.fullName}.`);
  }

  protected override insert(index: number, token: Token): void {
    if (this.tokens.length > 0)
      throw exception(baseExceptionType, `${this.type.fullName} cannot have multiple values.`);
    super.insert(index, token);
  }

  clone(): Token {
    return new PropertyToken(this.name, this.value);
  }

  toTree(): ObjectTree {
    return { kind: 'object', members: [[this.name, this.value.toTree()]] };
  }
}

export class ObjectToken extends Container implements MemberMaker<PropertyToken> {
  private readonly byName: NameMap<PropertyToken>;

  constructor(
    contents?: readonly Value[],
    source?: ObjectTree,
    private readonly settings = usualSettings,
  ) {
    super(objectTokenType);
    this.byName = new NameMap(false, source, this);
    if (contents) this.addAll(contents);
  }

  memberFrom(name: string, tree: Tree): PropertyToken {
    const property = new PropertyToken(name, lazyToken(tree, this.settings));
    property.parent = this;
    return property;
  }

  hasIdentity(): boolean {
    return true;
  }

  protected override parsedChildren(): Token[] {
    return this.byName.entries.map(([, property]) => property);
  }

  get kind(): string {
    return 'Object';
  }

  get properties(): PropertyToken[] {
    return this.tokens.filter((token) => token instanceof PropertyToken);
  }

  property(name: string, ignoreCase = false): PropertyToken | undefined {
    const exact = this.byName.get(name);
    return exact || !ignoreCase ? exact : this.properties.find((one) => sameLetters(one.name, name));
  }

  set(name: string, token: Token | null): void {
    const property = this.property(name);
    if (property) property.replaceAt(0, token);
    else this.add(new PropertyToken(name, token));
  }

  clone(): Token {
    return new ObjectToken(this.tokens);
  }

  toTree(): Tree {
    const source = this.byName.untouchedSource;
    if (source) return viewOf(source, asTokens(this.settings));
    return { kind: 'object', members: this.properties.map(({ name, value }) => [name, value.toTree()]) };
  }

  protected override adopt(token: Token, replaced?: Token): Token {
    if (token instanceof PropertyToken && (this.byName.get(token.name) ?? replaced) !== replaced) {
      const message = `Can not add property ${token.name} to ${this.type.fullName}. Property with the same name already exists on object.`;
      throw badArgument(message);
    }
    const own = super.adopt(token);
    if (own instanceof PropertyToken) this.byName.set(own.name, own);
    return own;
  }

  protected override release(token: Token): void {
    super.release(token);
    if (token instanceof PropertyToken && this.byName.get(token.name) === token) this.byName.delete(token.name);
  }
}

export function tokenOf(tree: Tree, settings?: SettingValues): Token {
  // The script may change its settings before the last token is made.
  return lazyToken(tree, settings ? { ...settings } : usualSettings);
}

function asTokens(settings: SettingValues): Retelling {
  return {
    scalar: (tree) => spell(heldFor(plainValue(tree, settings))),
    members: ({ members }) => [...new Map(members)],
  };
}

function lazyToken(tree: Tree, settings: SettingValues): Token {
  if (tree.kind === 'array') return new ArrayToken(undefined, tree, settings);
  return tree.kind === 'object'
    ? new ObjectToken(undefined, tree, settings)
    : new ValueToken(plainValue(tree, settings));
}

export function* descendantsOf(token: Token): Generator<Token> {
  for (const child of token.children) {
    yield child;
    yield* descendantsOf(child);
  }
}
