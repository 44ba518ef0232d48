// `Console`, which writes to the run's output, and `Debug`, which as in a release build writes nothing.

import type { Type } from '../../runtime/declarations.js';
import { defineEnum, defineType } from '../../runtime/define.js';
import { assertionFailure } from '../../runtime/exceptions.js';
import type { Rows } from '../../runtime/rows.js';
import { currentRun } from '../../runtime/run.js';
import { CsWriter, textWriterType, writeRows } from './io/readers.js';
import { type CsEncoding, utf8 } from './text/encoding.js';

const colours = 'Blue Green Cyan Red Magenta Yellow'.split(' ');
const output = new CsWriter(textWriterType, (text) => currentRun().options.write(text));

/** A property that can be set to no effect. */
function setting(get: () => number | string | CsEncoding): Rows[string] {
  return { get, set: () => null };
}

function consoleRows(): Rows {
  const writers = Object.entries(writeRows()).map(([signature, write]) => [
    `static ${signature}`,
    (...args: never[]) => write(output, ...args),
  ]);
  return {
    ...Object.fromEntries(writers),
    'static TextWriter Out': () => output,
    'static TextWriter Error': () => output,
    'static string ReadLine()': () => null,
    'static bool IsInputRedirected': () => true,
    'static bool IsOutputRedirected': () => true,
    'static ConsoleColor ForegroundColor': setting(() => 7),
    'static ConsoleColor BackgroundColor': setting(() => 0),
    'static Encoding OutputEncoding': setting(utf8),
    'static string Title': setting(() => ''),
    'static void ResetColor()': () => null,
    'static void Clear()': () => null,
    'static int WindowWidth': () => 80,
    'static void Beep()': () => null,
  };
}

export const consoleTypes: Type[] = [
  defineType('static class System.Console', { members: consoleRows }),
  defineEnum('System.ConsoleColor', [
    'Black',
    ...colours.map((name) => `Dark${name}`),
    'Gray',
    'DarkGray',
    ...colours,
    'White',
  ]),
  ...['Debug', 'Trace'].map((name) =>
    defineType(`static class System.Diagnostics.${name}`, {
      members: {
        'static void Assert(bool condition, string message = null)': (holds: boolean, message: string | null) => {
          // A release build drops `Debug.Assert`, but a check that says no must not pass here.
          if (!holds) throw assertionFailure('Exception', message ?? `${name}.Assert() Failure`);
        },
        'static void Write(object value)': () => null,
        'static void WriteLine(object value, params object[] args)': () => null,
      },
    }),
  ),
];
