import { jsonText } from '../../json/stringify.js';
import { memberOf } from '../../json/values.js';
import { basicCredentials } from '../../message/basic-credentials.js';
import { tryBodyJson } from '../../message/body-json.js';
import { bodyText } from '../../message/body-text.js';
import { type Header, type HttpRequest, type HttpResponse, isSuccess } from '../../model/exchange.js';
import { Fault } from '../../model/fault.js';
import { parseTarget } from '../url.js';

export interface OAuth2Grant {
  tokenUrl: string;
  form: [string, string][];
  /** The client, where it goes in a Basic header rather than in the form. */
  basic?: { user: string; password: string } | undefined;
}

type Send = (request: HttpRequest) => Promise<HttpResponse>;

/** What a token endpoint answered. */
interface Answer {
  response: HttpResponse;
  field(name: string): string;
}

const longestMarginMs = 30_000;
/** With these the server has accepted the client, and objects to what it asks for. */
const grantErrors = /^(invalid_grant|invalid_scope|invalid_target|unsupported_grant_type)$/;

/** The access token of one grant, fetched again shortly before it expires. */
export class OAuth2Tokens {
  private current: Promise<string> | undefined;
  private renewAt = 0;
  /** The ways to send the client that are still worth a try. */
  private authorizations: (string | undefined)[];

  constructor(private readonly grant: OAuth2Grant) {
    this.authorizations = grant.basic ? basicSpellings(grant.basic) : [undefined];
  }

  token(send: Send, onSecret: (secret: string) => void): Promise<string> {
    if (!this.current || Date.now() >= this.renewAt) {
      this.renewAt = Number.POSITIVE_INFINITY;
      this.current = this.fetch(send, onSecret).catch((thrown) => {
        this.renewAt = 0;
        throw thrown;
      });
    }
    return this.current;
  }

  private async fetch(send: Send, onSecret: (secret: string) => void): Promise<string> {
    const askedAt = Date.now();
    const { response, field } = await this.askAsClient(send, onSecret);
    for (const secret of ['access_token', 'refresh_token', 'id_token'].map(field)) if (secret) onSecret(secret);
    const token = field('access_token');
    const accepted = isSuccess(response.status);
    if (!accepted || !token) {
      const reason = [field('error'), field('error_description')].filter(Boolean).join(': ');
      const outcome = `answered ${response.status}${accepted ? ' with no access_token' : ''}`;
      throw new Fault('network', `The OAuth2 token endpoint ${outcome}${reason ? ` ('${reason}')` : ''}.`, {
        hint: this.hintFor(response),
      });
    }
    const lifeMs = Number(field('expires_in') || Number.NaN) * 1000;
    if (Number.isFinite(lifeMs)) this.renewAt = askedAt + lifeMs - Math.min(lifeMs / 10, longestMarginMs);
    return token;
  }

  private hintFor({ url }: HttpResponse): string {
    const asked = parseTarget(this.grant.tokenUrl);
    if (parseTarget(url).origin.href === asked.origin.href)
      return `Check the URL (${url}), the grant type and the credentials.`;
    return `The request was redirected to ${url}, and no Authorization header follows it to another origin. Ask there directly.`;
  }

  private async askAsClient(send: Send, onSecret: (secret: string) => void): Promise<Answer> {
    const [preferred, fallback] = this.authorizations;
    const first = await ask(send, this.request(preferred, onSecret));
    if (!fallback || !refusesClient(first)) return first;
    const second = await ask(send, this.request(fallback, onSecret));
    if (refusesClient(second)) return first;
    if (second.field('access_token')) this.authorizations = [fallback];
    return second;
  }

  private request(authorization: string | undefined, onSecret: (secret: string) => void): HttpRequest {
    const { tokenUrl, form, basic } = this.grant;
    const headers: Header[] = [
      ['Content-Type', 'application/x-www-form-urlencoded'],
      ['Accept', 'application/json'],
    ];
    for (const [name, value] of form)
      if (value && /^(client_secret|password|refresh_token)$/.test(name)) onSecret(value);
    if (basic?.password) onSecret(basic.password);
    if (authorization) {
      onSecret(authorization.slice('Basic '.length));
      headers.push(['Authorization', authorization]);
    }
    return { method: 'POST', url: tokenUrl, headers, body: new URLSearchParams(form).toString() };
  }
}

/** RFC 6749, section 2.3.1, form-encodes each half. Many servers never decode them, and need them as they are. */
function basicSpellings({ user, password }: NonNullable<OAuth2Grant['basic']>): string[] {
  const encoded = (text: string): string => new URLSearchParams({ '': text }).toString().slice(1);
  return [...new Set([basicCredentials(encoded(user), encoded(password)), basicCredentials(user, password)])];
}

async function ask(send: Send, request: HttpRequest): Promise<Answer> {
  const response = await send(request).catch((thrown) => {
    if (!(thrown instanceof Fault)) throw thrown;
    throw new Fault(thrown.kind, `The OAuth2 token could not be fetched. ${thrown.message}`, thrown.details);
  });
  return { response, field: fieldsOf(response) };
}

/** The standard's word is `invalid_client`, but a server that ignores one part of it may ignore that too. */
function refusesClient({ response: { status }, field }: Answer): boolean {
  const error = field('error');
  return error === 'invalid_client' || ([400, 401, 403].includes(status) && !grantErrors.test(error));
}

/** The answer is JSON, or with a few older servers a form. */
function fieldsOf(response: HttpResponse): (name: string) => string {
  const json = tryBodyJson(response);
  if (json !== undefined) return (name) => jsonText(memberOf(json, name) ?? '');
  const form = new URLSearchParams(bodyText(response));
  return (name) => form.get(name) ?? '';
}
