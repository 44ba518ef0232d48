import { realpathSync, statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { findFile } from '../files/find-file.js';
import { readText } from '../files/read-text.js';
import { Fault, type Problem, toFault } from '../model/fault.js';
import { limits } from '../model/limits.js';
import { cached } from '../model/maps.js';
import { type Snippet, wholeFile } from '../model/span.js';
import { type Asked, type Package, packageHolding, packageNamed, typesOf } from './packages.js';
import type { Type } from './runtime/declarations.js';
import type { ScriptSource } from './source.js';
import type { Directive, TypeNode, Unit } from './syntax/ast.js';
import type { Dialect } from './syntax/dialect.js';
import { parsePlainScript } from './syntax/plain/script.js';

const parsedFiles = new Map<string, { stamp: string; text: string; unit: Unit }>();

const parsedSnippets = new WeakMap<Snippet, Promise<Unit>>();

/** The grammar is loaded for the first script that needs it. */
async function parse(snippet: Snippet, dialect?: Dialect): Promise<Unit> {
  const plain = dialect ? undefined : parsePlainScript(snippet);
  return plain ?? (await import('./syntax/parse.js')).parseUnit(snippet, dialect);
}

/** The syntax of a script alone. Rejects if it does not parse. */
export function parseScript(snippet: Snippet, dialect?: Dialect): Promise<Unit> {
  return cached(parsedSnippets, snippet, () => parse(snippet, dialect));
}

/** Gives nothing for a script that needs the grammar, or has been parsed before. */
export function parseIfPlain(snippet: Snippet): Unit | undefined {
  const unit = parsedSnippets.has(snippet) ? undefined : parsePlainScript(snippet);
  if (unit) parsedSnippets.set(snippet, Promise.resolve(unit));
  return unit;
}

async function parseFile(path: string): Promise<{ text: string; unit: Unit }> {
  const { mtimeMs, size } = statSync(path);
  const stamp = `${mtimeMs}:${size}`;
  const known = parsedFiles.get(path);
  if (known?.stamp === stamp) return known;
  const text = readText(path);
  const parsed = { stamp, text, unit: await parse(wholeFile(path, text)) };
  parsedFiles.set(path, parsed);
  return parsed;
}

function beside(written: string, from: string): string {
  return resolve(dirname(from), written.replaceAll('\\', '/'));
}

/** Gathers a script and the files that it loads, each once, in the order in which they run. */
export class Loader {
  readonly units: Unit[] = [];
  readonly errors: Fault[] = [];
  readonly warnings: Problem[] = [];
  /** Those that a directive or a `using` asks for. */
  readonly packages = new Map<Package, Type[]>();
  /** The text of each file, by its path. */
  readonly texts = new Map<string, string>();
  private readonly seen = new Set<string>();

  constructor(private readonly source: ScriptSource) {}

  async loadScript(): Promise<void> {
    const { snippet, dialect } = this.source;
    this.seen.add(snippet.span.file);
    this.texts.set(snippet.span.file, snippet.text);
    try {
      await this.add(await parseScript(snippet, dialect), 0);
    } catch (thrown) {
      this.errors.push(toFault(thrown, snippet.span));
    }
  }

  private async add(unit: Unit, depth: number): Promise<void> {
    for (const directive of unit.directives) {
      try {
        const asked = { file: directive.span.file, version: directive.argument.split(',')[1]?.trim() ?? '' };
        if (directive.name === 'load') await this.loadFile(directive, depth + 1);
        else await this.ask(packageNamed(directive, this.source.profile.packages), asked);
      } catch (thrown) {
        this.errors.push(toFault(thrown, directive.span));
      }
    }
    for (const { target } of unit.usings)
      await this.ask(packageHolding(dottedName(target)), { file: target.span.file });
    this.units.push(unit);
  }

  /** Adds the packages whose types the script names in full, which needs no `using`. */
  async askForSpeltOut(): Promise<void> {
    for (const [file, text] of this.texts) {
      for (const name of new Set(text.match(/\b\w+(\.\w+)+/g))) await this.ask(packageHolding(name), { file });
    }
  }

  private async ask(wanted: Package | undefined, asked: Asked): Promise<void> {
    if (wanted) this.packages.set(wanted, await typesOf(wanted, asked));
  }

  private async loadFile(directive: Directive, depth: number): Promise<void> {
    if (depth > limits.loadDepth)
      throw new Fault('limit', `'#load' is nested deeper than the limit of ${limits.loadDepth} files.`);
    const path = this.locate(directive);
    const identity = realpathSync(path);
    if (this.seen.has(identity) || this.seen.has(path)) return;
    this.seen.add(identity);
    const { text, unit } = await parseFile(path);
    this.texts.set(path, text);
    await this.add(unit, depth);
  }

  private locate({ argument, span }: Directive): string {
    const wanted = (this.source.resolveLoad ?? beside)(argument, span.file);
    const found = argument ? findFile(wanted) : undefined;
    if (!found)
      throw new Fault('file', `Cannot load '${argument}': there is no such file.`, {
        hint: 'The path starts from the folder of the script that has this line.',
      });
    if (found !== wanted) {
      const message = `'${argument}' differs in letter case from the path of the file '${basename(found)}'.`;
      this.warnings.push({
        severity: 'warning',
        message,
        span,
        hint: 'tprun loads it anyway; other tools do so only on Windows and macOS.',
      });
    }
    return found;
  }
}

/** Whether a script asks for no other file and no package. */
export function standsAlone({ directives, usings }: Unit): boolean {
  return directives.length === 0 && !usings.some(({ target }) => packageHolding(dottedName(target)));
}

function dottedName(type: TypeNode): string {
  if (type.kind !== 'named') return '';
  return type.qualifier ? `${dottedName(type.qualifier)}.${type.name}` : type.name;
}
