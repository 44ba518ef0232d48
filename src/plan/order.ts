// The same order on every machine: none of it depends on the locale.
import { sep } from 'node:path';
import { byCodeUnits } from '../text/compare.js';

/** As .NET sorts it for most cultures: before the digits, which come before the letters. */
const punctuation = ' _-,;:!?.\'"()[]{}@*/\\&#%`^+<=>|~$';

/** Letter case and accents count only between names that are otherwise equal. */
function cultureKey(name: string): string {
  const letters = name
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase();
  const primary = letters.replace(/[^a-z\d]/g, (character) => {
    const rank = punctuation.indexOf(character);
    return rank === -1 ? character : String.fromCharCode(2 + rank);
  });
  const lowerFirst = name.replace(/[a-z]/gi, (letter) => (letter < 'a' ? letter.toLowerCase() : letter.toUpperCase()));
  return `${primary}\x01${lowerFirst}`;
}

/** In each folder: its subfolders, then its request files, then its `.tp` files. */
function teaPieKey(path: string): string {
  const folders = path.split(sep);
  const name = folders.pop() ?? '';
  const parts = folders.map((folder) => `0${folder.toUpperCase()}\x01${folder}`);
  return [...parts, (/\.tp$/i.test(name) ? '2' : '1') + cultureKey(name)].join('\0');
}

/** Puts TeaPie's files in TeaPie's order, in the places that such files hold now. `pathOf` knows only them. */
export function withTeaPieOrder<Item>(items: readonly Item[], pathOf: (item: Item) => string | undefined): Item[] {
  const sorted = items
    .flatMap((item) => {
      const path = pathOf(item);
      return path === undefined ? [] : [{ item, key: teaPieKey(path) }];
    })
    .sort((a, b) => byCodeUnits(a.key, b.key));
  let next = 0;
  return items.map((item) => (pathOf(item) === undefined ? item : (sorted[next++]?.item ?? item)));
}
