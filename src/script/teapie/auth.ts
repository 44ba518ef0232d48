import {
  type Call,
  cancellationTokenOf,
  defineType,
  dictionaryOf,
  editRequest,
  invalidOperation,
  type Rows,
  startMethod,
  type Type,
  types,
  type Value,
} from '../../csharp/extend.js';
import { askHost, Callbacks, currentHost } from '../csharp-bridge/calls.js';
import type { OAuth2Settings } from '../host.js';
import { Properties, propertyRows } from './properties.js';

const builtInProvider = 'OAuth2';
const optionNames = [
  'AuthUrl',
  'GrantType',
  'ClientId',
  'ClientSecret',
  'Username',
  'Password',
  'AccessTokenVariableName',
];

function register(this: Call, _: Value, name: string, provider: Value): void {
  const calls = new Callbacks(this);
  calls.host.registerAuthProvider(name, (request) =>
    editRequest(request, (message) =>
      calls.run(() => startMethod(provider, 'Authenticate', message, cancellationTokenOf())),
    ),
  );
}

function parametersOf(options: Properties): [string, string][] {
  return options.get<[string, string][]>('parameters') ?? [];
}

function settingsOf(options: Properties): OAuth2Settings {
  const text = (name: string): string | undefined => options.get<string>(name);
  return {
    tokenUrl: text('AuthUrl') ?? '',
    grantType: text('GrantType') ?? '',
    clientId: text('ClientId'),
    clientSecret: text('ClientSecret'),
    username: text('Username'),
    password: text('Password'),
    parameters: parametersOf(options),
    accessTokenVariable: text('AccessTokenVariableName'),
  };
}

export const authRows: Rows = {
  'void RegisterAuthProvider(string name, IAuthProvider authenticationProvider)': register,
  'void RegisterDefaultAuthProvider(string name, IAuthProvider authenticationProvider)'(
    this: Call,
    tp: Value,
    name: string,
    provider: Value,
  ) {
    register.call(this, tp, name, provider);
    currentHost().setDefaultAuthProvider(name);
  },
  'void SetDefaultAuthProvider(string name)': (_: Value, name: string) =>
    askHost((host) => host.setDefaultAuthProvider(name)),
  'void SetOAuth2AsDefaultAuthProvider()': () => currentHost().setDefaultAuthProvider(builtInProvider),
  'void ConfigureOAuth2Provider(OAuth2Options options)': (_: Value, options: Properties) =>
    currentHost().configureOAuth2(builtInProvider, settingsOf(options)),
  'void ConfigureOAuth2Provider(string name, OAuth2Options options)': (_: Value, name: string, options: Properties) =>
    currentHost().configureOAuth2(name, settingsOf(options)),
};

function withOption(name: string): [string, Rows[string]] {
  const parameter = name.charAt(0).toLowerCase() + name.slice(1);
  return [
    `OAuth2OptionsBuilder With${name}(string ${parameter})`,
    (self: Properties, value: string | null) => {
      self.values[name] = value;
      return self;
    },
  ];
}

export const authTypes: Type[] = [
  defineType('interface TeaPie.Http.Auth.IAuthOptions'),
  defineType('interface TeaPie.Http.Auth.IAuthProvider', {
    members: { 'Task Authenticate(HttpRequestMessage request, CancellationToken cancellationToken)': null },
  }),
  defineType('interface TeaPie.Http.Auth.IAuthProvider<TOptions> : IAuthProvider', {
    members: { 'IAuthProvider<TOptions> ConfigureOptions(TOptions options)': null },
  }),
  defineType('class TeaPie.Http.Auth.OAuth2.OAuth2Options : IAuthOptions', {
    members: () => ({
      ...propertyRows([...optionNames.map((name) => `string ${name}`), 'Uri RedirectUri']),
      'IReadOnlyDictionary<string, string> AdditionalParameters': (self: Properties) =>
        dictionaryOf(types.string, types.string, parametersOf(self)),
    }),
  }),
  defineType('class TeaPie.Http.Auth.OAuth2.OAuth2OptionsBuilder', {
    members: () => ({
      ...Object.fromEntries(optionNames.map(withOption)),
      'new()': (type: Type) => new Properties(type),
      'static OAuth2OptionsBuilder Create()'(this: Call) {
        return new Properties(this.resultType);
      },
      'OAuth2OptionsBuilder AddParameter(string key, string value)': (
        self: Properties,
        key: string,
        value: string | null,
      ) => {
        self.values.parameters = [...parametersOf(self).filter(([other]) => other !== key), [key, value ?? '']];
        return self;
      },
      'OAuth2Options Build()'(this: Call, self: Properties) {
        if (!self.get('AuthUrl')) throw invalidOperation('The OAuth2 options have no AuthUrl.');
        if (self.values.GrantType === null) throw invalidOperation('The GrantType is null.');
        return new Properties(this.resultType, { ...self.values });
      },
    }),
  }),
];
