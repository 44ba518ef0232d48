// A clean-up destroys things, so it must never run with a value that is left over from something else.
import { snippetsIn } from '../../model/references.js';
import type { Snippet } from '../../model/span.js';
import { referencesIn } from '../../template/placeholders.js';
import { includedTemplatesOf } from '../request/prepare/body/included-templates.js';
import type { RequestRun } from '../request/state.js';
import { failedGiverOf } from './given-values.js';

/** Why an `@always` request has nothing to clean up, if it has not. */
export function reasonToSkipCleanUp(requestRun: RequestRun): string | undefined {
  const { request, fileRun } = requestRun;
  if (fileRun.options.dryRun) return undefined;
  const { url, headers, query, openLines, body, auth, waitFor, shell = [], dependsOn = [] } = request;
  const sent = [url, headers, query, openLines, body, auth, waitFor, shell.filter(({ when }) => when === 'before')];
  const ownNames = new Set(headers.map(({ name }) => name.text.toLowerCase()));
  const needs = new Needs(requestRun);
  const reason = needs.firstMissingIn([
    ...snippetsIn(sent, '{{').map(({ text }) => text),
    ...(fileRun.options.headers ?? []).flatMap(([name, value]) => (ownNames.has(name.toLowerCase()) ? [] : value)),
    ...includedTemplatesOf(requestRun),
  ]);
  if (reason !== undefined || needs.usesValueOfRun) return reason;
  // With no captured value to go by, only its dependencies show whether there is anything to undo.
  const isIdle = dependsOn.every(({ name }) => fileRun.shared.outcomes.get(name) === 'skipped');
  return dependsOn[0] && isIdle ? `It depends on '${dependsOn[0].name}', which was skipped.` : undefined;
}

/** The same for the list that such a request is repeated by, which is read before any of its turns. */
export function reasonToSkipTurns(requestRun: RequestRun): string | undefined {
  return new Needs(requestRun).firstMissingIn(snippetsIn(requestRun.request.repeat, '{{').map(({ text }) => text));
}

export function reasonToSkipHook(requestRun: RequestRun, command: Snippet): string | undefined {
  return new Needs(requestRun, true).firstMissingIn([command.text]);
}

class Needs {
  usesValueOfRun = false;
  private readonly seen = new Set<string>();

  /** A hook runs after its request, so it may use what that has captured. */
  constructor(
    private readonly requestRun: RequestRun,
    private readonly isHook = false,
  ) {}

  /** Follows variables that are made of others to any depth. */
  firstMissingIn(texts: string[]): string | undefined {
    for (const text of texts) {
      for (const reference of referencesIn(text)) {
        const written = text.slice(reference.start, reference.end);
        let reason: string | undefined;
        if (reference.kind === 'variable') reason = this.ofVariable(reference.name);
        else if (reference.kind === 'exchange') reason = this.ofExchange(reference.request, written);
        else if (reference.name === 'json') reason = this.ofVariable(reference.args[0] ?? '');
        if (reason !== undefined) return reason;
      }
    }
    return undefined;
  }

  private ofVariable(whole: string): string | undefined {
    if (this.seen.has(whole)) return undefined;
    this.seen.add(whole);
    const { fileRun, request, expander } = this.requestRun;
    // `user.roles[0]` may reach into `user`.
    const owners = [...whole.matchAll(/[.[]/g)].map(({ index }) => whole.slice(0, index)).reverse();
    for (const name of [whole, ...owners]) {
      const [binding] = expander.scope.bindings(name, request.span.line);
      const isOfRun = binding?.kind === 'value' && binding.origin === 'run';
      const isOwn = expander.scope.requestValues.has(name) || (this.isHook && isOfRun && this.capturesItself(name));
      const giver = isOwn ? undefined : failedGiverOf(fileRun, name);
      if (giver) return `It needs '${name}', which the request on line ${giver.span.line} did not capture.`;
      if (!isOfRun && fileRun.shared.variables.whyUnset.has(name)) return `It needs '${name}', which was not captured.`;
      if (!binding) continue;
      if (binding.kind === 'definition') return this.firstMissingIn([binding.template.text]);
      if (binding.kind === 'environment') return this.firstMissingIn([binding.text]);
      this.usesValueOfRun ||= isOfRun;
      if (binding.origin === 'cache') return `It needs '${name}', which only an earlier run has set.`;
      if (name === whole || this.canFill(`{{${whole}}}`)) return undefined;
    }
    // In a file where all went well, an unknown name is a mistake, and is reported as one.
    const hadTrouble = fileRun.recorder.brokenCount > 0 || fileRun.run.stopReason !== undefined;
    return hadTrouble && !request.before ? `It needs '${whole}', which was never set.` : undefined;
  }

  private capturesItself(name: string): boolean {
    return this.requestRun.request.captures?.some((capture) => capture.name === name) ?? false;
  }

  private ofExchange(name: string, written: string): string | undefined {
    const outcome = this.requestRun.fileRun.shared.outcomes.get(name);
    this.usesValueOfRun = true;
    if (outcome === undefined || outcome === 'passed' || this.canFill(written)) return undefined;
    return `It needs ${written}, but '${name}' ${outcome === 'skipped' ? 'was skipped' : 'failed'}.`;
  }

  private canFill(placeholder: string): boolean {
    try {
      return this.requestRun.expander.expandIfKnown(placeholder) !== undefined;
    } catch {
      return false;
    }
  }
}
