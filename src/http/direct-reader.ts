import type { OnReadOpts, Socket } from 'node:net';

/** Every read is copied out at once, so all sockets can share it. */
let inbox: Buffer | undefined;

/** Takes a plain socket's bytes past Node's stream, whose queue and events cost more than a small response does. */
export class DirectReader {
  private onData: ((bytes: Buffer) => void) | undefined;
  private isClaimed = false;

  /** For the options of a socket that nothing else will read, as TLS or a tunnel would. */
  claim(): OnReadOpts {
    this.isClaimed = true;
    inbox ??= Buffer.allocUnsafe(256 * 1024);
    const buffer = inbox;
    const callback = (length: number): boolean => {
      const bytes = Buffer.allocUnsafe(length);
      buffer.copy(bytes, 0, 0, length);
      this.onData?.(bytes);
      return true;
    };
    return { buffer, callback };
  }

  listen(socket: Socket, onData: (bytes: Buffer) => void): void {
    if (this.isClaimed) this.onData = onData;
    else socket.on('data', onData);
    // A proxy's tunnel comes paused.
    socket.resume();
  }
}
