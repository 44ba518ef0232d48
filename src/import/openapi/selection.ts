// Which operations are written, and into which file.
import { refuseUsage } from '../../model/fault.js';
import { groupBy } from '../../model/maps.js';
import type { Operation } from '../../openapi/document/operation.js';
import { choiceHint } from '../../text/nearest.js';

/** An operation with no tag goes by the first segment of its path that says something. */
function groupsOf({ tags, path }: Operation): string[] {
  const isTelling = (segment: string): boolean => /^(?!api$|rest$|v\d[\d.]*$)[^{?#]+$/i.test(segment);
  return tags.length > 0 ? tags : [path.split('/').find(isTelling) ?? 'root'];
}

/** Each goes under its first tag, or with `wanted` under the first of those that it has. */
export function byTag(
  operations: readonly Operation[],
  wanted: readonly string[] | undefined,
): Map<string, Operation[]> {
  const known = [...new Set(operations.flatMap(groupsOf))];
  const isSame = (one: string, other: string): boolean => one.toLowerCase() === other.toLowerCase();
  for (const tag of wanted ?? []) {
    if (!known.some((each) => isSame(each, tag)))
      refuseUsage(`No operation has the tag '${tag}'.`, choiceHint(tag, known, 'tags'));
  }
  const fileOf = (operation: Operation): string | undefined =>
    groupsOf(operation).find((tag) => !wanted?.length || wanted.some((each) => isSame(each, tag)));
  const chosen = operations.filter((operation) => fileOf(operation) !== undefined);
  return groupBy(chosen, (operation) => fileOf(operation) ?? '');
}
