// Lines that were meant to assert something but do not. Dropping or sending one would make a test pass by accident.
import type { Snippet } from '../../model/span.js';
import { nearestName } from '../../text/nearest.js';
import { quoted, refuse } from '../problems.js';

const trailingAssertion =
  /\s(?:\/\/#\s*(?:status|body|header)|EXPECTED_RESPONSE_\w+ ["\d]|#* ?TEST-(?:EXPECT-STATUS|HAS-[A-Z]+)(?::|$))/;
const inBlock = "Put 'expect' lines between a '>>>' line and a '<<<' line.";
const expectedNames = ['EXPECTED_RESPONSE_STATUS', 'EXPECTED_RESPONSE_BODY', 'EXPECTED_RESPONSE_HEADERS'];

const lookalikes: [pattern: RegExp, message: string, hint: string][] = [
  [
    /^(?:>{1,2}\s*)?(?:expect|assert)\s+(?:(?:status|body|header|duration|jsonpath|p\d\d)\b|\S+\s+(?:[=!<>]=?\s|!?exists$|!?contains\s|type\s|length\s))/i,
    'This assertion is outside an assertion block.',
    inBlock,
  ],
  [
    /^\w+ from (?:body(?:[.[]\S+)?|header \S+|status|duration)$/,
    'This capture is outside a capture block.',
    "Put it between a '>>>capture' line and a '<<<' line.",
  ],
  [/^\?\?\s*[a-z]/i, "This '??' assertion is inside a block.", "Move it below the '<<<'."],
  [/^\{\{(?:$|[@+][a-z]+$)/, "This '{{' script is inside a block.", "Move it below the '<<<'."],
  [/^\[(?:Asserts|Captures)\]$|^HTTP \d{3}$/, "tprun does not run Hurl's response checks.", inBlock],
  [
    /^(?:await\s+)?tp\.[Tt]est\s*\(/,
    'This test is outside a script.',
    "Put it under a '--- TEST' line of a .tp file, or in a -test script.",
  ],
  [
    /^client\.(?:test|assert)\s*\(|^\{%\s*client\./,
    'This test is outside a script.',
    "Put it between '> {%' and '%}'.",
  ],
  [/^>\s*assert$/, "tprun does not run '> assert' blocks.", "Start each assertion with '//#' instead."],
  [
    /^(?:status\s*[=!]=\s*\d{3}$|(?:body(?:[.[]\S+)?|header\[\S+\])\s+(?:[=!]=\s|(?:not_)?contains\s+"))/,
    "This assertion lacks its '//#'.",
    "Start the line with '//# '.",
  ],
  [/^<<<+$/, "This '<<<' closes no block.", "A block opens with '>>>'."],
  [/^>>$|^>{4}$|^>>(?:capture|graphql|multipart|variables)$/, 'A block opens with three signs.', "Did you mean '>>>'?"],
  [
    /^(?:TEST-(?:EXPECT-STATUS|HAS-BODY|HAS-HEADER)|RETRY-UNTIL-[A-Z-]+)\b/,
    "This directive lacks its '##'.",
    "Start the line with '## '.",
  ],
];

/** Spares most lines the whole table. */
const mayLookAlike =
  /^(?:[>?<[]|\{[{%]|expect|assert|status|body|header\[|await|tp\.|client\.|HTTP |TEST-|RETRY-|\w+ from )/i;
const mistypedPrefix =
  /^(?:\/\/\s+#|#\s*\/\/|\/#|\/\/\/+#|\/\/##)\s*(?:status|body|header)(?:[.[]\S*)?\s*(?:[=!]=|(?:not_)?(?:equal|contains|matches_regex)\s|(?:starts|ends)_with\s)/i;

/** For a line that is neither a comment nor an assertion. */
export function refuseLookalike(line: Snippet): void {
  const { text } = line;
  refuseMisspeltExpectation(line);
  if (text.startsWith('/')) refuseMistypedComment(line);
  if (!mayLookAlike.test(text)) return;
  for (const [pattern, message, hint] of lookalikes) if (pattern.test(text)) refuse(line.span, message, hint);
}

export function refuseMistypedComment(line: Snippet): void {
  if (!mistypedPrefix.test(line.text)) return;
  const hint = "Did you mean '//#'? To switch an assertion off, put '# ' before its '//#'.";
  refuse(line.span, 'This looks like an assertion, but it does not start as one.', hint);
}

function refuseMisspeltExpectation(line: Snippet): void {
  const match = /^(?:>\s*)?([a-z]{3,12}[_-][a-z_-]{3,30}|EXPECTED RESPONSE [A-Z]+)(\s+[^\s=:]|[:=]|\d|$)/i.exec(
    line.text,
  );
  if (!match) return;
  const [, word = '', after = ''] = match;
  // Headers, form fields and YAML keys have such names too, but not in capitals.
  const isShouted = word === word.toUpperCase();
  if (!isShouted && (!/^\s/.test(after) || word.includes(' '))) return;
  const part = /^EXPECT(?:ED)?_(STATUS|BODY|HEADER)/i.exec(word)?.[1]?.toUpperCase();
  const meant = part ? expectedNames.find((name) => name.includes(part)) : nearestName(word, expectedNames);
  if (meant === undefined && !/^EXPECTED_RESPONSE/i.test(word)) return;
  if (meant === word) refuse(line.span, `${meant} needs a space before its value.`);
  const hint = meant ? `Did you mean '${meant}'?` : `The assertions are ${expectedNames.join(', ')}.`;
  refuse(line.span, `${quoted(word)} is not an assertion.`, hint);
}

/** For a request line or a `###` title that has an assertion at its end. */
export function refuseTrailingAssertion(line: Snippet): void {
  if (!trailingAssertion.test(line.text)) return;
  refuse(line.span, 'An assertion needs a line of its own.', "TeaPie's directives start with two signs: '## TEST-…'.");
}
