import { basicCredentials } from '../message/basic-credentials.js';
import type { Plan } from '../model/plan.js';
import type { Snippet } from '../model/span.js';
import { type Request, writtenTextsOf } from '../model/suite.js';
import { secretArguments } from '../secrets/auth-arguments.js';
import type { Secrets } from '../secrets/secrets.js';

/** A listing or a source line can show a credential of a request that is never sent. */
export function learnWrittenCredentials({ suites, options, links }: Plan, secrets: Secrets): void {
  for (const url of [options.proxy, options.waitOn]) if (url) secrets.addUrl(url);
  secrets.addHeaders((options.headers ?? []).filter(([, value]) => !value.includes('{{')));
  for (const { suite } of [...suites, ...(links?.files.values() ?? [])]) {
    for (const { value } of suite.variables) learnHeaderLines(value.text, secrets);
    for (const { requests } of suite.cases) for (const request of requests) learnFrom(request, secrets);
  }
}

function learnFrom({ url, headers, auth, body }: Request, secrets: Secrets): void {
  secrets.addUrl(url.text);
  for (const { name, value } of headers) secrets.addHeaders([[name.text, literal(value)]]);
  for (const { text } of writtenTextsOf(body)) {
    secrets.addFields(text);
    learnHeaderLines(text, secrets);
  }
  if (!auth) return;
  const args = auth.args.map(literal);
  for (const secret of secretArguments(auth.scheme, args)) secrets.addCredential(secret);
  const [user = '', password] = args;
  if (auth.scheme === 'basic' && password) secrets.addHeaders([['Authorization', basicCredentials(user, password)]]);
}

/** A variable may hold whole header lines, and a body those of an embedded request or misplaced ones. */
function learnHeaderLines(text: string, secrets: Secrets): void {
  for (const [, name = '', value = ''] of text.matchAll(
    /^((?:proxy-)?authorization|cookie|x-[\w-]+|api-?key):(.*)/gim,
  )) {
    if (!value.includes('{{')) secrets.addHeaders([[name, value.trim()]]);
  }
}

function literal({ text }: Snippet): string {
  return text.includes('{{') ? '' : text;
}
