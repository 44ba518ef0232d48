import {
  type Call,
  CsObject,
  defineType,
  type Type,
  type TypeObject,
  unsupported,
  type Value,
} from '../../csharp/extend.js';
import { currentHost } from '../csharp-bridge/calls.js';

/** An object that has no state of its own, because its members all ask the host. */
export function stateless(this: Call): Value {
  return new CsObject(this.resultType);
}

const services = ['IHttpClientFactory', 'ILogger', 'IApplicationContext'];

function serviceOf(type: Type): Value {
  if (services.includes(type.name)) return new CsObject(type);
  throw unsupported(`the service '${type}'`, `The services are ${services.join(', ')}.`);
}

function typedService(this: Call): Value {
  return serviceOf(this.resultType);
}

export const contextTypes: Type[] = [
  defineType('interface TeaPie.IApplicationContext', {
    members: {
      'string Path': () => currentHost().collection.path,
      'string EnvironmentName': () => currentHost().environmentName,
      'ILogger Logger': stateless,
      'IServiceProvider ServiceProvider': stateless,
      'ITestResultsSummaryReporter Reporter': stateless,
    },
  }),
  defineType('interface System.IServiceProvider', {
    members: {
      'object GetService(Type serviceType)': (_: Value, type: TypeObject) => serviceOf(type.target),
      'T GetService<T>()': typedService,
      'T GetRequiredService<T>()': typedService,
    },
  }),
  // Its members are rows of IServiceProvider. This makes its namespace one that a script may use.
  defineType('static class Microsoft.Extensions.DependencyInjection.ServiceProviderServiceExtensions'),
];
