import { expect, test } from 'vitest';
import { readSubject } from '../../src/checks/subjects.js';
import type { HttpResponse, Stream } from '../../src/model/exchange.js';
import { checkOf, newRun, responseOf } from './judging.js';

function streamOf(kind: Stream['kind'], texts: string[], body = texts.join('\n')): HttpResponse {
  const received = texts.map((data) => ({ data }));
  return { ...responseOf(body, 'text/plain'), stream: { kind, received, end: 'closed' } };
}

const responses = {
  events: streamOf('events', ['{"n":1}', '{"n":2}']),
  socket: streamOf('messages', ['{"messages":[]}']),
  silence: streamOf('events', []),
  json: responseOf('{"events":[7],"messages":"none"}'),
  mislabelled: streamOf('events', [], '{"events":[7]}'),
  page: responseOf('<p>', 'text/html'),
};

test.each<[keyof typeof responses, string, string]>([
  ['events', 'events length 2', 'passes'],
  ['events', 'events each .data.n > 0', 'passes'],
  ['events', 'events[-1] like {"event": "message", "data": {"n": 2}}', 'passes'],
  ['events', 'events[0].data.n == 2', 'assertion: Expected events[0].data.n to be 2.'],
  ['events', 'events[0].dta !exists', "Did you mean 'events[0].data'?"],
  ['events', 'messages !exists', "usage: An event stream has no 'messages'."],
  ['socket', 'messages length 1', 'passes'],
  ['socket', 'closeCode == 1000', 'assertion: Expected closeCode to be 1000.'],
  ['silence', 'events length 0', 'passes'],
  ['silence', 'events exists', 'no events came'],
  ['silence', 'events !contains "error"', 'no events came'],
  ['json', 'events[0] == 7', 'passes'],
  ['json', 'messages == "none"', 'passes'],
  ['mislabelled', 'events[0] == 7', 'passes'],
  ['page', 'events !exists', 'is not of the type text/event-stream'],
])('on %s, %s', async (name, line, verdict) => {
  const run = newRun();
  const fault = await run.judge(line, responses[name]);
  const outcome = fault ? `${fault.kind}: ${fault.message} ${fault.details.hint}` : (run.warnings[0] ?? 'passes');
  expect(outcome).toContain(verdict);
});

test('a capture reads a stream', async () => {
  const { subject } = checkOf('events[1].data.n exists');
  expect(await readSubject(subject, responses.events, ({ text }) => text)).toBe(2);
});
