/** A JSON number that a JavaScript number would round or respell, such as `9007199254740993` or `1.10`. */
export class ExactNumber {
  constructor(readonly text: string) {}
}

export type Json = null | boolean | string | number | ExactNumber | Json[] | JsonObject;

export interface JsonObject {
  [key: string]: Json;
}

/** An object of a script's own language. That language gets it back as it was; the others see its JSON. */
export abstract class ScriptValue {
  /** What `{{name}}` inserts. */
  abstract toText(): string;
  abstract toJson(): Json;
}

/** What a variable holds. */
export type Value = Json | ScriptValue;
