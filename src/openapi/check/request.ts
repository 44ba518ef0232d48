// What is wrong with a request that the server accepted. One that it refused is a good negative test.
import { setMember } from '../../json/values.js';
import { isJsonMediaType, tryBodyJson } from '../../message/body-json.js';
import { bodyText } from '../../message/body-text.js';
import { formType } from '../../message/form.js';
import { type HttpRequest, headerValue, headerValues, mediaTypeOf } from '../../model/exchange.js';
import type { Json, JsonObject } from '../../model/value.js';
import type { Node } from '../document/node.js';
import { layoutOf, type Media, type Parameter, type RequestBody } from '../document/parts.js';
import { isAgainstSchema } from '../schema/flaws.js';
import { familyOf, type Rule } from '../schema/rule.js';
import { flawsIn } from '../schema/walk.js';
import { type Examination, flawText, topicOf } from './finding.js';
import { kindredMedia, mediaFor, typesText } from './media.js';
import { type Pair, pairsIn, valueOfParameter } from './parameter-values.js';
import type { Match } from './router.js';

const usualHint =
  "The server should refuse it, or the document should allow it. '# @no-contract' leaves a request unchecked.";

export class RequestCheck {
  constructor(
    private readonly examination: Examination,
    private readonly request: HttpRequest,
    private readonly status: number,
  ) {}

  checkParameters(parameters: Parameter[], { values }: Match, url: URL): void {
    for (const parameter of parameters) {
      const { name, location, schema, node } = parameter;
      const rule = schema && this.examination.rules.ruleFor(schema);
      const value = valueOfParameter(parameter, location === 'path' ? values : this.pairsFor(parameter, url), rule);
      const subject = `the ${location} parameter ${name}`;
      if (value !== undefined) {
        if (rule && !(value === '' && node.isSet('allowEmptyValue'))) this.checkValue(value, rule, subject);
      } else if (parameter.required && isSeenWhenSent(parameter)) {
        this.note('missing', `${subject} is required, but is missing`, node);
      }
    }
  }

  checkBody(documented: RequestBody | undefined): void {
    if (!documented) return;
    const { request } = this;
    const { node, content } = documented;
    if (!request.body?.length) {
      if (documented.required) this.note('missing', 'a body is required, but is missing', node);
      return;
    }
    const type = mediaTypeOf(request);
    const exact = mediaFor(type, content);
    if (!exact && content.length > 0) {
      this.note(`media ${type}`, `its media type is ${type || 'not given'}, and not ${typesText(content)}`, node);
    }
    const media = exact ?? kindredMedia(type, content);
    if (!media?.schema) return;
    const rule = this.examination.rules.ruleFor(media.schema);
    if (type === formType) this.checkValue(formValue(bodyText(request), media, rule), rule);
    if (!isJsonMediaType(type)) return;
    const value = tryBodyJson(request);
    if (value === undefined) this.note('syntax', 'its body is not valid JSON', media.node);
    else this.checkValue(value, rule);
  }

  private pairsFor({ location, name }: Parameter, url: URL): Pair[] {
    if (location === 'query') return pairsIn(url.search.slice(1));
    if (location === 'cookie') return pairsIn(headerValues(this.request, 'cookie').join(';'), ';');
    const text = location === 'header' ? headerValue(this.request, name) : undefined;
    return text === undefined ? [] : [[name, text]];
  }

  private checkValue(value: Json, rule: Rule, root = '$'): void {
    for (const flaw of flawsIn(value, rule, 'request').filter(isAgainstSchema)) {
      this.note(topicOf(flaw), flawText(flaw, root, this.examination), flaw.node, flaw.hint);
    }
  }

  private note(topic: string, clause: string, node: Node, hint = usualHint): void {
    const message = `${this.examination.label} answered ${this.status} to an invalid request: ${clause}.`;
    this.examination.findings.push({ breaks: false, topic: `request ${topic}`, message, node, hint });
  }
}

/** The client adds cookies and a few headers later, and a path's parameter may be missing from its own template. */
function isSeenWhenSent({ location, name }: Parameter): boolean {
  const isAddedLater = /^(?:host|user-agent|content-length|accept-encoding|cookie)$/i.test(name);
  return location === 'query' || (location === 'header' && !isAddedLater);
}

function formValue(text: string, { node }: Media, rule: Rule): JsonObject {
  const pairs = pairsIn(text);
  const object: JsonObject = {};
  for (const [name, property] of familyOf([rule], true).flatMap(({ properties = [] }) => [...properties])) {
    const layout = layoutOf(node.at('encoding')?.at(name) ?? property.node, name, 'query');
    const value = valueOfParameter(layout, pairs, property);
    if (value !== undefined) setMember(object, name, value);
  }
  return object;
}
