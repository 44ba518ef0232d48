import { type Outcome, Pending, type Steps, type Type, type Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { CsException } from '../../runtime/exceptions.js';
import { type Delegate, Native } from '../../runtime/objects.js';
import { toText } from '../../runtime/protocols.js';
import { construct } from '../../runtime/reflection.js';
import { settle } from '../../runtime/steps.js';

type Lazy = Native<{ make(): Outcome; value?: Value; failure?: CsException }>;

function* force({ state }: Lazy): Steps {
  if (state.failure) throw state.failure;
  try {
    if (state.value === undefined) state.value = yield* settle(state.make());
  } catch (thrown) {
    if (thrown instanceof CsException) state.failure = thrown;
    throw thrown;
  }
  return state.value;
}

export const lazyType: Type = defineType<Lazy>('class System.Lazy<T>', {
  format: ({ state }) => (state.value === undefined ? 'Value is not created.' : toText(state.value)),
  members: {
    'new()': (type: Type) => new Native(type, { make: () => construct(type.arg()) }),
    'new(T value)': (type: Type, value: Value) => new Native(type, { make: () => value, value }),
    'new(Func<T> valueFactory, bool isThreadSafe = true)': (type: Type, factory: Delegate) =>
      new Native(type, { make: () => factory.call([]) }),
    'T Value': (self: Lazy) => new Pending(force(self)),
    'bool IsValueCreated': (self: Lazy) => self.state.value !== undefined,
  },
});
