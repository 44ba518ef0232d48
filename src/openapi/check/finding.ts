import { stringifyJson } from '../../json/stringify.js';
import { jsonTypeOf } from '../../json/values.js';
import type { Json } from '../../model/value.js';
import type { Node } from '../document/node.js';
import type { RuleCompiler } from '../schema/compile.js';
import { type Flaw, pathText } from '../schema/flaws.js';

/** One way in which an exchange and the document disagree. */
export interface Finding {
  /** It would break a client. The others are warnings. */
  breaks: boolean;
  /** With `node`, it tells this finding from every other, in any run. */
  topic: string;
  message: string;
  hint?: string | undefined;
  node: Node;
}

/** What the checks of one exchange share. */
export interface Examination {
  rules: RuleCompiler;
  /** Such as `GET /pets/{id}`. */
  label: string;
  findings: Finding[];
  /** A server's text, short and without secrets. */
  shown(text: string): string;
  hide(secret: string): void;
}

/** Such as `$.id must be integer, but is "7"`. `root` names the whole value. */
export function flawText(flaw: Flaw, root: string, { shown }: Examination): string {
  const { kind, keyword, path, says, value, repeats } = flaw;
  const actual = value === undefined || kind === 'leak' || keyword === 'uniqueItems' ? '' : valueText(value, shown);
  const told = actual && (says.startsWith('must') ? `, but is ${actual}` : ` (it is ${actual})`);
  const count = Array.isArray(value) && /^m..Items$/.test(keyword) ? `, but has ${value.length}` : undefined;
  const more = repeats.length > 0 ? `; the same goes for ${repeats.length} more` : '';
  return `${pathText(path, root)} ${says}${count ?? told}${more}`;
}

export function topicOf({ kind, keyword, path }: Flaw): string {
  return `${kind} ${keyword} ${keyword === 'properties' ? path.at(-1) : ''}`;
}

function valueText(value: Json, shown: Examination['shown']): string {
  const type = jsonTypeOf(value);
  if (type === 'array' || type === 'object') return `an ${type}`;
  return typeof value === 'string' ? JSON.stringify(shown(value)) : shown(stringifyJson(value));
}
