// Where the requests go. They create and delete data, so only the user can aim them at another machine.
import { isWebAddress } from '../../files/relative-path.js';
import type { Api } from '../../openapi/document/api.js';
import type { Node } from '../../openapi/document/node.js';
import type { Operation } from '../../openapi/document/operation.js';
import { splitServerUrl, urlsOfServer } from '../../openapi/document/servers.js';
import { percentEncoded } from '../../text/percent.js';
import type { Piece } from '../model.js';
import type { Variables } from './variables.js';
import { camelCase, wordsOf } from './words.js';

interface Server {
  url: string;
  host: string;
  path: string;
}

const usualOrigin = 'http://localhost:3000';
const isLoopback = (host: string): boolean => /^(?:localhost|127(?:\.\d+){3}|\[::1\])(?::\d+)?$/i.test(host);

export class BaseUrls {
  readonly notices: string[] = [];
  private readonly servers: Server[];
  private readonly url: string;
  private readonly variable: string;

  constructor(
    private readonly api: Api,
    given: string | undefined,
    private readonly variables: Variables,
  ) {
    this.servers = this.serversIn(api.servers);
    this.url = given ?? this.localUrl();
    const [first] = this.servers;
    const path = new URL(this.url).pathname.replace(/\/$/, '');
    if (given !== undefined && first?.path && !this.servers.some((server) => server.path === path)) {
      this.notices.push(
        `The document's paths start at ${first.path}, which --base-url does not. Add it if the API needs it.`,
      );
    }
    this.variable = variables.declared('base', { name: 'BaseUrl', value: this.url });
  }

  /** What stands before an operation's path. */
  of(operation: Operation): Piece[] {
    const own = this.serversIn(operation.servers);
    const [first] = own;
    const isUsual = ({ host, path }: Server): boolean =>
      (this.servers.length > 0 ? this.servers : [{ host: '', path: '' }]).some(
        (server) => server.path === path && (host === '' || server.host === host),
      );
    if (!first || own.some(isUsual)) return [{ variable: this.variable }];
    const label = wordsOf(first.host.split('.')[0] || first.path).slice(0, 3);
    const name = camelCase(['', ...label, 'base', 'url']);
    const value = new URL(this.url).origin + first.path;
    const count = this.variables.all.length;
    const variable = this.variables.declared(`server ${first.url}`, { name, value });
    if (this.variables.all.length > count) this.notices.push(`${variable} is ${value}, and stands for ${first.url}.`);
    return [{ variable }];
  }

  /** For an address on the API's own server. One elsewhere is the user's to give. */
  localised(url: string): string | undefined {
    const { host } = splitServerUrl(url, this.api.root.source.url);
    const isOwn = host === '' || this.servers.some((server) => server.host === host);
    if (!URL.canParse(url, this.url)) return undefined;
    const resolved = new URL(url, `${this.url}/`);
    if (isOwn) return new URL(this.url).origin + resolved.pathname + resolved.search;
    return isLoopback(resolved.host) ? resolved.href : undefined;
  }

  private serversIn(list: Node | undefined): Server[] {
    return (list?.children() ?? []).flatMap((server) => {
      const [url = '/'] = urlsOfServer(server);
      const { host, path } = splitServerUrl(url, this.api.root.source.url);
      return {
        url: url.replace(/\/\/[^/]*@/, '//'),
        host: host.replace(/.*@/s, ''),
        path: path.replace(/[^\w\-.~/%:@]/gu, percentEncoded),
      };
    });
  }

  private localUrl(): string {
    const source = isWebAddress(this.api.name) ? new URL(this.api.name) : undefined;
    const local = this.servers.find(({ host }) => isLoopback(host) && URL.canParse(`http://${host}`));
    const server = local ?? this.servers[0];
    const listed = local && `${/^https:/i.test(local.url) ? 'https' : 'http'}://${local.host}`;
    const served = source && isLoopback(source.host) ? source.origin : undefined;
    const url = (served ?? listed ?? usualOrigin) + (server?.path ?? '');
    const outside = local ? undefined : server?.host || (served ? undefined : source?.host);
    const why = outside ? `, and not ${outside}, since the tests create and delete data` : '';
    this.notices.push(`BaseUrl is ${url}${why}. Change it in the environment file, or run with --var BaseUrl=<url>.`);
    return url;
  }
}
