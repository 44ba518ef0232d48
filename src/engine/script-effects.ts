// What a script may do to values that outlive it, judged from its text alone. Seeing too much only costs speed, so
// every doubt counts as an effect.

export interface Effect {
  /** An `obstacle` is a call whose reach cannot be worked out. */
  kind: 'read' | 'write' | 'obstacle';
  /** The variable, or for an obstacle the call. */
  name: string;
  /** It stands inside a block or a lambda, so it may happen later, or not at all. */
  isDeferred: boolean;
}

const levels = '(?:Global|Environment|Collection|TestCase)Variables';
const reading = 'Get|Contains|has|ContainsKey|TryGetValue|GetValueOrDefault';
const writing = 'Set|Remove|delete|clear|Add|TryAdd';
const typeArgument = String.raw`\s*(?:<(?<type>[^()]{1,100})>)?`;
/** `name` is absent unless the whole argument is one plain string. */
const nameArgument = String.raw`\s*(?:(?:\w+:\s*)?@?["'](?<name>[^"'\\\n]*)["']\s*(?=[,)\]}]))?`;

function callsOf(verbs: string): RegExp {
  const callee = String.raw`\b(?:(?:${verbs})Variable|(?:${levels}|variables|global)\s*\.\s*(?:${verbs}))`;
  return new RegExp(String.raw`${callee}${typeArgument}\s*\(${nameArgument}`, 'gi');
}

const accesses: { pattern: RegExp; kind: 'read' | 'write'; isAlwaysDeferred?: boolean }[] = [
  { pattern: callsOf(reading), kind: 'read' },
  { pattern: callsOf(writing), kind: 'write' },
  { pattern: new RegExp(String.raw`\bvariables\s*\[(?![^\]\n]*\]\s*=[^=])${nameArgument}`, 'g'), kind: 'read' },
  { pattern: new RegExp(String.raw`\bvariables\s*\[(?=[^\]\n]*\]\s*[+?]*=[^=])${nameArgument}`, 'g'), kind: 'write' },
  // The token is stored whenever a request needs one.
  {
    pattern: new RegExp(String.raw`AccessTokenVariable(?:Name)?\s*[(:]${nameArgument}`, 'gi'),
    kind: 'write',
    isAlwaysDeferred: true,
  },
  { pattern: /\{\{\s*(?<name>[\w.$-]+)\s*\}\}/g, kind: 'read', isAlwaysDeferred: true },
];

const farReaching = new RegExp(
  [
    String.raw`\bRegister(?:Function|RetryStrategy|(?:Default)?AuthProvider|TestDirective)\b`,
    String.raw`\bSet(?:Environment|DefaultAuthProvider|OAuth2AsDefault\w*|EnvironmentVariable)\b`,
    String.raw`\b(?:ConfigureOAuth2\w*|RemoveVariablesWithTag|clearAll|tp\s*\.\s*Exit)\b`,
    String.raw`\bFile\s*\.\s*(?:Write|Append|Create|Delete|Move|Copy|OpenWrite)\w*`,
    String.raw`\b(?:StreamWriter|writeFile\w*|appendFile\w*|globalThis)\b`,
    // A whole set of variables that is passed around or looped over.
    String.raw`\b(?:${levels}|client\s*\.\s*global)\b(?!\s*\.\s*(?:${reading}|${writing})\b)`,
  ].join('|'),
  'gi',
);

const immutableType =
  /^(?:string|bool|boolean|number|u?int|u?long|short|byte|double|float|decimal|Guid|Date\w+|TimeSpan)\??$/;

export function effectsOf(text: string): Effect[] {
  const deferred = deferredOffsets(text);
  const effects: Effect[] = [];
  for (const { 0: call, index } of text.matchAll(farReaching)) {
    effects.push({ kind: 'obstacle', name: call, isDeferred: deferred[index] === 1 });
  }
  for (const { pattern, kind, isAlwaysDeferred } of accesses) {
    for (const { 0: call, index, groups: { name, type } = {} } of text.matchAll(pattern)) {
      const isDeferred = isAlwaysDeferred ?? deferred[index] === 1;
      if (name === undefined) {
        effects.push({ kind: 'obstacle', name: `${/^[\w.]+/.exec(call)?.[0]} with a computed name`, isDeferred });
        continue;
      }
      effects.push({ kind, name, isDeferred });
      // An object that is read may be changed in place.
      if (kind === 'read' && type && !immutableType.test(type.trim()))
        effects.push({ kind: 'write', name, isDeferred });
    }
  }
  return effects;
}

/** Marks each offset that lies in braces or after a `=>` of its statement. */
function deferredOffsets(text: string): Uint8Array {
  const deferred = new Uint8Array(text.length);
  let depth = 0;
  let inLambda = false;
  let last = 0;
  for (const { 0: token, index } of text.matchAll(/\/\/.*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|=>|[{};]|$/g)) {
    deferred.fill(depth > 0 || inLambda ? 1 : 0, last, index);
    last = index;
    if (token === '{') depth++;
    else if (token === '}') depth = Math.max(0, depth - 1);
    else if (token === '=>') inLambda = true;
    else if (token === ';' && depth === 0) inLambda = false;
  }
  return deferred;
}
