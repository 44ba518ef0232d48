// httpyac's `{{ }}` blocks, and its lines that hold JavaScript.
import type { HttpResponse } from '../../model/exchange.js';
import { Fault } from '../../model/fault.js';
import type { Collection } from '../../model/plan.js';
import { Cancellation } from '../../model/script-role.js';
import type { Snippet } from '../../model/span.js';
import type { ScriptEngine } from '../engine.js';
import type { RequestContext, ScriptHost } from '../host.js';
import { asMember } from '../review/outline.js';
import { Compiler } from '../typescript/compile/compiler.js';
import type { Unit } from '../typescript/compile/unit.js';
import { ModuleLoader } from '../typescript/module-loader.js';
import { outlineOf } from '../typescript/outline/routines.js';
import { demand, fromScript } from '../typescript/realm/values.js';
import { judgeClaim } from './claims.js';
import { bodyOf, responseJson } from './messages.js';
import { World } from './world.js';

function compile(snippet: Snippet, collection: Collection): Promise<Unit> {
  return Compiler.of(collection).compile(snippet, false, true);
}

async function runBlock(snippet: Snippet, host: ScriptHost, context: RequestContext | undefined): Promise<void> {
  const unit = await compile(snippet, host.collection);
  const world = World.of(host, snippet);
  const { realm } = world;
  const place = { span: unit.start };
  world.show(snippet.text, context);
  if (context?.response && /\bassert\b/.test(snippet.text) && !/\btest[.(]/.test(snippet.text)) context.asserted = true;
  const loader = new ModuleLoader(Compiler.of(host.collection), realm);
  await loader.load(unit);
  const exported = await realm.enter(() => loader.exportedBy(unit), place);
  let isCancelled = false;
  for (const [name, member] of Object.entries(exported ?? {})) {
    const value: unknown = Object(member) === member ? await realm.enter(() => member, place) : member;
    if (name === '$cancel') isCancelled = Boolean(value);
    else world.store(name, value);
  }
  if (!isCancelled) return;
  if (context && !context.response) throw new Cancellation('script', "A script has set '$cancel'.", place);
  throw new Fault('unsupported', "tprun supports '$cancel' only in a script above a request.", place);
}

/** A loop leaves `x0`, `x1` and so on, and `xList` with the responses, of which `x` is the first. */
function storeResponse(name: string, isLoop: boolean, response: HttpResponse, host: ScriptHost): void {
  const level = host.variables.levels.testCase;
  const index = isLoop ? Number(host.lookUp('$index')) : '';
  const whole = responseJson(response);
  level.set(`${name}${index}`, bodyOf(response));
  level.set(`${name}${index}Response`, whole);
  if (index === '') return;
  const earlier = level.entries.get(`${name}List`)?.value;
  const list = index > 0 && Array.isArray(earlier) ? earlier : [];
  list[index] = whole;
  level.set(`${name}List`, list);
  level.set(name, list[0] ?? whole);
}

async function sleep(snippet: Snippet, host: ScriptHost, context: RequestContext): Promise<void> {
  const world = World.of(host, snippet);
  const ms = Number(
    world.evaluate(snippet, (value) => (typeof value === 'string' ? value : (fromScript(value) ?? -1)), context),
  );
  demand(ms >= 0, "The time of '@sleep'", 'a number of milliseconds', snippet.text);
  await world.realm.enter(() => world.realm.timers.sleep(ms), { span: snippet.span });
}

export const engine: ScriptEngine = {
  async run(snippet, host, context, { role }) {
    if (!role || !context) return runBlock(snippet, host, context);
    const { response } = context;
    if (role.kind === 'sleep') await sleep(snippet, host, context);
    else if (role.kind === 'claim' && response) {
      await judgeClaim(role, snippet, host, Object.assign(context, { response }));
    } else if (role.kind === 'name' && response) storeResponse(snippet.text, role.isLoop, response, host);
    else if (World.of(host, snippet).evaluate(snippet, Boolean, context)) {
      const { span } = snippet;
      throw new Cancellation('script', `It is disabled by the condition on line ${span.line}.`, { span });
    }
  },
  // The reader has checked every line that is no block.
  check: async (snippet, collection, { role }) =>
    role ? [] : Compiler.of(collection).problemsOf(await compile(snippet, collection)),
  async outline(snippet, collection, { role }) {
    if (role) return { start: snippet.span, own: [], borrowed: [], slips: [] };
    const unit = await compile(snippet, collection);
    const outline = outlineOf(unit, Compiler.of(collection).unitsOf(unit));
    // Another block may call what this one exports.
    for (const [, name] of snippet.text.matchAll(/\bexports\.([\w$]+)/g)) outline.own[0]?.mentions.add(asMember(name));
    for (const [, name = ''] of snippet.text.matchAll(/\bexports\.[\w$]+\s*=\s*([\w$]+)/g))
      outline.own[0]?.mentions.add(name);
    return outline;
  },
};
