import { snippetsIn } from '../../model/references.js';
import type { Snippet } from '../../model/span.js';
import type { Request } from '../../model/suite.js';
import type { Target } from '../../template/trace.js';
import { includedTemplates } from './files.js';
import type { KnownNames } from './known-names.js';

/** A text that is filled in. */
export interface Site {
  template: Snippet;
  kind: Target;
  /** Before its request is sent or after it is answered. A condition comes before, and forgives what is not set. */
  when: 'before' | 'after' | 'condition';
}

export function sitesOf(request: Request, known: KnownNames): Site[] {
  const { url, headers, body, checks, captures, testDirectives, saveResponse, delayAfter, retry, ...others } = request;
  const {
    conditions = [],
    variables,
    shell = [],
    repeat: _repeat,
    templateReads: _reads,
    before: _before,
    after: _after,
    ...rest
  } = others;
  const expressions = conditions.flatMap((condition) => (condition.kind === 'expression' ? condition.expression : []));
  const sites = (part: unknown, kind: Site['kind'], when: Site['when']): Site[] =>
    snippetsIn(part, '{').map((template) => ({ template, kind, when }));
  return [
    ...sites(expressions, 'other', 'condition'),
    ...sites(url, 'url', 'before'),
    ...sites(headers, 'header', 'before'),
    ...sites([rest, conditions.filter(({ kind }) => kind !== 'expression')], 'other', 'before'),
    ...sites([body, includedTemplates(request, known)], 'body', 'before'),
    ...shell.flatMap(({ command, when }) => sites(command, 'body', when === 'before' ? when : 'after')),
    ...sites(variables, 'body', 'after'),
    ...sites([checks, captures, testDirectives, saveResponse, delayAfter, retry], 'other', 'after'),
  ];
}
