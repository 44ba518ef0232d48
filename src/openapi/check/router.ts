// From a request's method and path to its operation. The host plays no part, since tests run against any.
import { groupBy } from '../../model/maps.js';
import { percentDecoded } from '../../text/percent.js';
import type { Api } from '../document/api.js';
import type { Node } from '../document/node.js';
import type { Operation } from '../document/operation.js';
import { splitServerUrl, urlsOfServer } from '../document/servers.js';

export interface Match {
  operation: Operation;
  /** Still percent-encoded where a value fills its whole segment, so that a list can be split first. */
  values: [name: string, text: string][];
  /** It matches only as routers such as ASP.NET's read a path: in any letter case, or but for the last slash. */
  isLoose: boolean;
}

interface Segment {
  text: string;
  /** Of its parameters. */
  names: string[];
  /** Where it has more than one bare parameter. */
  pattern?: RegExp;
}

interface Route {
  operation: Operation;
  segments: Segment[];
  /** Compared as text, the greater wins: literal segments beat templates, from the left. */
  rank: string;
}

const placeholder = /\{([^{}]*)\}/g;
/** No version of OpenAPI can say that a parameter takes slashes, so its name must. */
const catchAllName = /^\{(?:[*+].*|.*[*+]|rest|.*path|catch-?all|wildcard|remainder|splat|proxy)\}$/i;

const segmentsOf = (path: string): string[] => path.replace(/^\/|\/$/g, '').split('/');

export class Router {
  /** Those of the document's servers, the first one first. */
  readonly basePaths: string[];
  private readonly hosts = new Set<string>();
  private readonly routes: Map<string, Route[]>;
  private readonly catchAlls: Route[];

  constructor(private readonly api: Api) {
    this.basePaths = this.basePathsOf(api.servers);
    const all = api.operations
      .flatMap((operation) => {
        const bases = operation.servers ? this.basePathsOf(operation.servers) : this.basePaths;
        return bases.map((base) => routeOf(operation, base));
      })
      .sort((a, b) => Number(a.rank < b.rank) - Number(a.rank > b.rank));
    this.routes = groupBy(all, ({ operation, segments }) => `${operation.method} ${segments.length}`);
    this.catchAlls = all.filter(({ segments }) => catchAllName.test(segments.at(-1)?.text ?? ''));
  }

  /** The best matches. There are several where paths differ only in the names of their parameters. */
  match(method: string, path: string): Match[] {
    const written = segmentsOf(path);
    const routes = this.routes.get(`${method} ${written.length}`) ?? [];
    const found = this.best(routes, path, () => written);
    if (found.length > 0) return found;
    const shorter = this.catchAlls.filter(
      (route) => route.operation.method === method && route.segments.length < written.length,
    );
    return this.best(shorter, path, (count) => [...written.slice(0, count - 1), written.slice(count - 1).join('/')]);
  }

  /** Whether the document itself says that this address is its API's. */
  claims({ host, pathname }: URL): boolean {
    const isUnder = (base: string): boolean => `${pathname}/`.toLowerCase().startsWith(`${base.toLowerCase()}/`);
    return this.basePaths.some((base) => isUnder(base) && (base !== '' || this.hosts.has(host)));
  }

  private best(routes: Route[], path: string, splitInto: (count: number) => string[]): Match[] {
    const matches: Match[] = [];
    let bestRank: string | undefined;
    for (const route of routes) {
      if (bestRank !== undefined && route.rank !== bestRank) break;
      const match = this.matchRoute(route, splitInto(route.segments.length));
      if (!match) continue;
      match.isLoose ||= route.operation.path.endsWith('/') !== path.endsWith('/') && route.operation.path !== '/';
      bestRank = route.rank;
      matches.push(match);
    }
    return matches.some(({ isLoose }) => !isLoose) ? matches.filter(({ isLoose }) => !isLoose) : matches;
  }

  private matchRoute({ operation, segments }: Route, written: string[]): Match | undefined {
    const values: [string, string][] = [];
    let isLoose = false;
    for (let index = 0; index < segments.length; index++) {
      const { text: literal, names, pattern } = segments[index] as Segment;
      const raw = written[index] ?? '';
      if (names.length === 0) {
        if (raw === literal) continue;
        const text = percentDecoded(raw);
        if (text.toLowerCase() !== literal.toLowerCase()) return undefined;
        isLoose ||= text !== literal;
        continue;
      }
      const found = pattern ? pattern.exec(percentDecoded(raw))?.slice(1) : raw && [raw];
      if (!found) return undefined;
      for (let at = 0; at < names.length; at++) values.push([names[at] ?? '', found[at] ?? '']);
    }
    return { operation, values, isLoose };
  }

  private basePathsOf(servers: Node | undefined): string[] {
    const urls = servers?.children().flatMap(urlsOfServer) ?? [];
    const parts = urls.map((url) => splitServerUrl(url, this.api.root.source.url));
    for (const { host } of parts) this.hosts.add(host);
    return parts.length > 0 ? [...new Set(parts.map(({ path }) => path))] : [''];
  }
}

function routeOf(operation: Operation, base: string): Route {
  // Some documents tell two operations of one path apart by a query or a fragment. Fastify writes its catch-all as `*`.
  const path = operation.path.replace(/[?#].*/s, '').replace(/\/\*$/, '/{*}');
  const segments = segmentsOf(`${base}/${path.replace(/^\//, '')}`)
    .map(percentDecoded)
    .map(segmentOf);
  const weightOf = ({ names, pattern }: Segment): number => (names.length === 0 ? 2 : Number(pattern !== undefined));
  return { operation, segments, rank: segments.map(weightOf).join('') };
}

function segmentOf(text: string): Segment {
  const parts = text.split(placeholder);
  const names = parts.filter((_, index) => index % 2 === 1);
  const literals = parts.filter((_, index) => index % 2 === 0);
  if (names.length === 0 || (names.length === 1 && literals.join('') === '')) return { text, names };
  const escaped = literals.map((literal) => literal.replace(/[^\w\s]/g, (sign) => `\\${sign}`));
  return { text, names, pattern: new RegExp(`^${escaped.join('(.+)')}$`, 'is') };
}
