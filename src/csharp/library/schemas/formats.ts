// Each package reads formats with .NET's own parsers. A text gets a verdict here only where that is beyond doubt.

import { unsupported } from '../../runtime/exceptions.js';
import { holds } from './document.js';

type Test = (text: string) => boolean;
export type Format = [isSurelyValid: Test, isSurelyInvalid: Test];

export function matches(pattern: RegExp): Test {
  return (text) => pattern.test(text);
}

export function lacks(pattern: RegExp): Test {
  return (text) => !pattern.test(text);
}

/** What has the usual shape is judged by ajv, and what lacks the `needed` part fails. */
function standard(name: string, usual: RegExp, needed: RegExp): Format {
  return [
    (text) => usual.test(text) && holds('format', name, text),
    (text) => !needed.test(text) || (usual.test(text) && !holds('format', name, text)),
  ];
}

const clock = String.raw`\d\d:\d\d:[0-5]\d(\.\d{1,9})?(Z|[+-](0\d|1[0-3]):[0-5]\d)`;
const day = String.raw`(?!0000)\d{4}-\d\d-\d\d`;

export const formats = {
  'date-time': standard('date-time', new RegExp(`^${day}[T ]${clock}$`), /\d{4}-\d\d-\d\d.\d\d:.*[z+-]/i),
  date: standard('date', new RegExp(`^${day}$`), /^\s*\d+-\d+-\d+\s*$/),
  time: standard('time', new RegExp(`^${clock}$`), /\d:\d.*[z+-]/i),
  duration: standard('duration', /^P(?=.)(\d{1,6}D)?(T(?=.)(\d{1,6}H)?(\d{1,6}M)?(\d{1,6}S)?)?$/, /P/i),
  email: [
    matches(/^[a-z\d]+([._+-][a-z\d]+)*@([a-z\d]+(-[a-z\d]+)*\.)+[a-z]{2,}$/i),
    lacks(/"|^\s*[^\s@]+@(\[.*|[^\s@]+\.[^\s@]+)\s*$/),
  ],
  hostname: standard('hostname', /^[a-z][a-z\d]{0,30}(-[a-z\d]{1,30})?(\.[a-z][a-z\d]{1,30})*$/i, /^\S+\s*$/),
  ipv4: standard('ipv4', /^((0|[1-9]\d*)\.){3}(0|[1-9]\d*)$/, /\..*\..*\./),
  ipv6: standard('ipv6', /^[\da-f:]+$/i, /:/),
  uri: [(text) => /^https?:\/\/\w/.test(text) && URL.canParse(text) && holds('format', 'uri', text), lacks(/:/)],
  'uri-reference': [
    matches(/^(https?:\/\/[a-z\d]+([.-][a-z\d]+)*(:\d{1,4})?)?(\/[\w.~-]+)+\/?(\?[\w=&.-]*)?$/i),
    () => false,
  ],
  uuid: standard('uuid', /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i, /\w{8}(-.{4}){3}-.{12}/),
} satisfies Record<string, Format>;

export function hasFormat(name: string, format: Format | undefined, text: string): boolean {
  if (format?.[0](text)) return true;
  if (format?.[1](text)) return false;
  throw unsupported(
    `judging ${JSON.stringify(text.slice(0, 80))} by the format '${name}' as this package would`,
    "Check the value with a 'pattern' instead.",
  );
}
