import type { TestDirective } from '../../model/check.js';
import type { Problem } from '../../model/fault.js';
import type { Snippet } from '../../model/span.js';
import type { Request } from '../../model/suite.js';
import { builtInDirectives } from '../../run/request/judge/test-directives.js';
import { didYouMean } from '../../text/nearest.js';
import type { Definitions } from './definitions.js';

/** What a request's directives name and no script registers. */
export function unregisteredNames({ retry, auth, testDirectives = [] }: Request, definitions: Definitions): Problem[] {
  const provider = auth?.scheme === 'provider' ? auth.args[0] : undefined;
  const isBuiltIn = /^(?:none|oauth2)$/i.test(provider?.text ?? '');
  const problems = [
    unspeltName('retry strategy', retry?.strategy, definitions),
    unspeltName('test', retry?.untilTestPass, definitions),
    isBuiltIn ? undefined : unspeltName('auth provider', provider, definitions),
    ...testDirectives.map((directive) => unknownDirective(directive, definitions)),
  ];
  return problems.filter((problem) => problem !== undefined);
}

/** A script may put a name together as it runs, so one that no script spells out is only a warning. */
function unspeltName(what: string, name: Snippet | undefined, { scriptText }: Definitions): Problem | undefined {
  if (!name || name.text.includes('{{') || scriptText.includes(name.text.toLowerCase())) return undefined;
  return { severity: 'warning', message: `No script names the ${what} '${name.text}'.`, span: name.span };
}

function unknownDirective({ name, line, builtIn }: TestDirective, definitions: Definitions): Problem | undefined {
  const { hasCustomDirectives, names } = definitions;
  if (builtIn || (hasCustomDirectives && names.has(name))) return undefined;
  return {
    severity: hasCustomDirectives ? 'warning' : 'error',
    message: `No script registers the directive 'TEST-${name}'.`,
    span: line.span,
    hint: didYouMean(`TEST-${name}`, builtInDirectives),
  };
}
