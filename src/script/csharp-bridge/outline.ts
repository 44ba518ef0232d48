// Divides a C# script into the pieces that run only when something names them.

import type { MethodNode, StatementOf, TypeDeclaration, TypeNode, Unit } from '../../csharp/extend.js';
import type { ScriptSource } from '../../csharp/index.js';
import { parseWithLoads } from '../../csharp/index.js';
import { type Span, spanAt } from '../../model/span.js';
import { asMember, type Deed, type Outline, type Routine, routineAt } from '../review/outline.js';
import { slipsIn } from './slips.js';
import { childrenOf, type Node, nodesIn, pathOf } from './syntax-nodes.js';
import { isLibraryAssertion, type Vocabulary } from './vocabulary.js';

const testAttribute = /^(\w+\.)*(Fact|Theory|Test|TestCase|TestMethod)(Attribute)?$/;
/** Members that C# calls without the script naming them. */
const calledUnnamed = /^(Dispose(Async)?|Get(Async)?Enumerator|GetAwaiter|MoveNext(Async)?|Deconstruct|Add|op_\w+)$|\W/;
const effect =
  /^(tp\.)?(Set|Remove|Register|Configure|Exit)\w*$|Variables\.(Set|Remove|Clear)|\.(EnsureSuccessStatusCode|Equals|(Send|Post|Put|Patch|Delete)\w*Async)$|^File\./;

export async function outlineOf(source: ScriptSource, words: Vocabulary): Promise<Outline> {
  const { snippet } = source;
  const units = await parseWithLoads(source);
  const first = /^[ \t]*(?!\/\/)(\S.*)/m.exec(snippet.text);
  const code = first?.[1] ?? '';
  const start = spanAt(snippet, first ? first.index + first[0].length - code.length : 0, code.trimEnd().length);
  const nodesOfUnits = units.map((unit) => nodesIn(unit, true));
  const nodes = ([] as Node[]).concat(...nodesOfUnits);
  // A method of the script's own hides an assertion of the same name.
  const declared = new Set(nodes.filter((node): node is MethodNode => node.kind === 'method').map(({ name }) => name));
  const vocabulary: Vocabulary = {
    isTest: (path) => !declared.has(path) && words.isTest(path),
    isAssertion: (path) =>
      (!declared.has(path) && words.isAssertion(path)) ||
      (isLibraryAssertion(path) && !declared.has(path.slice(path.lastIndexOf('.') + 1))),
  };
  const reflects = nodes.some((node) => node.kind === 'member' && /^GetMethods?$/.test(node.name));
  const divided = units.map((unit) => new Division(unit, start, vocabulary, reflects).routines);
  const slips = units.slice(-1).flatMap((unit) => slipsIn(unit, nodesOfUnits.at(-1) ?? [], vocabulary));
  return { start, own: divided.pop() ?? [], borrowed: divided.flat(), slips };
}

class Division {
  readonly routines: Routine[] = [];

  constructor(
    unit: Unit,
    start: Span,
    private readonly vocabulary: Vocabulary,
    private readonly reflects: boolean,
  ) {
    const top = this.add(start);
    for (const node of childrenOf(unit)) this.visit(node, top);
  }

  private add(span: Span, name?: string): Routine {
    const routine = routineAt(span, name);
    this.routines.push(routine);
    return routine;
  }

  private visit(node: Node | TypeNode, outer: Routine, owner?: TypeDeclaration): void {
    const routine = this.routineOf(node, owner) ?? outer;
    const deed = this.deedOf(node);
    if (deed) routine.deeds.add(deed);
    if (node.kind === 'name' || node.kind === 'member' || node.kind === 'named')
      routine.mentions.add(asMember(node.name));
    if (node.kind === 'name') routine.mentions.add(node.name);
    const lambdas = node.kind === 'variables' ? this.lambdasIn(node.declarators) : undefined;
    for (const child of childrenOf(node)) {
      this.visit(child, lambdas?.get(child) ?? routine, node.kind === 'type' ? node : undefined);
    }
  }

  private lambdasIn(declarators: StatementOf<'variables'>['declarators']): Map<unknown, Routine> {
    const named = declarators.filter(({ value }) => value?.kind === 'lambda');
    return new Map(named.map(({ name, span, value }) => [value, this.add(span, name)]));
  }

  private routineOf(node: Node | TypeNode, owner: TypeDeclaration | undefined): Routine | undefined {
    if (node.kind === 'type') return this.add(node.span, asMember(node.name));
    if (node.kind !== 'method') return undefined;
    const attribute = node.attributes.find(({ name }) => testAttribute.test(name));
    if (owner && (this.reflects || (!attribute && mayBeCalledUnnamed(node, owner)))) return undefined;
    const isMember = owner !== undefined || node.parameters[0]?.mode === 'this';
    const routine = this.add(node.span, isMember ? asMember(node.name) : node.name);
    if (!attribute) return routine;
    routine.deeds.add('test');
    return Object.assign(routine, { title: `the [${attribute.name}] method '${node.name}'` });
  }

  private deedOf(node: Node | TypeNode): Deed | undefined {
    if (node.kind === 'throw') return 'effect';
    if (node.kind !== 'call') return undefined;
    const path = pathOf(node.callee);
    if (this.vocabulary.isTest(path) || /\.Test$/.test(path)) return 'test';
    if (this.vocabulary.isAssertion(path)) return 'assertion';
    return effect.test(path) ? 'effect' : undefined;
  }
}

/** A public method of a type with a base may be what an interface asks for. */
function mayBeCalledUnnamed({ name, modifiers }: MethodNode, { bases }: TypeDeclaration): boolean {
  return (
    calledUnnamed.test(name) || modifiers.includes('override') || (bases.length > 0 && !modifiers.includes('static'))
  );
}
