// The whole text is checked at once, but an array or an object is read only when its parts are asked for.
import { Fault } from '../../../../model/fault.js';
import { limits } from '../../../../model/limits.js';
import { unsupported } from '../../../runtime/exceptions.js';
import { type Grammar, JsonScanner } from './scanner.js';
import type { ArrayTree, ObjectTree, Scalar, Tree } from './tree.js';

const openBracket = 0x5b;
const openBrace = 0x7b;
/** How far a closing bracket or brace lies from its opening one in ASCII. */
const toCloser = 2;

/** The work of reading a container is counted in characters, and a part counts as this many more. */
const workOfPart = 16;
/** What was read is forgotten after this much work, since a loop over a large body never comes back to most of it. */
const workRemembered = 4096;
/** A container that takes this much work stays once it has been read so often. */
const costlyWork = 1024;
const mostCostlyReads = 3;

export function readTree(text: string, grammar: Grammar): Tree {
  return new Source(new JsonScanner(text, grammar)).root();
}

/** Whether both are the same piece of one document. A piece may be read more than once. */
export function isSamePiece(left: Tree | undefined, right: Tree | undefined): boolean {
  if (!(left instanceof Piece && right instanceof Piece)) return left === right;
  return left.source === right.source && left.start === right.start;
}

class Source {
  /** For each container, in the order of their starts: where it ends, and the number of the first one after it. */
  private ends = new Int32Array(16);
  /** The number of the container that the scanner meets next. */
  private upcoming = 0;
  private remembered: Container<unknown>[] = [];
  /** By their numbers. A parent that is read again must give the same ones, or they would never be found to stay. */
  private costly: Map<number, Tree> | undefined;
  /** Parts are gathered here and then copied, since an array that grows by itself takes several times the room. */
  private gathered: unknown[] = [];
  private work = 0;

  constructor(readonly scanner: JsonScanner) {}

  root(): Tree {
    const { scanner } = this;
    this.check(0);
    if (scanner.next() !== -1) {
      if (scanner.grammar.stopsEarly) throw unsupported('a JsonTextReader on text that goes on after its first value');
      scanner.refuse('the end of the text');
    }
    scanner.at = 0;
    this.upcoming = 0;
    return this.piece();
  }

  endOf(container: number): number {
    return this.ends[2 * container] ?? 0;
  }

  /** Reads the parts of a container, and has it forget them again in time. */
  partsOf<Part>(container: Container<Part> & Tree, closer: number): Part[] {
    const { scanner } = this;
    if (this.work > workRemembered) {
      for (const earlier of this.remembered) earlier.forget();
      this.remembered = [];
      this.work = 0;
    }
    const workBefore = this.work;
    const gathered = this.gathered as Part[];
    let count = 0;
    scanner.at = container.start;
    this.upcoming = container.number + 1;
    for (let more = scanner.hasFirst(closer); more; more = scanner.hasAnother(closer)) {
      gathered[count++] = container.nextPart();
    }
    const parts = gathered.slice(0, count);
    if (count * workOfPart >= costlyWork) this.gathered = [];
    this.work += workOfPart * (parts.length + 1);
    if (this.work - workBefore >= costlyWork) {
      this.costly ??= new Map();
      this.costly.set(container.number, container);
      if (++container.costlyReads >= mostCostlyReads) return parts;
    }
    this.remembered.push(container);
    return parts;
  }

  /** The next value. A container is stepped over. */
  piece(): Tree {
    const { scanner, upcoming } = this;
    const code = scanner.next();
    const start = scanner.at;
    if (code !== openBracket && code !== openBrace) {
      const kind = scanner.scalar(code, true);
      this.work += scanner.at - start;
      return new ScalarPiece(this, start, scanner.at, kind, scanner.scalarText(kind, start));
    }
    scanner.at = this.endOf(upcoming);
    this.upcoming = this.ends[2 * upcoming + 1] ?? 0;
    const known = this.costly?.get(upcoming);
    if (known) return known;
    return code === openBracket ? new ArrayPiece(this, start, upcoming) : new ObjectPiece(this, start, upcoming);
  }

  private check(depth: number): void {
    if (depth > limits.nesting) {
      throw new Fault('limit', `The JSON is nested deeper than the limit of ${limits.nesting} levels.`);
    }
    const { scanner } = this;
    const code = scanner.next();
    if (code !== openBracket && code !== openBrace) {
      scanner.scalar(code, depth > 0);
      return;
    }
    const slot = 2 * this.upcoming++;
    if (slot === this.ends.length) {
      const grown = new Int32Array(2 * slot);
      grown.set(this.ends);
      this.ends = grown;
    }
    for (let more = scanner.hasFirst(code + toCloser); more; more = scanner.hasAnother(code + toCloser)) {
      if (code === openBrace) scanner.skipName();
      this.check(depth + 1);
    }
    this.ends[slot] = scanner.at;
    this.ends[slot + 1] = this.upcoming;
  }
}

abstract class Piece {
  abstract readonly source: Source;
  abstract readonly start: number;
  abstract readonly end: number;

  get raw(): string {
    return this.source.scanner.text.slice(this.start, this.end);
  }
}

class ScalarPiece extends Piece implements Scalar {
  constructor(
    readonly source: Source,
    readonly start: number,
    readonly end: number,
    readonly kind: Scalar['kind'],
    readonly text: string,
  ) {
    super();
  }
}

abstract class Container<Part> extends Piece {
  costlyReads = 0;
  protected parts: Part[] | undefined;

  constructor(
    readonly source: Source,
    readonly start: number,
    readonly number: number,
  ) {
    super();
  }

  get end(): number {
    return this.source.endOf(this.number);
  }

  abstract nextPart(): Part;

  forget(): void {
    this.parts = undefined;
  }
}

class ArrayPiece extends Container<Tree> implements ArrayTree {
  get kind(): 'array' {
    return 'array';
  }

  get items(): Tree[] {
    this.parts ??= this.source.partsOf(this, openBracket + toCloser);
    return this.parts;
  }

  nextPart(): Tree {
    return this.source.piece();
  }
}

class ObjectPiece extends Container<[string, Tree]> implements ObjectTree {
  get kind(): 'object' {
    return 'object';
  }

  get members(): [string, Tree][] {
    this.parts ??= this.source.partsOf(this, openBrace + toCloser);
    return this.parts;
  }

  nextPart(): [string, Tree] {
    return [this.source.scanner.name(), this.source.piece()];
  }
}
