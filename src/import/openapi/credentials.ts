// A variable for each credential that the security schemes ask for. None gets a value.
import { cached } from '../../model/maps.js';
import type { Api } from '../../openapi/document/api.js';
import type { Node } from '../../openapi/document/node.js';
import type { Operation } from '../../openapi/document/operation.js';
import type { ImportedAuth, Piece } from '../model.js';
import { attempt } from './attempt.js';
import type { BaseUrls } from './base-urls.js';
import type { Variables } from './variables.js';
import { camelCase, wordsOf } from './words.js';

interface Key {
  location: 'header' | 'query' | 'cookie';
  name: string;
  value: Piece[];
}

export interface Sent {
  auth?: ImportedAuth | undefined;
  keys: Key[];
}

export class Credentials {
  readonly notices = new Set<string>();
  private readonly schemes = new Map<string, Node | undefined>();

  constructor(
    private readonly api: Api,
    private readonly variables: Variables,
    private readonly baseUrls: BaseUrls,
  ) {}

  /** By the first of its requirements that needs no more than variables. */
  of(operation: Operation, mark: (todo: string) => void): Sent {
    const ways = (operation.node.at('security') ?? this.api.root.at('security'))?.children() ?? [];
    const isPlain = ({ key }: Node): boolean =>
      /^(?:apikey|http|oauth2|openidconnect)$/.test(typeOf(this.schemeOf(key)));
    const plain = ways.filter((way) => way.children().every(isPlain));
    // An empty requirement makes credentials optional, but an answer to nobody proves less.
    const way = plain.find((each) => each.children().length > 0) ?? plain[0] ?? ways[0];
    const sent: Sent = { keys: [] };
    for (const need of way?.children() ?? []) {
      const scheme = this.schemeOf(need.key);
      if (typeOf(scheme) === 'mutualtls') {
        this.notices.add(
          `The scheme '${need.key}' needs a client certificate. Give it to the run with --cert and --key.`,
        );
      } else if (!scheme || !isPlain(need)) {
        mark(`The document does not say how the credentials of '${need.key}' are sent. Add them.`);
      } else {
        const { auth, keys } = this.sentFor(need, scheme);
        if (auth && sent.auth) mark(`The scheme '${need.key}' needs the Authorization header too, and is left out.`);
        sent.auth ??= auth;
        sent.keys.push(...keys);
      }
    }
    return sent;
  }

  private schemeOf(name: string): Node | undefined {
    return cached(this.schemes, name, () => {
      const written = this.api.securitySchemes?.at(name);
      return written && attempt(() => this.api.references.resolved(written));
    });
  }

  private sentFor(need: Node, scheme: Node): Sent {
    const nameOf = (part: string): string => camelCase(wordsOf(`${need.key} ${part}`));
    const secret = (part = ''): { variable: string } => ({
      variable: this.variables.declared(`${need.key} ${part}`, { name: nameOf(part), isSecret: true }),
    });
    if (typeOf(scheme) === 'apikey') {
      const location = (['query', 'cookie'] as const).find((each) => each === scheme.text('in')) ?? 'header';
      const value = [location === 'query' ? { ...secret(), as: 'percent' as const } : secret()];
      return { keys: [{ location, name: scheme.text('name') ?? need.key, value }] };
    }
    const kind = typeOf(scheme) === 'http' ? (scheme.text('scheme') ?? 'bearer').toLowerCase() : 'bearer';
    if (kind === 'basic' || kind === 'digest') {
      return { keys: [], auth: { kind, values: [[secret('user')], [secret('password')]] } };
    }
    if (kind !== 'bearer') {
      return { keys: [{ location: 'header', name: 'Authorization', value: [`${scheme.text('scheme')} `, secret()] }] };
    }
    const tokenUrl = scheme.at('flows')?.at('clientCredentials')?.text('tokenUrl');
    if (tokenUrl === undefined) return { keys: [], auth: { kind, values: [[secret()]] } };
    const value = this.baseUrls.localised(tokenUrl);
    const variable = this.variables.declared(`${need.key} url`, { name: nameOf('token url'), value });
    const scopes = need.children().flatMap((scope) => (typeof scope.value === 'string' ? scope.value : []));
    const values = [[{ variable }], [secret('client id')], [secret('client secret')], ...scopes];
    return { keys: [], auth: { kind: 'oauth2 client_credentials', values } };
  }
}

function typeOf(scheme: Node | undefined): string {
  return scheme?.text('type')?.toLowerCase() ?? '';
}
