// JetBrains' `{{$auth.token("id")}}`, whose OAuth2 settings stand under `Security.Auth.<id>` in the environment.
import type { OAuth2Grant } from '../../../http/auth/oauth2.js';
import { jsonText } from '../../../json/stringify.js';
import { isJsonObject, memberOf } from '../../../json/values.js';
import type { Header } from '../../../model/exchange.js';
import { Fault, toFault } from '../../../model/fault.js';
import { type Snippet, spanAt } from '../../../model/span.js';
import { type Request, writtenTextsOf } from '../../../model/suite.js';
import type { Json, JsonObject } from '../../../model/value.js';
import { type Reference, referencesIn } from '../../../template/placeholders.js';
import { didYouMean } from '../../../text/nearest.js';
import { accessToken } from '../send/authenticate.js';
import type { RequestRun } from '../state.js';

/** Expansion cannot wait, so the tokens that a request names are fetched before it is filled in. */
export async function fetchEnvironmentTokens(requestRun: RequestRun): Promise<void> {
  const tokens = new Map<string, string>();
  const visited = new Set<string>();
  requestRun.expander.accessTokens = tokens;
  for (const template of sentTemplatesOf(requestRun.request)) {
    for (const reference of referencesIn(template.text)) {
      try {
        for (const id of idsBehind(requestRun, reference, visited)) tokens.set(id, await tokenFor(requestRun, id));
      } catch (error) {
        throw toFault(error, spanAt(template, reference.start, reference.end - reference.start));
      }
    }
  }
}

function sentTemplatesOf({ url, headers, query = [], openLines = [], auth, body }: Request): Snippet[] {
  const values = [...headers, ...query].map(({ value }) => value);
  return [url, ...values, ...openLines.map(({ line }) => line), ...(auth?.args ?? []), ...writtenTextsOf(body)];
}

function* idsBehind(requestRun: RequestRun, reference: Reference, visited: Set<string>): Generator<string> {
  if (reference.kind === 'call' && reference.name === 'auth.token')
    yield requestRun.expander.expandText(reference.args[0] ?? '');
  if (reference.kind !== 'variable' || visited.has(reference.name)) return;
  visited.add(reference.name);
  const [binding] = requestRun.expander.scope.bindings(reference.name, requestRun.request.span.line);
  if (!binding || binding.kind === 'value') return;
  const { text } = binding.kind === 'definition' ? binding.template : binding;
  for (const inner of referencesIn(text)) yield* idsBehind(requestRun, inner, visited);
}

async function tokenFor(requestRun: RequestRun, id: string): Promise<string> {
  const all = memberOf(requestRun.fileRun.planned.environment.get('Security') ?? null, 'Auth') ?? null;
  const settings = memberOf(all, id);
  if (!isJsonObject(settings)) {
    const hint = didYouMean(id, isJsonObject(all) ? Object.keys(all) : []) ?? 'Choose the environment with --env.';
    throw new Fault('variable', `The environment has no '${id}' under 'Security' and 'Auth'.`, { hint });
  }
  const read = (value: Json | undefined): string => requestRun.expander.expandText(jsonText(value ?? ''));
  return settings.Type === 'Mock' ? read(settings.Token) : accessToken(requestRun, grantOf(settings, read));
}

function grantOf(settings: JsonObject, read: (value: Json | undefined) => string): OAuth2Grant {
  const type = read(settings['Grant Type']);
  const grantType = type.toLowerCase().replace(' ', '_');
  const wantsIdToken = settings['Use ID Token'] === true;
  if (wantsIdToken || (grantType !== 'client_credentials' && grantType !== 'password')) {
    const lacking = wantsIdToken ? "'Use ID Token'" : `the grant type '${type}'`;
    const hint = "It fetches access tokens for 'Client Credentials' and 'Password', which need nobody to log in.";
    throw new Fault('unsupported', `tprun does not support ${lacking}.`, { hint });
  }
  const client = { user: read(settings['Client ID']), password: read(settings['Client Secret']) };
  const place = read(settings['Client Credentials']).toLowerCase() || (client.password ? 'basic' : 'in body');
  const fields = {
    grant_type: grantType,
    scope: read(settings.Scope),
    ...(grantType === 'password' && { username: read(settings.Username), password: read(settings.Password) }),
    ...(place === 'in body' && { client_id: client.user, client_secret: client.password }),
  };
  const form = Object.entries(fields).filter(([, value]) => value !== '');
  for (const [name, value] of customParameters(settings['Custom Request Parameters'])) form.push([name, read(value)]);
  return { tokenUrl: read(settings['Token URL']), form, basic: place === 'basic' ? client : undefined };
}

/** Each is a value, a list of values, or `{ "Value": …, "Use": … }`. */
function customParameters(parameters: Json | undefined): Header[] {
  return Object.entries(isJsonObject(parameters) ? parameters : {}).flatMap(([name, given]) => {
    if (memberOf(given, 'Use') === 'In Auth Request') return [];
    const value = memberOf(given, 'Value') ?? given;
    return (Array.isArray(value) ? value : [value]).map((each): Header => [name, jsonText(each)]);
  });
}
