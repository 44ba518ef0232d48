import type { TypeNode } from '../ast.js';
import { TypeArgumentReader } from '../type-arguments.js';
import { notPlain, type Scanner, typeKeywords } from './scanner.js';

/** Passes a name, and the type arguments that stand between it and a `(` or a `{`. */
export function nameWithArguments(scanner: Scanner): { name: string; typeArguments: TypeNode[] } {
  const { end } = scanner;
  const name = scanner.name();
  if (!scanner.at('<')) return { name, typeArguments: [] };
  const reader = new TypeArgumentReader(scanner.source, scanner.end);
  const typeArguments = reader.arguments();
  if (!typeArguments) return { name, typeArguments: [] };
  if (scanner.start !== end || !reader.take(/(?=\s*[({])/y)) throw notPlain;
  scanner.moveTo(reader.offset);
  return { name, typeArguments };
}

/** The type after `new`. */
export function createdType(scanner: Scanner, qualifier?: TypeNode): TypeNode {
  scanner.deepen();
  const { span } = scanner;
  const { name, typeArguments: args } = nameWithArguments(scanner);
  const type: TypeNode = { kind: 'named', span, qualifier, name, args, arity: args.length };
  return scanner.take('.') ? createdType(scanner, type) : type;
}

/** The type of a variable or a cast. */
export function plainType(scanner: Scanner): TypeNode {
  const { start } = scanner;
  let type = namedType(scanner);
  if (scanner.take('?')) type = { kind: 'nullable', span: scanner.spanFrom(start), element: type };
  if (!scanner.take('[')) return type;
  scanner.expect(']');
  return { kind: 'array', span: scanner.spanFrom(start), element: type, rank: 1 };
}

export function namedType(scanner: Scanner, qualifier?: TypeNode): TypeNode {
  scanner.deepen();
  const { span } = scanner;
  if (!qualifier && typeKeywords.has(scanner.text))
    return { kind: 'named', span, name: scanner.next(), args: [], arity: 0 };
  const name = scanner.name();
  const args = scanner.take('<') ? scanner.list('>', () => plainType(scanner)) : undefined;
  if (args?.length === 0) throw notPlain;
  const type: TypeNode = { kind: 'named', span, qualifier, name, args: args ?? [], arity: args?.length ?? 0 };
  return scanner.take('.') ? namedType(scanner, type) : type;
}
