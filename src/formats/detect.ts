// Tells a file's dialect from its text. Within each list the first match wins.
import { type DialectName, isDialectName } from '../model/dialect.js';

type Markers = readonly (readonly [DialectName, RegExp])[];

/** The two editors behind `plain`, which `# @dialect` can name too. */
export const editors = ['restclient', 'jetbrains'] as const;
export type Editor = (typeof editors)[number];

/** What may be added to any file, and what only a file that is written for JetBrains has. */
const jetbrainsAdditions = /^[ \t]*(?:> *\{%|> +\S+\.js[ \t]*$|>>! |(?:#|\/\/) *@no-(?:log|auto-encoding))/m;
const jetbrainsRequests = /^[ \t]*(?:< *\{%|<> |GRAPHQL )|\{\{ *\$(?:random\.|isoTimestamp|uuid *\}\})/m;
const restClientMarkers =
  /^(?:<@|(?:#|\/\/) *@prompt |X-Request-Type: *GraphQL)|\{\{ *\$(?:datetime|localDatetime|processEnv|dotenv) /im;

const httpyacMarker = /^[ \t]*(?:\?\?[ \t]*[a-z]|\{\{(?:[@+][a-z]+|\+)?[ \t]*$)/im;
const handlerOrComment = /^[ \t]*(?:[<>] *\{%[\s\S]*?(?:%\}|(?![\s\S]))|\/\*[\s\S]*?(?:\*\/|(?![\s\S])))/gm;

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
  ['plain', jetbrainsAdditions],
  ['plain', jetbrainsRequests],
  ['plain', restClientMarkers],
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

export function isEditor(name: string | undefined): name is Editor {
  return editors.some((editor) => editor === name);
}

function declaredName(text: string): string | undefined {
  return /^[ \t]*(?:#|\/\/)[ \t]*@dialect[ \t]+(\w+)/im.exec(text)?.[1]?.toLowerCase();
}

/** What a `# @dialect` line says. The parser reports a name that is not known. */
export function declaredDialect(text: string): DialectName | undefined {
  const name = declaredName(text);
  if (isEditor(name)) return 'plain';
  return name !== undefined && isDialectName(name) ? name : undefined;
}

/** From what only one tool reads. */
export function markedDialect(text: string): DialectName | undefined {
  const marked = firstMatch(reliable, text);
  return (marked === undefined || marked === 'plain') && hasHttpyacMarker(text) ? 'httpyac' : marked;
}

/** In a handler or a block comment such a line is only text. */
function hasHttpyacMarker(text: string): boolean {
  return httpyacMarker.test(text) && httpyacMarker.test(text.replace(handlerOrComment, ''));
}

/** From what is typical of one tool, for a file that nothing else settles. */
export function likelyDialect(text: string): DialectName | undefined {
  return firstMatch(suggestive, text);
}

/** Whose `plain` file it is. `isGuess`: only a response handler or a directive says so. */
export function editorOf(text: string): { editor: Editor; isGuess: boolean } {
  const declared = declaredName(text);
  if (isEditor(declared)) return { editor: declared, isGuess: false };
  if (jetbrainsRequests.test(text)) return { editor: 'jetbrains', isGuess: false };
  const isGuess = jetbrainsAdditions.test(text);
  return { editor: isGuess ? 'jetbrains' : 'restclient', isGuess: isGuess && declared === undefined };
}

export function hasRestClientSigns(file: string, text: string): boolean {
  return restClientMarkers.test(text) || /\.rest$/i.test(file) || /\{\{ *(?:\$guid|[\w-]+\.response\.)/.test(text);
}

/** Whether it has more of hitspec's than the assertions and directives that anyone may add to a file. */
export function hasHitspecRequests(text: string): boolean {
  return /\{\{ *\$\w+\(|^[ \t]*>>> ?(?:graphql|multipart)\b/m.test(text);
}

export const httpyacConfigNames = ['.httpyac', '.httpyac.config', 'httpyac.config'].flatMap((stem) =>
  ['js', 'cjs', 'json'].map((extension) => `${stem}.${extension}`),
);

/** Whether it has something that only httpyac gives a meaning, though too little to tell without a config nearby. */
export function leansOnHttpyac(text: string): boolean {
  if (
    /^[ \t]*(?:query|mutation)(?: +\w+)? *[({]/m.test(text) &&
    !/^[ \t]*GRAPHQL |: *(?:application\/)?graphql/im.test(text)
  ) {
    return true;
  }
  return (
    /\{\{ *(?:new +[A-Z]|[A-Za-z_]\w*\.[\w.]+\(|\$global\.)|@loop +(?:for|while)\b/.test(text) ||
    readsBodyOf(/@name[ \t]+(\w+)/g, text)
  );
}

/** Whether a `{{name.member}}` reaches into a request that one of these directives names. */
function readsBodyOf(directives: RegExp, text: string): boolean {
  const names = new Set(Array.from(text.matchAll(directives), ([, name]) => name));
  if (names.size === 0) return false;
  return [...text.matchAll(/\{\{ *(\w+)[.[](?!re(?:quest|sponse)\.)/g)].some(
    ([, name]) => names.has(name) && !new RegExp(`^[ \\t]*@${name}[ \\t.=]`, 'm').test(text),
  );
}
