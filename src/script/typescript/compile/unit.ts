import { Script } from 'node:vm';
import { Fault, messageOf } from '../../../model/fault.js';
import { type Snippet, type Span, spanAt } from '../../../model/span.js';
import { codeOnly, importsIn } from './imports.js';
import { lineStartsOf, type Rewritten, unchanged } from './positions.js';
import { type Probed, probesName, withProbes } from './probes.js';
import { isStraight } from './straightness.js';
import { isTidy } from './tidiness.js';
import { Tree } from './tree.js';

/** An import whose specifier is written out. */
export interface Dependency {
  specifier: string;
  span: Span;
  /** Whether it is loaded before the importer starts. */
  isStatic: boolean;
  /** The exports that the importer uses. */
  names: string[];
}

/** Stands in for `import.meta`, which only a real module may use, and is as long. */
const metaName = 'import_meta';

/** One compiled script or imported file, which any number of realms can run. */
export class Unit {
  /** What stack traces call it. */
  readonly filename: string;
  /** Its first line of code, for a fault that has no better place. */
  readonly start: Span;
  readonly dependencies: Dependency[];
  /** Gives a function from the module's variables to its body, an async function. */
  readonly script: Script;
  readonly probed: Probed;
  /** Whether it leaves its realm as it found it. */
  readonly isTidy: boolean;
  /** Whether it ends by itself, whatever data it meets. */
  readonly isStraight: boolean;
  private parsed: Tree | undefined;
  private lineStarts: number[] | undefined;

  private constructor(
    readonly snippet: Snippet,
    private readonly transpiled: Rewritten,
    blanked: string,
    private readonly hasGlobalTest: boolean,
  ) {
    const { file, line } = snippet.span;
    this.filename = line === 1 ? file : `${file}#${line}`;
    const first = /\S.*/.exec(blanked);
    this.start = spanAt(snippet, first?.index ?? 0, first?.[0].trimEnd().length ?? 0);
    this.probed = withProbes(this.tree);
    this.isTidy = isTidy(this.tree);
    this.isStraight = this.isTidy && isStraight(this.tree);
    this.script = this.wrapped('async ');
    this.dependencies = dependenciesOf(snippet, blanked, transpiled.code);
  }

  static async compile(snippet: Snippet, isTypeScript: boolean, hasGlobalTest = false): Promise<Unit> {
    const blanked = codeOnly(snippet.text);
    const text = snippet.text.replace(/\bimport\.meta\b/g, (found, at: number) =>
      blanked.startsWith(found, at) ? metaName : found,
    );
    const transpiled =
      isTypeScript || /\b(import|export)\b/.test(blanked)
        ? (await import('./transpile.js')).transpile(snippet, text, blanked, isTypeScript)
        : unchanged(text);
    return new Unit(snippet, transpiled, blanked, hasGlobalTest);
  }

  /** Of the transpiled code. */
  get tree(): Tree {
    this.parsed ??= new Tree(this.transpiled.code, this.hasGlobalTest);
    return this.parsed;
  }

  /** The tree is most of a script's memory, and seldom needed after its review. */
  forgetTree(): void {
    this.parsed = undefined;
  }

  get usesMeta(): boolean {
    return this.transpiled.code.includes(metaName);
  }

  /** For `require()`, which cannot wait. */
  syncScript(): Script {
    return this.wrapped('');
  }

  /** The offset in `tree` of a place that V8 gives. Both count from 1. */
  offsetAt(line: number, column: number): number {
    this.lineStarts ??= lineStartsOf(this.probed.code);
    return this.probed.originOf((this.lineStarts[line - 1] ?? this.probed.code.length) + column - 1);
  }

  /** The word in the user's file that an offset in `tree` comes from. */
  spanAt(treeOffset: number): Span {
    const { text } = this.snippet;
    const offset = Math.min(this.transpiled.originOf(treeOffset), text.trimEnd().length);
    const word = /^(?:new |await )?[\p{ID_Continue}$]+/u.exec(text.slice(offset, offset + 200));
    return spanAt(this.snippet, offset, word?.[0].length ?? 1);
  }

  private wrapped(kind: 'async ' | ''): Script {
    const parameters = `(exports, require, module, __filename, __dirname, ${metaName}, ${probesName})`;
    // V8 compiles a function in parentheses at once, and so reads it only once. They would confuse a syntax error.
    const [head, tail] = this.tree.root
      ? [`(function ${parameters} { return (${kind}function () {`, '}); })']
      : [`${parameters} => ${kind}function () {`, '}'];
    const body = this.probed.code.replace(/^#!/, '//');
    try {
      return new Script(`${head}\n${body}\n${tail}`, { filename: this.filename, lineOffset: -1 });
    } catch (thrown) {
      throw this.syntaxFault(thrown);
    }
  }

  /**
   * Node starts the stack of a syntax error with its file and line, the text of that line, and a caret under it. That
   * caret is missing on a long line, and a stray `}` shows only at the end, so the tree's own place comes first.
   */
  private syntaxFault(thrown: unknown): Fault {
    const stack = thrown instanceof Error ? (thrown.stack ?? '') : '';
    const [, line = '1', indent = ''] = /:(\d+)\n.*\n([ \t]*)/.exec(stack) ?? [];
    const reported = this.offsetAt(Number(line), indent.length + 1);
    const { mistake, code } = this.tree;
    const offset = mistake?.offset ?? reported;
    const span = this.spanAt(offset);
    let cause = mistake && span.line !== this.spanAt(reported).line ? mistake.message : messageOf(thrown);
    if (offset >= code.trimEnd().length) cause = 'The script ends too soon: a bracket or a quote is still open';
    return new Fault('syntax', `${cause[0]?.toUpperCase()}${cause.slice(1)}.`, { span });
  }
}

function dependenciesOf(snippet: Snippet, blanked: string, code: string): Dependency[] {
  return importsIn(snippet.text, blanked).flatMap(({ specifier, offset, isStatic }): Dependency[] => {
    if (specifier === undefined) return [];
    const span = spanAt(snippet, offset, specifier.length + 2);
    if (!isStatic) return [{ specifier, span, isStatic, names: [] }];
    // An import of types alone leaves no `require` behind.
    const at = code.indexOf(`require('${specifier}')`);
    return at < 0 ? [] : [{ specifier, span, isStatic, names: namesUsed(code, at) }];
  });
}

/** sucrase keeps an import in a variable, and reads each imported name from that. */
function namesUsed(code: string, requireAt: number): string[] {
  const alias = /var (\w+) = $/.exec(code.slice(Math.max(0, requireAt - 200), requireAt))?.[1];
  if (alias === undefined) return [];
  const names = [...code.matchAll(new RegExp(`(?<![\\w$.])${alias}\\.([\\w$]+)`, 'g'))].map(([, name = '']) => name);
  return [...new Set(code.includes(`_interopRequireDefault(${alias})`) ? [...names, 'default'] : names)];
}
