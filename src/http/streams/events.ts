// Server-sent events.
import { createParser } from 'eventsource-parser';
import { type HttpResponse, headerValue } from '../../model/exchange.js';
import { Fault } from '../../model/fault.js';
import { type Call, isTimeout, type Listening } from '../call.js';
import { transferCodingsOf } from '../decode-body.js';
import { listedIn } from '../framing.js';
import type { OpenBody } from '../open-body.js';
import { BodyBuffer, tooLarge } from '../wire.js';
import { Collector } from './collector.js';
import { inflated } from './inflate.js';

export async function collectEvents(
  head: HttpResponse,
  open: OpenBody,
  call: Call,
  listening: Listening,
): Promise<HttpResponse> {
  // A body that states its length is bound to end, and must.
  const isSized = headerValue(head, 'content-length') !== undefined;
  const collector = new Collector('events', isSized ? { ...listening, isRead: true } : listening);
  const reader = new EventReader(collector);
  const body = new BodyBuffer(call.maxBytes);
  const codings = [...listedIn(head, 'content-encoding'), ...transferCodingsOf(head)];
  try {
    for await (const chunk of collector.satisfied ? [] : inflated(open, codings)) {
      if (!body.add(chunk.subarray(0, reader.read(chunk)))) throw tooLarge(call.maxBytes, ' once decompressed');
      if (collector.satisfied) break;
    }
  } catch (thrown) {
    // A compressed stream that was stopped lacks its end, which is not the news.
    if (!open.breach || (thrown instanceof Fault && thrown.kind === 'limit')) throw thrown;
  }
  const { stream, satisfied } = collector;
  if (satisfied) stream.end = satisfied;
  else if (isTimeout(open.breach) && !isSized) stream.end = 'time';
  else if (open.breach) throw open.breach;
  else if (reader.isInEvent) stream.isCut = true;
  return { ...head, body: body.bytes(), stream };
}

/** Feeds the parser whole lines, so that the body ends exactly with the last event that is taken. */
class EventReader {
  private readonly decoder = new TextDecoder();
  private readonly parser = createParser({ onEvent: (event) => this.collector.add(event) });
  private line = '';
  private followsReturn = false;
  private hasFields = false;

  constructor(private readonly collector: Collector) {}

  get isInEvent(): boolean {
    return this.hasFields || /^(?:data|event)/.test(this.line);
  }

  /** Returns how many of the bytes it wanted. */
  read(bytes: Buffer): number {
    let start = this.followsReturn && bytes[0] === 0x0a ? 1 : 0;
    this.followsReturn = bytes.at(-1) === 0x0d;
    for (const { 0: lineBreak, index } of bytes.toString('latin1').matchAll(/\r\n?|\n/g)) {
      if (index < start) continue;
      const line = this.line + this.decoder.decode(bytes.subarray(start, index + 1), { stream: true }).slice(0, -1);
      this.line = '';
      this.hasFields = line !== '' && (this.hasFields || /^(?:data|event)/.test(line));
      this.parser.feed(`${line}\n`);
      start = index + lineBreak.length;
      if (this.collector.satisfied) return start;
    }
    this.line += this.decoder.decode(bytes.subarray(start), { stream: true });
    return bytes.length;
  }
}
