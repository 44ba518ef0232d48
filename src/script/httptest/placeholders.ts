import { Fault } from '../../model/fault.js';
import { textOf } from '../../template/value-text.js';
import { didYouMean } from '../../text/nearest.js';
import type { RequestContext, ScriptHost } from '../host.js';

export const placeholder = /\\?\{\{\s*([A-Za-z_][\w.-]*|\$[^{}]+?)\s*\}\}/g;

/** Fills in a string of a script as it is evaluated, so that a value can never become code. */
export function fillPlaceholders(text: string, host: ScriptHost, context: RequestContext): string {
  return text.replace(placeholder, (written, name: string) => {
    if (written.startsWith('\\')) return written.slice(1);
    const value = host.lookUp(name);
    const filled = value === undefined ? host.expand(written) : textOf(value);
    if (value !== undefined || filled !== written) return filled;
    throw new Fault('variable', `Unknown variable '${name}'.`, {
      hint: didYouMean(name, context.variableNames()) ?? 'Define it, or write \\{{ for the braces themselves.',
    });
  });
}
