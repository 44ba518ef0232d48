import { parseJson } from '../../json/parse.js';
import { isJsonObject, jsonTypeOf, memberOf } from '../../json/values.js';
import { messageOf } from '../../model/fault.js';
import type { Json } from '../../model/value.js';
import { refuseRows, type Table } from './table.js';

/** The one column of a list whose items are not objects. */
const itemColumn = 'item';

export function readJsonRows(text: string, file: string): Table {
  const hint = 'Rows are a list with an object for each, as in [{"id": 1}, {"id": 2}].';
  let items: Json;
  try {
    items = parseJson(text);
  } catch (thrown) {
    const message = messageOf(thrown);
    refuseRows(file, Number(/\bline (\d+)/.exec(message)?.[1] ?? 1), message, hint);
  }
  if (!Array.isArray(items)) refuseRows(file, 1, `This file holds a JSON ${jsonTypeOf(items)}, and not a list.`, hint);
  if (items.length === 0) refuseRows(file, 1, 'This list has no rows.', hint);
  return { ...tableOfItems(items, linesOfItems(text)), file };
}

export function tableOfItems(items: Json[], lines: number[] = []): Table {
  const recordOf = (item: Json) => (isJsonObject(item) ? item : { [itemColumn]: item });
  const names = new Set<string>();
  for (const item of items) for (const name of Object.keys(recordOf(item))) names.add(name);
  const columns = [...names];
  const rows = items.map((item, index) => ({
    line: lines[index] ?? index + 1,
    cells: columns.map((name) => memberOf(recordOf(item), name)),
  }));
  return { columns, rows };
}

/** For a list that is known to be sound. */
function linesOfItems(text: string): number[] {
  const lines: number[] = [];
  let [line, depth, isDue] = [1, 0, false];
  for (let at = 0; at < text.length; at++) {
    const character = text.charAt(at);
    if (character === '\n') line++;
    if (character <= ' ') continue;
    if (isDue) lines.push(line);
    if (character === '"') for (at++; text[at] !== '"'; at++) at += text[at] === '\\' ? 1 : 0;
    else if (character === '[' || character === '{') depth++;
    else if (character === ']' || character === '}') depth--;
    isDue = depth === 1 && (character === '[' || character === ',');
  }
  return lines;
}
