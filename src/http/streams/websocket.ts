import { isUtf8 } from 'node:buffer';
import type { Socket } from 'node:net';
import type { HttpResponse, Stream } from '../../model/exchange.js';
import { messageOf } from '../../model/fault.js';
import { BadResponse, CutShort } from '../bad-response.js';
import { isTimeout, type Listening } from '../call.js';
import type { OpenBody } from '../open-body.js';
import { Collector } from './collector.js';
import type { Dialogue } from './dialogue.js';
import { Receiver, Sender } from './frames.js';

const normalClosure = 1000;
/** Stands for a close frame with no code, and may not be sent. */
const noCode = 1005;
/** How long a server has to answer our close frame, which shows that it has read all before it. */
const farewellMs = 1000;

export async function collectMessages(
  head: HttpResponse,
  open: OpenBody,
  dialogue: Dialogue,
  listening: Listening,
): Promise<HttpResponse> {
  const stream = await new Conversation(open, dialogue, new Collector('messages', listening)).hold();
  const body = Buffer.from(stream.received.map(({ data }) => data).join('\n'));
  const failure = dialogue.failureAt(stream);
  return { ...head, body, stream, ...(failure && { failure }) };
}

/** Bytes that are not text are given in Base64. */
function textOf(bytes: Buffer): string {
  return bytes.toString(isUtf8(bytes) ? 'utf8' : 'base64');
}

class Conversation {
  private readonly sender: Sender;
  private readonly receiver = new Receiver();
  private readonly stream: Stream;
  private readonly heard: Buffer[] = [];
  private isClosing = false;
  private farewell: NodeJS.Timeout | undefined;

  constructor(
    private readonly open: OpenBody,
    private readonly dialogue: Dialogue,
    private readonly collector: Collector,
  ) {
    this.stream = collector.stream;
    this.stream.sent = [];
    this.sender = new Sender(open.socket as Socket);
    this.receiver
      .on('message', (bytes: Buffer) => this.heard.push(bytes))
      .on('ping', (bytes: Buffer) => this.isClosing || this.sender.pong(bytes, true))
      .on('conclude', (code: number, reason: Buffer) => {
        this.stream.close = { code, reason: reason.toString() };
      })
      // The callback of `write` is told too.
      .on('error', () => {});
  }

  async hold(): Promise<Stream> {
    const { open, stream } = this;
    try {
      this.speak();
      for await (const chunk of open.iterator({ destroyOnReturn: false })) {
        await this.read(chunk);
        if (stream.close) break;
      }
      if (this.isClosing) return stream;
      if (stream.close) this.close('closed', stream.close.code);
      else if (isTimeout(open.breach)) this.close('time');
      else throw open.breach ?? new CutShort('without the close frame that ends a WebSocket');
      return stream;
    } finally {
      clearTimeout(this.farewell);
    }
  }

  private async read(chunk: Buffer): Promise<void> {
    const error = await new Promise((done) => this.receiver.write(chunk, done));
    for (const bytes of this.heard.splice(0)) {
      if (this.isClosing) return;
      const data = this.dialogue.hear(textOf(bytes));
      if (data !== undefined) this.collector.add({ data });
      this.speak();
    }
    if (error && !this.isClosing) throw new BadResponse(`breaks the WebSocket protocol (${messageOf(error)})`);
  }

  private say(data: Uint8Array | string): void {
    const bytes = Buffer.from(data);
    this.stream.sent?.push({ data: textOf(bytes), after: this.stream.received.length });
    this.sender.send(bytes, { binary: !isUtf8(bytes), fin: true, mask: true, compress: false });
  }

  /** Sends what is due, and closes once all is said and heard. */
  private speak(): void {
    for (const data of this.dialogue.takeDue()) this.say(data);
    const { state } = this.dialogue;
    const end = state === 'over' ? 'closed' : state === 'listening' && this.collector.satisfied;
    if (end) this.close(end);
  }

  private close(end: Stream['end'], code = normalClosure): void {
    this.isClosing = true;
    this.stream.end = end;
    this.sender.close(code === noCode ? undefined : code, undefined, true, () => {
      this.farewell = setTimeout(() => this.open.finish(), farewellMs).unref();
    });
  }
}
