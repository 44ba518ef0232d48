// hitspec's `>>>kind` … `<<<` blocks.
import type { Snippet } from '../../model/span.js';
import type { MultipartPart } from '../../model/suite.js';
import { didYouMean } from '../../text/nearest.js';
import { isCommentAssertion, readCommentAssertion } from '../assertions/comment-assertion.js';
import { withContinuations } from '../assertions/continued-lines.js';
import { readCapture, readExpectation } from '../assertions/expect.js';
import { isExpectedResponse, readExpectedResponse } from '../assertions/expected-response.js';
import { refuseLookalike, refuseMistypedComment } from '../assertions/lookalikes.js';
import { cut, joinLines, type Line, type Lines, reworded, splitWord } from '../lines.js';
import { type Problems, quoted, refuse } from '../problems.js';
import { withoutComment } from '../words.js';
import { readField } from './body.js';
import type { Draft } from './draft.js';
import { repeatBy } from './rows.js';
import { addShellBlock } from './shell.js';
import { applyTeaPieDirective, isTeaPieDirective } from './teapie-directives.js';

export interface Block {
  kind: string;
  opening: Line;
  lines: Line[];
}

type Apply = (draft: Draft, block: Block, problems: Problems) => void;

const kinds = new Map<string, Apply>([
  ['', assertions],
  ['capture', captures],
  ['multipart', multipart],
  ['graphql', graphql],
  ['variables', graphqlVariables],
  ['rows', rows],
  // What hitspec's mock server would answer; a run has no use for it.
  ['mock', () => {}],
  ['shell', ({ request }, { opening, lines }) => addShellBlock(request, opening, lines)],
  ['db', unsupported('db', 'Check the data through the API.')],
]);

function unsupported(kind: string, hint: string): Apply {
  return (_, { opening }) => refuse(opening.span, `tprun does not run '>>>${kind}' blocks.`, hint);
}

/** Takes the lines of the block that `opening` opens. */
export function readBlock(opening: Line, source: Lines): Block {
  const kind = opening.text === '>>>' ? '' : withoutComment(opening).text.slice(3).trim().toLowerCase();
  const lines: Line[] = [];
  for (let line = source.next(); line; line = source.next()) {
    const { text } = line;
    if (text.startsWith('<<<') && withoutComment(line).text === '<<<') return { kind, opening, lines };
    if (text.startsWith('>>>') || line.raw.startsWith('###')) {
      source.backTo(line);
      if (kind === 'graphql' && /^>>>\s*variables\b/i.test(text)) return { kind, opening, lines };
      break;
    }
    lines.push(line);
  }
  refuse(opening.span, 'This block is never closed.', "End it with a line that holds only '<<<'.");
}

export function applyBlock(draft: Draft, block: Block, problems: Problems): void {
  const apply = kinds.get(block.kind);
  if (!apply) {
    const hint = didYouMean(block.kind, kinds.keys()) ?? "Assertions go on the lines below a bare '>>>'.";
    refuse(block.opening.span, `${quoted(block.opening.text)} is not a kind of block.`, hint);
  }
  apply(draft, block, problems);
}

/** Reads each line by itself, so that one mistake hides no other. Other tools' assertions count here too. */
function eachEntry(draft: Draft, { lines }: Block, problems: Problems, read: (line: Line) => void): void {
  for (const line of lines) {
    const { text } = line;
    if (problems.full) return;
    try {
      if (isCommentAssertion(text, false)) draft.checks.push(readCommentAssertion(line));
      else if (isTeaPieDirective(text)) applyTeaPieDirective(draft.request, line);
      else if (text.startsWith('#') || text.startsWith('//')) refuseMistypedComment(line);
      else if (isExpectedResponse(text)) draft.checks.push(readExpectedResponse(line));
      else if (text !== '') read(line);
    } catch (thrown) {
      problems.caught(thrown, line.span);
    }
  }
}

function assertions(draft: Draft, block: Block, problems: Problems): void {
  const lines = withContinuations(block.lines);
  eachEntry(draft, { ...block, lines }, problems, (line) => draft.checks.push(readExpectation(line)));
}

function captures(draft: Draft, block: Block, problems: Problems): void {
  eachEntry(draft, block, problems, (line) => {
    draft.request.captures ??= [];
    draft.request.captures.push(readCapture(line));
  });
}

function multipart(draft: Draft, block: Block, problems: Problems): void {
  const parts: MultipartPart[] = [];
  eachEntry(draft, block, problems, (line) => parts.push(readPart(line)));
  draft.setBody({ kind: 'multipart', parts }, block.opening);
}

function readPart(line: Snippet): MultipartPart {
  const [keyword, rest] = splitWord(line);
  if (keyword.toLowerCase() === 'field' && rest.text.includes('=')) return readField(rest, 0);
  const at = rest.text.search(/(?<=^|[\s=])@./);
  if (keyword.toLowerCase() !== 'file' || at === -1) {
    refuse(
      line.span,
      `${quoted(line.text)} is not a part.`,
      "Write 'field <name> = <value>' or 'file <name> @<path>'.",
    );
  }
  const { name } = readField(cut(rest, 0, at), 0);
  return { name: name.text === '' ? reworded(line, 'file') : name, path: cut(rest, at + 1) };
}

function contentOf({ opening, lines }: Block): Snippet {
  for (const line of lines) {
    refuseLookalike(line);
    if (isCommentAssertion(line.text, false) || isTeaPieDirective(line.text) || isExpectedResponse(line.text)) {
      refuse(line.span, `This assertion is inside a ${quoted(opening.text)} block.`, "Move it below the '<<<'.");
    }
  }
  return joinLines(lines) ?? refuse(opening.span, 'This block is empty.');
}

function graphql(draft: Draft, block: Block): void {
  draft.setBody({ kind: 'graphql', query: contentOf(block) }, block.opening);
}

function graphqlVariables({ request: { body } }: Draft, block: Block): void {
  if (body?.kind !== 'graphql' || body.variables) {
    refuse(block.opening.span, "A '>>>variables' block belongs below a '>>>graphql' block, once.");
  }
  body.variables = contentOf(block);
}

function rows({ request }: Draft, block: Block): void {
  const { lines, opening } = block;
  const stray = lines.find(({ text }) => /^expect\s+(?:status|body|header|duration)\b/.test(text));
  if (stray) refuse(stray.span, "This assertion is inside a '>>>rows' block.", "Move it to a '>>>' block of its own.");
  const span = { ...contentOf(block).span, line: opening.span.line + 1, column: 1 };
  // Not trimmed, since a tab at either end parts an empty cell.
  const text = lines.map(({ raw }) => raw).join('\n');
  repeatBy(request, { kind: 'inline', span: opening.span, table: { text, span } });
}
