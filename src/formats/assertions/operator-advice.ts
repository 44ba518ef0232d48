// What an operator of another language or tool is called here. A negation is never advised its opposite.
import { nearestName } from '../../text/nearest.js';

/** Each meaning has its spellings in `expect` and `//#` lines, then those of its negation. */
const meanings: [written: RegExp, spellings: string[], negations: string[]][] = [
  [/^(?:=+|eq|eql|equals?(?:to)?|same)$/, ['equal', '=='], ['!=']],
  [/^(?:<>|=!|[~/^]=|=\/=|≠|ne|neq|unequal|differs|different)$/, ['!='], ['==']],
  [/^(?:>|>>|gt|above|greater(?:than)?|morethan)$/, ['>'], ['<=']],
  [/^(?:<|<<|lt|below|less(?:than)?)$/, ['<'], ['>=']],
  [/^(?:>=+|=>|≥|gte?|ge|atleast)$/, ['>='], ['<']],
  [/^(?:<=+|=<|≤|lte?|le|atmost)$/, ['<='], ['>']],
  [/^(?:contains?|has|have)$/, ['contains'], ['!contains', 'not_contains']],
  [/^(?:excludes?|lacks|without)$/, ['!contains', 'not_contains'], ['contains']],
  [/^includes?$/, ['includes', 'contains'], ['!includes', 'not_contains']],
  [/^(?:starts?|begins?)with$/, ['startsWith', 'starts_with'], ['!startsWith']],
  [/^ends?with$/, ['endsWith', 'ends_with'], ['!endsWith']],
  [/^(?:=?~|match(?:es)?(?:regex)?|regex)$/, ['matches', 'matches_regex'], ['!matches', 'not_matches_regex']],
  [/^(?:exists?|present|defined)$/, ['exists'], ['!exists']],
  [/^(?:missing|absent|undefined|nonexistent)$/, ['!exists'], ['exists']],
  [/^null$/, ['== null'], ['!= null']],
  [/^empty$/, ['length 0'], ['length > 0']],
  [/^(?:like|alike|subset|superset|match(?:es)?object)$/, ['like'], ['!like']],
  [/^unlike$/, ['!like'], ['like']],
  [/^(?:in|oneof)$/, ['in'], ['!in']],
  [/^nin$/, ['!in'], ['in']],
  [/^type$/, ['type'], ['!type']],
  [/^(?:length|len|size|count)$/, ['length'], ['length !=']],
];

const filler = /^(?:is|does|do|should|must|to|be)$/;
const negation = /^(?:!|not|no|never|isnt|doesnt|dont|shouldnt)$/;

/** `text` begins with something that is no operator. `names` are those that the line may use. */
export function operatorAdvice(text: string, names: readonly string[]): string | undefined {
  const words = text.replace(/['’]t\b/, 't').match(/[A-Z]?[a-z]+|[A-Z]+|!|[=<>~/^≠≥≤][=<>~/!]*|[^\s_.-]+/g) ?? [];
  const lowered = words.slice(0, 8).map((word) => word.toLowerCase());
  const start = lowered.findIndex((word) => !filler.test(word) && !negation.test(word));
  const lead = start === -1 ? lowered : lowered.slice(0, start);
  const negated = lead.filter((word) => negation.test(word)).length % 2 === 1;
  const phrases = [3, 2, 1].map((length) => lowered.slice(lead.length, lead.length + length).join(''));
  const meant = meaningOf(phrases, negated, names) ?? misspelt(phrases, negated, names);
  const spelling = meant ?? (lead.length > 0 && !/^[a-z]/.test(phrases[2] ?? '') ? [negated ? '!=' : '=='] : []);
  const usable = spelling.find((each) => names.includes(each.split(' ')[0] ?? ''));
  if (usable !== undefined && !text.startsWith(`${usable} `) && text !== usable) return `Did you mean '${usable}'?`;
  if (meant && usable === undefined) return `Write an 'expect' line with '${meant[0]}', between '>>>' and '<<<'.`;
  if (!negated) return undefined;
  return `The negations are ${names.filter((name) => /^(?:!|not_)/.test(name)).join(', ')}.`;
}

function meaningOf(phrases: string[], negated: boolean, names: readonly string[]): string[] | undefined {
  for (const phrase of phrases) {
    // `notcontains` has no seam to part it at.
    const isJoined = /^not./.test(phrase) && !names.includes(phrase);
    const row = meanings.find(([written]) => written.test(isJoined ? phrase.slice('not'.length) : phrase));
    if (row) return row[negated === isJoined ? 1 : 2];
  }
  return undefined;
}

function misspelt(phrases: string[], negated: boolean, names: readonly string[]): string[] | undefined {
  const positive = names.filter((name) => /^(?!not_)[a-z]/.test(name));
  // A word such as `ncontains` or `unequal` is near to its opposite.
  const words = phrases.filter((phrase) => /^[a-z]+$/.test(phrase) && !/^(?:n|un|mis)/.test(phrase));
  const near = words.map((word) => nearestName(word, positive)).findLast((name) => name !== undefined);
  if (near === undefined) return undefined;
  return meaningOf([near.toLowerCase().replace('_', '')], negated, names) ?? (negated ? undefined : [near]);
}
