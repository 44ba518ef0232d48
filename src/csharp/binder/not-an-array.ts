// A `dynamic` body may hold an object or a text where the script expects an array. .NET fails there, so what tprun
// lets `dynamic` do beyond .NET must not go through that object's members, or that text's characters, unasked.
import type { Span } from '../../model/span.js';
import type { Member, Parameter, Type, Value } from '../runtime/declarations.js';
import { types } from '../runtime/types.js';
import { typeOf } from '../runtime/values.js';
import type { StatementOf } from '../syntax/ast.js';
import { type Code, compute, isDynamic } from './code.js';
import { binderException, locate } from './errors.js';
import type { Argument } from './overloads.js';

/** An expando that only tprun can enumerate. .NET's own is a collection there too. */
export function isBodyObject(type: Type): boolean {
  return type.hooks.dynamic?.first === true && type.facts.container !== 'System.Dynamic';
}

function refusal(reader: string, found: 'an object' | 'a string', span: Span): unknown {
  const hint =
    found === 'a string'
      ? "To go through its characters, cast it to 'string'."
      : "To go through its members, read their '.Key' or '.Value', or cast it to 'IDictionary<string, object>'.";
  return locate(binderException(`'${reader}' needs an array, but the value is ${found}.`, hint), span);
}

function readsPair(node: unknown, variable: string): boolean {
  if (typeof node !== 'object' || node === null) return false;
  const { kind, name, target } = node as { kind?: string; name?: string; target?: { name?: string } };
  if (kind === 'member' && (name === 'Key' || name === 'Value') && target?.name === variable) return true;
  return Object.values(node).some((part) => readsPair(part, variable));
}

/** The source of a `foreach`, which refuses an object unless the loop treats its items as members. */
export function loopSource(source: Code, { target, body, source: { span } }: StatementOf<'foreach'>): Code {
  if (!isDynamic(source) || target.kind !== 'declaration') return source;
  const isPair = target.type.kind === 'named' && target.type.name === 'KeyValuePair';
  if (isPair || readsPair(body, target.name)) return source;
  const checked = ([value = null]: Value[]): Value => {
    if (isBodyObject(typeOf(value))) throw refusal('foreach', 'an object', span);
    return value;
  };
  return compute(source.type, [source], checked, span);
}

const lambdaOnPairs = /(\w+)[\w\s,]*\)?\s*=>[\s\S]*\b\1\??\.(?:Key|Value)\b/;
const lambdaOnProperties = /(\w+)[\w\s,]*\)?\s*=>[\s\S]*\b\1\??\.Name\b/;
const characterTest = /\b[cC]har\.|'(?:\\.+?|[^'])'/;

const isSequence = (parameter: Parameter | undefined): boolean => parameter?.type.name === 'IEnumerable';
const mentions = (args: Argument[], pattern: RegExp): boolean => args.some(({ text = '' }) => pattern.test(text));

/** For LINQ on a `dynamic` receiver, which has turned out to be of `type`. .NET has no such call at all. */
export function checkQuerySource(type: Type, name: string, methods: Member[], args: Argument[], span: Span): void {
  if (!methods.some(({ owner, name: own }) => own === name && owner.name === 'Enumerable')) return;
  if (type === types.string && !mentions(args, characterTest)) throw refusal(name, 'a string', span);
  const isObject = type.hooks.dynamic?.first || type.name === 'JObject' || type.name === 'JsonObject';
  if (!isObject || mentions(args, lambdaOnPairs)) return;
  if (type.name !== 'JObject' || !mentions(args, lambdaOnProperties)) throw refusal(name, 'an object', span);
}

/** For a call with `dynamic` arguments, once their types are known. */
export function checkSequenceArguments(name: string, methods: readonly Member[], args: Argument[], span: Span): void {
  for (const [index, { code, name: label }] of args.entries()) {
    if (!isBodyObject(code.type) || mentions(args, lambdaOnPairs)) continue;
    const places = methods.flatMap(({ parameters }) =>
      parameters.filter((parameter, at) => (label ? parameter.name === label : at === index)),
    );
    const isCollection = places.some((parameter) => parameter.name === 'collection' && isSequence(parameter));
    if (isCollection || (places.length > 0 && places.every(isSequence))) throw refusal(name, 'an object', span);
  }
}
