// Calls that match no operation. Only the end of a run shows whether they went to the API or to another one.
import { type Coverage, labelOf } from '../../model/coverage.js';
import { cached, groupBy } from '../../model/maps.js';
import type { Api } from '../document/api.js';
import type { Router } from './router.js';
import type { Site, Warnings } from './warnings.js';

interface Stray {
  method: string;
  path: string;
  origin: string;
  isClaimed: boolean;
  calls: number;
  site: Site;
}

const looksLikeId = /^(?:\d+|(?=.*\d)[\w.~%=-]{16,})$/;
const mostStrays = 5000;

export class Strays {
  private readonly strays = new Map<string, Stray>();
  private readonly apiOrigins = new Set<string>();
  /** The document's own address and its token endpoints, which are no operations. */
  private readonly servicePaths: Set<string>;

  constructor(
    private readonly api: Api,
    private readonly router: Router,
  ) {
    const { url } = api.root.source;
    const schemes = api.securitySchemes?.children() ?? [];
    const holders = schemes.flatMap((scheme) => [scheme, ...(scheme.at('flows')?.children() ?? [])]);
    const keys = ['tokenUrl', 'refreshUrl', 'authorizationUrl', 'openIdConnectUrl'];
    const addresses = [url, ...holders.flatMap((holder) => keys.flatMap((key) => holder.text(key) ?? []))];
    const base = `file://${router.basePaths[0]}/`;
    this.servicePaths = new Set(
      addresses.flatMap((each) => (URL.canParse(each, base) ? new URL(each, base).pathname : [])),
    );
  }

  noteOwn({ origin }: URL): void {
    this.apiOrigins.add(origin);
  }

  add(method: string, url: URL, site: Site): void {
    if (this.servicePaths.has(url.pathname)) return;
    const path = url.pathname.replace(/[^/]+/g, (segment) => (looksLikeId.test(segment) ? '{id}' : segment));
    const key = `${method} ${url.origin}${path}`;
    if (!this.strays.has(key) && this.strays.size >= mostStrays) return;
    const isClaimed = this.router.claims(url);
    const stray = cached(this.strays, key, () => ({ method, path, origin: url.origin, isClaimed, calls: 0, site }));
    stray.calls++;
    if (site.order < stray.site.order) stray.site = site;
  }

  /** For the hint of a run in which nothing matched. */
  get example(): string | undefined {
    const [first] = this.strays.values();
    return first && labelOf(first);
  }

  settle(warnings: Warnings): Pick<Coverage, 'undocumented' | 'elsewhere'> {
    const all = [...this.strays.values()].sort((a, b) => a.site.order - b.site.order);
    const own = all.filter(({ isClaimed, origin }) => isClaimed || this.apiOrigins.has(origin));
    const node = this.api.root.at('paths') ?? this.api.root;
    const hint = "Document it, or put '# @no-contract' above the request.";
    for (const stray of own) {
      const message = `${labelOf(stray)} is not an operation of the OpenAPI document.`;
      warnings.add({ breaks: false, topic: labelOf(stray), message, hint, node }, stray.site);
    }
    const callsOf = (strays: Stray[]): number => strays.reduce((sum, { calls }) => sum + calls, 0);
    const undocumented = [...groupBy(own, labelOf).values()].map((same) => {
      const { method, path } = same[0] as Stray;
      return { method, path, calls: callsOf(same) };
    });
    return { undocumented, elsewhere: callsOf(all) - callsOf(own) };
  }
}
