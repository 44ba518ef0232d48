import { childrenOf } from '../../json/values.js';
import { bodyJson, isJsonMediaType } from '../../message/body-json.js';
import { bodyText } from '../../message/body-text.js';
import { type HttpResponse, headerValue, isSuccess, mediaTypeOf } from '../../model/exchange.js';
import { toFault } from '../../model/fault.js';
import type { Json } from '../../model/value.js';
import type { Node } from '../document/node.js';
import type { Media, Response } from '../document/parts.js';
import { familyOf, type Rule, typesOf } from '../schema/rule.js';
import { flawsIn } from '../schema/walk.js';
import { type Examination, flawText, topicOf } from './finding.js';
import { kindredMedia, mediaFor, typesText } from './media.js';
import { typed, valueOfParameter } from './parameter-values.js';

/** Checks one response against what is documented for its status. */
export class ResponseCheck {
  /** Its media type, if it has a body to which the schema could not be applied. */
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
      exact?.schema ?? (exact?.type === type ? undefined : kindredMedia(type || 'application/json', content)?.schema);
    if (schema) this.checkContent(this.examination.rules.ruleFor(schema), type);
  }

  /** Middleware often refuses a request with no body, whatever the endpoint would have said. */
  private checkEmptyBody(exact: Media | undefined): void {
    const { content } = this.documented;
    const isData = ({ type, schema }: Media): boolean =>
      schema !== undefined && (isJsonMediaType(type) || type === '*/*') && this.needsJson(schema);
    const media = (exact ? [exact] : content).find(isData);
    if (media)
      this.note(isSuccess(this.response.status), 'empty', 'the body is empty, but JSON is documented', media.node);
  }

  private needsJson(schema: Node): boolean {
    const rule = this.examination.rules.ruleFor(schema);
    const types = typesOf([rule]);
    const mayBeNull = types.has('null') || familyOf([rule]).some(({ nullable }) => nullable);
    return types.size > 0 && !types.has('string') && !mayBeNull;
  }

  private checkContent(rule: Rule, type: string): void {
    const types = typesOf([rule]);
    const isFile = familyOf([rule]).some(
      ({ node }) => node.text('format') === 'binary' || node.text('type') === 'file',
    );
    if (isFile) return;
    const isStructured = types.has('object') || types.has('array');
    if (isJsonMediaType(type) || type === '') this.checkJson(rule, type !== '');
    else if (type === 'text/plain' && !isStructured) this.checkValue(typed(bodyText(this.response), [rule]), rule);
    else if (isStructured) this.unchecked = type;
  }

  private checkJson(rule: Rule, claimsJson: boolean): void {
    let value: Json;
    try {
      value = bodyJson(this.response);
    } catch (thrown) {
      const { kind, message } = toFault(thrown);
      if (kind === 'limit') throw thrown;
      this.note(
        claimsJson,
        'syntax',
        message.replace(/^The|\.$/g, (found) => (found === '.' ? '' : 'the')),
        rule.node,
      );
      return;
    }
    this.checkValue(value, rule);
  }

  private checkValue(value: Json, rule: Rule, root = '$'): void {
    const flaws = flawsIn(value, rule, 'response');
    for (const flaw of flaws) if (flaw.kind === 'leak') this.hideAll(flaw.value ?? null);
    for (const flaw of flaws) {
      const breaks = flaw.kind === 'invalid' || flaw.kind === 'leak';
      this.note(breaks, topicOf(flaw), flawText(flaw, root, this.examination), flaw.node, flaw.hint);
    }
  }

  private hideAll(value: Json): void {
    if (typeof value === 'string') this.examination.hide(value);
    for (const child of childrenOf(value)) this.hideAll(child);
  }

  private note(breaks: boolean, topic: string, clause: string, node: Node, hint?: string): void {
    const message = `In the ${this.response.status} response of ${this.examination.label}, ${clause}.`;
    this.examination.findings.push({ breaks, topic, message, node, hint });
  }
}
