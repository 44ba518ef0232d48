// What a script may do to values that outlive it, judged from its text alone. Seeing too much only costs speed, so
// every doubt counts as an effect. Only a write that is taken as sure can hide a link.
import type { Script } from '../../model/suite.js';
import type { LevelName } from '../../template/variables.js';
import { Outline, type Place } from './script-outline.js';

export type Effect = { place: Place; offset: number } & (
  | { kind: 'read'; name: string; level: LevelName | undefined; mayChangeObject: boolean }
  | { kind: 'write'; name: string; level: LevelName | undefined; isSure: boolean }
  | { kind: 'template'; text: string }
  | { kind: 'file'; isWrite: boolean }
  /** Its reach cannot be worked out. It ends at the collection, or it does not. */
  | { kind: 'obstacle'; name: string; isRunWide: boolean }
);

export interface ScriptEffects {
  outline: Outline;
  /** In the order of the text. */
  effects: Effect[];
}

const levels = new Map<string, LevelName>([
  ['testcasevariables', 'testCase'],
  ['collectionvariables', 'collection'],
  ['environmentvariables', 'environment'],
  ['globalvariables', 'global'],
]);
const verbs = 'Get|Contains|has|ContainsKey|TryGetValue|GetValueOrDefault|Set|Remove|delete|clear|Add|TryAdd';
/** `name` is a whole argument that is one plain string; `constant` one that is a name. */
const argument = String.raw`\s*(?:\w+:\s*)?(?:(?:[@$]?["'\x60](?<name>[^"'\x60\\{\n]*)["'\x60]|nameof\((?:\w+\.)*(?<member>\w+)\)|(?:\w+\.)*(?<constant>\w+))\s*(?=[,)\]}]))?`;
const call = String.raw`\s*(?:<(?<type>[^()]{1,100})>)?\s*\(${argument}`;
const ofTp = String.raw`(?<verb>Get|Set|Contains|Remove)Variable\b(?:${call})?`;
/** A set of variables that is not followed by one of its plain methods is passed around or looped over. */
const ofSet = (set: string): string => String.raw`(?<set>${set})\b(?:\s*\??\.\s*(?<verb>${verbs})${call})?`;
const pattern = (source: string): RegExp => new RegExp(String.raw`\b${source}`, 'gi');

const accesses: Record<Script['api'], RegExp[]> = {
  tp: [pattern(ofTp), pattern(ofSet([...levels.keys()].join('|')))],
  httptest: [
    pattern(ofSet(String.raw`variables(?!\s*\[)`)),
    pattern(String.raw`(?<set>variables)\s*(?<verb>\[)(?=[^\]\n]*\]\s*(?<assigns>[+?]*=(?!=))?)${argument}`),
  ],
  httpyac: [],
  jetbrains: [pattern(ofSet(String.raw`global|variables\s*\.\s*file|environment(?=\s*\.\s*get)`))],
};
/** The token is stored whenever a request needs one. */
const tokenVariable = pattern(String.raw`(?:With)?AccessTokenVariable(?:Name)?\s*[(:]${argument}`);

const obstacles = pattern(
  [
    String.raw`(?:Register(?:Function|RetryStrategy|(?:Default)?AuthProvider|TestDirective)\b`,
    String.raw`Set(?:Environment|DefaultAuthProvider|OAuth2AsDefault\w*)\b`,
    String.raw`ConfigureOAuth2\w*|RemoveVariablesWithTag|expand(?=\s*\((?!\s*(['"])[^'"]*\1\s*\))))`,
  ].join('|'),
);
const runWideObstacles =
  /\b[Ee]xit(?<=(?<!\bclient)\.\w+)(?=\s*\()|\bSetEnvironmentVariable\b|\b(?:DefaultSettings|Randomizer\.Seed)(?=\s*=(?!=))|\bAutoFaker\.Configure\b|\bprocess\.env(?=(?:\.\w+|\[[^\]\n]*\])\s*[?|]*=(?!=))/g;
const fileWrites =
  /\b(?:File|Directory)\s*\.\s*(?:Write|Append|Create|Delete|Move|Copy|Replace|Open(?!Read|Text))|\b(?:StreamWriter|FileStream|createWriteStream)\b|\b(?:writeFile|appendFile|copyFile|rename|unlink|rm|cp)(?:Sync)?\s*\(/g;
const fileReads =
  /\b(?:File|Directory)\s*\.|\b(?:StreamReader|FileInfo|DirectoryInfo)\b|["'](?:node:)?fs(?:\/promises)?["']|\b(?:from|require\(|import\()\s*["'][^"'\n]*\.json["']/g;
const mayBeSkipped = /skip|\}\s*,\s*\w|,\s*true\s*\)/i;
const immutableType = /^(?:string|bool|char|u?int|u?long|short|byte|double|float|decimal|Guid|Date\w+|TimeSpan)\??$/i;

/** For a script and then each file that it loads. */
export function effectsOf(texts: string[], script: Script): ScriptEffects[] {
  const outlines = texts.map((text) => new Outline(text));
  const patterns = [...accesses[script.api], tokenVariable];
  const found = outlines.map(({ text }) => patterns.flatMap((each) => [...text.matchAll(each)]));
  const constants = constantsIn(outlines, found.flat());
  return outlines.map((outline, index) => {
    const context = { outline, constants, script, mayBeSkipped: mayBeSkipped.test(outline.code) };
    const effects = [...(found[index] ?? []).flatMap((match) => accessOf(match, context)), ...otherEffects(outline)];
    return { outline, effects: effects.sort((a, b) => a.offset - b.offset) };
  });
}

/** The string constants that are used for nothing but naming variables, so that no parameter can share their name. */
function constantsIn(outlines: Outline[], accesses: RegExpMatchArray[]): Map<string, string> {
  const constants = new Map<string, string>();
  const otherUses = new Map<string, number>();
  const count = (word: string, change: number): void => {
    otherUses.set(word, (otherUses.get(word) ?? 0) + change);
  };
  for (const { groups } of accesses) if (groups?.constant) count(groups.constant, -1);
  if (otherUses.size === 0) return constants;
  for (const { code } of outlines) for (const [word] of code.matchAll(/\w+/g)) count(word, 1);
  const declaration = /\b(?:const|readonly|var|string)\s+(\w+)\s*=\s*["']([\w.$-]+)["'][ \t]*(?:;|$)/gm;
  for (const [, name = '', value = ''] of outlines.flatMap(({ text }) => [...text.matchAll(declaration)])) {
    if (otherUses.get(name) === 1) constants.set(name, value);
  }
  return constants;
}

interface Context {
  outline: Outline;
  constants: Map<string, string>;
  script: Script;
  mayBeSkipped: boolean;
}

function accessOf({ 0: written, index, groups = {} }: RegExpExecArray, context: Context): Effect[] {
  const { outline, constants, script } = context;
  const { set = '', verb = '', type = '', assigns, member, constant = '' } = groups;
  const at = { place: outline.placeAt(index), offset: index };
  const isCode = outline.code[index] === written[0];
  const name = groups.name ?? member ?? constants.get(constant);
  if (name === undefined) {
    const isCall = /[([:]/.test(written);
    const callee = /^[\w.]+/.exec(written)?.[0] ?? written;
    // The bare word in a string or a comment is prose.
    if (!isCall && !isCode) return [];
    return [{ kind: 'obstacle', name: isCall ? `${callee} with a computed name` : callee, isRunWide: false, ...at }];
  }
  if (verb === '') {
    const place: Place = { ...at.place, when: 'later' };
    return [{ kind: 'write', name, level: 'collection', isSure: false, ...at, place }];
  }

  const level = levels.get(set.toLowerCase());
  const mayChangeObject = script.language === 'csharp' && /^Get$/.test(verb) && !immutableType.test(type.trim());
  const read: Effect = { kind: 'read', name, level, mayChangeObject, ...at };
  if (/^(?:Remove|delete|clear|TryAdd)$/i.test(verb))
    return [read, { kind: 'write', name, level, isSure: false, ...at }];
  if (!/^(?:Set|Add)$/i.test(verb) && assigns === undefined) return [read];

  // The value is worked out first.
  const semicolon = outline.code.indexOf(';', index);
  const end = assigns ? semicolon : outline.placeAt(index + written.indexOf('(') + 1).extent.end;
  const isSure = isCode && at.place.isSure && !(at.place.when === 'test' && context.mayBeSkipped);
  const offset = end === -1 ? outline.code.length : end;
  const write: Effect = { kind: 'write', name, level: level ?? 'collection', isSure, place: at.place, offset };
  return assigns === undefined || assigns === '=' ? [write] : [read, write];
}

function otherEffects(outline: Outline): Effect[] {
  const found = (expression: RegExp): { written: string; place: Place; offset: number }[] =>
    Array.from(outline.text.matchAll(expression), ({ 0: written, index: offset }) => ({
      written,
      place: outline.placeAt(offset),
      offset,
    }));
  return [
    ...found(obstacles).map((at): Effect => ({ kind: 'obstacle', name: at.written, isRunWide: false, ...at })),
    ...found(runWideObstacles).map((at): Effect => ({ kind: 'obstacle', name: at.written, isRunWide: true, ...at })),
    ...found(fileWrites).map((at): Effect => ({ kind: 'file', isWrite: true, ...at })),
    ...found(fileReads).map((at): Effect => ({ kind: 'file', isWrite: false, ...at })),
    ...found(/\{\{[^{}\n]+\}\}|\{\{[\w.-]*\{\{[^{}\n]+\}\}[\w.-]*\}\}/g).map(
      (at): Effect => ({ kind: 'template', text: at.written, ...at }),
    ),
  ];
}
