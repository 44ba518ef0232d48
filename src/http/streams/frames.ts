// The frames of a WebSocket, by the `ws` package, over a socket that our own client has opened.
import type { Socket } from 'node:net';
import type { Writable } from 'node:stream';
import * as ws from 'ws';

export interface Sender {
  send(data: Buffer, options: { binary: boolean; fin: true; mask: true; compress: false }): void;
  pong(data: Buffer, mask: true): void;
  close(code: number | undefined, reason: undefined, mask: true, written: () => void): void;
}

/** The package exports these two, but its published types leave them out. */
export const { Receiver, Sender } = ws as unknown as {
  Receiver: new () => Writable;
  Sender: new (socket: Socket) => Sender;
};
