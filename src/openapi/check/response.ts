import { isJsonNumber } from '../../json/numbers.js';
import { jsonText } from '../../json/stringify.js';
import { childrenOf } from '../../json/values.js';
import { bodyJson, isJsonMediaType, tryBodyJson } from '../../message/body-json.js';
import { bodyText } from '../../message/body-text.js';
import { type HttpResponse, headerValue, isSuccess, mediaTypeOf } from '../../model/exchange.js';
import { toFault } from '../../model/fault.js';
import { cached } from '../../model/maps.js';
import type { Json } from '../../model/value.js';
import type { Node } from '../document/node.js';
import type { Operation } from '../document/operation.js';
import type { Media, Response } from '../document/parts.js';
import { familyOf, type Rule, typesOf } from '../schema/rule.js';
import { flawsIn } from '../schema/walk.js';
import { type Examination, flawText, topicOf } from './finding.js';
import { kindredMedia, mediaFor, typesText } from './media.js';
import { typed, valueOfParameter } from './parameter-values.js';

const files = new WeakMap<Rule, boolean>();
const saysFile = ({ node }: Rule): boolean => node.text('format') === 'binary' || node.text('type') === 'file';

/** Gives the media type of a body to which the schema could not be applied. */
export function checkResponse(
  examination: Examination,
  operation: Operation,
  method: string,
  response: HttpResponse,
): string | undefined {
  const own = operation.statusFor(response.status);
  // Generators document 200 alone for an action that answers 201, and its schema is then the best there is.
  const [only, other] = own === undefined && isSuccess(response.status) ? operation.statuses.filter(isOfSuccess) : [];
  const status = own ?? (other === undefined && response.body.length > 0 ? only : undefined);
  if (status === undefined) return undefined;
  const check = new ResponseCheck(examination, response, operation.response(status));
  if (own) check.checkHeaders();
  check.checkBody(method);
  for (const finding of examination.findings) {
    finding.breaks &&= own !== undefined;
    if (own === 'default' && isSuccess(response.status))
      finding.hint ??= `'default' stands for ${response.status} here.`;
  }
  return check.unchecked;
}

const isOfSuccess = (status: string): boolean => status.startsWith('2');

class ResponseCheck {
  unchecked: string | undefined;

  constructor(
    private readonly examination: Examination,
    private readonly response: HttpResponse,
    private readonly documented: Response,
  ) {}

  checkHeaders(): void {
    for (const header of this.documented.headers) {
      const { name, node, schema } = header;
      const rule = schema && this.examination.rules.ruleFor(schema);
      const text = headerValue(this.response, name);
      if (text === undefined) {
        if (header.required) this.note(true, 'missing', `the header ${name} is required, but is missing`, node);
      } else if (rule) {
        this.checkValue(valueOfParameter(header, [[name, text]], rule) ?? text, rule, `the header ${name}`);
      }
    }
  }

  checkBody(method: string): void {
    const { response } = this;
    const { content, node } = this.documented;
    if (method === 'HEAD' || response.status < 200 || [204, 205, 304].includes(response.status)) return;
    const type = mediaTypeOf(response);
    const exact = mediaFor(type, content);
    if (response.body.length === 0 && !response.stream) {
      this.checkEmptyBody(exact);
      return;
    }
    if (!exact) {
      const what = type ? `the media type ${this.examination.shown(type)}` : 'a body with no Content-Type';
      const hint = content.length > 0 ? `The document has ${typesText(content)}.` : 'The document gives it no body.';
      this.note(false, `media ${type}`, `${what} is not documented`, node.at('content') ?? node, hint);
    }
    // A range such as `*/*` often stands beside the JSON that is meant, with no schema of its own.
    const schema =
      exact?.schema ?? (exact?.type === type ? undefined : kindredMedia('application/json', content)?.schema);
    if (schema) this.checkContent(this.examination.rules.ruleFor(schema), type, exact !== undefined);
  }

  /** Middleware often refuses a request with no body, whatever the endpoint would have said. */
  private checkEmptyBody(exact: Media | undefined): void {
    const { content } = this.documented;
    const media = (exact ? [exact] : content).find(
      ({ type, schema }) => schema && (isJsonMediaType(type) || type === '*/*'),
    );
    if (!media?.schema) return;
    const rule = this.examination.rules.ruleFor(media.schema);
    const types = typesOf([rule]);
    const mayBeNothing = types.has('string') || types.has('null') || familyOf([rule]).some(({ nullable }) => nullable);
    if (types.size === 0 || (mayBeNothing && exact?.type !== 'application/json')) return;
    const breaks = isSuccess(this.response.status) && !mayBeNothing;
    this.note(breaks, 'empty', 'the body is empty, but JSON is documented', media.node);
  }

  private checkContent(rule: Rule, type: string, isDocumented: boolean): void {
    const { response } = this;
    if (cached(files, rule, () => familyOf([rule]).some(saysFile))) return;
    const types = typesOf([rule]);
    const isStructured = types.has('object') || types.has('array');
    const isPiecemeal =
      response.status === 206 || response.stream || /xml|yaml|csv|stream\+json|json-?(?:seq|l)|ndjson/.test(type);
    if (isPiecemeal) {
      if (isStructured) this.unchecked = type;
    } else if (isJsonMediaType(type)) {
      // Spring sends a string without its quotes.
      this.checkJson(rule, !types.has('string'));
    } else if (!isStructured) {
      if (type === 'text/plain') this.checkValue(typed(bodyText(response), [rule]), rule);
    } else if (tryBodyJson(response) !== undefined || (isDocumented && /^text\/(?:plain|html)$/.test(type))) {
      this.checkJson(rule, false);
    } else {
      this.unchecked = type;
    }
  }

  private checkJson(rule: Rule, mustParse: boolean): void {
    let value: Json;
    try {
      value = bodyJson(this.response);
    } catch (thrown) {
      const { kind, message } = toFault(thrown);
      if (kind === 'limit') throw thrown;
      this.note(mustParse, 'syntax', message.replace(/^The/, 'the').replace(/\.$/, ''), rule.node);
      return;
    }
    this.checkValue(value, rule);
  }

  private checkValue(value: Json, rule: Rule, root = '$'): void {
    const flaws = flawsIn(value, rule, 'response');
    if (flaws.length === 0) return;
    const leaks = flaws.filter(({ kind }) => kind === 'leak');
    for (const leaked of leaks.flatMap(({ value, repeats }) => [value, ...repeats])) this.hideAll(leaked ?? null);
    for (const flaw of flaws) {
      const { kind, path } = flaw;
      // Any other finding would show the value.
      if (kind !== 'leak' && leaks.some((leak) => leak.path.every((key, index) => key === path[index]))) continue;
      // RFC 9457 lets a problem have members of its own.
      if (kind === 'unlisted' && path.length === 1 && mediaTypeOf(this.response) === 'application/problem+json')
        continue;
      this.note(
        kind === 'invalid' || kind === 'leak',
        topicOf(flaw),
        flawText(flaw, root, this.examination),
        flaw.node,
        flaw.hint,
      );
    }
  }

  private hideAll(value: Json): void {
    if (typeof value === 'string' || isJsonNumber(value)) this.examination.hide(jsonText(value));
    for (const child of childrenOf(value)) this.hideAll(child);
  }

  private note(breaks: boolean, topic: string, clause: string, node: Node, hint?: string): void {
    const message = `In the ${this.response.status} response of ${this.examination.label}, ${clause}.`;
    this.examination.findings.push({ breaks, topic, message, node, hint });
  }
}
