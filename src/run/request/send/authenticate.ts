import { type OAuth2Grant, OAuth2Tokens } from '../../../http/auth/oauth2.js';
import type { SendPolicy } from '../../../http/client.js';
import { basicCredentials } from '../../../message/basic-credentials.js';
import {
  copyOfRequest,
  type Header,
  type HttpRequest,
  headerValue,
  headerValues,
  removeHeader,
  setHeader,
} from '../../../model/exchange.js';
import { toFault } from '../../../model/fault.js';
import { cached } from '../../../model/maps.js';
import type { AuthScheme } from '../../../model/suite.js';
import { secretArguments } from '../../../secrets/auth-arguments.js';
import { sendAside } from '../../file/network.js';
import { addQuery } from '../prepare/url.js';
import type { RequestRun } from '../state.js';

interface Target {
  requestRun: RequestRun;
  request: HttpRequest;
  policy: Pick<SendPolicy, 'digest' | 'signAgain' | 'credentialHeaders'>;
}

interface Credentials {
  scheme: AuthScheme;
  args: string[];
}

const schemes: Record<AuthScheme, (target: Target, args: string[]) => void | Promise<void>> = {
  provider: ({ requestRun: { fileRun }, request }, [name = '']) => {
    const provider = fileRun.collectionRun.registry.provider(name.trim());
    return provider && fileRun.callBack(() => provider(request));
  },
  bearer: ({ request }, [token]) => setHeader(request, 'Authorization', `Bearer ${token}`),
  basic: ({ request }, [user = '', password = '']) =>
    setHeader(request, 'Authorization', basicCredentials(user, password)),
  apiKey: ({ request }, [name = '', key = '']) => setHeader(request, name, key),
  apiKeyQuery: ({ request }, [name = '', key = '']) => addQuery(request, name, key),
  digest: ({ policy }, [user = '', password = '']) => {
    policy.digest = { user, password };
  },
  aws: async ({ request, policy }, [keyId = '', secret = '', region, service, sessionToken]) => {
    const { signAws } = await import('../../../http/auth/aws.js');
    policy.signAgain = signAws(request, {
      keyId,
      secret,
      region: region || undefined,
      service: service || undefined,
      sessionToken,
    });
  },
  oauth2ClientCredentials: (target, args) =>
    useOAuth2(target, args, [['grant_type', 'client_credentials']], args.slice(3)),
  oauth2Password: (target, args) => {
    const [, , , username = '', password = '', ...scopes] = args;
    return useOAuth2(target, args, Object.entries({ grant_type: 'password', username, password }), scopes);
  },
};

export function needsAuthentication({ request, fileRun }: RequestRun, prepared: HttpRequest): boolean {
  if (request.auth || fileRun.collectionRun.registry.defaultProvider) return true;
  return fileRun.dialect.authorizationShorthands && headerValue(prepared, 'authorization') !== undefined;
}

/** Returns a copy, so that each attempt is authenticated afresh. */
export async function authenticate(
  requestRun: RequestRun,
  prepared: HttpRequest,
  policy: Target['policy'],
): Promise<HttpRequest> {
  const { auth, span } = requestRun.request;
  const request = copyOfRequest(prepared);
  try {
    const chosen = takeCredentials(requestRun, request);
    if (chosen) {
      for (const secret of secretArguments(chosen.scheme, chosen.args))
        requestRun.fileRun.run.session.secrets.addCredential(secret);
      await schemes[chosen.scheme]({ requestRun, request, policy }, chosen.args);
      const isNew = ([name, value]: Header): boolean => !headerValues(prepared, name).includes(value);
      policy.credentialHeaders = request.headers.filter(isNew).map(([name]) => name);
    }
    return request;
  } catch (error) {
    throw toFault(error, auth?.span ?? span);
  }
}

/** The request's directive, else an instruction in its Authorization header, else the collection's default. */
function takeCredentials(requestRun: RequestRun, request: HttpRequest): Credentials | undefined {
  const { auth } = requestRun.request;
  if (auth) return { scheme: auth.scheme, args: auth.args.map((argument) => requestRun.expand(argument)) };
  const { dialect, collectionRun } = requestRun.fileRun;
  const shorthand = dialect.authorizationShorthands && readShorthand(headerValue(request, 'authorization') ?? '');
  if (shorthand) {
    removeHeader(request, 'authorization');
    return shorthand;
  }
  const { defaultProvider } = collectionRun.registry;
  return defaultProvider ? { scheme: 'provider', args: [defaultProvider] } : undefined;
}

/** REST Client's `Basic user password`, `Digest user password` and `AWS id key region:… service:…`. */
function readShorthand(header: string): Credentials | undefined {
  const [, word = '', first = '', rest] = /^(\S+)\s+(\S+)(?:\s+(.*))?$/.exec(header) ?? [];
  const scheme = word.toLowerCase();
  if (scheme === 'basic' && first.includes(':')) {
    const pair = rest === undefined ? first : `${first} ${rest}`;
    const colon = pair.indexOf(':');
    return { scheme, args: [pair.slice(0, colon), pair.slice(colon + 1)] };
  }
  if (rest === undefined) return undefined;
  if (scheme === 'basic' || (scheme === 'digest' && !first.includes('='))) return { scheme, args: [first, rest] };
  if (scheme !== 'aws') return undefined;
  const [secret = '', ...settings] = rest.split(/\s+/);
  const setting = (name: string): string => settings.find((each) => each.startsWith(name))?.slice(name.length) ?? '';
  const args = [first, secret, setting('region:'), setting('service:')];
  const sessionToken = setting('token:');
  return { scheme, args: sessionToken ? [...args, sessionToken] : args };
}

async function useOAuth2(
  { requestRun, request }: Target,
  args: string[],
  grant: Header[],
  scopes: string[],
): Promise<void> {
  const [tokenUrl = '', user = '', password = ''] = args;
  const form: Header[] = scopes.length > 0 ? [...grant, ['scope', scopes.join(' ')]] : grant;
  const token = await accessToken(requestRun, { tokenUrl, form, basic: { user, password } });
  setHeader(request, 'Authorization', `Bearer ${token}`);
}

/** Requests with the same grant share one token. */
export async function accessToken({ fileRun }: RequestRun, grant: OAuth2Grant): Promise<string> {
  const { run } = fileRun;
  if (fileRun.options.dryRun) return 'oauth2-token';
  const tokens = cached(run.oauth2Tokens, JSON.stringify(grant), () => new OAuth2Tokens(grant));
  return tokens.token(
    (tokenRequest) => sendAside(fileRun, tokenRequest),
    (secret) => run.session.secrets.addCredential(secret),
  );
}
