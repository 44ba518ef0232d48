// The top level of an init script runs before all lanes. What it registers runs during the files that use it.
import type { Collection } from '../../model/plan.js';
import { scriptSources } from '../../script/script-sources.js';
import { templatesIn } from '../../template/placeholders.js';
import { type Effect, effectsOf, type ScriptEffects } from './script-effects.js';
import type { Extent, Outline } from './script-outline.js';

export interface Callback {
  effects: Effect[];
  /** The init script's own variables that it uses, and that callbacks change. */
  state: Set<string>;
}

interface Registered extends Callback {
  /** Such as `Function` or `AuthProvider`, in lower case. */
  kind: string;
  /** What a file says to use it, in lower case. Empty when any file may. */
  name: string;
}

/** By the arguments of the call that registered them. */
type Owners = Map<Extent | undefined, Registered>;

const declaring = /\b(\w+)\s*(?::[^=;(){}\n]+)?(?:=(?![=>])|;|\{\s*get)/g;
const registration = /\bregister(\w+)\s*(?:<[^()]*>)?\s*\((?=\s*(?:\w+:\s*)?["']([^"'\\\n]+)["']\s*,|)/gi;
const changing =
  /(?:\+\+|--|\bref\s)\s*(?:this\.)?(\w+)|\b(\w+)(?:\.\w+|\[[^\]\n]*\]){0,8}(?:\s*(?:\+\+|--|[-+*|?]+=)|\.(?:Add|TryAdd|Remove|Clear|Insert|Append|Enqueue|Dequeue|Push|Pop|MoveNext|add|set|delete|push|pop|shift|unshift|splice|next)\w*\s*\(|(\s*=(?![=>])))/g;

export class InitCallbacks {
  /** Why nothing can be said of them, if so. */
  readonly obstacle: string | undefined;
  readonly topLevel: Effect[] = [];
  /** In lower case. Every lane gets the very objects that these variables hold. */
  readonly variables = new Set<string>();
  hasAuthProvider = false;
  private readonly registered: Registered[] = [];
  /** The functions and classes, which any callback may call. */
  private readonly shared: Callback = { effects: [], state: new Set() };

  constructor(collection: Collection) {
    const templates = [...collection.environments.values()].flatMap(templatesIn).join('\n');
    for (const script of collection.initScripts) {
      const texts = scriptSources(script, collection);
      if (!texts) this.obstacle = 'the init script loads a file that cannot be read';
      const files = effectsOf(texts ?? [], script);
      const state = changedState(files.map(({ outline }) => outline));
      const everything = [templates, ...files.map(({ outline }) => outline.text)].join('\n').toLowerCase();
      for (const file of files) this.add(file, state, everything);
    }
  }

  /** Those that a file may set off, going by what it and its scripts mention. */
  usedBy(mentions: (pattern: RegExp) => boolean): Callback[] {
    // Reporters run once every lane has ended.
    const used = this.registered.filter(({ kind, name }) => kind !== 'reporter' && mentions(inAnyCase(name)));
    if (used.length === 0) return [];
    // What a provider keeps, such as its token, serves every file alike.
    const keepsState = used.some(({ kind }) => !kind.includes('auth'));
    return [...used, keepsState ? this.shared : { effects: this.shared.effects, state: new Set() }];
  }

  private add({ outline, effects }: ScriptEffects, state: Set<string>, everything: string): void {
    const owners = this.registerAll(outline, everything);
    for (const effect of effects) {
      if (effect.kind === 'write') this.variables.add(effect.name.toLowerCase());
      // An `import` stands at the top level, and its use may not.
      const isLater = effect.place.when !== 'now' || (effect.kind === 'file' && !effect.isWrite);
      if (isLater) (owners.get(effect.place.registration) ?? this.shared).effects.push(effect);
      else this.topLevel.push(effect);
    }
    if (state.size > 0) this.addUsesOfState(outline, state, owners);
  }

  private registerAll(outline: Outline, everything: string): Owners {
    const owners: Owners = new Map();
    for (const { 0: call, 1: kind = '', 2: name = '', index } of outline.text.matchAll(registration)) {
      const extent = outline.placeAt(index + call.length).registration;
      if (!extent || owners.has(extent)) continue;
      const uses = (text: string): number => text.split(name.toLowerCase()).length;
      const isNamedElsewhere = uses(everything) > uses(outline.text.slice(extent.start, extent.end).toLowerCase());
      owners.set(extent, this.register(kind, /default/i.test(kind) || isNamedElsewhere ? '' : name));
    }
    if (/ConfigureOAuth2/i.test(outline.code)) this.register('oauth2', '');
    return owners;
  }

  private addUsesOfState(outline: Outline, state: Set<string>, owners: Owners): void {
    for (const { 0: word, index } of outline.code.matchAll(/\w+/g)) {
      if (!state.has(word)) continue;
      const place = outline.placeAt(index);
      if (place.when === 'now' || place.isMember) continue;
      const owner = owners.get(place.registration);
      if (!owner?.kind.includes('auth')) (owner ?? this.shared).state.add(word);
    }
  }

  private register(kind: string, name: string): Registered {
    const registered = { kind: kind.toLowerCase(), name: name.toLowerCase(), effects: [], state: new Set<string>() };
    this.hasAuthProvider ||= registered.kind.includes('auth');
    this.registered.push(registered);
    return registered;
  }
}

function inAnyCase(name: string): RegExp {
  return new RegExp(name.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'iu');
}

/** The names that outlive a call. */
function outerNames(outlines: Outline[]): Map<string, 'variable' | 'field'> {
  const outer = new Map<string, 'variable' | 'field'>();
  for (const outline of outlines) {
    for (const { 1: name = '', index } of outline.code.matchAll(declaring)) {
      const { when, isMember, registration } = outline.placeAt(index);
      if (when === 'now' && !registration) outer.set(name, 'variable');
      else if (isMember && !outer.has(name)) outer.set(name, 'field');
    }
  }
  return outer;
}

/** The top-level variables and the fields that a function changes, such as the counter behind `{{$nextId}}`. */
function changedState(outlines: Outline[]): Set<string> {
  const outer = outerNames(outlines);
  const changed = new Set<string>();
  for (const outline of outlines) {
    for (const { 1: prefixed, 2: target = '', 3: plainly, index } of outline.code.matchAll(changing)) {
      const { when, isMember } = outline.placeAt(index);
      const name =
        prefixed ?? (target === 'this' ? /\.(\w+)/.exec(outline.code.slice(index, index + 99))?.[1] : target);
      const kind = outer.get(name ?? '');
      const isDeclaration = /\b(?:var|let|const|string|int|dynamic)\s+$/.test(
        outline.code.slice(Math.max(0, index - 20), index),
      );
      // Constructors and initialisers assign to fields too.
      const counts = kind === 'variable' ? !isDeclaration : kind === 'field' && !plainly && !isMember;
      if (name && counts && when !== 'now') changed.add(name);
    }
  }
  return changed;
}
