import { isSuccess } from '../../../model/exchange.js';
import { Boxed, type Type } from '../../runtime/declarations.js';
import { defineEnum, defineException } from '../../runtime/define.js';
import { CsException, exception } from '../../runtime/exceptions.js';
import { exceptionRows } from '../property-rows.js';

/** Each code's phrase, which also spells its name, then any other names. The name that .NET prints comes first. */
const statuses = `100 Continue|101 Switching Protocols|102 Processing|103 Early Hints|200 OK|201 Created|202 Accepted
  203 Non-Authoritative Information|204 No Content|205 Reset Content|206 Partial Content|207 Multi-Status
  208 Already Reported|226 IM Used|300 Multiple Choices,Ambiguous|301 Moved Permanently,Moved|302 Found,Redirect
  303 See Other,RedirectMethod|304 Not Modified|305 Use Proxy|307 Temporary Redirect|308 Permanent Redirect
  400 Bad Request|401 Unauthorized|402 Payment Required|403 Forbidden|404 Not Found|405 Method Not Allowed
  406 Not Acceptable|407 Proxy Authentication Required|408 Request Timeout|409 Conflict|410 Gone|411 Length Required
  412 Precondition Failed|413 Request Entity Too Large|414 Request-Uri Too Long|415 Unsupported Media Type
  416 Requested Range Not Satisfiable|417 Expectation Failed|421 Misdirected Request
  422 Unprocessable Entity,UnprocessableContent|423 Locked|424 Failed Dependency|426 Upgrade Required
  428 Precondition Required|429 Too Many Requests|431 Request Header Fields Too Large
  451 Unavailable For Legal Reasons|500 Internal Server Error|501 Not Implemented|502 Bad Gateway
  503 Service Unavailable|504 Gateway Timeout|505 Http Version Not Supported|506 Variant Also Negotiates
  507 Insufficient Storage|508 Loop Detected|510 Not Extended|511 Network Authentication Required`
  .split(/\||\n +/)
  .map((row) => ({ code: Number(row.slice(0, 3)), names: row.slice(4).split(',') }));

export const statusCodeType = defineEnum('System.Net.HttpStatusCode', {
  Unused: 306,
  RedirectKeepVerb: 307,
  ...Object.fromEntries(statuses.flatMap(({ code, names }) => names.map((name) => [name.replace(/\W/g, ''), code]))),
});

export function reasonPhraseOf(status: number): string | undefined {
  return statuses.find(({ code }) => code === status)?.names[0];
}

function withStatus(thrown: CsException, status: number | null): CsException {
  thrown.properties.set('StatusCode', status === null ? null : new Boxed(statusCodeType, status));
  return thrown;
}

export const requestExceptionType = defineException('System.Net.Http.HttpRequestException : Exception', {
  'new(string message, Exception inner, HttpStatusCode? statusCode)': (
    type: Type,
    message: string,
    inner: CsException | null,
    status: number | null,
  ) => withStatus(new CsException(type, message, inner), status),
  ...exceptionRows('HttpStatusCode? StatusCode'),
});

export function ensureSuccess(status: number, reason: string | undefined): void {
  if (isSuccess(status)) return;
  const message = `Response status code does not indicate success: ${status}${reason ? ` (${reason})` : ''}.`;
  throw withStatus(exception(requestExceptionType, message), status);
}
