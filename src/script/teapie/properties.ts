import { CsObject, type Rows, type Type, type Value } from '../../csharp/extend.js';

/** An object that is nothing but its properties. Each is in a row's form, which may be a plain number or array. */
export class Properties extends CsObject {
  constructor(
    type: Type,
    readonly values: Record<string, unknown> = {},
  ) {
    super(type);
  }

  get<Held = Value>(name: string): Held | undefined {
    return (this.values[name] ?? undefined) as Held | undefined;
  }
}

/** Rows for declarations such as `int Count`. One that was never set has its type's default. */
export function propertyRows(declarations: string[], isWritable = false): Rows {
  return Object.fromEntries(
    declarations.map((declaration) => {
      const name = declaration.slice(declaration.lastIndexOf(' ') + 1);
      const get = (self: Properties): unknown => self.values[name];
      const set = (self: Properties, value: unknown): void => {
        self.values[name] = value;
      };
      return [declaration, isWritable ? { get, set } : get];
    }),
  );
}
