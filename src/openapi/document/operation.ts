import { isJsonObject } from '../../json/values.js';
import { cached } from '../../model/maps.js';
import type { Node } from './node.js';
import { type Parameter, parameterOf, type RequestBody, type Response, requestBodyOf, responseOf } from './parts.js';
import type { References } from './references.js';

/** Gives a Swagger 2.0 operation the form of OpenAPI 3. */
export type Upgrade = (operation: Node, parameters: Node[]) => Node;

/** The specification leaves these to other fields. */
const ignoredHeaders = /^(?:accept|content-type|authorization)$/i;

/** Its parts are read when first asked for, so that a mistake costs only the tests that meet it. */
export class Operation {
  /** As written, such as `200`, `4XX` or `default`. */
  readonly statuses: string[];
  private upgraded: Node | undefined;
  private ownParameters: Parameter[] | undefined;
  private readonly responses = new Map<string, Response>();

  constructor(
    readonly method: string,
    readonly path: string,
    readonly node: Node,
    /** The members of its path item. */
    private readonly item: ReadonlyMap<string, Node>,
    private readonly references: References,
    private readonly upgrade: Upgrade | undefined,
  ) {
    if (!isJsonObject(node.value)) node.refuse(`${method} ${path} is not an object`);
    this.statuses = (node.at('responses')?.entries() ?? []).map(({ key }) => key);
  }

  get tags(): string[] {
    return (this.node.at('tags')?.children() ?? []).flatMap(({ value }) => (typeof value === 'string' ? value : []));
  }

  /** Its own or its path's, where they replace the document's. */
  get servers(): Node | undefined {
    return [this.node.at('servers'), this.item.get('servers')].find((list) => list?.children().length);
  }

  get parameters(): Parameter[] {
    this.ownParameters ??= (this.upgrade ? (this.current.at('parameters')?.children() ?? []) : this.written())
      .map((node) => parameterOf(node, node.text('name') ?? '', node.text('in') ?? '', this.references))
      .filter(({ name, location }) => location !== 'header' || !ignoredHeaders.test(name));
    return this.ownParameters;
  }

  get requestBody(): RequestBody | undefined {
    const node = this.current.at('requestBody');
    return node && requestBodyOf(this.references.resolved(node), this.references);
  }

  /** `status` is one of `statuses`. */
  response(status: string): Response {
    return cached(this.responses, status, () => {
      const node = this.current.at('responses')?.at(status) ?? this.node.refuse(`it has no response ${status}`);
      return responseOf(this.references.resolved(node), this.references);
    });
  }

  /** The one of `statuses` that stands for this code. */
  statusFor(code: number): string | undefined {
    if (this.statuses.includes(String(code))) return String(code);
    const named = (wanted: string): string | undefined => this.statuses.find((each) => each.toLowerCase() === wanted);
    return named(`${Math.floor(code / 100)}xx`) ?? named('default');
  }

  private get current(): Node {
    this.upgraded ??= this.upgrade?.(this.node, this.written()) ?? this.node;
    return this.upgraded;
  }

  /** Its own parameters replace those of its path. */
  private written(): Node[] {
    const lists = [this.item.get('parameters'), this.node.at('parameters')];
    const all = lists.flatMap((list) => list?.children() ?? []).map((node) => this.references.resolved(node));
    const identityOf = (node: Node): string => {
      const [name, location] = [node.text('name'), node.text('in')];
      if (name === undefined || !location) return node.refuse("this parameter lacks 'name' or 'in'");
      return `${location} ${location === 'header' ? name.toLowerCase() : name}`;
    };
    return [...new Map(all.map((node) => [identityOf(node), node])).values()];
  }
}
