import { jsonText } from '../json/stringify.js';
import { type Json, ScriptValue, type Value } from '../model/value.js';

/** What `{{name}}` inserts for a value. */
export function textOf(value: Value): string {
  return value instanceof ScriptValue ? value.toText() : jsonText(value);
}

export function jsonOf(value: Value): Json {
  return value instanceof ScriptValue ? value.toJson() : value;
}
