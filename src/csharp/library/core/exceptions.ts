import type { Type, Value } from '../../runtime/declarations.js';
import { defineException, extendType } from '../../runtime/define.js';
import { invoke } from '../../runtime/driver.js';
import { aggregateException, argumentException, CsException, exception } from '../../runtime/exceptions.js';
import type { Delegate } from '../../runtime/objects.js';
import { iterate, toText } from '../../runtime/protocols.js';
import { callMethod, construct } from '../../runtime/reflection.js';
import { typeNamed } from '../../runtime/registry.js';
import type { Rows } from '../../runtime/rows.js';
import { nullArgument } from '../../runtime/standard-exceptions.js';
import { types } from '../../runtime/types.js';
import { typeOf } from '../../runtime/values.js';
import { exceptionRows } from '../property-rows.js';

const unexpectedValue = 'Value does not fall within the expected range.';
const canceled = 'The operation was canceled.';
const outOfRange = 'Specified argument was out of the range of valid values.';

/** Name, base and the message of the constructor that takes none. */
const plainExceptions = [
  ['System.SystemException : Exception', 'System error.'],
  ['System.ApplicationException : Exception', 'Error in the application.'],
  ['System.ArithmeticException : SystemException', 'Overflow or underflow in the arithmetic operation.'],
  ['System.DivideByZeroException : ArithmeticException', 'Attempted to divide by zero.'],
  ['System.OverflowException : ArithmeticException', 'Arithmetic operation resulted in an overflow.'],
  ['System.FormatException : SystemException', 'One of the identified items was in an invalid format.'],
  ['System.UriFormatException : FormatException', 'One of the identified items was in an invalid format.'],
  ['System.IndexOutOfRangeException : SystemException', 'Index was outside the bounds of the array.'],
  ['System.InvalidCastException : SystemException', 'Specified cast is not valid.'],
  [
    'System.InvalidOperationException : SystemException',
    'Operation is not valid due to the current state of the object.',
  ],
  ['System.MissingMethodException : SystemException', 'Attempted to access a missing method.'],
  ['System.NotImplementedException : SystemException', 'The method or operation is not implemented.'],
  ['System.NotSupportedException : SystemException', 'Specified method is not supported.'],
  ['System.NullReferenceException : SystemException', 'Object reference not set to an instance of an object.'],
  ['System.TimeoutException : SystemException', 'The operation has timed out.'],
  ['System.UnauthorizedAccessException : SystemException', 'Attempted to perform an unauthorized operation.'],
  ['System.Threading.Tasks.TaskCanceledException : OperationCanceledException', 'A task was canceled.'],
  [
    'System.Collections.Generic.KeyNotFoundException : SystemException',
    'The given key was not present in the dictionary.',
  ],
  [
    'System.Diagnostics.UnreachableException : Exception',
    'The program executed an instruction that was thought to be unreachable.',
  ],
  ['System.TypeInitializationException : SystemException', undefined],
  ['System.IO.IOException : SystemException', 'I/O error occurred.'],
  ['System.IO.InvalidDataException : SystemException', 'Found invalid data while decoding.'],
  ['System.IO.DirectoryNotFoundException : IOException', 'Attempted to access a path that is not on the disk.'],
  ['System.Runtime.CompilerServices.SwitchExpressionException : InvalidOperationException', undefined],
  ['Microsoft.CSharp.RuntimeBinder.RuntimeBinderException : Exception', undefined],
] as const;

export function fileNotFound(type: Type | string, message: string, name: string): CsException {
  const thrown = exception(type, message);
  thrown.properties.set('FileName', name);
  return thrown;
}

export function canceledBy(type: Type | string, token: Value): CsException {
  const thrown = exception(type, canceled);
  thrown.properties.set('CancellationToken', token);
  return thrown;
}

function disposed(type: Type | string, name: string): CsException {
  return exception(type, `Cannot access a disposed object.\nObject name: '${name}'.`);
}

function describe(self: CsException): string {
  const head = `${self.type.fullName}: ${toText(callMethod(self, 'Message'))}`;
  return self.inner ? `${head}\n ---> ${describe(self.inner)}\n   --- End of inner exception stack trace ---` : head;
}

function innermost(self: CsException): CsException {
  return self.inner ? innermost(self.inner) : self;
}

function leaves(self: CsException): CsException[] {
  return self.inners.length > 0 ? self.inners.flatMap(leaves) : [self];
}

function exceptionsIn(items: Iterable<Value>): CsException[] {
  return [...items].filter((item) => item instanceof CsException);
}

function settable(name: string): Rows[string] {
  return {
    get: (self: CsException) => self.properties.get(name),
    set: (self: CsException, value: Value) => self.properties.set(name, value),
  };
}

function namedFirst(fallback: string): Rows {
  const create = (type: Type, name: string | null, message?: string | null): CsException =>
    argumentException(type, message ?? fallback, name);
  return { 'new(string message)': create, 'new(string paramName, string message)': create };
}

function guard(type: string, message: string, fails: (value: never) => boolean): Rows[string] {
  return (value: never, name: string | null) => {
    if (value === null) throw nullArgument(name);
    if (fails(value)) throw argumentException(type, message, name);
  };
}

const exceptionType = defineException('System.Exception', {
  'string Message': (self: CsException) => self.message || `Exception of type '${self.type.fullName}' was thrown.`,
  'Exception InnerException': (self: CsException) => self.inner,
  'Exception GetBaseException()': innermost,
  'string StackTrace': ({ span }: CsException) => span && `   at ${span.file}:line ${span.line}`,
  'string Source': settable('Source'),
  'string HelpLink': settable('HelpLink'),
  'int HResult': settable('HResult'),
  'Dictionary<object, object> Data': ({ properties }: CsException) => {
    const data = properties.get('Data') ?? construct(typeNamed('Dictionary', 2).of(types.object, types.object));
    properties.set('Data', data);
    return data;
  },
});

export const exceptionTypes: Type[] = [
  extendType<CsException>(exceptionType, { format: describe }),
  ...plainExceptions.map(([header, message]) => defineException(header, {}, message)),
  defineException(
    'System.IO.FileNotFoundException : IOException',
    {
      'new(string message, string fileName)': fileNotFound,
      'string FileName': settable('FileName'),
    },
    'Unable to find the specified file.',
  ),
  defineException(
    'System.OperationCanceledException : SystemException',
    {
      'new(CancellationToken token)': canceledBy,
      'CancellationToken CancellationToken': settable('CancellationToken'),
    },
    canceled,
  ),
  defineException('System.ObjectDisposedException : InvalidOperationException', {
    'new(string message)': disposed,
    'static void ThrowIf(bool condition, object instance)': (isDisposed: boolean, instance: Value) => {
      if (isDisposed) throw disposed('ObjectDisposedException', typeOf(instance).fullName);
    },
  }),
  defineException(
    'System.ArgumentException : SystemException',
    {
      'new(string message, string paramName, Exception innerException = null)': (
        type: Type,
        message: string | null,
        name: string,
        inner: CsException | null,
      ) => Object.assign(argumentException(type, message ?? unexpectedValue, name), { inner }),
      ...exceptionRows('string ParamName'),
      'static void ThrowIfNullOrEmpty(string argument, string paramName = CallerArgument)': guard(
        'ArgumentException',
        'The value cannot be an empty string.',
        (text: string) => text === '',
      ),
      'static void ThrowIfNullOrWhiteSpace(string argument, string paramName = CallerArgument)': guard(
        'ArgumentException',
        'The value cannot be an empty string or composed entirely of whitespace.',
        (text: string) => text.trim() === '',
      ),
    },
    unexpectedValue,
  ),
  defineException(
    'System.ArgumentNullException : ArgumentException',
    {
      ...namedFirst('Value cannot be null.'),
      'static void ThrowIfNull(object argument, string paramName = CallerArgument)': guard('', '', () => false),
    },
    'Value cannot be null.',
  ),
  defineException(
    'System.ArgumentOutOfRangeException : ArgumentException',
    {
      ...namedFirst(outOfRange),
      'new(string paramName, object actualValue, string message)': (
        type: Type,
        name: string,
        actual: Value,
        message: string | null,
      ) => {
        const thrown = argumentException(type, message ?? outOfRange, name);
        thrown.message += `\nActual value was ${toText(actual)}.`;
        thrown.properties.set('ActualValue', actual);
        return thrown;
      },
      ...exceptionRows('object ActualValue'),
    },
    outOfRange,
  ),
  defineException(
    'System.AggregateException : Exception',
    {
      'new(params Exception[] innerExceptions)': (_: Type, inners: CsException[]) => aggregateException(inners),
      'new(IEnumerable<Exception> innerExceptions)': (_: Type, inners: Value) =>
        aggregateException(exceptionsIn(iterate(inners))),
      'new(string message, Exception innerException)': (_: Type, message: string, inner: CsException) =>
        aggregateException([inner], message),
      'new(string message, params Exception[] innerExceptions)': (_: Type, message: string, inners: CsException[]) =>
        aggregateException(inners, message),
      'new(string message, IEnumerable<Exception> innerExceptions)': (_: Type, message: string, inners: Value) =>
        aggregateException(exceptionsIn(iterate(inners)), message),
      'IReadOnlyList<Exception> InnerExceptions': (self: CsException) => self.inners,
      'void Handle(Func<Exception, bool> predicate)': (self: CsException, handles: Delegate) => {
        const left = self.inners.filter((inner) => !invoke(handles, inner));
        if (left.length > 0) throw aggregateException(left);
      },
      'AggregateException Flatten()': (self: CsException) => aggregateException(self.inners.flatMap(leaves)),
    },
    'One or more errors occurred.',
  ),
];
