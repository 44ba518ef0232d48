import { type LevelName, levelNames } from '../../template/variables.js';

/** What else one file leaves to later ones. */
type Leftover = 'request' | 'cookies' | 'state';

/** Stands for a file whose name is known only in the run. */
export const anyFile = '*';

/** What passes between one test file and the others. Keys are in lower case, since httptest files ignore case. */
export class Flow {
  /** What it reads before it has surely set that itself, each with the words for `tprun list`. */
  readonly reads = new Map<string, string>();
  readonly writes = new Set<string>();
  /** The names of the files on disk that it uses, each with whether it writes there. */
  readonly files = new Map<string, boolean>();
  /** Why the flow within its collection cannot be worked out, if it cannot. */
  obstacle: string | undefined;
  /** Why it may read any value of an earlier file, if it may. */
  readsAnything: string | undefined;
  /** The same as `obstacle` for the whole run. */
  runWideObstacle: string | undefined;
  private readonly surelyWritten = new Set<string>();

  /** Without a level it is the strongest that has a value, so a file's own value hides only the weaker ones. */
  readVariable(name: string, level?: LevelName): void {
    for (const each of level ? [level] : levelNames) {
      if (this.surelyWritten.has(`${each} ${name}`)) return;
      this.read(each, name, `'${name}'`);
    }
  }

  writeVariable(name: string, level: LevelName | undefined, isSure: boolean): void {
    for (const each of level ? [level] : levelNames) this.write(each, name, isSure);
  }

  read(kind: LevelName | Leftover, name: string, words: string): void {
    const key = `${kind} ${name}`;
    if (!this.surelyWritten.has(key)) this.reads.set(key.toLowerCase(), words);
  }

  write(kind: LevelName | Leftover, name: string, isSure: boolean): void {
    const key = `${kind} ${name}`;
    this.writes.add(key.toLowerCase());
    if (isSure) this.surelyWritten.add(key);
  }

  /** `key` is one of `writes`. */
  surelyWrites(key: string): boolean {
    return [...this.surelyWritten].some((each) => each.toLowerCase() === key);
  }

  /** For a dialect whose files each get a copy of the values: only what it reads can matter to its collection. */
  keepValuesToItself(): void {
    for (const key of this.writes) if (!key.startsWith('state ')) this.writes.delete(key);
    this.readsAnything ??= this.obstacle;
    this.obstacle = undefined;
  }

  /** For what a needed request hands over, wherever it has run. */
  receive(other: Flow): void {
    for (const key of other.writes) if (!key.startsWith('state ')) this.writes.add(key);
    for (const key of other.surelyWritten) this.surelyWritten.add(key);
    this.obstacle ??= other.obstacle;
    if (other.writes.has('cookies ')) this.write('cookies', '', true);
  }

  /** For requests that run inside this file. */
  include(other: Flow): void {
    for (const [key, words] of other.reads) this.reads.set(key, words);
    for (const key of other.writes) this.writes.add(key);
    for (const [name, isWrite] of other.files) this.files.set(name, isWrite || this.files.get(name) === true);
    this.obstacle ??= other.obstacle;
    this.readsAnything ??= other.readsAnything;
    this.runWideObstacle ??= other.runWideObstacle;
  }

  /** A copy that knows what is surely set by now. */
  fork(): Flow {
    const copy = new Flow();
    for (const key of this.surelyWritten) copy.surelyWritten.add(key);
    return copy;
  }

  useFile(path: string, isWrite: boolean): void {
    // `>> out.json` goes on to `out-1.json`.
    const name = path.includes('{{') ? anyFile : path.replace(/^.*[\\/]|(?:-\d+)?\.[^./\\]*$/g, '').toLowerCase();
    this.files.set(name, isWrite || this.files.get(name) === true);
  }
}
