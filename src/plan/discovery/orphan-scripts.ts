// Scripts that look like tests of a request file and that nothing picks up. A project's own unit tests are left alone.
import { basename, dirname, join } from 'node:path';
import { kindOf, stemOf } from '../../formats/file-names.js';
import type { Problem } from '../../model/fault.js';
import { groupBy } from '../../model/maps.js';
import { startOf } from '../../model/span.js';
import type { Suite } from '../../model/suite.js';
import { didYouMean } from '../../text/nearest.js';
import type { Root } from './discover.js';
import type { Folders } from './folders.js';
import { scriptExtensions, siblingsOf } from './sibling-scripts.js';

const scriptName = /\.(?:csx?|[cm]?[jt]s|[jt]sx)$/i;
/** What stands beside the request's name in that of a script. */
const roleInName = /(?:[-_. ]?(?:req|http|tests?|specs?|checks?))+$|^tests?[-_.]/i;
const namedAsTest = /(?:^|[-_. ])(?:tests?|specs?)\.\w+$/i;
const registersTest = /\b(?:tp\.[tT]est|client\.test)\b/;
/** What only our scripts do: read `tp`, or call an assertion that they neither import nor declare. */
const checksResponse =
  /\btp\.[rR]e(?:sponse|quest)|\bclient\.assert\b|^(?![\s\S]*\b(?:import|require|using|function)\b)[\s\S]*?(?<![\w$.])(?:equal|notEqual|isTrue|isFalse|notNull|fail)\(/;
const saysItIsMeant = /^\s*\/\/.*tprun-ignore/;
const mostHints = 10;

/** For a file that was named outright, only the scripts that bear its name count. */
export function orphansOf(roots: readonly Root[], suites: Iterable<Suite>, folders: Folders): Problem[] {
  const loaded = new Map([...suites].map((suite) => [suite.file, suite]));
  const searched = new Set(roots.flatMap((root) => root.searched));
  const named = roots.flatMap(({ files }) => files).filter(({ path }) => !searched.has(dirname(path)));
  const besideNamed = [...groupBy(named, ({ path }) => dirname(path))].flatMap(([folder, files]) => {
    const stems = new Set(files.map(({ path }) => stemOf(path).toLowerCase()));
    return orphansIn(folder, loaded, folders).filter(({ span }) => stems.has(requestStemOf(basename(span.file))));
  });
  return [...[...searched].flatMap((folder) => orphansIn(folder, loaded, folders)), ...besideNamed];
}

function requestStemOf(script: string): string {
  return script.replace(scriptName, '').replace(roleInName, '').toLowerCase();
}

function orphansIn(folder: string, loaded: ReadonlyMap<string, Suite>, folders: Folders): Problem[] {
  const names = folders.list(folder).entries.map((entry) => entry.name);
  const scripts = names.filter((name) => scriptName.test(name) && !/\.d\.ts$/.test(name));
  if (scripts.length === 0) return [];
  const requests = names.filter((name) => kindOf(name) !== undefined);
  const byStem = new Map(requests.map((name) => [stemOf(name).toLowerCase(), name]));
  const requestOf = (name: string): string | undefined =>
    byStem.get(name.replace(scriptName, '').toLowerCase()) ?? byStem.get(requestStemOf(name));
  const owners = requests
    .filter((name) => kindOf(name) === 'http')
    .map((name) => ({ ...siblingsOf(join(folder, name), folders), suite: loaded.get(join(folder, name)) }));
  // Only TeaPie's dialect takes the scripts beside a file.
  const claimed = new Set(
    owners.flatMap(({ init, test, suite }) => (!suite || suite.dialect === 'teapie' ? [...init, ...test] : [])),
  );

  const holdsChecks = (name: string): boolean => {
    const has = (pattern: RegExp): boolean => folders.matches(join(folder, name), pattern);
    if (/[-_.]tests?\.csx$/i.test(name)) return has(/\S/);
    if (requestOf(name)) return has(registersTest) || has(checksResponse);
    if (/-test\.[jt]s$/i.test(name)) return has(/\btp\.test\b/);
    return requests.length > 0 && namedAsTest.test(name) && has(/^(?:await )?tp\.[tT]est\b/m);
  };
  const isUsed = (name: string): boolean => {
    const bare = name.replace(/\.[cm]?[jt]s$/i, '').replace(/\W/g, '\\$&');
    const use = new RegExp(
      String.raw`(?:#load|\bimport\b|\bfrom\b|\brequire\b|^\s*[<>])(?:.*[\s"'/\\])?${bare}(?:\.[cm]?[jt]s)?(?:["']|\s*$)`,
      'im',
    );
    return [...requests, ...scripts].some((other) => other !== name && folders.matches(join(folder, other), use));
  };
  const wanted = owners.filter((owner) => owner.test.length === 0).map((owner) => `${owner.stem}-test.csx`);
  const hintFor = (name: string, index: number): string => {
    const request = requestOf(name);
    if (request) return hintBeside(request, name, folders.matches(join(folder, name), /\bclient\./));
    return (index < mostHints && didYouMean(name, wanted)) || "'a-test.csx' goes with 'a-req.http' or 'a.http'.";
  };
  return scripts
    .filter((name) => !claimed.has(join(folder, name)) && holdsChecks(name))
    .filter((name) => !folders.matches(join(folder, name), saysItIsMeant) && !isUsed(name))
    .map((name, index) => ({
      severity: 'warning',
      message: `'${name}' belongs to no request file, so its tests do not run.`,
      span: startOf(join(folder, name)),
      hint: hintFor(name, index),
    }));
}

function hintBeside(request: string, script: string, isHandler: boolean): string {
  if (kindOf(request) === 'tp')
    return "A .tp file takes no scripts from beside it. Move this one into its '--- TEST' section.";
  if (kindOf(request) === 'httptest') return "Move it into a 'postScript'.";
  if (isHandler) return `Write '> ${script}' below a request of '${request}'.`;
  const language = /\.[cm]?(cs|ts|js)x?$/i.exec(script)?.[1]?.toLowerCase();
  const right = `${stemOf(request)}-test${scriptExtensions.find((extension) => extension.startsWith(`.${language}`))}`;
  return right === script ? "Register its tests with 'tp.test'." : `Did you mean '${right}'?`;
}
