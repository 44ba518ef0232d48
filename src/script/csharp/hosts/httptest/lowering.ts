// Turns dotnet-httpie's additions to C# into plain C#, which keeps every place in the user's file.
import { type Anchor, type Snippet, spanAt } from '../../../../model/span.js';
import { outlineOf } from './literals.js';
import { placeholder } from './placeholders.js';
import { type Shorthand, shorthandsIn } from './shorthands.js';

interface Edit {
  at: number;
  removed?: number;
  text: string;
}

const hashComment = /^[ \t]*#(?!(?:load|r|nuget|if|elif|else|endif|define|region|endregion|nullable|pragma)\b).*/gm;
const member = String.raw`\s*\??\.\s*\w+`;
const steps = String.raw`(?:${member}|\s*\[[^\][]*\])*`;
const statementHead = /^\s*(?:else\b\s*|do\b\s*|(?:case\b[^:]*|default\s*):\s*|(?:if|while|for|foreach)\s*\( *\)\s*)*/;
const keyword = /^(?:return|throw|var|using|const|yield|await|when|where|class|record|static|public|private)\b/;
const assignment = /(?<![=!<>])=(?!=)/;
const comparison = /[=!<>]=|\s[<>]\s|[\w)]>\d|[\w)]<\d|&&|\|\||\bis\b|^!/;
const question = /\.(?:Contains\w*|StartsWith|EndsWith|Equals|Any|All|IsMatch)\s*\( *\)$|\.IsSuccessStatusCode$/;

export function lower(snippet: Snippet): { snippet: Snippet; shorthands: Shorthand[] } {
  const masked = snippet.text.replace(hashComment, (line) => ' '.repeat(line.length));
  const shorthands = standingAlone(masked, shorthandsIn(snippet));
  const edits: Edit[] = shorthands.map(({ offset, length }, index) => ({
    at: offset,
    removed: length,
    text: `__shorthand(${index});`,
  }));
  const { code, strings } = outlineOf(withoutShorthands(masked, shorthands));

  edits.push(...bareConditions(code), ...jsonLeniencies(code));
  for (const { start, end } of strings) {
    if (masked.slice(start, end).search(placeholder) < 0) continue;
    edits.push({ at: start, text: '__fill(' }, { at: end, text: ')' });
  }
  for (const { index } of code.matchAll(/\$(?=(?:request|response)\b)/g))
    edits.push({ at: index, removed: 1, text: '' });
  return { snippet: applied({ ...snippet, text: masked }, edits), shorthands };
}

/** A shorthand's strings do not follow C#'s rules, so they must not be read as C#. */
function withoutShorthands(text: string, shorthands: Shorthand[]): string {
  const characters = text.split('');
  for (const { offset, length } of shorthands) characters.fill(' ', offset, offset + length)[offset] = ';';
  return characters.join('');
}

/** Leaves out a line that is part of a longer expression, a comment or a string. */
function standingAlone(text: string, candidates: Shorthand[]): Shorthand[] {
  const { code } = outlineOf(withoutShorthands(text, candidates));
  return candidates.filter(({ offset, length }) => {
    const startsStatement = /(?:^|[;{}):]|\belse)$/.test(code.slice(0, offset).trimEnd().slice(-5));
    const goesOn = /^[&|?.,)=]/.test(code.slice(offset + length).trimStart());
    return code[offset] === ';' && startsStatement && !goesOn;
  });
}

/** A condition that stands as a statement would be thrown away, so it becomes an assertion. */
function bareConditions(code: string): Edit[] {
  let depth = 0;
  const outer = code.replace(/[\s\S]/g, (character) => {
    if (character === ')' || character === ']') depth--;
    const shown = depth > 0 ? ' ' : character;
    if (character === '(' || character === '[') depth++;
    return shown;
  });
  return [...outer.matchAll(/(?<=^|[;{}])[^;{}]+(?=;|$)/g)].flatMap(({ 0: whole, index }) => {
    const head = statementHead.exec(whole)?.[0].length ?? 0;
    const statement = whole.slice(head).trimEnd();
    const isCondition = comparison.test(statement) || (question.test(statement) && !/Assert\s*\./.test(statement));
    const isOther = keyword.test(statement) || assignment.test(statement) || !/^[\w$("!]/.test(statement);
    if (!isCondition || isOther || /^[^?]*\?[^?.[]/.test(statement.replaceAll('??', ''))) return [];
    const at = index + head;
    return [
      { at, text: '__holds(' },
      { at: at + statement.length, text: ')' },
    ];
  });
}

/** `response.body.json`, and the variables that hold a part of it. */
function jsonRoots(code: string): string {
  const roots = [String.raw`\$?response\s*\.\s*body\s*\.\s*json`];
  for (const [, name = '', source = ''] of code.matchAll(
    /\b(?:var|dynamic)\s+(\w+)\s*(?:=|in\b)\s*([\w$.[\]\s"]+)[;)]/g,
  )) {
    if (new RegExp(`^(?:${roots.join('|')})\\b`).test(source)) roots.push(name);
  }
  return String.raw`(?<![\w.$])(?:${roots.join('|')})\b`;
}

/**
 * A member that is missing is an error, so that no check passes on a misspelt name. It is null only where the script
 * asks whether it is null. And `(string)` takes a JSON number or bool too.
 */
function jsonLeniencies(code: string): Edit[] {
  const edits: Edit[] = [];
  for (const { 0: chain, index } of code.matchAll(new RegExp(`${jsonRoots(code)}${steps}`, 'g'))) {
    const end = index + chain.length;
    const [before, after] = [code.slice(Math.max(0, index - 100), index), code.slice(end, end + 100)];
    const lastStep = /\.\s*\w+$/.exec(chain);
    const asksForNull =
      /^\s*(?:[=!]=\s*null\b|is\s+(?:not\s+)?null\b|\?\?|\)+\s*\.\s*Should(?:Not)?BeNull)/.test(after) ||
      /\b(?:Not)?Null(?:OrEmpty)?\s*\(\s*(?:\(\w+\??\)\s*)?$/.test(before);
    if (after.trimStart().startsWith('(')) continue;
    if (asksForNull && lastStep && !/\bjson$|\.Length$/.test(chain)) {
      edits.push({ at: index + lastStep.index, text: '.__orNull' });
    }
    if (/(?:\(\s*string\??\s*\)|\bvariables\s*\[[^\]]*\]\s*=)\s*$/.test(before) && !/^\s*[-+*/%?=!<>]/.test(after)) {
      edits.push({ at: index, text: '__text(' }, { at: end, text: ')' });
    }
  }
  return edits;
}

function applied(snippet: Snippet, edits: Edit[]): Snippet {
  // The user's own anchors are kept by treating each as an edit that changes nothing.
  const kept = (snippet.anchors ?? []).map(({ offset }): Edit => ({ at: offset, text: '' }));
  const anchors: Anchor[] = [];
  let text = '';
  let done = 0;
  const anchorAt = (offset: number): void => {
    const { line, column } = spanAt(snippet, offset, 0);
    anchors.push({ offset: text.length, line, column });
  };
  for (const { at, removed = 0, text: added } of [...edits, ...kept].sort((left, right) => left.at - right.at)) {
    if (at < done) continue;
    text += snippet.text.slice(done, at);
    anchorAt(at);
    text += added;
    done = at + removed;
    anchorAt(done);
  }
  return { text: text + snippet.text.slice(done), span: snippet.span, anchors };
}
