import type { Snippet, Span } from '../../model/span.js';
import type { Auth, AuthScheme } from '../../model/suite.js';
import { choiceHint } from '../../text/nearest.js';
import { splitWord } from '../lines.js';
import { quoted, refuse } from '../problems.js';
import { splitAt, wordsOf } from '../words.js';

type Row = [spelling: string, scheme: AuthScheme, required: string[], optional?: number];

const rows: Row[] = [
  ['bearer', 'bearer', ['token']],
  ['basic', 'basic', ['user', 'password']],
  ['apiKey', 'apiKey', ['header', 'value']],
  ['apiKeyQuery', 'apiKeyQuery', ['parameter', 'value']],
  ['apikey-query', 'apiKeyQuery', ['parameter', 'value']],
  ['digest', 'digest', ['user', 'password']],
  ['aws', 'aws', ['key', 'secret', 'region', 'service'], 1],
  ['oauth2 client_credentials', 'oauth2ClientCredentials', ['url', 'client', 'secret'], Number.POSITIVE_INFINITY],
  ['oauth2 password', 'oauth2Password', ['url', 'client', 'secret', 'user', 'password'], Number.POSITIVE_INFINITY],
];

/** The value of `# @auth`. */
export function readAuth(value: Snippet, span: Span): Auth {
  let [type, rest] = splitWord(value);
  if (type.toLowerCase() === 'oauth2') {
    const [grant, afterGrant] = splitWord(rest);
    [type, rest] = [`${type} ${grant.replace(/,$/, '')}`, afterGrant];
  }
  const row = rows.find(([spelling]) => spelling.toLowerCase() === type.toLowerCase());
  if (!row) {
    const spellings = rows.map(([spelling]) => spelling);
    refuse(value.span, `${quoted(type)} is not a kind of authentication.`, choiceHint(type, spellings, 'kinds'));
  }
  const [spelling, scheme, required, optional = 0] = row;
  const betweenCommas = splitAt(rest, ',');
  const args = betweenCommas.length > 1 ? betweenCommas : wordsOf(rest);
  if (args.length < required.length || args.length > required.length + optional) {
    const hint = `Write '@auth ${spelling} ${required.map((name) => `<${name}>`).join(', ')}'.`;
    refuse(span, `'@auth ${spelling}' has ${args.length < required.length ? 'too few' : 'too many'} values.`, hint);
  }
  return { span, scheme, args };
}
