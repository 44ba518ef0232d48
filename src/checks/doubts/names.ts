// Stricter than the hints of an error, since a guess here turns a passing check into a warning.
import { nearestName } from '../../text/nearest.js';

/** Without letter case, separators or accents: `created_at`, `CreatedAt` and `created-at` are one name. */
export function plainName(name: string): string {
  if (/^[ -~]*$/.test(name)) return name.toLowerCase().replace(/[^a-z\d]/g, '');
  return name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** The other names that differ from this one by their style, their number or one slip of the hand. */
export function namesLike(name: string, candidates: Iterable<string>): string[] {
  const wanted = plainName(name);
  const sameButForStyle: string[] = [];
  const slips: string[] = [];
  for (const candidate of wanted === '' ? [] : candidates) {
    if (candidate === name || candidate.length < wanted.length - 2) continue;
    const plain = plainName(candidate);
    if (plain === wanted) sameButForStyle.push(candidate);
    else if (isPlural(plain, wanted) || isPlural(wanted, plain) || isSlip(wanted, plain)) slips.push(candidate);
  }
  return [...sameButForStyle, ...slips];
}

/** Allows more slips, but not at the ends, where `firstName` and `lastName` or `createdAt` and `createdBy` differ. */
export function namesRoughlyLike(name: string, candidates: Iterable<string>): string[] {
  const endsOf = (text: string): string => `${text.at(0)}${text.at(-1)}`.toLowerCase();
  return [...candidates].filter((each) => endsOf(each) === endsOf(name) && nearestName(name, [each]) !== undefined);
}

function isPlural(plural: string, singular: string): boolean {
  return plural === `${singular}s` || plural === `${singular}es` || plural === singular.replace(/y$/, 'ies');
}

/** Each is one letter from another of them, and is still a name in its own right. */
const everydayNames = new Set(
  'code core data date line link port post role rule site size stage state test text used user'.split(' '),
);

function isSlip(a: string, b: string): boolean {
  if (everydayNames.has(a) && everydayNames.has(b)) return false;
  const longest = Math.max(a.length, b.length);
  if (longest < 3 || Math.abs(a.length - b.length) > 2) return false;
  let start = 0;
  while (start < longest && a[start] === b[start]) start++;
  let shared = 0;
  while (start + shared < Math.min(a.length, b.length) && a.at(-1 - shared) === b.at(-1 - shared)) shared++;
  const [left, right] = [a.slice(start, a.length - shared), b.slice(start, b.length - shared)];
  // `line1` and `line2` are two members, and so are `date` and `rate`, or `min` and `pin`.
  if (/\d/.test(left + right)) return false;
  if (left.length === 2 && right === `${left[1]}${left[0]}`) return true;
  if (left.length <= 1 && right.length <= 1) return longest > 5 || (longest > 3 && start > 0);
  return longest > 5 && withoutDoubles(a) === withoutDoubles(b);
}

function withoutDoubles(name: string): string {
  return name.replace(/(.)\1+/g, '$1');
}
