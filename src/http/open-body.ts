import type { Socket } from 'node:net';
import { PassThrough } from 'node:stream';

/** The bytes of a response that is still arriving. Destroying it ends its connection. */
export class OpenBody extends PassThrough {
  /** Why it ended too soon. It is no stream error, which would drop the bytes that came before it. */
  breach: unknown;

  /** `socket` is for a protocol that also writes. */
  constructor(readonly socket?: Socket) {
    super();
  }

  add(bytes: Buffer): void {
    if (this.writable && bytes.length > 0) this.write(bytes);
  }

  finish(breach?: unknown): void {
    if (!this.writable) return;
    this.breach = breach;
    this.end();
  }
}
