// `Uri.GetComponents`.

import type { Type } from '../../../runtime/declarations.js';
import { defineEnum, extendType } from '../../../runtime/define.js';
import { unsupported } from '../../../runtime/exceptions.js';
import { percentDecode } from './escaping.js';
import { type CsUri, safelyDecoded, uriType } from './uri.js';
import { defaultPort, type UriParts } from './uri-parts.js';

const components = {
  Scheme: 1,
  UserInfo: 2,
  Host: 4,
  Port: 8,
  SchemeAndServer: 13,
  Path: 16,
  Query: 32,
  PathAndQuery: 48,
  HttpRequestUrl: 61,
  Fragment: 64,
  AbsoluteUri: 127,
  StrongPort: 128,
  HostAndPort: 132,
  StrongAuthority: 134,
  KeepDelimiter: 0x4000_0000,
};

const formats = { UriEscaped: 1, Unescaped: 2, SafeUnescaped: 3 };

/** A component that is asked for alone comes without its delimiter. */
const delimiters = new Map([
  [components.Scheme, /:\/*$/],
  [components.UserInfo, /@$/],
  [components.Port, /^:/],
  [components.StrongPort, /^:/],
  [components.Path, /^\//],
  [components.Query, /^\?/],
  [components.Fragment, /^#/],
]);

function escapedComponents(parts: UriParts, wanted: number): string {
  const { scheme, hasAuthority, userInfo, host, port, path, query, fragment } = parts;
  const portFlags = components.StrongPort | (port === defaultPort(scheme) ? 0 : components.Port);
  const pieces: [number, string][] = [
    [components.Scheme, scheme + (hasAuthority ? '://' : ':')],
    [components.UserInfo, userInfo && `${userInfo}@`],
    [components.Host, host],
    [portFlags, port < 0 ? '' : `:${port}`],
    [components.Path, path],
    [components.Query, query],
    [components.Fragment, fragment],
  ];
  const text = pieces.map(([flags, piece]) => (wanted & flags ? piece : '')).join('');
  return text.replace(delimiters.get(wanted) ?? '', '');
}

extendType(uriType, {
  members: {
    'string GetComponents(UriComponents components, UriFormat format)': (
      self: CsUri,
      wanted: number,
      format: number,
    ) => {
      if (wanted & ~(components.AbsoluteUri | components.StrongPort | components.KeepDelimiter))
        throw unsupported(`the URI components ${wanted}`);
      const text = escapedComponents(self.parts, wanted);
      if (format === formats.Unescaped) return percentDecode(text);
      return format === formats.SafeUnescaped ? safelyDecoded(text) : text;
    },
  },
});

export const uriComponentTypes: Type[] = [
  defineEnum('System.UriComponents', components, 'flags'),
  defineEnum('System.UriFormat', formats),
];
