// What a test wants of a stream, and whether it got that.
import type { Listening } from '../../../http/call.js';
import type { Subject } from '../../../model/check.js';
import { type HttpRequest, type HttpResponse, isNormalClose, type Stream } from '../../../model/exchange.js';
import { Fault, toFault } from '../../../model/fault.js';
import { scriptsOf } from '../../../model/references.js';
import type { Span } from '../../../model/span.js';
import type { Request } from '../../../model/suite.js';
import { counted } from '../../../text/counted.js';
import type { RequestRun } from '../state.js';

export function listeningOf(requestRun: RequestRun, request: HttpRequest, take: number | undefined): Listening {
  // Hanging up on a POST could stop work that later requests count on.
  return { take, isRead: request.method !== 'GET' || mayReadBody(requestRun) };
}

function mayReadBody({ request, fileRun }: RequestRun): boolean {
  const { checks, captures = [], testDirectives = [], name, after, saveResponse, retry } = request;
  if (after || saveResponse || retry?.strategy) return true;
  if ([...checks, ...captures].some(({ subject }) => isBeyondHead(subject))) return true;
  if (testDirectives.some(({ builtIn }) => !builtIn || isBeyondHead(builtIn.check.subject))) return true;
  const { suite, needs } = fileRun.planned;
  if (name !== undefined && needs.exchanges?.has(name) !== false) return true;
  return scriptsOf(suite).some(({ api }) => api === 'tp');
}

function isBeyondHead({ kind }: Subject): boolean {
  return kind !== 'status' && kind !== 'header' && kind !== 'headers';
}

/** Notes on the response why the request fails whatever its checks say, if it does. */
export function noteFailure(
  written: Request,
  response: HttpResponse,
  take: number | undefined,
  asksForStream: boolean,
): void {
  const { stream } = response;
  const failure =
    response.failure ??
    (stream ? badClose(written, stream) : asksForStream ? refusal(written, response) : undefined) ??
    (take === undefined ? undefined : shortfall(response, take, written.take?.span));
  if (failure) response.failure = toFault(failure, written.span);
}

function shortfall({ stream, status }: HttpResponse, take: number, span: Span | undefined): Fault | undefined {
  if (!stream) {
    return new Fault('assertion', `'@take' needs a stream, and this ${status} response is none.`, {
      span,
      hint: "It counts the events of a 'text/event-stream' response, or the messages of a WebSocket.",
    });
  }
  const { kind, received, end } = stream;
  if (received.length >= take) return undefined;
  const noun = kind === 'events' ? 'event' : 'message';
  const cause = end === 'time' ? 'The time was up' : 'The stream ended';
  return new Fault('assertion', `${cause} before ${counted(take, noun)} had come.`, {
    span,
    expected: counted(take, noun),
    actual: counted(received.length, noun),
    hint: end === 'time' ? 'If the server is only slow, allow more time with --timeout or @timeout.' : undefined,
  });
}

function badClose({ checks }: Request, { close, end }: Stream): Fault | undefined {
  if (!close || isNormalClose(close.code) || end === 'taken') return undefined;
  if (checks.some(({ subject }) => subject.kind === 'path' && subject.path.text === 'closeCode')) return undefined;
  return new Fault('assertion', `The server closed the WebSocket with the code ${close.code}.`, {
    actual: close.reason || undefined,
    hint: `If that is right here, write 'expect closeCode == ${close.code}'.`,
  });
}

/** A refusal passes only where the test looks at the status. */
function refusal({ checks, testDirectives = [], after = [] }: Request, { status }: HttpResponse): Fault | undefined {
  const all = [...checks, ...testDirectives.flatMap(({ builtIn }) => builtIn?.check ?? [])];
  if (all.some(({ subject }) => subject.kind === 'status')) return undefined;
  if (after.some(({ source }) => !('text' in source) || /\bstatus/i.test(source.text))) return undefined;
  return new Fault('assertion', `The server did not open the stream, but gave an ordinary ${status} response.`, {
    hint: `If ${status} is right here, assert that status.`,
  });
}
