// Where an exchange holds the id of what it created or listed.
import { isJsonMediaType } from '../../../message/body-json.js';
import type { Node } from '../../../openapi/document/node.js';
import type { Operation } from '../../../openapi/document/operation.js';
import type { Response } from '../../../openapi/document/parts.js';
import type { RuleCompiler } from '../../../openapi/schema/compile.js';
import { familyOf, type Rule, typesOf } from '../../../openapi/schema/rule.js';
import { attempt } from '../attempt.js';
import { preferredMedia } from '../request/media.js';
import { successesOf } from '../request/success.js';
import { isReadOnly, namesOfMembers, rulesOfItems, rulesOfMember } from '../samples/keywords.js';
import { endsInId, nounOf, spellingOf, wordsOf } from '../words.js';

export type Path = readonly (string | number)[];

export type Place =
  | { in: 'response'; path: Path; isText: boolean }
  | { in: 'header'; name: string }
  /** The client chooses these two. */
  | { in: 'request'; path: Path }
  | { in: 'path'; name: string };

/** An id that is looked for: what its user calls it, and what it is the id of. */
export interface Sought {
  name: string;
  subject: string[];
}

const envelope = /^(?:data|result|results|item|items|value|values|payload|content|records|entries|resource|response)$/i;

export class Places {
  constructor(private readonly rules: RuleCompiler) {}

  /** Where the document gives it under a name of its own. */
  named(creator: Operation, sought: Sought, mayBeLocation: boolean): Place | undefined {
    const names = spellingsOf(sought);
    const answered = memberIn(this.answerOf(creator), names, sought.subject);
    if (answered) return { in: 'response', ...answered };
    const header = this.headersOf(creator).find((name) => names.includes(spellingOf(name.replace(/^x-/i, ''))));
    const location = mayBeLocation ? this.headersOf(creator).find((name) => /^location$/i.test(name)) : undefined;
    const name = header ?? location;
    if (name !== undefined) return { in: 'header', name };
    const schema = attempt(() => preferredMedia(creator.requestBody?.content ?? [])?.schema);
    const sent = memberIn(this.rulesOf(schema), names, sought.subject, true);
    return sent && { in: 'request', path: sent.path };
  }

  /** The answer's own id, whatever its user calls it. */
  plain(creator: Operation, sought: Sought): Place | undefined {
    const rules = this.answerOf(creator);
    const types = typesOf(rules);
    if (types.size > 0 && isScalar(rules)) return { in: 'response', path: [], isText: !types.has('integer') };
    const member = memberIn(rules, plainSpellings(sought), sought.subject);
    if (member) return { in: 'response', ...member };
    const name = this.headersOf(creator).find((each) => /^location$/i.test(each));
    return name === undefined ? undefined : { in: 'header', name };
  }

  /** In the first item of a list. */
  listed(lister: Operation, sought: Sought): Place | undefined {
    const rules = this.answerOf(lister);
    const names = [...spellingsOf(sought), ...(endsInId(sought.name) ? plainSpellings(sought) : [])];
    const holders = namesOfMembers(familyOf(rules, true)).filter((name) => isEnvelope(name, sought.subject));
    for (const path of [[], ...holders.map((name) => [name])]) {
      const list = path.reduce((outer, name) => rulesOfMember(outer, name, true), rules);
      const member = memberIn(rulesOfItems(list), names, []);
      if (member) return { in: 'response', path: [...path, 0, ...member.path], isText: member.isText };
    }
    return undefined;
  }

  isTextAt(operation: Operation, path: Path): boolean {
    const step = (rules: Rule[], key: string | number): Rule[] =>
      typeof key === 'number' ? rulesOfItems(rules) : rulesOfMember(rules, key, true);
    return isText(path.reduce(step, this.answerOf(operation)));
  }

  private answerOf(operation: Operation): Rule[] {
    const content = responsesOf(operation).flatMap((response) => response.content);
    return this.rulesOf(
      content.find(({ type, schema }) => schema && (isJsonMediaType(type) || type === '*/*'))?.schema,
    );
  }

  private headersOf(operation: Operation): string[] {
    return responsesOf(operation).flatMap(({ headers }) => headers.map(({ name }) => name));
  }

  private rulesOf(schema: Node | undefined): Rule[] {
    return (schema && attempt(() => [this.rules.ruleFor(schema)])) ?? [];
  }
}

/** Those of its successes, 201 first. */
export function responsesOf(operation: Operation): Response[] {
  const successes = successesOf(operation).toSorted((a, b) => Number(b === '201') - Number(a === '201'));
  const statuses = successes.length > 0 ? successes : operation.statuses.filter((status) => status === 'default');
  return statuses.flatMap((status) => attempt(() => operation.response(status)) ?? []);
}

/** For a book, `bookId` may be `id`, `id` may be `bookId`, and `book` may be its `name`. */
function spellingsOf({ name, subject }: Sought): string[] {
  const own = nounOf(name).filter((word) => !subject.includes(word));
  const whole = subject.join('');
  if (own.length === 0) return [spellingOf(name), 'slug', 'name', 'key', 'id', `${whole}id`];
  const rest = wordsOf(name).slice(-own.length).join('');
  return [spellingOf(name), rest, whole + rest, (subject.at(-1) ?? '') + rest];
}

function plainSpellings({ subject }: Sought): string[] {
  return ['id', `${subject.join('')}id`, 'uuid', 'guid', 'uid', 'key'];
}

function isEnvelope(name: string, subject: string[]): boolean {
  return envelope.test(name) || nounOf(name).at(-1) === subject.at(-1);
}

function isScalar(rules: Rule[]): boolean {
  const types = typesOf(rules);
  return !['object', 'array', 'boolean'].some((type) => types.has(type));
}

function isText(rules: Rule[]): boolean {
  const types = typesOf(rules);
  return types.has('string') && !types.has('integer') && !types.has('number');
}

/** In the value itself, or within envelopes such as `data`. */
function memberIn(
  root: Rule[],
  spellings: string[],
  subject: string[],
  isSent = false,
): { path: Path; isText: boolean } | undefined {
  const levels: { path: string[]; rules: Rule[] }[] = [{ path: [], rules: root }];
  for (const { path, rules } of levels) {
    const names = path.length < 2 ? namesOfMembers(familyOf(rules, true)) : [];
    for (const name of names.filter((each) => names.length === 1 || isEnvelope(each, subject))) {
      levels.push({ path: [...path, name], rules: rulesOfMember(rules, name, true) });
    }
  }
  // Beside an envelope, an `id` may be that of the message, so the thing's own wrapper goes first.
  levels.sort((a, b) => Number(isOwnWrapper(b.path, subject)) - Number(isOwnWrapper(a.path, subject)));
  for (const spelling of spellings) {
    for (const { path, rules } of levels) {
      const name = namesOfMembers(familyOf(rules, true)).find((each) => spellingOf(each) === spelling);
      const own = name === undefined ? [] : rulesOfMember(rules, name, true);
      const isThere = isSent ? !isReadOnly(own) : !familyOf(own).some(({ writeOnly }) => writeOnly);
      if (name !== undefined && isThere && isScalar(own)) return { path: [...path, name], isText: isText(own) };
    }
  }
  return undefined;
}

function isOwnWrapper(path: string[], subject: string[]): boolean {
  return path.length === 1 && nounOf(path[0] ?? '').join() === subject.join();
}
