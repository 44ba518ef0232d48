import { join } from 'node:path';
import { expect } from 'vitest';
import { type CheckContext, judge } from '../../src/checks/judge.js';
import { Snapshots } from '../../src/checks/snapshots.js';
import { parseHttpFile } from '../../src/formats/http-file.js';
import type { HttpResponse } from '../../src/model/exchange.js';

const variables = { id: '9007199254740993', quote: 'say "hi"', word: 'fern', key: 'name', wait: '500' };

export function responseOf(body: string | Buffer, type = 'application/json'): HttpResponse {
  const headers = Object.entries({ 'Content-Type': type, 'X-Left': '12', 'x-tag': 'a', 'X-Tag': 'b', 'X-Empty': '' });
  return { status: 201, statusText: '', version: '1.1', headers, body: Buffer.from(body), url: '', durationMs: 12.2 };
}

export function requestWith(lines: string) {
  const { cases, problems } = parseHttpFile('/beds.http', `GET http://localhost/\n\n${lines}\n`, 'hitspec');
  expect(problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  return cases[0]!.requests[0]!;
}

/** Reads an `expect` line, less that word, or a `//#` line. */
export function checkOf(line: string) {
  return requestWith(line.startsWith('//#') ? line : `>>>\nexpect ${line}\n<<<`).checks[0]!;
}

export function newRun({ folder = '/', update = false, secrets = [] as string[] } = {}) {
  const warnings: string[] = [];
  const redact = (text) => secrets.reduce((rest, secret) => rest.replaceAll(secret, '***'), text);
  const context: CheckContext = {
    expand: ({ text }, encode = (value) => value) =>
      text.replace(/\{\{(\w+)\}\}/g, (_, name, at) => encode(variables[name], at)),
    file: join(folder, 'beds.http'),
    requestName: 'list',
    snapshots: new Snapshots({ update, redact }),
    warn: ({ message, hint = '' }) => warnings.push(`${message} ${hint}`.trim()),
  };
  return {
    context,
    warnings,
    judge: async (line: string, response: HttpResponse) => judge(checkOf(line), response, context),
  };
}
