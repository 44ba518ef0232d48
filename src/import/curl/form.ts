// The parts that `--form` and `--form-string` give.
import { isFile } from '../../files/stat.js';
import type { Part, Piece, Text } from '../model.js';
import { mapLiterals, outlineOf, shownText, sliceText, splitText, trimText } from '../text.js';
import { contentOf, pathOf, type Surroundings } from './data.js';
import type { CurlFlag } from './flags.js';

export function partsOf(flags: CurlFlag[], around: Surroundings): Part[] {
  return flags.flatMap(({ name: flag, written, value: field }) => {
    const [name, value] = splitText(field, '=');
    if (!value || (flag === 'form' && /^[()]/.test(outlineOf(value)))) {
      around.mark(`The part of one ${written} is left out: ${value ? 'it nests parts' : "it has no '='"}.`);
      return [];
    }
    return flag === 'form' ? partOf(name, value, around) : { name, content: { text: value } };
  });
}

function partOf(name: Text, value: Text, around: Surroundings): Part {
  const [sign = ''] = /^[@<]/.exec(outlineOf(value)) ?? [];
  const [content = [], ...settings] = wordsOf(sliceText(value, sign.length));
  const part: Part = { name, content: { text: content } };
  for (const setting of settings) {
    const [key, text = []] = splitText(setting, '=');
    const word = outlineOf(key).toLowerCase();
    if (word === 'type') part.type = shownText(text);
    else if (word === 'filename') part.fileName = shownText(unquoted(text));
    else if (part.type && word !== 'headers' && word !== 'encoder') part.type += `;${shownText(setting)}`;
    else around.mark(`What follows a ';' in the part '${shownText(name)}' is left out.`);
    if (outlineOf(setting) !== shownText(setting))
      around.mark(`A setting of the part '${shownText(name)}' has a variable.`);
  }
  if (sign === '') return part;
  const path = sign === '@' ? pathOf(content, around) : undefined;
  if (path === undefined) return { ...part, content: { text: contentOf(content, around) } };
  if (!isFile(path)) around.mark(`The file '${path}' was not found.`);
  return { ...part, content: { path } };
}

/** Split at each `;` outside double quotes. The first loses its quotes. */
function wordsOf(value: Text): Piece[][] {
  const outline = outlineOf(value);
  const word = /(?:\s*(?:filename=)?"[^"\\]*(?:\\.[^"\\]*)*")?[^;]*/isy;
  const words: Piece[][] = [];
  for (let at = 0; at <= outline.length; at = word.lastIndex + 1) {
    word.lastIndex = at;
    word.test(outline);
    words.push(trimText(sliceText(value, at, word.lastIndex)));
  }
  return words.flatMap((each, index) => (index === 0 ? [unquoted(each)] : each.length > 0 ? [each] : []));
}

function unquoted(word: Piece[]): Piece[] {
  const quoted = /^"[^"\\]*(?:\\.[^"\\]*)*"/s.exec(outlineOf(word))?.[0];
  if (!quoted) return word;
  return mapLiterals(sliceText(word, 1, quoted.length - 1), (literal) => literal.replace(/\\(["\\])/g, '$1'));
}
