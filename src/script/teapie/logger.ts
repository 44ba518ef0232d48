// Microsoft.Extensions.Logging, as far as a script that writes to `tp.Logger` needs it.

import {
  type Call,
  CsObject,
  defineEnum,
  defineType,
  isEnumerable,
  iterate,
  type Rows,
  type Type,
  toText,
  type Value,
} from '../../csharp/extend.js';
import type { LogLevel } from '../../model/events.js';
import { currentHost } from '../csharp-bridge/calls.js';

/** In the order of .NET's `LogLevel`. */
const levels: [name: string, level: LogLevel][] = [
  ['Trace', 'debug'],
  ['Debug', 'debug'],
  ['Information', 'info'],
  ['Warning', 'warning'],
  ['Error', 'error'],
  ['Critical', 'error'],
];

function argumentText(value: Value, format = ''): string {
  if (value === null) return '(null)';
  if (!(value instanceof CsObject && isEnumerable(value))) return toText(value, format);
  // JSON is enumerable too, but its own text says more.
  if (value.type.hooks.format) return toText(value, format);
  return Array.from(iterate(value), (item) => (item === null ? '(null)' : toText(item))).join(', ');
}

/** Holes are filled by position, whatever their names. */
function fillTemplate(template: string, args: Value[]): string {
  if (args.length === 0) return template;
  let next = 0;
  return template.replace(/\{\{|\}\}|\{[^{},:]*(?:,\s*(-?\d{1,4}))?(?::([^{}]*))?\}/g, (hole, width = '0', format) => {
    if (hole === '{{' || hole === '}}') return hole.slice(1);
    if (next >= args.length) return hole;
    const text = argumentText(args[next++] ?? null, format);
    return width < 0 ? text.padEnd(-width) : text.padStart(Number(width));
  });
}

function log(index: number, thrown: Value, template: string | null, args: Value[]): void {
  const level = levels[index]?.[1];
  const text = fillTemplate(template ?? '[null]', args) + (thrown === null ? '' : `\n${toText(thrown)}`);
  if (level) for (const line of text.split(/\r?\n/)) currentHost().log(level, line);
}

function levelRows(name: string, index: number): Rows {
  return {
    [`void Log${name}(string message, params object[] args)`]: (_: Value, message: string, args: Value[]) =>
      log(index, null, message, args),
    [`void Log${name}(Exception exception, string message, params object[] args)`]: (
      _: Value,
      thrown: Value,
      message: string,
      args: Value[],
    ) => log(index, thrown, message, args),
  };
}

const logging = 'Microsoft.Extensions.Logging';

const loggerType = defineType(`interface ${logging}.ILogger`, {
  members: () => ({
    ...Object.assign({}, ...levels.map(([name], index) => levelRows(name, index))),
    'void Log(LogLevel logLevel, string message, params object[] args)': (
      _: Value,
      level: number,
      message: string,
      args: Value[],
    ) => log(level, null, message, args),
    'void Log(LogLevel logLevel, Exception exception, string message, params object[] args)': (
      _: Value,
      level: number,
      thrown: Value,
      message: string,
      args: Value[],
    ) => log(level, thrown, message, args),
    'bool IsEnabled(LogLevel logLevel)': (_: Value, level: number) => level < levels.length,
    'IDisposable BeginScope(object state, params object[] args)'(this: Call) {
      return new CsObject(this.resultType);
    },
  }),
});

export const loggerTypes: Type[] = [
  loggerType,
  defineType(`interface ${logging}.ILogger<out TCategoryName> : ILogger`),
  defineEnum(`${logging}.LogLevel`, [...levels.map(([name]) => name), 'None']),
];
