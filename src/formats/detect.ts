// Tells a file's dialect from its text. Within each list the first match wins.
import { type DialectName, isDialectName } from '../model/dialect.js';

type Markers = readonly (readonly [DialectName, RegExp])[];

const jetbrainsMarkers =
  /^[ \t]*(?:[<>] *\{%|> +\S+\.js[ \t]*$|>>! |<> |GRAPHQL |(?:#|\/\/) *@no-(?:log|auto-encoding))|\{\{ *\$(?:random\.|isoTimestamp|uuid *\}\})/m;

const reliable: Markers = [
  ['teapie', /^[ \t]*## *(?:(?:TEST|RETRY)-[A-Z]|AUTH-PROVIDER|test-(?:expect|has)-)/m],
  [
    'hitspec',
    /^[ \t]*(?:>>> ?[a-z]*[ \t]*$|# *@(?:depends|auth|retryOn|retryDelay|waitFor|unless) +[^ =]|# *@stress\.)/m,
  ],
  [
    'httprunner',
    /^[ \t]*(?:(?:> *)?EXPECTED_RESPONSE_|(?:#|\/\/) *@(?:(?:dependsOn|if-not|pre-delay|post-delay) |if +[\w-]+\.response\.))/m,
  ],
  ['httpspec', /^[ \t]*\/\/# *(?:status|body|header)\b/im],
  ['plain', jetbrainsMarkers],
  [
    'plain',
    /^(?:<@|(?:#|\/\/) *@prompt |X-Request-Type: *GraphQL)|\{\{ *\$(?:datetime|localDatetime|processEnv|dotenv) /im,
  ],
  ['hitspec', /\{\{ *\$\w+\(/],
];

const suggestive: Markers = [
  ['hitspec', /^[ \t]*(?:# *@(?:(?:tags|retry) +[^ =]|(?:skip|only)\b(?! *=)|if +\{\{)|\? \w+ = )/m],
  ['teapie', /\{\{\$(?:now ["']|rand\}\})/],
  [
    'httprunner',
    /(?:["=/]|[:=] )(?:(?:guid|string|number|(?:first_|last_)?name|address|email|job_title|get(?:utc)?(?:date|time|datetime))\(\)|lorem_ipsum\(|(?:base64_encode|upper|lower)\(')/,
  ],
];

function firstMatch(markers: Markers, text: string): DialectName | undefined {
  return markers.find(([, pattern]) => pattern.test(text))?.[0];
}

/** What a `# @dialect` line says. The parser reports a name that is not known. */
export function declaredDialect(text: string): DialectName | undefined {
  const name = /^[ \t]*(?:#|\/\/)[ \t]*@dialect[ \t]+(\w+)/im.exec(text)?.[1]?.toLowerCase();
  return name !== undefined && isDialectName(name) ? name : undefined;
}

/** From what only one tool reads. */
export function markedDialect(text: string): DialectName | undefined {
  return firstMatch(reliable, text);
}

/** From what is typical of one tool, for a file that nothing else settles. */
export function likelyDialect(text: string): DialectName | undefined {
  return firstMatch(suggestive, text);
}

export function isForJetBrains(text: string): boolean {
  return jetbrainsMarkers.test(text);
}

/** Whether it has more of hitspec's than the assertions and directives that anyone may add to a file. */
export function hasHitspecRequests(text: string): boolean {
  return /\{\{ *\$\w+\(|^[ \t]*>>> ?(?:graphql|multipart)\b/m.test(text);
}
