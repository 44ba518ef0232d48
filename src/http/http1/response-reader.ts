// Our own, since llhttp, which Node and undici use, refuses responses that RFC 9112 allows.
import type { Header } from '../../model/exchange.js';
import { BadResponse, CutShort, quotedStart } from '../bad-response.js';
import { isBodiless, isChunked, listedIn, promisedLength, shorterThanPromised } from '../framing.js';
import { BodyBuffer, largestHead, tooLarge, type WireRequest } from '../wire.js';
import { addHeaderLine, type Head, plainHeadIn, readStatusLine, refuseOtherProtocol } from './head.js';

type State = 'head' | 'sized body' | 'open body' | 'chunk size' | 'chunk' | 'chunk end' | 'trailers' | 'done';

const lineFeed = 0x0a;
const usualHeadBytes = 2048;
const chunkSizeLine = /^([\da-f]+)[ \t]*(?:;[^\r\0]*)?$/i;
const stoppedIn: Partial<Record<State, string>> = {
  head: 'before the end of its headers',
  'open body': 'with a reset, so its body may be cut short',
  trailers: 'before the empty line that follows its last chunk',
};

/** Reads the response to one request from the bytes of a connection, however they are split. */
export class ResponseReader {
  /** Of the final response, once all of it has come. */
  head: Head | undefined;
  readonly body: BodyBuffer;
  /** Whether any of a response has come, even of an interim one. */
  hasBegun = false;
  wasToldToContinue = false;
  /** Whether the connection is fit for another request afterwards. */
  keepsAlive = false;
  /** Whether a header may have a byte that is no ASCII. */
  isBeyondAscii = true;
  private state: State = 'head';
  private draft: Head | undefined;
  private readonly trailers: Header[] = [];
  private lineStart = '';
  private roomForLines = largestHead;
  private promised: number | undefined;
  /** Of the sized body, or of the chunk. */
  private remaining = 0;
  private hasChunks = false;
  private chunkLineHadReturn = true;

  constructor(
    private readonly request: WireRequest,
    private readonly maxBytes: number,
    /** Whether what follows a 101 is wanted, as a body. */
    private readonly followsUpgrade = false,
  ) {
    this.body = new BodyBuffer(maxBytes);
  }

  /** True once the response is whole. */
  read(bytes: Buffer): boolean {
    let at = this.hasBegun || this.lineStart !== '' ? 0 : this.readPlainHead(bytes);
    while (at < bytes.length && this.state !== 'done') {
      const isData = this.state === 'sized body' || this.state === 'open body' || this.state === 'chunk';
      at = isData ? this.readData(bytes, at) : this.readLine(bytes, at);
    }
    if (at < bytes.length) this.refuseSurplus(bytes.subarray(at));
    return this.state === 'done';
  }

  get endsWithConnection(): boolean {
    return this.state === 'open body';
  }

  /** Why the end of the connection came too soon; undefined if nothing had come, or only interim responses. */
  whatIsMissing(): CutShort | undefined {
    if (this.state === 'sized body') return shorterThanPromised(this.body.size, this.body.size + this.remaining);
    if (this.state === 'head' && !this.draft && this.lineStart.trim() === '') return undefined;
    return new CutShort(stoppedIn[this.state] ?? 'before its last chunk');
  }

  /** Most heads come whole and have nothing unusual, and one pattern then does for all lines. Gives where it ends. */
  private readPlainHead(bytes: Buffer): number {
    const text = bytes.toString('latin1', 0, usualHeadBytes);
    const head = plainHeadIn(text);
    if (!head) return 0;
    this.hasBegun = true;
    this.isBeyondAscii = false;
    this.beginBody(head);
    return text.indexOf('\r\n\r\n') + 4;
  }

  private readData(bytes: Buffer, at: number): number {
    const end = Math.min(bytes.length, at + this.remaining);
    if (!this.body.add(bytes.subarray(at, end))) throw tooLarge(this.maxBytes);
    this.remaining -= end - at;
    if (this.remaining === 0) this.state = this.state === 'chunk' ? 'chunk end' : 'done';
    return end;
  }

  private readLine(bytes: Buffer, at: number): number {
    const feed = bytes.indexOf(lineFeed, at);
    const end = feed === -1 ? bytes.length : feed;
    this.roomForLines -= end - at + 1;
    if (this.roomForLines < 0) {
      const what = this.state === 'head' || this.state === 'trailers' ? 'headers' : 'a chunk line';
      throw new BadResponse(`has ${what} over the limit of ${largestHead / 1024} KiB`);
    }
    const line = this.lineStart + bytes.toString('latin1', at, end);
    this.lineStart = feed === -1 ? line : '';
    if (feed === -1) {
      if (this.state === 'head' && !this.draft) refuseOtherProtocol(line);
      return end;
    }
    const hasReturn = line.endsWith('\r');
    this.takeLine(hasReturn ? line.slice(0, -1) : line, hasReturn);
    return end + 1;
  }

  private takeLine(line: string, hasReturn: boolean): void {
    if (this.state === 'head') this.takeHeadLine(line);
    else if (this.state === 'chunk size') this.beginChunk(line, hasReturn);
    else if (this.state === 'chunk end') {
      // A chunk that is one byte short would otherwise take its own carriage return for data.
      if (line !== '' || (this.chunkLineHadReturn && !hasReturn)) {
        throw new BadResponse('has a chunk that does not end where its size says');
      }
      this.state = 'chunk size';
    } else if (line === '') this.state = 'done';
    else addHeaderLine(this.trailers, line);
  }

  private takeHeadLine(line: string): void {
    const { draft } = this;
    if (draft && line !== '') addHeaderLine(draft.headers, line);
    else if (draft) {
      this.draft = undefined;
      this.roomForLines = largestHead;
      if (draft.status >= 200 || draft.status === 101) this.beginBody(draft);
      else this.wasToldToContinue ||= draft.status === 100;
    } else if (line !== '') {
      this.hasBegun = true;
      this.draft = readStatusLine(line);
    }
  }

  private beginBody(head: Head): void {
    const { method, upgrade } = this.request;
    if (head.status === 101 && !upgrade) throw new BadResponse('switches to another protocol without being asked');
    this.head = head;
    this.state = 'done';
    if (head.status === 101 && this.followsUpgrade) {
      this.state = 'open body';
      this.remaining = Number.POSITIVE_INFINITY;
    }
    // What follows these is not HTTP.
    if (head.status === 101 || (method === 'CONNECT' && head.status < 300)) return;
    const wishes = listedIn(head, 'connection');
    this.keepsAlive = !wishes.includes('close') && (head.version === '1.1' || wishes.includes('keep-alive'));
    if (isBodiless(method, head.status)) {
      // A server that announces a body here may well send it.
      this.keepsAlive &&= listedIn(head, 'content-length').every((length) => length === '0') && !isEncoded(head);
      return;
    }
    this.promised = promisedLength(head);
    this.hasChunks = isChunked(head);
    if (this.hasChunks) {
      this.state = 'chunk size';
      this.keepsAlive &&= this.promised === undefined && head.version === '1.1';
    } else if (this.promised === undefined || isEncoded(head)) {
      this.state = 'open body';
      this.remaining = Number.POSITIVE_INFINITY;
      this.keepsAlive = false;
    } else if (this.promised > 0) {
      this.state = 'sized body';
      this.remaining = this.promised;
    }
  }

  private beginChunk(line: string, hasReturn: boolean): void {
    const size = chunkSizeLine.exec(line)?.[1];
    if (!size) throw new BadResponse(`says that it is chunked, but has ${quotedStart(line)} for the size of a chunk`);
    this.remaining = Number.parseInt(size, 16);
    this.chunkLineHadReturn = hasReturn;
    this.roomForLines = largestHead;
    this.state = this.remaining > 0 ? 'chunk' : 'trailers';
    if (this.remaining === 0 && this.promised !== undefined && this.promised !== this.body.size) {
      const sizes = `its chunks hold ${this.body.size} bytes, not ${this.promised}`;
      throw new BadResponse(`has both Transfer-Encoding: chunked and a Content-Length, and they conflict: ${sizes}`);
    }
  }

  private refuseSurplus(surplus: Buffer): void {
    // Old servers add a line break.
    if (surplus.every((byte) => byte === lineFeed || byte === 0x0d)) return;
    this.keepsAlive = false;
    if (this.hasChunks) throw new BadResponse('goes on after its last chunk');
    if (this.promised !== undefined) throw new BadResponse('is longer than its Content-Length says');
  }
}

function isEncoded(head: Head): boolean {
  return listedIn(head, 'transfer-encoding').some((coding) => coding !== 'identity');
}
