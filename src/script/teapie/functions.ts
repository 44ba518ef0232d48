import {
  type Call,
  CsException,
  type Delegate,
  exception,
  type Rows,
  type Type,
  type Value,
} from '../../csharp/extend.js';
import { Fault } from '../../model/fault.js';
import type { Value as Stored } from '../../model/value.js';
import { textOf } from '../../template/value-text.js';
import { askHost, Callbacks } from '../csharp-bridge/calls.js';
import { readAs, stored } from './stored-values.js';

/** Arguments and results pass as text wherever a request file or a built-in function is on the other side. */
function converted(value: Stored, type: Type, what: string): Value {
  const result = readAs(value, type, 'override');
  if (result !== undefined) return result;
  throw exception('InvalidCastException', `${what} must be of type '${type}', but it is '${textOf(value)}'.`);
}

function register(this: Call, _: Value, name: string, body: Delegate): void {
  const calls = new Callbacks(this);
  const parameters = this.typeArguments.slice(0, -1);
  calls.host.registerFunction(name, {
    arity: parameters.length,
    call(args) {
      let values: Value[];
      try {
        values = parameters.map((type, index) =>
          converted(args[index] ?? null, type, `Argument ${index + 1} of '${name}'`),
        );
      } catch (thrown) {
        // With no place of its own, the fault is shown at the call, where the mistake is.
        throw thrown instanceof CsException ? new Fault('variable', thrown.message) : thrown;
      }
      return stored(calls.runSync(() => body.call(values)));
    },
  });
}

export const functionRows: Rows = {
  'void RegisterFunction<TResult>(string name, Func<TResult> func)': register,
  'void RegisterFunction<T1, TResult>(string name, Func<T1, TResult> func)': register,
  'void RegisterFunction<T1, T2, TResult>(string name, Func<T1, T2, TResult> func)': register,
  'TResult ExecFunction<TResult>(string name, params object[] args)'(
    this: Call,
    _: Value,
    name: string,
    args: Value[],
  ) {
    const result = askHost((host) => host.callFunction(name, args.map(stored)));
    return converted(result, this.resultType, `The result of '${name}'`);
  },
};
