import type { Credentials } from '../credentials.js';
import type { Field, ImportedAuth, Piece, Text } from '../model.js';
import { piecesOf } from '../text.js';
import type { Exported } from './exported.js';
import type { Reading } from './reading.js';

/** Where a request's credentials go. */
export interface Authentication {
  auth?: ImportedAuth;
  header?: Field;
  query?: Field;
}

interface Settings {
  raw(key: string): string;
  text(key: string, fallback?: string): Piece[];
  /** The variable that holds it, which has no value if the export has none. */
  secret(key: string, name: string): Text;
  mark(todo: string): void;
}

const kinds: Record<string, (settings: Settings) => Authentication> = {
  noauth: () => ({}),
  bearer: ({ secret }) => ({ auth: { kind: 'bearer', values: [secret('token', 'token')] } }),
  basic: ({ text }) => ({ auth: { kind: 'basic', values: [text('username'), text('password')] } }),
  digest: ({ text }) => ({ auth: { kind: 'digest', values: [text('username'), text('password')] } }),
  apikey: ({ raw, text, secret }) => ({
    [raw('in') === 'query' ? 'query' : 'header']: { name: text('key'), value: secret('value', 'apiKey') },
  }),
  awsv4,
  oauth2,
};

/** `auth` is the nearest that does not inherit. */
export function authenticationOf(
  auth: Exported | undefined,
  reading: Reading,
  credentials: Credentials,
): Authentication {
  if (!auth) return {};
  const type = auth.at('type').text;
  const read = Object.hasOwn(kinds, type) ? kinds[type] : undefined;
  if (!read) {
    reading.mark(`The authentication of the type '${type}' is not carried over.`);
    return {};
  }
  // Format 2.1 has a list, and 2.0 an object.
  const given = auth.at(type);
  const values = new Map(
    given.type === 'array' ? given.items().map((entry) => [entry.at('key').text, entry.at('value')]) : given.members(),
  );
  const raw = (key: string): string => values.get(key)?.text ?? '';
  const text = (key: string, fallback = ''): Piece[] => reading.textOf(raw(key) || fallback);
  return read({
    raw,
    text,
    secret: (key, name) => credentials.secret(name, text(key, `{{${name}}}`)),
    mark: reading.mark,
  });
}

function awsv4({ raw, text, mark }: Settings): Authentication {
  if (raw('addAuthDataToQuery') === 'true')
    mark('The AWS signature goes into a header here, and into the query in Postman.');
  const values = [text('accessKey'), text('secretKey'), text('region', 'us-east-1'), text('service', 'execute-api')];
  return { auth: { kind: 'aws', values: raw('sessionToken') ? [...values, text('sessionToken')] : values } };
}

function oauth2({ raw, text, secret, mark }: Settings): Authentication {
  const grant = raw('grant_type');
  const isInQuery = raw('addTokenTo') === 'queryParams';
  const prefix = raw('headerPrefix').trim() || 'Bearer';
  if ((grant === 'client_credentials' || grant === 'password_credentials') && raw('accessTokenUrl') !== '') {
    const further = ['audience', 'resource', 'tokenRequestParams'].filter(
      (key) => !/^(?:\[\s*\]|\{\s*\})?$/.test(raw(key)),
    );
    if (raw('client_authentication') === 'body') further.push('client_authentication');
    if (isInQuery) further.push('addTokenTo');
    if (prefix !== 'Bearer') further.push('headerPrefix');
    for (const key of further) mark(`The OAuth 2.0 setting '${key}' is not carried over.`);
    const client = [text('accessTokenUrl'), text('clientId'), text('clientSecret')];
    const scopes = raw('scope') === '' ? [] : [text('scope')];
    if (grant === 'client_credentials')
      return { auth: { kind: 'oauth2 client_credentials', values: [...client, ...scopes] } };
    return { auth: { kind: 'oauth2 password', values: [...client, text('username'), text('password'), ...scopes] } };
  }
  if (raw('accessToken') === '')
    mark('tprun cannot log in for this OAuth 2.0 grant. Give the token as the variable accessToken.');
  const token = secret('accessToken', 'accessToken');
  if (isInQuery) return { query: { name: 'access_token', value: token } };
  return { header: { name: 'Authorization', value: piecesOf(`${prefix} `, token) } };
}
