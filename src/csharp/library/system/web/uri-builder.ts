import type { Type } from '../../../runtime/declarations.js';
import { defineType } from '../../../runtime/define.js';
import { Native } from '../../../runtime/objects.js';
import type { Rows } from '../../../runtime/rows.js';
import { percentEncode } from './escaping.js';
import { absoluteUriOf, type CsUri } from './uri.js';

type Field = 'Scheme' | 'UserName' | 'Password' | 'Host' | 'Path' | 'Query' | 'Fragment';
type Builder = Native<Record<Field, string> & { Port: number }>;

function prefixed(mark: string): (text: string) => string {
  return (text) => (text === '' || text.startsWith(mark) ? text : mark + text);
}

/** How each field is tidied when it is set. */
const tidiers: Record<Field, (text: string) => string> = {
  Scheme: (text) => text.toLowerCase().replace(/:.*/, ''),
  UserName: String,
  Password: String,
  Host: String,
  Path: (text) => percentEncode(text.replaceAll('\\', '/'), /[^\w.~:/[\]@!$&'()*+,;=%-]+/g) || '/',
  Query: prefixed('?'),
  Fragment: prefixed('#'),
};

function ofFields(type: Type, scheme = 'http', Host = 'localhost', Port = -1, path = '/', extra = ''): Builder {
  const [, Query = '', Fragment = ''] = /^([^#]*)(.*)/s.exec(extra) ?? [];
  return new Native(type, {
    Scheme: tidiers.Scheme(scheme),
    UserName: '',
    Password: '',
    Host,
    Port,
    Path: tidiers.Path(path),
    Query,
    Fragment,
  });
}

function ofUri(type: Type, { parts }: CsUri): Builder {
  const builder = ofFields(type, parts.scheme, parts.host, parts.port, parts.path, parts.query + parts.fragment);
  [builder.state.UserName = '', builder.state.Password = ''] = parts.userInfo.split(/:(.*)/s);
  return builder;
}

function textOf({ state }: Builder): string {
  const user = state.UserName && `${state.UserName}${state.Password && `:${state.Password}`}@`;
  const port = state.Port === -1 ? '' : `:${state.Port}`;
  return `${state.Scheme && `${state.Scheme}://`}${user}${state.Host}${port}${prefixed('/')(state.Path)}${state.Query}${state.Fragment}`;
}

function builderRows(): Rows {
  const rows: Rows = {
    'new()': ofFields,
    'new(string uri)': (type: Type, text: string) =>
      ofUri(type, absoluteUriOf(text.includes('://') ? text : `http://${text}`)),
    'new(Uri uri)': ofUri,
    'new(string scheme, string host, int port = -1, string path = "/", string extraValue = "")': ofFields,
    'Uri Uri': (self: Builder) => {
      const uri = absoluteUriOf(textOf(self));
      // As in .NET, the builder's parts become the URI's.
      Object.assign(self.state, ofUri(self.type, uri).state);
      return uri;
    },
    'int Port': {
      get: (self: Builder) => self.state.Port,
      set: (self: Builder, Port: number) => Object.assign(self.state, { Port }),
    },
  };
  for (const [field, tidy] of Object.entries(tidiers)) {
    rows[`string ${field}`] = {
      get: (self: Builder) => self.state[field as Field],
      set: (self: Builder, text: string | null) => Object.assign(self.state, { [field]: tidy(text ?? '') }),
    };
  }
  return rows;
}

export const uriBuilderType: Type = defineType<Builder>('class System.UriBuilder', {
  format: textOf,
  members: builderRows,
});
