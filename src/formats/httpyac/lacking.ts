// Lines that mean something to httpyac and nothing to tprun. Sent as text, they would be a wrong request.
import type { Snippet } from '../../model/span.js';
import { refuse } from '../problems.js';

const lacking: [pattern: RegExp, what: string, hint: string][] = [
  [/^(?:MQTTS?|AMQP|GRPC)\s|^(?:mqtts?|amqps?|grpc):\/\/|^proto\s+</, 'protocol', 'It speaks HTTP, SSE and WebSocket.'],
  [
    /^authorization\s*:\s*(?:openid|oauth2)\b/i,
    'kind of authorization',
    "Use '# @auth oauth2 …', or ask for the token in a request.",
  ],
  [/^(?:x-)?clientcert\s*:/i, 'header', 'Give the certificate on the command line.'],
  [/^\.\.\.[A-Za-z_$][\w$.]*$/, 'list of headers', "Write each header out, or set it in 'request.headers'."],
  [/^gql(?:\s+\S+)?\s+<\s/, 'import of GraphQL', "Write 'GRAPHQL url', and '< ./file' as its body."],
  [/^@[^\s=:]+\s*:=/, 'lazy variable', "Write '=': its value is worked out where it is used."],
  [/^@xpath_ns\b/, 'namespace', "Use 'local-name()' in the path."],
];
const oddExpression = /\{\{\s*(?:[('`[!]|"[^"]*"\s*[+.]).*?\}\}/;

/** A GraphQL body has spreads of its own. */
export function refuseLacking({ text, span }: Snippet, isInBody: boolean): void {
  for (const [pattern, what, hint] of lacking) {
    const found = isInBody && !/^(?:gql|@)/.test(text) ? undefined : pattern.exec(text)?.[0];
    if (found) refuse(span, `tprun does not support httpyac's ${what} '${found.trim()}'.`, hint);
  }
  if (oddExpression.test(text)) {
    refuse(span, 'An expression in {{ }} must start with a name or a number.', "Wrap it, as in '{{String(…)}}'.");
  }
}
