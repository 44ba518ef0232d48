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
import { sendAside } from '../../file/network.js';
import { addQuery } from '../prepare/url.js';
import type { RequestRun } from '../state.js';

interface Target {
  job: RequestRun;
  request: HttpRequest;
  policy: Pick<SendPolicy, 'digest' | 'signAgain' | 'credentialHeaders'>;
}

interface Credentials {
  scheme: AuthScheme;
  args: string[];
}

interface Scheme {
  /** Which of its arguments are secrets. */
  secrets: number[];
  apply(target: Target, args: string[]): void | Promise<void>;
}

const schemes: Record<AuthScheme, Scheme> = {
  provider: {
    secrets: [],
    apply: ({ job: { suite }, request }, [name = '']) => {
      const provider = suite.collection.registry.provider(name.trim());
      return provider && suite.callBack(() => provider(request));
    },
  },
  bearer: { secrets: [0], apply: ({ request }, [token]) => setHeader(request, 'Authorization', `Bearer ${token}`) },
  basic: {
    secrets: [],
    apply: ({ request }, [user = '', password = '']) =>
      setHeader(request, 'Authorization', basicCredentials(user, password)),
  },
  apiKey: { secrets: [1], apply: ({ request }, [name = '', key = '']) => setHeader(request, name, key) },
  apiKeyQuery: { secrets: [1], apply: ({ request }, [name = '', key = '']) => addQuery(request, name, key) },
  digest: {
    secrets: [1],
    apply: ({ policy }, [user = '', password = '']) => {
      policy.digest = { user, password };
    },
  },
  aws: {
    secrets: [1, 4],
    apply: async ({ request, policy }, [keyId = '', secret = '', region, service, sessionToken]) => {
      const { signAws } = await import('../../../http/auth/aws.js');
      policy.signAgain = signAws(request, {
        keyId,
        secret,
        region: region || undefined,
        service: service || undefined,
        sessionToken,
      });
    },
  },
  oauth2ClientCredentials: {
    secrets: [2],
    apply: (target, args) => useOAuth2(target, args, [['grant_type', 'client_credentials']], args.slice(3)),
  },
  oauth2Password: {
    secrets: [2, 4],
    apply: (target, args) => {
      const [, , , username = '', password = '', ...scopes] = args;
      return useOAuth2(target, args, Object.entries({ grant_type: 'password', username, password }), scopes);
    },
  },
};

export function secretArguments(scheme: AuthScheme, args: string[]): string[] {
  return schemes[scheme].secrets.flatMap((index) => args[index] ?? []);
}

export function needsAuthentication({ request, suite }: RequestRun, prepared: HttpRequest): boolean {
  if (request.auth || suite.collection.registry.defaultProvider) return true;
  return suite.dialect.authorizationShorthands && headerValue(prepared, 'authorization') !== undefined;
}

/** Returns a copy, so that each attempt is authenticated afresh. */
export async function authenticate(
  job: RequestRun,
  prepared: HttpRequest,
  policy: Target['policy'],
): Promise<HttpRequest> {
  const { auth, span } = job.request;
  const request = copyOfRequest(prepared);
  try {
    const chosen = takeCredentials(job, request);
    if (chosen) {
      for (const secret of secretArguments(chosen.scheme, chosen.args))
        job.suite.run.session.secrets.addCredential(secret);
      await schemes[chosen.scheme].apply({ job, request, policy }, chosen.args);
      const isNew = ([name, value]: Header): boolean => !headerValues(prepared, name).includes(value);
      policy.credentialHeaders = request.headers.filter(isNew).map(([name]) => name);
    }
    return request;
  } catch (error) {
    throw toFault(error, auth?.span ?? span);
  }
}

/** The request's directive, else an instruction in its Authorization header, else the collection's default. */
function takeCredentials(job: RequestRun, request: HttpRequest): Credentials | undefined {
  const { auth } = job.request;
  if (auth) return { scheme: auth.scheme, args: auth.args.map((argument) => job.expand(argument)) };
  const { dialect, collection } = job.suite;
  const shorthand = dialect.authorizationShorthands && readShorthand(headerValue(request, 'authorization') ?? '');
  if (shorthand) {
    removeHeader(request, 'authorization');
    return shorthand;
  }
  const { defaultProvider } = collection.registry;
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

async function useOAuth2({ job, request }: Target, args: string[], grant: Header[], scopes: string[]): Promise<void> {
  const [tokenUrl = '', user = '', password = ''] = args;
  const form: Header[] = scopes.length > 0 ? [...grant, ['scope', scopes.join(' ')]] : grant;
  const token = await accessToken(job, { tokenUrl, form, basic: { user, password } });
  setHeader(request, 'Authorization', `Bearer ${token}`);
}

/** Requests with the same grant share one token. */
export async function accessToken({ suite }: RequestRun, grant: OAuth2Grant): Promise<string> {
  const { run } = suite;
  if (suite.options.dryRun) return 'oauth2-token';
  const tokens = cached(run.oauth2Tokens, JSON.stringify(grant), () => new OAuth2Tokens(grant));
  return tokens.token(
    (tokenRequest) => sendAside(suite, tokenRequest),
    (secret) => run.session.secrets.addCredential(secret),
  );
}
