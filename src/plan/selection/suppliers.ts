// What a request gets from earlier ones through scripts, cookies and files, also from other files of its collection.
import { dialects } from '../../model/dialect.js';
import { cached } from '../../model/maps.js';
import type { Collection, PlannedSuite } from '../../model/plan.js';
import { countUpTo } from '../../model/span.js';
import { type Case, errorsOf, type Request } from '../../model/suite.js';
import type { Flow } from '../lanes/flow.js';
import { InitCallbacks } from '../lanes/init-callbacks.js';
import { flowOfPart } from '../lanes/suite-flow.js';

/** The least that can run by itself: a request, the scripts that open a case, or a case that has test scripts. */
export interface Part {
  planned: PlannedSuite;
  testCase: Case;
  requests: Request[];
  position: number;
  flow: Flow;
}

/** What an earlier part gives. `name` is that of a variable or a request, in lower case. */
export interface Supply {
  from: Part;
  kind: 'value' | 'cookies' | 'other';
  name: string;
}

const cookies = 'cookies ';
/** Keys that no flow has. */
const [settings, unknownValues] = ['settings ', 'unknown '];
const configures = /uses (?:Register|SetEnvironment|SetDefault|SetOAuth2|ConfigureOAuth2)/i;
const setsUnknown = /uses (?:SetVariable|\S*\.set) with|builds names/i;
const isValue = (key: string): boolean => !/^(?:cookies|state|file|settings|unknown) /.test(key);
const nameIn = (key: string): string => key.slice(key.indexOf(' ') + 1);

export class Suppliers {
  private readonly byOwner = new Map<Case | Request, Part>();
  /** Each in run order. */
  private readonly writers = new Map<string, Part[]>();
  private readonly inits = new Map<Collection, InitCallbacks>();
  private readonly supplies = new Map<Part, Supply[]>();
  private count = 0;

  /** `broughtBy` gives the names that come with a request's imports. */
  constructor(
    suites: readonly PlannedSuite[],
    private readonly broughtBy: (request: Request) => string[],
  ) {
    for (const planned of suites) {
      if (errorsOf(planned.suite).length > 0) continue;
      for (const testCase of planned.suite.cases) this.addCase(planned, testCase);
    }
  }

  /** A request runs with the scripts of its case. */
  partsOf(testCase: Case, request?: Request): Part[] {
    return [...new Set([this.byOwner.get(testCase), request && this.byOwner.get(request)])].filter((part) => !!part);
  }

  caseOf(request: Request): Case | undefined {
    return this.byOwner.get(request)?.testCase;
  }

  suppliesOf(part: Part): Supply[] {
    return cached(this.supplies, part, () => {
      const { flow } = part;
      const readsAny = flow.readsAnything ?? (/computed name/.test(flow.obstacle ?? '') || undefined);
      const keys = new Set([
        ...[...flow.reads.keys()].filter((key) => !key.startsWith('state ') || key === 'state $global'),
        ...[...flow.files].flatMap(([name, isWrite]) => (isWrite ? [] : `file ${name}`)),
        ...(readsAny ? [...this.writers.keys()].filter((key) => isValue(key) && !key.startsWith('request ')) : []),
        settings,
      ]);
      const brought = new Set(part.requests.flatMap(this.broughtBy).map((name) => name.toLowerCase()));
      const found = [...keys].filter((key) => !brought.has(nameIn(key))).flatMap((key) => this.lastWriters(key, part));
      const isOpen = this.unsupplied(part, found).length > 0;
      return isOpen ? [...found, ...this.lastWriters(unknownValues, part)] : found;
    });
  }

  /** The variables that it reads and that nothing known gives. */
  lackedBy(part: Part): string[] {
    return this.unsupplied(part, this.suppliesOf(part));
  }

  /** Whether a variable has a value even if no other request runs. */
  hasStandingValue(name: string, { planned }: Part): boolean {
    const { suite, environment, collection, options } = planned;
    const names = [environment, ...collection.environments.values(), options.variables, options.secrets].flatMap(
      (values) => [...(values?.keys() ?? [])],
    );
    const ofProcess = dialects[suite.dialect].readsProcessEnvironment ? Object.keys(process.env) : [];
    const all = [...names, ...suite.variables.map((each) => each.name), ...ofProcess];
    return this.initOf(collection).variables.has(name) || all.some((each) => each.toLowerCase() === name);
  }

  private unsupplied(part: Part, supplies: Supply[]): string[] {
    const { flow, requests, planned } = part;
    // Columns and JavaScript's own words look like variables.
    if (dialects[planned.suite.dialect].evaluatesPlaceholders || requests.some(({ repeat }) => repeat)) return [];
    const own = requests.flatMap((request) => [
      ...this.broughtBy(request),
      ...(request.variables ?? []).map(({ name }) => name),
    ]);
    const known = [...own, ...supplies.map(({ name }) => name), ...[...flow.writes].map(nameIn)];
    const given = new Set(known.map((name) => name.toLowerCase()));
    const read = new Set([...flow.reads.keys()].filter(isValue).map(nameIn));
    const isRequest = (name: string): boolean => this.lastWriters(`request ${name}`, part).length > 0;
    return [...read].filter(
      (name) =>
        /^[a-z_][\w-]*$/.test(name) && !given.has(name) && !isRequest(name) && !this.hasStandingValue(name, part),
    );
  }

  /** Back to the first that surely writes it. */
  private lastWriters(key: string, reader: Part): Supply[] {
    const writers = this.writers.get(key) ?? [];
    const kind = key === cookies ? 'cookies' : isValue(key) ? 'value' : 'other';
    const found: Supply[] = [];
    for (let index = countUpTo(writers, reader.position - 1, ({ position }) => position) - 1; index >= 0; index--) {
      const from = writers[index] as Part;
      if (!reaches(from, reader, key)) continue;
      found.push({ from, kind, name: nameIn(key) });
      if (!key.startsWith('file ') && !from.flow.surelyWrites(key)) continue;
      const before = writers[index - 1];
      if (key === cookies && before && opensSignIn(before, from)) found.push({ from: before, kind, name: '' });
      break;
    }
    return found;
  }

  private initOf(collection: Collection): InitCallbacks {
    return cached(this.inits, collection, () => new InitCallbacks(collection));
  }

  private addCase(planned: PlannedSuite, testCase: Case): void {
    const { initScripts, testScripts, requests, template } = testCase;
    if (testScripts.length > 0 || template?.buildsNames) {
      const whole = this.add(planned, testCase, testCase);
      for (const owner of [testCase, ...requests]) this.byOwner.set(owner, whole);
      return;
    }
    if (initScripts.length > 0) this.byOwner.set(testCase, this.add(planned, testCase, { ...testCase, requests: [] }));
    for (const request of requests) {
      this.byOwner.set(request, this.add(planned, testCase, { ...testCase, initScripts: [], requests: [request] }));
    }
  }

  private add(planned: PlannedSuite, testCase: Case, cut: Case): Part {
    // What `@depends` names is brought along too, so it does not make a capture doubtful.
    const requests = cut.requests.map(({ dependsOn: _, ...rest }) => rest);
    const suite = { ...planned.suite, problems: [], cases: [{ ...cut, requests }] };
    const flow = flowOfPart({ ...planned, suite }, (collection) => this.initOf(collection));
    for (const { name } of cut.requests.flatMap(({ dependsOn = [] }) => dependsOn)) flow.read('request', name, name);
    for (const name of cut.requests.flatMap(this.broughtBy)) flow.writeVariable(name, 'collection', true);
    const part = { planned, testCase, requests: cut.requests, position: this.count++, flow };
    const keys = new Set([
      ...flow.writes,
      ...[...flow.files].flatMap(([name, isWrite]) => (isWrite ? `file ${name}` : [])),
    ]);
    if (configures.test(flow.obstacle ?? '')) keys.add(settings);
    if (setsUnknown.test(flow.obstacle ?? '')) keys.add(unknownValues);
    if (cut.requests.some(expectsCookie)) keys.add(cookies);
    for (const key of keys) cached(this.writers, key, () => []).push(part);
    return part;
  }
}

function expectsCookie({ checks, captures, testDirectives }: Request): boolean {
  return /set-cookie/i.test(
    JSON.stringify([checks, captures, testDirectives], (key, value) =>
      key === 'span' || typeof value === 'bigint' ? undefined : value,
    ),
  );
}

/** A form or a CSRF token that is fetched before a sign-in sets a cookie of its own. */
function opensSignIn(before: Part, signIn: Part): boolean {
  const isFetch = ({ method, url }: Request): boolean => method === 'GET' && !/out|off/i.test(url.text);
  return before.planned === signIn.planned && before.requests.every(isFetch);
}

function reaches(from: Part, reader: Part, key: string): boolean {
  if (key.startsWith('testcase ')) return from.testCase === reader.testCase;
  if (key === cookies && !mayShareHost(from, reader)) return false;
  if (from.planned === reader.planned || key.startsWith('file ')) return true;
  // Such a file has said where its session comes from.
  if (key === cookies && reader.planned.suite.imports) return false;
  const outlivesFile = dialects[from.planned.suite.dialect].valuesOutliveFile || key.startsWith('state ');
  return outlivesFile && from.planned.collection === reader.planned.collection;
}

/** By the last two labels, since a cookie may be for a whole domain. */
function mayShareHost(a: Part, b: Part): boolean {
  const domainsOf = ({ requests }: Part): (string | undefined)[] =>
    requests.map(({ url }) =>
      /^\w+:\/\/(?:[\w-]+\.)*?([\w-]+(?:\.[\w-]+)?)(?:[:/?]|$)/.exec(url.text)?.[1]?.toLowerCase(),
    );
  const theirs = domainsOf(b);
  return domainsOf(a).some((ours) => ours === undefined || theirs.includes(undefined) || theirs.includes(ours));
}
