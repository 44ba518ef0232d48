// One item of a collection, with what it inherits.
import type { Credentials } from '../credentials.js';
import type { Field, ImportedRequest, Text } from '../model.js';
import { outlineOf } from '../text.js';
import { authenticationOf } from './auth.js';
import { bodyOf } from './body.js';
import type { Exported } from './exported.js';
import type { Reading } from './reading.js';
import { urlOf, withParameter } from './url.js';

export interface Inherited {
  auth: Exported | undefined;
  /** Postman's `protocolProfileBehavior`. */
  settings: ReadonlyMap<string, Exported>;
}

type Sent = Pick<
  ImportedRequest,
  'method' | 'url' | 'version' | 'headers' | 'body' | 'auth' | 'noRedirect' | 'noCookies'
>;

const methodsWithoutBody = new Set(['GET', 'HEAD', 'COPY', 'PURGE', 'UNLOCK']);
/** The values that are carried over, of each setting that has any. Another setting must be off. */
const carriedSettings = new Map([
  ...['followRedirects', 'disableCookies', 'disableBodyPruning', 'disabledSystemHeaders'].map(
    (name) => [name, /^/] as const,
  ),
  ['strictSSL', /^true$/],
  ['protocolVersion', /^(?:auto|http[12])$/],
]);
const off = /^(?:false|\[\s*\]|\{\s*\}|)$/;

const isNamed = (wanted: Text) => (field: Field) =>
  outlineOf(field.name).toLowerCase() === outlineOf(wanted).toLowerCase();

export function sentBy(
  request: Exported,
  { auth: inherited, settings }: Inherited,
  reading: Reading,
  credentials: Credentials,
): Sent {
  const setting = (name: string): string => settings.get(name)?.text ?? '';
  const withheld = withheldHeaders(settings, reading);
  const { auth, header, query } = authenticationOf(inherited, reading, credentials);
  const isObject = request.type === 'object';
  const method = (isObject && request.at('method').text.toUpperCase()) || 'GET';
  const url = urlOf(isObject ? request.at('url') : request, reading);

  // tprun works out the length, which a variable may change.
  let headers = isObject
    ? headersOf(request.at('header'), reading).filter((field) => !isNamed('Content-Length')(field))
    : [];
  if (header) headers = [...headers.filter((field) => !isNamed(header.name)(field)), header];
  const declared = outlineOf(headers.findLast(isNamed('Content-Type'))?.value ?? '').trim();
  let typed = isObject ? bodyOf(request.at('body'), declared, reading) : undefined;
  if (typed && methodsWithoutBody.has(method) && setting('disableBodyPruning') !== 'true') {
    reading.notes.push(`Its body is left out, since Postman sends none with ${method}.`);
    typed = undefined;
  }
  if (typed?.type && !headers.some(isNamed('Content-Type')) && !withheld.has('content-type')) {
    headers.push({ name: 'Content-Type', value: typed.type });
  }
  for (const name of ['Accept', 'User-Agent', 'Host']) {
    if (withheld.has(name.toLowerCase()) && !headers.some(isNamed(name)))
      reading.mark(`tprun always sends the header '${name}'.`);
  }
  for (const [key, option] of Object.entries({ proxy: '--proxy', certificate: '--cert' })) {
    if (isObject && !off.test(request.at(key).text) && !request.at(key).isDisabled)
      reading.mark(`Its ${key} is not carried over. Run tprun with ${option}.`);
  }
  return {
    method,
    url: query ? withParameter(url, query) : url,
    version: setting('protocolVersion') === 'http2' ? '2' : undefined,
    headers,
    body: typed?.body,
    auth,
    noRedirect: setting('followRedirects') === 'false',
    noCookies: setting('disableCookies') === 'true',
  };
}

/** Marks the settings that tprun lacks, and gives the headers that Postman is told not to add. */
function withheldHeaders(settings: Inherited['settings'], { mark }: Reading): Set<string> {
  for (const [name, { text }] of settings) {
    if ((carriedSettings.get(name) ?? off).test(text)) continue;
    mark(`The setting '${name}' is not carried over.${name === 'strictSSL' ? ' Run tprun with --insecure.' : ''}`);
  }
  const headers = settings.get('disabledSystemHeaders')?.members() ?? [];
  return new Set(headers.filter(([, { text }]) => text === 'true').map(([name]) => name.toLowerCase()));
}

function headersOf(list: Exported, reading: Reading): Field[] {
  const fromLines = (text: string): Field[] =>
    text
      .split(/\r?\n/)
      .filter((line) => !/^\s*(?:\/\/|$)/.test(line))
      .map((line) => {
        const [name = '', ...value] = line.split(':');
        return { name: reading.textOf(name), value: reading.textOf(value.join(':')) };
      });
  if (list.type === 'string') return fromLines(list.text);
  return reading
    .enabled(list, 'header')
    .flatMap((entry) => (entry.type === 'string' ? fromLines(entry.text) : reading.fieldOf(entry)))
    .filter(({ name }) => name.length > 0);
}
