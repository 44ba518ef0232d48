// From the flags of one operation to the requests that curl would send.
import { percentEncoded } from '../../text/percent.js';
import type { ImportedAuth, ImportedBody, ImportedRequest, Piece, Text } from '../model.js';
import { joinTexts, literalOf, mapLiterals, outlineOf, piecesOf, shownText, sliceText, splitText } from '../text.js';
import { dataBody, dataFlags, dataText, encodedField, fileBody, type Surroundings } from './data.js';
import { type CurlFlag, withoutEffect } from './flags.js';
import { partsOf } from './form.js';
import { headerFlags, headersOf, isCookieFile } from './headers.js';
import type { ShellCommand, UseVariable } from './shell-command.js';

export interface Script {
  use: UseVariable;
  /** The files that commands so far have saved cookies to, for which tprun's own jar stands. */
  cookieJars: Set<string>;
}

const versions = new Map<string, ImportedRequest['version']>([
  ['http1.0', '1.0'],
  ['http2', '2'],
  ['http2-prior-knowledge', '2'],
  ['http3', '3'],
]);

const carriedOver = new Set([
  ...dataFlags,
  ...headerFlags,
  ...versions.keys(),
  ...withoutEffect,
  ...'url url-query request get head form form-string upload-file globoff location'.split(' '),
  ...'user digest oauth2-bearer aws-sigv4 cookie-jar max-time connect-timeout'.split(' '),
]);

/** tprun takes these for a whole run. */
const runOptions = new Map([
  ...['insecure', 'proxy', 'cacert', 'cert', 'key'].map((name) => [name, name] as const),
  ['pass', 'key-passphrase'],
  ['retry', 'retries'],
]);

export function requestsOf(flags: CurlFlag[], command: ShellCommand, script: Script): ImportedRequest[] {
  const todos = new Set(command.todos);
  const notes: string[] = [];
  const mark = (todo: string): void => void todos.add(todo);
  const around: Surroundings = { input: command.input, mark, note: (text) => void notes.push(text) };
  const all = (...names: string[]): CurlFlag[] => flags.filter(({ name }) => names.includes(name));
  const last = (name: string): Piece[] | undefined => all(name).at(-1)?.value;
  for (const { name, written } of flags.filter((flag) => !carriedOver.has(flag.name))) {
    const option = runOptions.get(name);
    mark(`curl's ${written} is not carried over.${option ? ` Run tprun with --${option}.` : ''}`);
  }

  const [data, form, upload] = [all(...dataFlags), all('form', 'form-string'), last('upload-file')];
  const isDataInQuery = last('get') !== undefined;
  const sendsData = data.length > 0 && !isDataInQuery;
  if ([sendsData, form.length > 0, upload].filter(Boolean).length > 1 || all('upload-file').length > 1) {
    mark('This command has several bodies, and only one is carried over.');
  }
  let body: ImportedBody | undefined;
  if (sendsData) body = dataBody(data, around);
  else if (form.length > 0) body = { kind: 'multipart', parts: partsOf(form, around) };
  else if (upload) body = fileBody(upload, around);
  const query = [
    ...(isDataInQuery && data.length > 0 ? [dataText(data, around)] : []),
    ...all('url-query').map(({ value }) =>
      outlineOf(value).startsWith('+') ? sliceText(value, 1) : encodedField(value, around),
    ),
  ];

  const headers = headersOf(flags, sendsData, mark);
  const hasAuthorization = headers.some(({ name }) => /^authorization$/i.test(outlineOf(name)));
  const usualMethod = last('head') ? 'HEAD' : !body ? 'GET' : sendsData || !upload ? 'POST' : 'PUT';
  const shared = {
    method: shownText(last('request') ?? usualMethod),
    version: flags.flatMap(({ name }) => versions.get(name) ?? []).at(-1),
    headers,
    body,
    auth: hasAuthorization ? undefined : authOf(last, script, mark),
    noRedirect: !last('location'),
    noCookies: !keepsCookies(flags, script, mark),
    timeoutMs: millisecondsOf(all('max-time').at(-1), mark),
    connectTimeoutMs: millisecondsOf(all('connect-timeout').at(-1), mark),
  };
  if (shared.method !== shared.method.toUpperCase())
    mark('curl sends the method as it is written, and tprun in capitals.');
  const urls = urlsOf(flags).map((url) => {
    const [address] = splitText(last('globoff') ? url : withoutGlobbing(url, mark), '#');
    return withQuery(upload ? withFileName(address, upload) : address, query);
  });
  const texts = [
    ...urls,
    ...headers.map(({ value }) => value),
    body?.kind === 'text' ? body.text : '',
    ...form.map(({ value }) => value),
  ];
  if (texts.some((text) => !outlineOf(text).isWellFormed())) mark('Some bytes that are no UTF-8 are not carried over.');
  return urls.map((url) => ({ ...shared, title: '', url, notes, todos: [...todos].map((text) => ({ text })) }));
}

/** A word after a flag that is not known may be its value. */
function urlsOf(flags: CurlFlag[]): Piece[][] {
  const urls = flags.flatMap(({ name, value }, index) => {
    const mayBeValue = !carriedOver.has(flags[index - 1]?.name ?? 'url') && flags[index - 1]?.value.length === 0;
    return name === 'url' ? { value, isDoubtful: mayBeValue && !outlineOf(value).includes('://') } : [];
  });
  const sure = urls.filter(({ isDoubtful }) => !isDoubtful);
  return (sure.length > 0 ? sure : urls.slice(-1)).map(({ value }) => value);
}

function withoutGlobbing(url: Text, mark: (todo: string) => void): Text {
  if (/(?<!\\)(?:\{[^{}]*\}|\[\w+-\w+(?::\d+)?\])/.test(outlineOf(url))) {
    mark('curl reads the braces or brackets in this URL as a list or a range. Here they are sent as they are.');
  }
  return mapLiterals(url, (literal) => literal.replace(/\\([[\]{}])/g, '$1'));
}

function withFileName(url: Text, upload: Text): Text {
  const [address, query] = splitText(url, '?');
  const name = literalOf(upload)?.replace(/^.*[/\\]/s, '') ?? '-';
  const hasNoPath = !outlineOf(address).replace('://', '').includes('/') && literalOf(address) !== undefined;
  if (name === '-' || !(hasNoPath || outlineOf(address).endsWith('/'))) return url;
  return piecesOf(address, hasNoPath ? '/' : '', percentEncoded(name), query ? piecesOf('?', query) : '');
}

function withQuery(url: Text, query: Text[]): Text {
  if (query.length === 0) return url;
  const outline = outlineOf(url);
  return piecesOf(url, !outline.includes('?') ? '?' : /[?&]$/.test(outline) ? '' : '&', joinTexts(query, '&'));
}

function authOf(
  last: (name: string) => Piece[] | undefined,
  { use }: Script,
  mark: (todo: string) => void,
): ImportedAuth | undefined {
  const [token, user, aws] = [last('oauth2-bearer'), last('user'), last('aws-sigv4')];
  if (token) return { kind: 'bearer', values: [token] };
  if (aws && !user) mark("curl's --aws-sigv4 has no --user.");
  if (!user) return undefined;
  const [name, given] = splitText(user, ':');
  if (!given && literalOf(name) === undefined)
    mark('If the variable of --user holds the password too, give the two apart.');
  // curl would ask for it.
  const values = [name, given ?? [use('password')]];
  if (!aws) return { kind: last('digest') ? 'digest' : 'basic', values };
  const prefix = /^aws:amz:/i.exec(outlineOf(aws))?.[0];
  const [region, service] = splitText(sliceText(aws, prefix?.length ?? 0), ':');
  if (prefix && service) return { kind: 'aws', values: [...values, region, service] };
  mark("curl's --aws-sigv4 is carried over only as aws:amz:<region>:<service>.");
  return undefined;
}

function keepsCookies(flags: CurlFlag[], { cookieJars }: Script, mark: (todo: string) => void): boolean {
  const jars = flags.filter(({ name }) => name === 'cookie-jar').map(({ value }) => shownText(value));
  for (const jar of jars) cookieJars.add(jar);
  const files = flags.filter(isCookieFile).map(({ value }) => shownText(value));
  if (files.some((file) => file !== '' && !cookieJars.has(file)))
    mark("The cookies in the file of curl's --cookie are not sent.");
  return jars.length + files.length > 0;
}

function millisecondsOf(flag: CurlFlag | undefined, mark: (todo: string) => void): number | undefined {
  if (!flag) return undefined;
  const written = outlineOf(flag.value);
  if (/^\d{1,6}(?:\.\d+)?$|^\.\d+$/.test(written)) return Math.round(Number(written) * 1000);
  mark(`curl's ${flag.written} is not carried over, since its value is not a number of seconds.`);
  return undefined;
}
