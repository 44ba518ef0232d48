import { tryBodyJson } from '../../json/body-json.js';
import { jsonText } from '../../json/stringify.js';
import { memberOf } from '../../json/values.js';
import { type Header, type HttpRequest, type HttpResponse, isSuccess } from '../../model/exchange.js';
import { Fault } from '../../model/fault.js';
import { bodyText } from '../../text/body-text.js';
import { basicCredentials } from './basic.js';

export interface OAuth2Grant {
  tokenUrl: string;
  form: [string, string][];
  /** The client, where it goes in a Basic header rather than in the form. */
  basic?: { user: string; password: string } | undefined;
}

type Send = (request: HttpRequest) => Promise<HttpResponse>;

const longestMarginMs = 30_000;

/** The access token of one grant, fetched again shortly before it expires. */
export class OAuth2Tokens {
  private current: Promise<string> | undefined;
  private renewAt = 0;

  constructor(private readonly grant: OAuth2Grant) {}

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
    const response = await send(this.request(onSecret)).catch((thrown) => {
      if (!(thrown instanceof Fault)) throw thrown;
      throw new Fault(thrown.kind, `The OAuth2 token could not be fetched. ${thrown.message}`, thrown.details);
    });
    const field = fieldsOf(response);
    for (const secret of ['access_token', 'refresh_token', 'id_token'].map(field)) if (secret) onSecret(secret);
    const token = field('access_token');
    const accepted = isSuccess(response.status);
    if (!accepted || !token) {
      const reason = [field('error'), field('error_description')].filter(Boolean).join(': ');
      const outcome = `answered ${response.status}${accepted ? ' with no access_token' : ''}`;
      throw new Fault('network', `The OAuth2 token endpoint ${outcome}${reason ? ` ('${reason}')` : ''}.`, {
        hint: `Check the URL (${response.url}), the grant type and the credentials.`,
      });
    }
    const lifeMs = Number(field('expires_in') || Number.NaN) * 1000;
    if (Number.isFinite(lifeMs)) this.renewAt = askedAt + lifeMs - Math.min(lifeMs / 10, longestMarginMs);
    return token;
  }

  private request(onSecret: (secret: string) => void): HttpRequest {
    const { tokenUrl, form, basic } = this.grant;
    const headers: Header[] = [
      ['Content-Type', 'application/x-www-form-urlencoded'],
      ['Accept', 'application/json'],
    ];
    for (const [name, value] of form)
      if (value && /^(client_secret|password|refresh_token)$/.test(name)) onSecret(value);
    if (basic) {
      const credentials = basicCredentials(basic.user, basic.password);
      if (basic.password) onSecret(basic.password);
      onSecret(credentials.slice('Basic '.length));
      headers.push(['Authorization', credentials]);
    }
    return { method: 'POST', url: tokenUrl, headers, body: new URLSearchParams(form).toString() };
  }
}

/** The answer is JSON, or with a few older servers a form. */
function fieldsOf(response: HttpResponse): (name: string) => string {
  const json = tryBodyJson(response);
  if (json !== undefined) return (name) => jsonText(memberOf(json, name) ?? '');
  const form = new URLSearchParams(bodyText(response));
  return (name) => form.get(name) ?? '';
}
