// The parsed forms of headers. Each keeps the header's text and reads its parts from that.

import { CsObject, type Ref, type Type, type Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { raise } from '../../runtime/exceptions.js';
import type { Row, Rows } from '../../runtime/rows.js';
import { badFormat } from '../../runtime/standard-exceptions.js';
import { parseDateTimeOffset } from '../system/dates/parse.js';
import { type CsTimeSpan, msOf, timeSpanOfMs } from '../system/dates/values.js';
import { decodedWord, encodedWord, fitsGrammar, token } from './header-grammar.js';

export class HeaderValue extends CsObject {
  constructor(
    type: Type,
    public text: string,
    /** Writes a change through to the header that this was read from. */
    readonly onChange?: (text: string) => void,
  ) {
    super(type);
  }

  change(text: string): void {
    this.text = text;
    this.onChange?.(text);
  }
}

export const tokenPattern = new RegExp(`^${token}$`);

/** Splits at a separator that is not within quotes or brackets. */
export function splitHeader(text: string, separator: string): string[] {
  const parts = text.match(new RegExp(`(?:"(?:\\\\.|[^"\\\\])*"|\\([^()]*\\)|[^${separator}])+`, 'g')) ?? [];
  return parts.map((part) => part.trim()).filter(Boolean);
}

export function quoteIfNeeded(text: string): string {
  return tokenPattern.test(text) || /^".*"$/.test(text) ? text : `"${text.replace(/["\\]/g, '\\$&')}"`;
}

export function invalidHeaderValue(text: string): unknown {
  return badFormat(`The format of value '${text}' is invalid.`);
}

const nameOf = (part: string): string => (part.split('=', 1)[0] ?? '').trim();
const valueIn = (part: string): string | null => (part.includes('=') ? part.slice(part.indexOf('=') + 1).trim() : null);

/** `undefined` when there is no such part, and `null` when it has no value. */
function partOf({ text }: HeaderValue, name: string, separator: string): string | null | undefined {
  const part = splitHeader(text, separator).find((candidate) => nameOf(candidate).toLowerCase() === name);
  return part === undefined ? undefined : valueIn(part);
}

function replacePart(self: HeaderValue, name: string, separator: string, part: string | undefined): void {
  const others = splitHeader(self.text, separator).filter((candidate) => nameOf(candidate).toLowerCase() !== name);
  self.change((part === undefined ? others : [...others, part]).join(`${separator} `));
}

/** What stands before the first `;`. */
const head = {
  get: (self: HeaderValue) => splitHeader(self.text, ';')[0],
  set: (self: HeaderValue, value: string) => self.change([value, ...splitHeader(self.text, ';').slice(1)].join('; ')),
};

function parameter(name: string): Row {
  return {
    get: (self: HeaderValue) => partOf(self, name, ';'),
    set: (self: HeaderValue, value: string | null) =>
      replacePart(self, name, ';', value === null ? undefined : `${name}=${quoteIfNeeded(value)}`),
  };
}

function nameParameter(name: string): Row {
  return {
    get: (self: HeaderValue) => {
      const written = partOf(self, name, ';');
      return written && decodedWord(written);
    },
    set: (self: HeaderValue, value: string | null) =>
      replacePart(self, name, ';', value === null ? undefined : `${name}=${quoteIfNeeded(encodedWord(value))}`),
  };
}

function cacheFlag(name: string): Row {
  return {
    get: (self: HeaderValue) => partOf(self, name, ',') !== undefined,
    set: (self: HeaderValue, value: boolean) => replacePart(self, name, ',', value ? name : undefined),
  };
}

function cacheTime(name: string): Row {
  return {
    get: (self: HeaderValue) => secondsIn(partOf(self, name, ',')),
    set: (self: HeaderValue, value: CsTimeSpan | null) =>
      replacePart(self, name, ',', value ? `${name}=${Math.trunc(msOf(value) / 1000)}` : undefined),
  };
}

export function secondsIn(text: string | null | undefined): Value {
  return text && /^\d+$/.test(text) ? timeSpanOfMs(Number(text) * 1000) : null;
}

const qualityRows: Rows = {
  'double? Quality': (self: HeaderValue) => {
    const quality = partOf(self, 'q', ';');
    return quality ? Number(quality) : null;
  },
};

const parametersRows: Rows = {
  'ICollection<NameValueHeaderValue> Parameters': (self: HeaderValue) =>
    splitHeader(self.text, ';')
      .slice(1)
      .map((part) => new HeaderValue(nameValueType, part)),
};

const tidy = (text: string): string => splitHeader(text, ';').join('; ');

const validForms = new Map<Type, RegExp>();

/** Whether .NET would read the text as a value of this type. If not, the header's typed property is null. */
export function isValidAs(type: Type, text: string): boolean {
  return validForms.get(type)?.test(text.trim()) ?? true;
}

/** `key` is the text by which two values are equal. */
function valueType(header: string, valid: RegExp, rows: Rows, key = (text: string) => tidy(text).toLowerCase()): Type {
  const [name = ''] = header.split(' ');
  const parse = (text: string, as: Type = type): HeaderValue => {
    if (!valid.test(text.trim()) || /[\r\n]/.test(text)) throw invalidHeaderValue(text);
    return new HeaderValue(as, text.trim());
  };
  const type: Type = defineType<HeaderValue>(`class System.Net.Http.Headers.${header}`, {
    format: (self) => (valid === anything ? self.text : tidy(self.text)),
    equals: (self, other) => other instanceof HeaderValue && key(self.text) === key(other.text),
    hash: (self) => key(self.text),
    members: () => ({
      [`static ${name} Parse(string input)`]: (text: string) =>
        fitsGrammar(name, text) ? parse(text) : raise(invalidHeaderValue(text)),
      [`static bool TryParse(string input, out ${name} parsedValue)`]: (text: string | null, parsed: Ref) => {
        const isValid = text !== null && fitsGrammar(name, text);
        if (isValid) parsed.set(parse(text));
        return isValid;
      },
      // A constructor's row gives only the text.
      ...Object.fromEntries(
        Object.entries(rows).map(([signature, row]) => [
          signature,
          signature.startsWith('new(')
            ? (as: Type, ...args: unknown[]) => parse((row as (...given: unknown[]) => string)(...args), as)
            : row,
        ]),
      ),
    }),
  });
  validForms.set(type, valid);
  return type;
}

const anything = /^/;
const mediaType = new RegExp(`^${token}\\s*/\\s*${token}\\s*(;|$)`);
const startsWithToken = new RegExp(`^${token}\\s*(;|$)`);
const asWritten = (text: string): string => text;
const withQuality = (text: string, quality: number): string => `${text}; q=${quality}${quality % 1 === 0 ? '.0' : ''}`;
const schemeOf = (text: string): string => text.split(' ', 1)[0] ?? '';

const nameValueType = valueType('NameValueHeaderValue', anything, {
  'new(string name, string value = null)': (name: string, value: string | null) => (value ? `${name}=${value}` : name),
  'string Name': (self: HeaderValue) => nameOf(self.text),
  'string Value': (self: HeaderValue) => valueIn(self.text),
});

export const headerValueTypes: Type[] = [
  nameValueType,
  valueType('MediaTypeHeaderValue', mediaType, {
    'new(string mediaType, string charSet = null)': (type: string, charset: string | null) =>
      charset ? `${type}; charset=${charset}` : type,
    'string MediaType': { ...head, get: (self: HeaderValue) => head.get(self)?.replace(/\s/g, '') },
    'string CharSet': parameter('charset'),
    ...parametersRows,
  }),
  valueType('MediaTypeWithQualityHeaderValue : MediaTypeHeaderValue', mediaType, {
    'new(string mediaType)': asWritten,
    'new(string mediaType, double quality)': withQuality,
    ...qualityRows,
  }),
  valueType('StringWithQualityHeaderValue', startsWithToken, {
    'new(string value)': asWritten,
    'new(string value, double quality)': withQuality,
    'string Value': head,
    ...qualityRows,
  }),
  valueType('ContentDispositionHeaderValue', startsWithToken, {
    'new(string dispositionType)': asWritten,
    'string DispositionType': head,
    'string Name': nameParameter('name'),
    'string FileName': nameParameter('filename'),
    'string FileNameStar': (self: HeaderValue) => {
      const encoded = partOf(self, 'filename*', ';')?.replace(/^[^']*'[^']*'/, '');
      return encoded && new URLSearchParams(`name=${encoded.replace(/[+&]/g, encodeURIComponent)}`).get('name');
    },
    ...parametersRows,
  }),
  valueType(
    'AuthenticationHeaderValue',
    anything,
    {
      'new(string scheme, string parameter = null)': (scheme: string, value: string | null) => {
        if (!tokenPattern.test(scheme)) throw invalidHeaderValue(scheme);
        return value ? `${scheme} ${value}` : scheme;
      },
      'string Scheme': (self: HeaderValue) => schemeOf(self.text),
      'string Parameter': ({ text }: HeaderValue) => text.slice(schemeOf(text).length).trim() || null,
    },
    (text) => schemeOf(text).toLowerCase() + text.slice(schemeOf(text).length),
  ),
  valueType(
    'EntityTagHeaderValue',
    /^(\*|(W\/\s*)?".*")$/i,
    {
      'new(string tag, bool isWeak = false)': (tag: string, isWeak: boolean) => (isWeak ? `W/${tag}` : tag),
      'string Tag': (self: HeaderValue) => self.text.replace(/^W\/\s*/i, ''),
      'bool IsWeak': (self: HeaderValue) => /^W\//i.test(self.text),
    },
    asWritten,
  ),
  valueType('ProductInfoHeaderValue', anything, {
    'new(string comment)': asWritten,
    'new(string productName, string productVersion)': (name: string, version: string | null) =>
      version ? `${name}/${version}` : name,
    'string Comment': ({ text }: HeaderValue) => (text.startsWith('(') ? text : null),
  }),
  valueType('CacheControlHeaderValue', anything, {
    'new()': () => '',
    'bool NoCache': cacheFlag('no-cache'),
    'bool NoStore': cacheFlag('no-store'),
    'bool NoTransform': cacheFlag('no-transform'),
    'bool Public': cacheFlag('public'),
    'bool Private': cacheFlag('private'),
    'bool MustRevalidate': cacheFlag('must-revalidate'),
    'TimeSpan? MaxAge': cacheTime('max-age'),
    'TimeSpan? SharedMaxAge': cacheTime('s-maxage'),
  }),
  valueType('RetryConditionHeaderValue', anything, {
    'new(TimeSpan delta)': (delta: CsTimeSpan) => String(Math.trunc(msOf(delta) / 1000)),
    'TimeSpan? Delta': (self: HeaderValue) => secondsIn(self.text),
    'DateTimeOffset? Date': ({ text }: HeaderValue) => (/^\d+$/.test(text) ? null : parseDateTimeOffset(text)),
  }),
];
