import { parseTree } from 'jsonc-parser/lib/esm/main.js';
import { parseJsonFile } from '../../files/read-json.js';
import { type JsonNode, membersOf } from '../../json/jsonc.js';
import type { Source } from './node.js';
import { spanFinder } from './spans.js';

export function jsonSource(url: string, file: string, text: string): Source {
  const spanAt = spanFinder(file, text);
  let tree: JsonNode | undefined;
  return {
    url,
    value: parseJsonFile(file, text),
    locate(keys) {
      tree ??= parseTree(text, [], { allowTrailingComma: true });
      let [holder, shown] = [tree, tree];
      for (const key of keys) {
        const item = holder?.type === 'array' ? holder.children?.[Number(key)] : undefined;
        const member = holder?.type === 'object' ? membersOf(holder).findLast(({ name }) => name === key) : undefined;
        if (!item && !member) break;
        [holder, shown] = [item ?? member?.value, item ?? member?.key];
      }
      return spanAt(shown?.offset ?? 0, shown?.children ? 1 : (shown?.length ?? 0));
    },
  };
}
