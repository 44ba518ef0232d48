// Takes the credentials out of a request, since its file is meant to be committed.
import { isCredentialHeader } from '../secrets/credential-headers.js';
import { isCredentialName } from '../secrets/credential-names.js';
import { namedFieldsIn } from '../secrets/named-fields.js';
import { percentDecoded } from '../text/percent.js';
import type { Field, ImportedAuth, ImportedBody, ImportedRequest, Text } from './model.js';
import {
  joinTexts,
  literalOf,
  mapLiterals,
  outlineOf,
  piecesOf,
  sliceText,
  splitAll,
  splitText,
  trimText,
} from './text.js';
import type { Variables } from './variables.js';

/** The name of the variable for each value that is a secret. */
const secretValues: Record<ImportedAuth['kind'], Record<number, string>> = {
  bearer: { 0: 'token' },
  basic: { 1: 'password' },
  digest: { 1: 'password' },
  aws: { 0: 'awsAccessKey', 1: 'awsSecretKey', 4: 'awsSessionToken' },
  'oauth2 client_credentials': { 2: 'clientSecret' },
  'oauth2 password': { 2: 'clientSecret', 4: 'password' },
};

/** Moves `user:password@` from the URL to the request's authentication, unless that has other credentials. */
export function withoutUserInfo(request: ImportedRequest): ImportedRequest {
  const { url, auth, headers = [] } = request;
  const [, scheme, userInfo] = /^([^/?@]*:\/\/)([^/?]*)@/.exec(outlineOf(url)) ?? [];
  if (scheme === undefined || userInfo === undefined) return request;
  const end = scheme.length + userInfo.length;
  const [user, password = []] = splitText(sliceText(url, scheme.length, end), ':');
  const values = [user, password].map((value) => mapLiterals(value, percentDecoded));
  const hasHeader = headers.some(({ name }) => /^authorization$/i.test(outlineOf(name)));
  return {
    ...request,
    url: piecesOf(sliceText(url, 0, scheme.length), sliceText(url, end + 1)),
    auth: auth ?? (hasHeader ? undefined : { kind: 'basic', values }),
  };
}

export class Credentials {
  constructor(private readonly variables: Variables) {}

  takenFrom(request: ImportedRequest): ImportedRequest {
    const { url, headers, auth, body } = request;
    return {
      ...request,
      auth: auth && this.inAuth(auth),
      url: this.inText(url),
      headers: headers?.map((header) => this.inHeader(header)),
      body: body && this.inBody(body),
    };
  }

  /** Makes secrets of the variables whose name or value says so. */
  findAmongVariables(): void {
    for (const variable of this.variables.all()) {
      const { name, value = '' } = variable;
      const outline = outlineOf(value);
      const holdsOne = /:\/\/[^/\s]*@|^(?:Bearer|Basic) /.test(outline) || namedFieldsIn(outline, true).length > 0;
      if (holdsOne) variable.isSecret = true;
      if (isCredentialName(name) || isCredentialHeader(name)) this.variables.hide([{ variable: name }]);
    }
  }

  /** What to write in the place of a credential. */
  secret(name: string, value: Text): Text {
    this.variables.hide(value);
    // The few characters between variables, as in `{{id}}:{{key}}`, are no secret.
    const holdsSecret = literalOf(value) === undefined ? /[\w+/-]{8}/.test(outlineOf(value)) : literalOf(value) !== '';
    return holdsSecret ? [this.variables.holding(name, value, true)] : value;
  }

  private inAuth({ kind, values }: ImportedAuth): ImportedAuth {
    // With no password, the user's name is the key.
    const names = kind === 'basic' && literalOf(values[1] ?? '') === '' ? { 0: 'apiKey' } : secretValues[kind];
    const nameAt = new Map(Object.entries(names));
    return {
      kind,
      values: values.map((value, index) => {
        const name = nameAt.get(String(index));
        return name ? this.secret(name, value) : this.inText(value);
      }),
    };
  }

  private inHeader({ name, value: untrimmed }: Field): Field {
    const value = trimText(untrimmed);
    const lowerName = outlineOf(name).trim().toLowerCase();
    if (!isCredentialHeader(lowerName)) return { name, value: this.inText(value) };
    if (lowerName === 'cookie' && literalOf(value) === undefined) return { name, value: this.inCookies(value) };
    const scheme = (lowerName.endsWith('authorization') && /^[A-Za-z][\w-]{0,31} +/.exec(outlineOf(value))?.[0]) || '';
    const wanted = /^bearer /i.test(scheme) ? 'token' : camelCased(lowerName.replace(/^x-/, ''));
    return { name, value: piecesOf(scheme, this.secret(wanted, sliceText(value, scheme.length))) };
  }

  private inCookies(cookies: Text): Text {
    const pairs = splitAll(cookies, ';').map((pair) => {
      const [name, value] = splitText(pair, '=');
      return value ? piecesOf(name, '=', this.secret('cookie', value)) : this.secret('cookie', name);
    });
    return joinTexts(pairs, ';');
  }

  private inBody(body: ImportedBody): ImportedBody {
    const inField = (name: Text, value: Text): Text =>
      isCredentialName(outlineOf(name)) ? this.secret(camelCased(outlineOf(name)), value) : this.inText(value);
    switch (body.kind) {
      case 'text':
        return { ...body, text: this.inText(body.text) };
      case 'form':
        return { ...body, fields: body.fields.map(({ name, value }) => ({ name, value: inField(name, value) })) };
      case 'multipart': {
        const parts = body.parts.map((part) =>
          'text' in part.content ? { ...part, content: { text: inField(part.name, part.content.text) } } : part,
        );
        return { ...body, parts };
      }
      case 'graphql':
        return { ...body, query: this.inText(body.query), variables: this.inText(body.variables ?? '') };
      default:
        return body;
    }
  }

  /** Each variable holds its value as it was written there, with any escapes, so that the same bytes are sent. */
  private inText(text: Text): Text {
    const outline = outlineOf(text);
    const kept: Text[] = [];
    let done = 0;
    for (const { start, end } of namedFieldsIn(outline, true)) {
      const name =
        /([A-Za-z][\w-]*)(?:%5D)?\W*$/i.exec(outline.slice(Math.max(start - 100, 0), start))?.[1] ?? 'secret';
      kept.push(sliceText(text, done, start), this.secret(camelCased(name), sliceText(text, start, end)));
      done = end;
    }
    return joinTexts([...kept, sliceText(text, done)], '');
  }
}

function camelCased(name: string): string {
  return name.replace(/[^\p{L}\p{N}]+(.?)/gu, (_, letter: string) => letter.toUpperCase()) || 'secret';
}
