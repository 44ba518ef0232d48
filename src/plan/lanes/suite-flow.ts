import { basename, dirname, resolve } from 'node:path';
import { findFile } from '../../files/find-file.js';
import { readText } from '../../files/read-text.js';
import { dialects } from '../../model/dialect.js';
import { isLocal, isOnce, type Links, type Need, namesPromisedBy } from '../../model/links.js';
import type { Collection, PlannedSuite } from '../../model/plan.js';
import { namesSetBy, scriptsOf, templatesOf } from '../../model/references.js';
import {
  type Case,
  capturedNames,
  type Definition,
  definitionsByName,
  errorsOf,
  piecesOf,
  prerequisitesOf,
  type Request,
  requestsOf,
  type Script,
} from '../../model/suite.js';
import { scriptSources } from '../../script/script-sources.js';
import { placeholdersIn, referencesIn } from '../../template/placeholders.js';
import { CookieFlow } from './cookie-flow.js';
import { anyFile, Flow } from './flow.js';
import type { InitCallbacks } from './init-callbacks.js';
import { type Effect, effectsOf } from './script-effects.js';

/** What the walks of all files share. */
export interface Surroundings {
  initOf(collection: Collection): InitCallbacks;
  links: Links<PlannedSuite> | undefined;
}

export function flowOfSuite(planned: PlannedSuite, surroundings: Surroundings): Flow {
  const flow = new SuiteWalk(planned, surroundings).walk();
  if (!dialects[planned.suite.dialect].valuesOutliveFile) flow.keepValuesToItself();
  return flow;
}

/** For a suite that is cut down to a part of its file. The init script's callbacks write for whichever part runs. */
export function flowOfPart(planned: PlannedSuite, initOf: Surroundings['initOf']): Flow {
  return new SuiteWalk(planned, { initOf, links: undefined }).walk(
    ({ kind }) => kind === 'read' || kind === 'template',
  );
}

/** Goes through a file in the order in which it runs. */
class SuiteWalk {
  private readonly init: InitCallbacks;
  private readonly name: string;
  private readonly definitions: Map<string, Definition[]>;
  private readonly received = new Set<Request>();
  private readonly followed = new Set<string>();
  private readonly sources = new Map<Script, string[] | undefined>();
  private readonly cookies: CookieFlow;
  private linkedText: string | undefined;

  constructor(
    private readonly planned: PlannedSuite,
    private readonly surroundings: Surroundings,
    private readonly flow = new Flow(),
  ) {
    const { suite, collection } = planned;
    const init = surroundings.initOf(collection);
    this.init = init;
    this.name = basename(suite.file);
    this.definitions = definitionsByName(suite);
    this.cookies = new CookieFlow(this.flow, planned, this.mentions, init.hasAuthProvider);
    for (const script of scriptsOf(suite)) this.sources.set(script, scriptSources(script, collection));
  }

  walk(countsOfInit: (effect: Effect) => boolean = () => true): Flow {
    const { flow, planned } = this;
    // It runs nothing.
    if (errorsOf(planned.suite).length > 0) return flow;
    for (const { effects, state } of this.init.usedBy(this.mentions)) {
      for (const effect of effects.filter(countsOfInit)) this.apply(effect, 'a callback of the init script', false);
      for (const name of state) {
        flow.read('state', name, `the init script's '${name}'`);
        flow.write('state', name, false);
      }
    }
    for (const [, value] of planned.options.headers ?? []) this.readTemplate(value);
    for (const testCase of planned.suite.cases) this.addCase(testCase);
    return flow;
  }

  /** In the file, its scripts or the bodies that it includes. */
  private readonly mentions = (pattern: RegExp): boolean => {
    const { suite, mentions } = this.planned;
    this.linkedText ??= [
      ...[...this.sources.values()].flat(),
      ...requestsOf(suite).flatMap((request) => includedTexts(request, suite.file)),
    ].join('\n');
    return mentions(pattern) || pattern.test(this.linkedText);
  };

  private addCase({ initScripts, testScripts, requests, template }: Case): void {
    if (template?.buildsNames) this.flow.obstacle ??= `${this.name} builds names in a Liquid template`;
    const runTests = this.addScripts([...initScripts, ...testScripts], true);
    if (requests.some(({ retry }) => retry?.untilTestPass)) runTests(false);
    for (const request of requests) this.addRequest(request);
    runTests(requests.length === 0 || requests.some(isSurelySent));
  }

  private addRequest(request: Request): void {
    const { flow, planned } = this;
    const isSure = isSurelySent(request);
    if (request.shell) flow.runWideObstacle ??= `${this.name} runs a shell command`;
    const needs = request.skip === undefined ? this.surroundings.links?.needs.get(request) : undefined;
    for (const need of needs ?? []) if (!isLocal(need)) this.addNeed(need, request);
    for (const { name } of prerequisitesOf(request)) flow.read('request', name, `the request '${name}'`);
    const readInputs = (): void => {
      for (const { text } of templatesOf(request)) this.readTemplate(text);
      for (const text of includedTexts(request, planned.suite.file)) {
        if (text === undefined) flow.readsAnything ??= `${this.name} includes a file that is known only in the run`;
        else this.readTemplate(text);
      }
    };
    if (request.conditions) readInputs();
    const runEarlyTests = this.addScripts(request.before, isSure);
    if (!request.conditions) readInputs();
    for (const path of filesReadBy(request)) flow.useFile(path, false);
    if (!request.call) this.cookies.add(request, isSure);

    if (request.name !== undefined) flow.write('request', request.name, true);
    for (const name of capturedNames(request)) flow.writeVariable(name, 'collection', isSure);
    if (request.saveResponse) flow.useFile(request.saveResponse.path.text, true);
    const runTests = this.addScripts(request.after, isSure);
    runEarlyTests(isSure);
    runTests(isSure);
  }

  private addNeed(need: Need, asker: Request): void {
    const { flow, planned, surroundings } = this;
    const walk = (file: string, part: (cases: Case[]) => Case[], start: Flow): Flow => {
      const home = surroundings.links?.files.get(file) as PlannedSuite;
      return new SuiteWalk(
        { ...home, suite: { ...home.suite, cases: part(home.suite.cases) } },
        surroundings,
        start,
      ).walk();
    };
    if (isOnce(need)) {
      const fresh = need.chain.filter((each) => each.span.file !== planned.suite.file && !this.received.has(each));
      for (const request of fresh) {
        this.received.add(request);
        const own = (cases: Case[]): Case[] =>
          cases.filter(({ requests }) => requests.includes(request)).map((each) => ({ ...each, requests: [request] }));
        flow.receive(walk(request.span.file, own, new Flow()));
        for (const name of namesPromisedBy(request)) {
          flow.writeVariable(name, 'testCase', true);
          flow.writeVariable(name, 'collection', true);
        }
      }
    } else {
      const start = flow.fork();
      for (const { name } of asker.call?.values ?? []) start.writeVariable(name, 'testCase', true);
      const inner = walk(need.file, () => need.cases, start);
      flow.include(inner);
      if (!asker.call?.values.length && (need.how === 'forceRef' || isSurelySent(asker))) flow.receive(inner);
      const isAbroad = surroundings.links?.files.get(need.file)?.collection !== planned.collection;
      if (isAbroad && [...inner.writes].some((key) => key.startsWith('state '))) {
        flow.runWideObstacle ??= `${this.name} uses the init script of another collection`;
      }
    }
    flow.write('request', need.name, true);
  }

  /** Adds what their top levels and functions do. The returned function adds what their tests do. */
  private addScripts(scripts: Script[] = [], willRun: boolean): (willRun: boolean) => void {
    const ofTests: [Effect, string][] = [];
    for (const script of scripts) {
      const file = basename('path' in script.source ? script.source.path : script.source.span.file);
      const texts = this.sources.get(script);
      if (!texts) this.flow.obstacle ??= `${file} loads a file that cannot be read`;
      if (script.api === 'httpyac') this.addGlobals(script, texts ?? [], willRun);
      const [own = [], ...loaded] = effectsOf(texts ?? [], script).map(({ effects }) => effects);
      // A function may be called first, or never.
      const unordered = [...loaded.flat(), ...own.filter(({ place }) => place.when === 'later')];
      for (const effect of unordered) this.apply(effect, file, false);
      for (const effect of own) {
        if (effect.place.when === 'now') this.apply(effect, file, willRun);
        else if (effect.place.when === 'test') ofTests.push([effect, file]);
      }
    }
    return (testsWillRun) => {
      for (const [effect, file] of ofTests) this.apply(effect, file, testsWillRun);
    };
  }

  /** Every variable is a global of httpyac's scripts, so any word may read one. */
  private addGlobals(script: Script, texts: string[], willRun: boolean): void {
    const isName = script.role?.kind === 'name';
    const words = new Set(isName ? [] : texts.join('\n').match(/(?<![\w$]|[^.]\.)[A-Za-z_$][\w$]*/g));
    this.useGlobalObject(texts);
    for (const word of words) this.readTemplate(`{{${word}}}`);
    for (const name of namesSetBy(script)) this.flow.writeVariable(name, 'testCase', isName && willRun);
  }

  /** httpyac's `$global` outlives the file, and any use may change it. */
  private useGlobalObject(code: string[]): void {
    if (!code.some((text) => text.includes('$global'))) return;
    this.flow.read('state', '$global', "'$global'");
    this.flow.write('state', '$global', false);
  }

  private apply(effect: Effect, source: string, willRun: boolean): void {
    const { flow } = this;
    switch (effect.kind) {
      case 'read':
        flow.readVariable(effect.name, effect.level);
        this.readTemplate(...this.valuesOf(effect.name));
        if (effect.mayChangeObject && this.init.variables.has(effect.name.toLowerCase()))
          flow.writeVariable(effect.name, effect.level, false);
        break;
      case 'write':
        flow.writeVariable(effect.name, effect.level, effect.isSure && willRun);
        break;
      case 'template':
        this.readTemplate(effect.text);
        break;
      case 'file':
        flow.useFile(anyFile, effect.isWrite);
        break;
      case 'obstacle':
        flow[effect.isRunWide ? 'runWideObstacle' : 'obstacle'] ??= `${source} uses ${effect.name}`;
    }
  }

  /** Reads the names in texts, and those in the definitions and environment values that they lead to. */
  private readTemplate(...texts: string[]): void {
    for (const text of texts) {
      for (const name of this.namesIn(text)) {
        this.flow.readVariable(name);
        texts.push(...this.valuesOf(name));
      }
    }
  }

  /** Only the first time: a later read cannot need more from other files. */
  private valuesOf(name: string): string[] {
    const key = name.toLowerCase();
    if (this.followed.has(name)) return [];
    this.followed.add(name);
    const { environment, collection, suite } = this.planned;
    const spelt = <T>(values: ReadonlyMap<string, T>): (T | undefined)[] =>
      dialects[suite.dialect].variablesIgnoreCase
        ? [...values].flatMap(([other, value]) => (other.toLowerCase() === key ? [value] : []))
        : [values.get(name)];
    return [
      ...spelt(this.definitions).flatMap((definitions = []) => definitions.map(({ value }) => value.text)),
      ...[environment, ...collection.environments.values()].flatMap(spelt).filter((value) => typeof value === 'string'),
    ];
  }

  private namesIn(text: string): string[] {
    const contents = placeholdersIn(text).flatMap(({ content }) => content ?? []);
    if (contents.some((content) => /^[\w.-]*\{\{/.test(content) && !/\.re(?:quest|sponse)\./.test(content))) {
      this.flow.readsAnything ??= `${this.name} builds the name of a variable`;
    }
    this.useGlobalObject(contents);
    const names = [...referencesIn(text)].flatMap((reference) => (reference.kind === 'variable' ? reference.name : []));
    // `{{user.id}}` may reach into `user`, and a capture's name may hold spaces.
    const owners = names.flatMap((name) => [...name.matchAll(/[.[]/g)].map(({ index }) => name.slice(0, index)));
    const inExpressions = dialects[this.planned.suite.dialect].evaluatesPlaceholders
      ? contents.flatMap((content) => content.match(/(?<![\w$.])[A-Za-z_][\w$]*/g) ?? [])
      : [];
    return [...names, ...owners, ...contents, ...inExpressions];
  }
}

function isSurelySent({ conditions, dependsOn, skip, templateReads }: Request): boolean {
  return !conditions && !templateReads && !dependsOn && skip === undefined;
}

function includedTexts({ body }: Request, file: string): (string | undefined)[] {
  return piecesOf(body).flatMap((piece) => {
    if (piece.kind === 'text' || !piece.expand) return [];
    const path = findFile(resolve(dirname(file), piece.path.text));
    try {
      return [path && readText(path)];
    } catch {
      // A file that is not text has no placeholders.
      return [];
    }
  });
}

function filesReadBy({ body, checks }: Request): string[] {
  const paths: string[] = [];
  for (const part of body?.kind === 'multipart' ? body.parts : piecesOf(body)) {
    if ('path' in part) paths.push(part.path.text);
  }
  for (const { predicate } of checks) {
    const expected = predicate.operator === 'schema' ? predicate.expected : undefined;
    if (expected && 'source' in expected) paths.push(expected.source.text);
  }
  return paths;
}
