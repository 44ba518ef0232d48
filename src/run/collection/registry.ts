import { Fault } from '../../model/fault.js';
import type { Span } from '../../model/span.js';
import type { AuthProvider, CustomDirective, Reporter, RetryStrategy, ScriptFunction } from '../../script/host.js';
import { didYouMean } from '../../text/nearest.js';

/** What a collection's scripts have registered. */
export class Registry {
  readonly functions = new Map<string, Map<number, ScriptFunction>>();
  readonly directives = new Map<string, CustomDirective>();
  readonly strategies = new Map<string, RetryStrategy>();
  readonly reporters = new Set<{ report: Reporter; span: Span }>();
  defaultProvider: string | undefined;
  /** By lower-case name. */
  private readonly providers = new Map<string, { name: string; authenticate: AuthProvider | undefined }>([
    ['none', { name: 'None', authenticate: undefined }],
    ['oauth2', { name: 'OAuth2', authenticate: unconfiguredOAuth2 }],
  ]);

  /** Takes over all that `other` has, except its reporters. */
  inherit(other: Registry): void {
    for (const [name, overloads] of other.functions) this.functions.set(name, new Map(overloads));
    for (const [name, directive] of other.directives) this.directives.set(name, directive);
    for (const [name, strategy] of other.strategies) this.strategies.set(name, strategy);
    for (const [name, provider] of other.providers) this.providers.set(name, provider);
    this.defaultProvider = other.defaultProvider;
  }

  addFunction(name: string, implementation: ScriptFunction): void {
    if (!/^\$[\w.$-]+$/.test(name)) {
      throw new Fault(
        'script',
        `'${name}' is not a function name: write '$' and then letters, digits, '_', '.' or '-'.`,
      );
    }
    const overloads = this.functions.get(name) ?? new Map<number, ScriptFunction>();
    this.functions.set(name, overloads.set(implementation.arity, implementation));
  }

  setProvider(name: string, authenticate: AuthProvider): void {
    this.providers.set(name.toLowerCase(), { name, authenticate });
  }

  /** Undefined for `None`. */
  provider(name: string): AuthProvider | undefined {
    const provider = this.providers.get(name.toLowerCase());
    if (provider) return provider.authenticate;
    const names = [...this.providers.values()].map((each) => each.name);
    throw unregistered('auth provider', name, names, 'RegisterAuthProvider');
  }

  strategy(name: string): RetryStrategy {
    const strategy = this.strategies.get(name);
    if (strategy) return strategy;
    throw unregistered('retry strategy', name, [...this.strategies.keys()], 'RegisterRetryStrategy');
  }
}

export function unregistered(what: string, name: string, known: string[], method: string): Fault {
  const hint = didYouMean(name, known) ?? `A script registers one with tp.${method}.`;
  return new Fault('usage', `Unknown ${what} '${name}'.`, { hint });
}

async function unconfiguredOAuth2(): Promise<void> {
  throw new Fault('usage', 'The OAuth2 provider is not configured.', {
    hint: 'Call tp.ConfigureOAuth2Provider in init.csx.',
  });
}
