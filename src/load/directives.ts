// What a request's `@stress.*` lines say.
import { Fault, toFault } from '../model/fault.js';
import { cached } from '../model/maps.js';
import type { Request } from '../model/suite.js';
import { choiceHint } from '../text/nearest.js';
import { readCount, readMilliseconds } from '../text/quantities.js';

export type Phase = 'setup' | 'load' | 'teardown';

export interface Role {
  phase: Phase | 'skip';
  weight: number;
  thinkMs?: number;
}

const ordinary: Role = { phase: 'load', weight: 1 };
const names = ['weight', 'think', 'skip', 'setup', 'teardown'];
const roles = new WeakMap<Request, Role>();

/** Throws for a line that it cannot follow: a misspelt `@stress.skip` would send what must not be sent. */
export function roleOf(request: Request): Role {
  const { stress } = request;
  return stress ? cached(roles, request, () => readRole(stress)) : ordinary;
}

function readRole(lines: NonNullable<Request['stress']>): Role {
  const role = { ...ordinary };
  for (const { name, span, value } of lines) {
    try {
      apply(role, name.slice('stress.'.length), value.text);
    } catch (error) {
      const { message, details } = toFault(error);
      throw new Fault('load', message, { ...details, span });
    }
  }
  return role;
}

function apply(role: Role, name: string, text: string): void {
  if (name === 'weight') role.weight = readCount(text) || 1;
  else if (name === 'think') role.thinkMs = readMilliseconds(text);
  else if (name === 'skip' || name === 'setup' || name === 'teardown') {
    if (/^(?:false|no|off|0|\{\{.*)$/i.test(text)) throw new Fault('load', `'@stress.${name}' takes no value.`);
    if (role.phase === 'load' || name === 'skip') role.phase = name;
    else if (role.phase !== 'skip' && role.phase !== name) {
      throw new Fault('load', 'A request cannot be both set-up and teardown.');
    }
  } else {
    throw new Fault('load', `'@stress.${name}' is not a directive.`, { hint: choiceHint(name, names, 'names') });
  }
}
