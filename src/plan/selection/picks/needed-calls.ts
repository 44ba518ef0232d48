// Which other tests of the same scripts a test relies on. Seeing too much only runs a test more, so doubts count.
import type { ScriptTests, TestCall } from './test-calls.js';

const changesServer =
  /\b(?:Post|Put|Patch|Delete|Send)\w*Async\b|\bfetch\s*\(|\.(?:post|put|patch|delete|send|request)\s*\(/;
const cleansUp = /delete|clean.?up|tear.?down|(?:log|sign).?out/i;
const setsValue =
  /(?:Set|Remove)Variable|(?:Variables|global)\s*\.\s*(?:Set|Add|Remove|clear|delete)|\.Write|writeFile/i;
const readsValue = /Variable|\bglobal\b|\{\{|\.Read|readFile|\bexpand\b/i;
const assignment =
  /(?<!\b(?:var|let|const)\s+|[\w$.])([\w$]+)(?:\.\w+|\[[^\]\n]*\]){0,8}(?:\s*(?:\+\+|--|[-+*|?]*=(?![=>]))|\.(?:Add|Remove|Insert|Enqueue|Push|add|set|push|pop|shift)\w*\s*\()|(?:\+\+|--)([\w$]+)/g;
const declaration = /\b(?:var|let|const)\s+([\w$]+)/g;
const functionName =
  /\bfunction\s+([\w$]+)|\b([\w$]+)\s*=\s*(?:async\s*)?(?:\([^()]*\)|\w+)\s*=>|[\w>\]?]\s+(\w+)\s*\([^()]*\)\s*(?:\{|=>)/g;
const controlWord = /^(?:if|for|foreach|while|switch|catch|using|lock|async)$/;

const namesIn = (code: string, pattern: RegExp): string[] =>
  Array.from(code.matchAll(pattern), (match) => match.slice(1).find(Boolean) ?? '');

/** Those that register an asked one, those above it that leave something behind for it, and those below that clean up. */
export function callsNeededBy(asked: readonly TestCall[], { calls, sharedCode }: ScriptTests): TestCall[] {
  const functions = new Set(namesIn(sharedCode, functionName).filter((name) => !controlWord.test(name)));
  const reachOf = ({ code }: TestCall): string =>
    namesIn(code, /([\w$]+)\s*\(/g).some((name) => functions.has(name)) ? `${code}\n${sharedCode}` : code;
  const first = calls.findIndex((call) => asked.includes(call));
  const needed: TestCall[] = [];
  let later = '';
  for (const [index, call] of [...calls.entries()].reverse()) {
    const reach = reachOf(call);
    const isAround = asked.some((each) => each !== call && call.text.includes(each.text));
    const isCleanUp = first !== -1 && index > first && changesServer.test(reach) && cleansUp.test(call.text);
    const isNeeded = isAround || isCleanUp || (later !== '' && leavesSomething(call, reach, later));
    if (isNeeded) needed.push(call);
    if (isNeeded || asked.includes(call)) later += `${call.text}\n${reach}\n`;
  }
  return needed;
}

function leavesSomething({ code }: TestCall, reach: string, later: string): boolean {
  if (changesServer.test(reach) || (setsValue.test(reach) && readsValue.test(later))) return true;
  const own = new Set([...namesIn(code, declaration), 'tp', 'client']);
  const used = new Set(later.match(/[\w$]+/g));
  return namesIn(reach, assignment).some((name) => !own.has(name) && used.has(name));
}
