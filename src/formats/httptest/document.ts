import { type JsonNode, membersOf } from '../../json/jsonc.js';
import { type Anchor, lastUpTo, type Snippet, type Span } from '../../model/span.js';
import { nearestName } from '../../text/nearest.js';
import { type Problems, quoted, refuse } from '../problems.js';

/** If one of these were ignored because of a slip, tests or their assertions would go missing. */
const vital = new Set(['groups', 'requests', 'preScript', 'postScript']);
const assertionWords = /^(?:(?:post|after|test)[\w -]*scripts?|scripts?|tests?|assert(?:ion)?s?|expect\w*|checks?)$/i;

const firstLine = { offset: 0, line: 1 };

/** Reads the values of a JSON file together with their places. */
export class JsonDocument {
  private readonly lineStarts = [firstLine];

  constructor(
    private readonly file: string,
    private readonly text: string,
    readonly problems: Problems,
  ) {
    for (let end = text.indexOf('\n'); end !== -1; end = text.indexOf('\n', end + 1)) {
      this.lineStarts.push({ offset: end + 1, line: this.lineStarts.length + 1 });
    }
  }

  spanOf({ offset, length, type }: JsonNode): Span {
    const start = lastUpTo(this.lineStarts, offset, (each) => each.offset) ?? firstLine;
    const column = offset - start.offset + 1;
    return { file: this.file, line: start.line, column, length: type === 'object' || type === 'array' ? 1 : length };
  }

  /** A string's value, or any other value as it is written. */
  snippetOf(node: JsonNode): Snippet {
    const written = this.text.slice(node.offset, node.offset + node.length);
    const outer = this.spanOf(node);
    if (node.type !== 'string') return { text: written, span: outer };
    const span = { ...outer, column: outer.column + 1, length: outer.length - 2 };
    const anchors: Anchor[] = [];
    let saved = 0;
    for (const { 0: escaped, index } of written.slice(1).matchAll(/\\(?:u....|.)/g)) {
      saved += escaped.length - 1;
      const end = index + escaped.length;
      anchors.push({ offset: end - saved, line: span.line, column: span.column + end });
    }
    return anchors.length > 0 ? { text: node.value, span, anchors } : { text: node.value, span };
  }

  stringOf(node: JsonNode, name: string): Snippet {
    return this.snippetOf(this.ofType(node, 'string', `'${name}'`));
  }

  itemsOf(node: JsonNode | undefined, name: string): JsonNode[] {
    return (node && this.ofType(node, 'array', `'${name}'`).children) ?? [];
  }

  /** The members of an object whose names are the user's. */
  pairsOf(node: JsonNode | undefined, name: string): { name: Snippet; value: Snippet }[] {
    return (node ? membersOf(this.ofType(node, 'object', `'${name}'`)) : []).map(({ key, value }) => {
      const snippet = this.snippetOf(value);
      return { name: this.snippetOf(key), value: value.type === 'null' ? { ...snippet, text: '' } : snippet };
    });
  }

  /** The known properties of an object, in any letter case. One that is null counts as absent. */
  propertiesOf<Name extends string>(node: JsonNode, what: string, names: readonly Name[]): Map<Name, JsonNode> {
    const properties = new Map<Name, JsonNode>();
    for (const { name, key, value } of membersOf(this.ofType(node, 'object', what))) {
      const known = names.find((candidate) => candidate.toLowerCase() === name.toLowerCase());
      if (known === undefined) this.judgeUnknown(name, key, names);
      else if (properties.has(known) && vital.has(known)) {
        this.problems.error(this.spanOf(key), `'${known}' is given twice, so one of them would not run.`);
      } else if (value.type !== 'null') properties.set(known, value);
    }
    return properties;
  }

  private judgeUnknown(name: string, key: JsonNode, names: readonly string[]): void {
    const meant = nearestName(name, names) ?? (assertionWords.test(name) ? 'postScript' : undefined);
    const message = `${quoted(name)} is not a property here.`;
    if (vital.has(name)) this.problems.error(this.spanOf(key), message, 'Groups hold requests, and do not nest.');
    else if (meant === undefined) return;
    else if (vital.has(meant)) this.problems.error(this.spanOf(key), message, `Did you mean '${meant}'?`);
    else this.problems.warn(this.spanOf(key), message, `Did you mean '${meant}'?`);
  }

  private ofType(node: JsonNode, type: 'string' | 'array' | 'object', what: string): JsonNode {
    if (node.type === type) return node;
    refuse(this.spanOf(node), `${what} must be ${type === 'string' ? 'a' : 'an'} ${type}.`);
  }
}
