import { basename, dirname, resolve } from 'node:path';
import { findFile } from '../files/find-file.js';
import { readText } from '../files/read-text.js';
import type { Collection, PlannedSuite } from '../model/plan.js';
import type { Request, Script } from '../model/suite.js';
import { scriptSources } from '../script/script-sources.js';
import { placeholdersIn, referencesIn } from '../template/placeholders.js';
import { groupDefinitions } from '../template/scope.js';
import { effectsOf } from './script-effects.js';
import { capturedNames, templatesOf } from './suite-contents.js';

/** The values that pass between a file and other files. Names are in lower case, since httptest files ignore case. */
export class Flow {
  /** Read before the file has set them itself, each with its spelling. */
  readonly reads = new Map<string, string>();
  readonly writes = new Set<string>();
  /** Why the flow cannot be worked out, if it cannot. */
  obstacle: string | undefined;
  private readonly surelyWritten = new Set<string>();

  read(name: string): void {
    const key = name.toLowerCase();
    if (!this.surelyWritten.has(key)) this.reads.set(key, name);
  }

  write(name: string, isSure: boolean): void {
    this.writes.add(name.toLowerCase());
    if (isSure) this.surelyWritten.add(name.toLowerCase());
  }
}

/** What the callbacks that init scripts register may do during any file. Their top level runs before all lanes. */
export function flowOfCollection(collection: Collection): Flow {
  const flow = new Flow();
  for (const script of collection.initScripts) addScript(flow, script, collection, true);
  return flow;
}

export function flowOfSuite(planned: PlannedSuite): Flow {
  const { suite, collection } = planned;
  const flow = new Flow();
  const readTemplate = templateReader(flow, planned);
  const addScripts = (scripts: Script[] = []): void => {
    for (const script of scripts) addScript(flow, script, collection, false);
  };
  for (const [, value] of planned.options.headers ?? []) readTemplate(value);
  for (const { initScripts, testScripts, requests } of suite.cases) {
    addScripts(initScripts);
    for (const request of requests) {
      addScripts(request.before);
      for (const { text } of templatesOf(request)) readTemplate(text);
      for (const text of includedTexts(request, suite.file)) {
        if (text === undefined)
          flow.obstacle ??= `${basename(suite.file)} includes a file that is known only in the run`;
        else readTemplate(text);
      }
      for (const { name } of request.dependsOn ?? []) flow.read(`request ${name}`);
      const isSure = !request.conditions && request.skip === undefined;
      if (request.name !== undefined) flow.write(`request ${request.name}`, true);
      for (const name of capturedNames(request)) flow.write(name, isSure);
      if (request.saveResponse) flow.obstacle ??= `${basename(suite.file)} saves a response to a file`;
      addScripts(request.after);
    }
    addScripts(testScripts);
  }
  return flow;
}

/** Reads the names in a text, and those in the definitions and environment values that they lead to. */
function templateReader(flow: Flow, { suite, environment, collection }: PlannedSuite): (text: string) => void {
  const definitions = groupDefinitions(suite.variables);
  const environments = [environment, ...collection.environments.values()];
  const followed = new Set<string>();
  return (first) => {
    const texts = [first];
    for (const text of texts) {
      for (const name of namesIn(text, flow, suite.file)) {
        flow.read(name);
        if (followed.has(name)) continue;
        followed.add(name);
        for (const { value } of definitions.get(name) ?? []) texts.push(value.text);
        for (const value of environments.map((values) => values.get(name)))
          if (typeof value === 'string') texts.push(value);
      }
    }
  };
}

function namesIn(text: string, flow: Flow, file: string): string[] {
  const contents = placeholdersIn(text).flatMap(({ content }) => content ?? []);
  if (contents.some((content) => /^[\w.-]*\{\{/.test(content) && !/\.re(?:quest|sponse)\./.test(content))) {
    flow.obstacle ??= `${basename(file)} builds the name of a variable`;
  }
  const names = [...referencesIn(text)].flatMap((reference) => (reference.kind === 'variable' ? reference.name : []));
  // `{{user.id}}` may reach into `user`, and a capture's name may hold spaces.
  return [...names, ...names.map((name) => name.split(/[.[]/, 1)[0] ?? name), ...contents];
}

function includedTexts({ body }: Request, file: string): (string | undefined)[] {
  const pieces = body?.kind === 'written' ? body.pieces : [];
  return pieces.flatMap((piece) => {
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

function addScript(flow: Flow, script: Script, collection: Collection, onlyDeferred: boolean): void {
  const file = basename('path' in script.source ? script.source.path : script.source.span.file);
  const texts = scriptSources(script, collection);
  if (!texts) flow.obstacle ??= `${file} loads a file that cannot be read`;
  const [own = [], ...loaded] = (texts ?? []).map((text) =>
    effectsOf(text).filter(({ isDeferred }) => isDeferred || !onlyDeferred),
  );
  // Within a script the order of events is unknown, so all of its reads come first.
  for (const { kind, name } of [own, ...loaded].flat()) {
    if (kind === 'read') flow.read(name);
    else if (kind === 'obstacle') flow.obstacle ??= `${file} uses ${name}`;
  }
  // A branch may not be taken, and a loaded helper may never be called.
  const isStraight = !onlyDeferred && !/\b(?:if|switch|catch|skipTest|for|foreach|while)\b/.test(texts?.[0] ?? '');
  for (const { kind, name } of own) if (kind === 'write') flow.write(name, isStraight);
  for (const { kind, name } of loaded.flat()) if (kind === 'write') flow.write(name, false);
}
