import type { Header, HttpRequest, HttpResponse, OutgoingMessage } from '../model/exchange.js';
import { percentDecoded } from '../text/percent.js';
import { isCommon, isWordLike, standsAlone } from './common-values.js';
import { fieldInHeader, mask, secretsInHeader } from './credential-headers.js';
import { fieldsReceived, fieldsSent, mayIssueSecret, tokensIn } from './message-fields.js';
import { namedFieldsIn } from './named-fields.js';
import type { OnFound } from './needles.js';
import { SecretFinder } from './secret-finder.js';

type Range = [start: number, end: number];
/** A value, and how it is hidden in output. */
export type Lesson = [how: 'add' | 'hideInOutput', secret: string];

const userInfo = /^(?:[a-z][a-z\d+.-]*:\/\/)?([^\s/?#]+)@/i;
const urlPassword = /(:\/\/[^\s/?#:@"<>]*:)(?!\{\{)([^\s/?#"<>]+)@/g;

/** Anything shorter is part of too many innocent values. */
const shortestTelling = 6;

/** The values that no output may hold. */
export class Secrets {
  private readonly everywhere = new SecretFinder();
  /** Snapshots and the variable cache are read by later runs, so what is hidden in them must not change with the rest. */
  private readonly inStoredFiles = new SecretFinder();
  private readonly inOutput = new SecretFinder();
  private readonly asWordsInOutput = new SecretFinder();
  private lessons: Lesson[] = [];
  private follower: ((lesson: Lesson) => void) | undefined;

  constructor(private readonly onNew?: (secret: string) => void) {}

  /** Tells of all that was and will be learnt, so that another process can `learn` it and redact alike. */
  follow(follower: (lesson: Lesson) => void): void {
    for (const lesson of this.lessons.splice(0)) follower(lesson);
    this.follower = follower;
  }

  learn([how, secret]: Lesson): void {
    this[how](secret);
  }

  /** A value that the user calls a secret, which is hidden everywhere, however short. */
  add(value: string): void {
    const secret = value.trim();
    if (secret === '' || this.everywhere.has(secret)) return;
    this.everywhere.add(secret);
    this.pass(['add', secret]);
    if (!this.inOutput.has(secret)) this.onNew?.(secret);
  }

  /** A value that is used as a credential, and may yet be an ordinary word. */
  addCredential(value: string): void {
    const secret = value.trim();
    if (isCommon(secret) || isWordLike(secret)) {
      if (secret !== '') this.inStoredFiles.add(secret);
      this.hideInOutput(secret);
    } else this.add(secret);
  }

  /** Learns the credentials and session cookies among the headers. */
  addHeaders(headers: readonly Header[]): void {
    for (const header of headers) {
      const found = secretsInHeader(header);
      if (!found) continue;
      for (const secret of found) this.addCredential(secret);
      const field = fieldInHeader(header);
      if (field) this.hideInOutput(field);
    }
  }

  addRequest({ url, headers, body }: HttpRequest): void {
    this.addUrl(url);
    this.addHeaders(headers);
    if (body) this.addFields(body);
  }

  /** What is to go out over a WebSocket. */
  addSent(socket: { messages: OutgoingMessage[] } | { operation: string }): void {
    const bodies = 'operation' in socket ? [socket.operation] : socket.messages.map(({ data }) => data);
    for (const body of bodies) if (body) this.addFields(body);
  }

  addResponse({ headers, body, stream }: HttpResponse): void {
    this.addHeaders(headers);
    this.addReceived(body);
    if (stream) for (const { data } of stream.received) this.addReceived(Buffer.from(data));
  }

  private addReceived(body: Uint8Array): void {
    if (!mayIssueSecret(body)) return;
    for (const token of tokensIn(body)) this.addCredential(token);
    for (const value of fieldsReceived(body)) this.hideInOutput(value);
  }

  /** Learns the credentials in a URL's query, and its `user:password@`, which goes out as Basic credentials. */
  addUrl(url: string): void {
    if (url.includes('=')) this.addFields(url.replace(/#.*/s, ''));
    const written = url.includes('@') ? userInfo.exec(url)?.[1] : undefined;
    if (written === undefined || written.includes('{{')) return;
    const pair = written.includes(':') ? written : `${written}:`;
    this.addHeaders([['Authorization', `Basic ${Buffer.from(percentDecoded(pair)).toString('base64')}`]]);
  }

  /** Learns the values of fields such as `password` in what a request sends. */
  addFields(sent: Uint8Array | string): void {
    for (const value of fieldsSent(sent)) this.hideInOutput(value);
  }

  get size(): number {
    return this.finders.reduce((sum, { size }) => sum + size, 0);
  }

  /** For a load test, which may meet a new token in every response. See `SecretFinder.keepOnly`. */
  keepOnly(first: number, last: number, text: string): void {
    for (const finder of this.finders) finder.keepOnly(first, last, text);
    this.lessons = this.lessons.filter(([, secret]) => this.finders.some((finder) => finder.has(secret)));
  }

  private get finders(): SecretFinder[] {
    return [this.everywhere, this.inStoredFiles, this.inOutput, this.asWordsInOutput];
  }

  /** Whether `text` holds a secret, other than a short one in the middle of a word. */
  isIn(text: string): boolean {
    let isFound = false;
    this.findValues(text, (start, end) => {
      isFound ||= end - start >= shortestTelling || standsAlone(text, start, end);
    });
    return isFound;
  }

  redact(text: string): string {
    return this.replace(text, () => mask);
  }

  /** For source lines, whose columns must still hold. */
  redactInPlace(text: string): string {
    return this.replace(text, (length) => '*'.repeat(length));
  }

  /** For the start of a longer text, which may end in the middle of a secret. */
  redactStart(text: string): string {
    return this.redact(`${text}…`).replace(/…$/, '');
  }

  /** For snapshots and the variable cache, which hide nothing for the name of its field alone. */
  redactStored(text: string): string {
    // A snapshot asks for each of its values.
    if (this.everywhere.isEmpty && this.inStoredFiles.isEmpty && !text.includes('@')) return text;
    return masked(
      text,
      () => mask,
      (onFound) => {
        this.everywhere.find(text, onFound);
        this.inStoredFiles.find(text, onFound);
        findUrlPasswords(text, onFound);
      },
    );
  }

  private get knowsNone(): boolean {
    return this.everywhere.isEmpty && this.inOutput.isEmpty && this.asWordsInOutput.isEmpty;
  }

  private hideInOutput(value: string): void {
    const secret = value.trim();
    const finder = isWordLike(secret) ? this.asWordsInOutput : this.inOutput;
    if (finder.has(secret) || this.everywhere.has(secret) || isCommon(secret)) return;
    finder.add(secret);
    this.pass(['hideInOutput', secret]);
    if (secret.length >= shortestTelling) this.onNew?.(secret);
  }

  private pass(lesson: Lesson): void {
    if (this.follower) this.follower(lesson);
    else this.lessons.push(lesson);
  }

  private findValues(text: string, onFound: OnFound): void {
    this.everywhere.find(text, onFound);
    this.inOutput.find(text, onFound);
    this.asWordsInOutput.find(text, (start, end) => {
      const isEncoded = !this.asWordsInOutput.has(text.slice(start, end));
      if (isEncoded || standsAlone(text, start, end)) onFound(start, end);
    });
  }

  private replace(text: string, maskOf: (length: number) => string): string {
    // A credential's name or a URL's password needs one of these signs after it.
    if (this.knowsNone && !/[=:"'\\>@\r\n]/.test(text)) return text;
    return masked(text, maskOf, (onFound) => {
      this.findValues(text, onFound);
      findUrlPasswords(text, onFound);
      for (const { start, end } of namedFieldsIn(text)) onFound(start, end);
    });
  }
}

function findUrlPasswords(text: string, onFound: OnFound): void {
  if (!text.includes('@')) return;
  for (const { 1: before = '', 2: password = '', index } of text.matchAll(urlPassword)) {
    onFound(index + before.length, index + before.length + password.length);
  }
}

function masked(text: string, maskOf: (length: number) => string, search: (onFound: OnFound) => void): string {
  const ranges: Range[] = [];
  search((start, end) => {
    const last = ranges.at(-1);
    if (last && start >= last[0] && start <= last[1]) last[1] = Math.max(last[1], end);
    else ranges.push([start, end]);
  });
  if (ranges.length === 0) return text;

  let redacted = '';
  let done = 0;
  for (const [start, end] of joined(ranges)) {
    redacted += text.slice(done, start) + maskOf(end - start);
    done = end;
  }
  return redacted + text.slice(done);
}

function joined(ranges: Range[]): Range[] {
  const result: Range[] = [];
  for (const range of ranges.sort((a, b) => a[0] - b[0])) {
    const last = result.at(-1);
    if (last && range[0] <= last[1]) last[1] = Math.max(last[1], range[1]);
    else result.push(range);
  }
  return result;
}
