// Makes the request for one operation.
import { toFault } from '../../../model/fault.js';
import type { Operation } from '../../../openapi/document/operation.js';
import type { Media, Parameter } from '../../../openapi/document/parts.js';
import { typesOf } from '../../../openapi/schema/rule.js';
import { percentEncoded } from '../../../text/percent.js';
import type { Field, ImportedRequest, Piece, Todo } from '../../model.js';
import { joinTexts, piecesOf } from '../../text.js';
import { causeOf } from '../attempt.js';
import type { Blueprint } from '../blueprint.js';
import type { Origin } from '../resources/origins.js';
import { placeholder, slotsOf } from '../resources/routes.js';
import { distinct, tendsToBeUnique } from '../samples/distinct.js';
import { fits } from '../samples/keywords.js';
import { endsInId } from '../words.js';
import { encodedBody, fileBody } from './body.js';
import { Captured, type Draft } from './draft.js';
import { Ids, type Supplier } from './ids.js';
import { preferredMedia } from './media.js';
import { inPlaceOf, withIds } from './references.js';
import { encodedPairs, headerText, pathText } from './styles.js';
import { acceptHeadersOf, expectationOf } from './success.js';
import { isOpenEnded, type Value, valueFor, withDistinct } from './values.js';

export interface Order {
  /** Sets apart what it creates. */
  serial: number;
  /** Another file has the same request, so not even an example can be sent as it is. */
  isCopy: boolean;
  /** Where the last id of its path comes from, if not from the usual place. */
  origin?: Origin | undefined;
}

const setByClient = /^(?:host|content-length|transfer-encoding|connection)$/i;

/** A request, with the values that later ones may need. */
export class Drafted {
  readonly request: ImportedRequest;
  readonly ids: Ids;
  body: Draft | undefined;
  private readonly todos: Todo[] = [];
  private readonly headers: Field[] = [];

  constructor(
    readonly operation: Operation,
    private readonly order: Order,
    private readonly blueprint: Blueprint,
    supplier: Supplier,
  ) {
    const { method, node } = operation;
    this.ids = new Ids(operation, blueprint, supplier, this.mark);
    const base = blueprint.baseUrls.of(operation);
    this.request = {
      title: node.text('summary')?.trim().replace(/\.$/, '') || `${method} ${operation.path}`,
      notes: node.isSet('deprecated') ? ['This operation is deprecated.'] : [],
      todos: this.todos,
      method,
      url: piecesOf(base, literalPath(operation.path.replace(/^\/?/, '/'))),
      headers: this.headers,
      ...expectationOf(operation),
    };
    if (operation.statuses.includes('101'))
      this.mark('This operation switches protocols. Write it as a WEBSOCKET request.');
    if (!this.guarded(() => this.addParameters(base))) this.request.skip = 'Its parameters could not be read.';
    this.guarded(() => this.addBody());
  }

  readonly mark = (text: string): void => {
    if (!this.todos.some((todo) => todo.text === text)) this.todos.push({ text });
  };

  /** A mistake in the document costs only this request. */
  private guarded(work: () => void): boolean {
    try {
      work();
      return true;
    } catch (thrown) {
      this.mark(causeOf(toFault(thrown)));
      return false;
    }
  }

  private addParameters(base: Piece[]): void {
    const { operation, request } = this;
    const credentials = this.blueprint.credentials.of(operation, this.mark);
    const [, template = '', fixedQuery = ''] = /^\/?([^?#]*)\??([^#]*)/.exec(operation.path) ?? [];
    const path = this.pathOf(`/${template}`);
    const fixed = fixedQuery.split('&').filter((pair) => pair !== '' && !pair.includes('{'));
    const pairs = { query: fixed.map((pair) => piecesOf(literalPath(pair))), cookie: [] as Piece[][] };
    for (const parameter of operation.parameters) {
      const { name, location } = parameter;
      const isGiven =
        credentials.keys.some((key) => key.location === location && key.name.toLowerCase() === name.toLowerCase()) ||
        (location === 'query' && fixed.some((pair) => pair.split('=')[0] === name));
      const draft = location === 'path' || isGiven ? undefined : this.valueOf(parameter);
      if (draft === undefined) continue;
      if (location === 'query' || location === 'cookie') pairs[location].push(...encodedPairs(draft, parameter));
      else if (location !== 'header')
        this.mark(`The parameter '${name}' is left out: tprun does not know 'in: ${location}'.`);
      else if (!setByClient.test(name)) this.headers.push({ name, value: headerText(draft, parameter) });
    }
    for (const { location, name, value } of credentials.keys) {
      if (location === 'header') this.headers.push({ name, value });
      else pairs[location].push(piecesOf(`${percentEncoded(name)}=`, value));
    }
    if (pairs.cookie.length > 0) this.headers.push({ name: 'Cookie', value: joinTexts(pairs.cookie, '; ') });
    this.headers.push(...acceptHeadersOf(operation));
    request.auth = credentials.auth;
    request.url = piecesOf(base, path, pairs.query.length > 0 ? '?' : '', joinTexts(pairs.query, '&'));
  }

  private pathOf(template: string): Piece[] {
    const slots = slotsOf(this.operation);
    const texts = template.split(placeholder).map((text, index) => {
      const slot = index % 2 === 1 ? slots[(index - 1) / 2] : undefined;
      if (!slot) return literalPath(text);
      const { name } = slot;
      const declared = this.operation.parameters.find((each) => each.location === 'path' && each.name === name);
      const sampled: Value = declared
        ? valueFor(declared, { name, isWord: true }, this.blueprint)
        : { value: 'sample', rules: [], isExample: false };
      const id = this.ids.ofSlot(slot, sampled, this.order.serial, this.order.origin);
      if (id === sampled.value) this.markFlaw(`'${name}'`, sampled);
      const draft = Array.isArray(sampled.value) && id !== sampled.value ? [id] : id;
      return pathText(draft, declared ?? { name, location: 'path', style: 'simple', explode: false, separator: ',' });
    });
    return piecesOf(...texts);
  }

  /** Undefined for an optional one. */
  private valueOf(parameter: Parameter): Draft | undefined {
    const { name, required, location } = parameter;
    const linked = this.ids.ofLinked(name);
    if (linked !== undefined || !required) return linked;
    if (/^(?:x-)?idempotency-key$/i.test(name)) return this.freshKey(parameter);
    const sampled = valueFor(parameter, { name, isWord: location !== 'query' }, this.blueprint);
    const { value, rules, isExample } = sampled;
    const isReference =
      endsInId(name) && isOpenEnded({ ...sampled, value: Array.isArray(value) ? (value[0] ?? '') : value });
    const found = isReference ? this.ids.ofMention({ name, holders: [], isRequired: true }, isExample) : 'keep';
    if (typeof found === 'object') return inPlaceOf(value, found.id, rules);
    this.markFlaw(`'${name}'`, sampled);
    return value;
  }

  private freshKey(parameter: Parameter): Draft {
    const { value, rules } = valueFor(parameter, { name: 'uuid', isWord: true }, this.blueprint);
    return fits(someUuid, rules) ? new Captured('$guid', 'text') : distinct(value, rules, 'key', this.order.serial);
  }

  private addBody(): void {
    const { operation } = this;
    const { required = false, content = [] } = operation.requestBody ?? {};
    const media = preferredMedia(content);
    if (!media || !(required || /^(?:POST|PUT|PATCH|QUERY)$/.test(operation.method))) return;
    const rules = media.schema ? [this.blueprint.rules.ruleFor(media.schema)] : [];
    const { type, body } =
      fileBody(media, rules, this.mark) ?? encodedBody(this.draftedBody(media), media, rules, this.mark);
    if (type) this.headers.push({ name: 'Content-Type', value: type });
    this.request.body = body;
  }

  private draftedBody(media: Media): Draft {
    const { blueprint, order } = this;
    const keys = blueprint.lifecycles.keysOf(this.operation);
    const wanted = keys.flatMap((path) => (path.length === 1 ? String(path[0]) : []));
    const sampled = valueFor(media, { name: '', wanted }, blueprint);
    const { rules, isExample } = sampled;
    this.markFlaw('the body', sampled);
    const isKey = (name: string): boolean => keys.some((path) => path.at(-1) === name);
    const isChosen = (name: string, isOwnExample: boolean): boolean =>
      isKey(name) || (tendsToBeUnique(name) && (order.isCopy || !(isExample || isOwnExample)));
    const isUndescribed = !isExample && typesOf(rules).size === 0 && typeof sampled.value === 'string';
    const value = isUndescribed && !media.type.startsWith('text/') && fits({}, rules) ? {} : sampled.value;
    this.body = withIds(withDistinct(value, rules, isChosen, order.serial), rules, (mention) =>
      this.ids.ofMention({ ...mention, isRequired: mention.isRequired || isKey(mention.name) }, isExample),
    );
    return this.body;
  }

  private markFlaw(subject: string, { flaw }: Value): void {
    if (flaw) this.mark(`No valid value was found for ${subject}: ${flaw}.`);
  }
}

const someUuid = 'c4a7e1f0-52bd-4e96-8d3a-0b6f9e27d418';

function literalPath(text: string): string {
  return text.replace(/[^\w\-.~!$&'()*+,;=:@/%]|%(?![\da-f]{2})/giu, percentEncoded);
}
