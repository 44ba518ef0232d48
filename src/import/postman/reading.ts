import type { Field, Piece, Todo } from '../model.js';
import type { Exported } from './exported.js';
import type { Scope } from './scope.js';

/** One request while it is read: its variables, and what there is to say about it. */
export class Reading {
  readonly todos: Todo[] = [];
  readonly notes: string[] = [];

  constructor(
    readonly scope: Scope,
    /** Where the collection's file is. */
    readonly folder: string,
  ) {}

  readonly mark = (text: string): void => {
    if (!this.todos.some((todo) => todo.text === text)) this.todos.push({ text });
  };

  textOf(written: string): Piece[] {
    return this.scope.textOf(written, this.mark);
  }

  /** Those that are switched off are named in a note, without their values. */
  enabled(list: Exported, noun: string): Exported[] {
    const entries = list.items();
    const off = entries.filter((entry) => entry.isDisabled).map((entry) => entry.at('key').text);
    if (off.length > 0)
      this.notes.push(`Switched off in Postman: the ${noun}${off.length > 1 ? 's' : ''} ${off.join(', ')}.`);
    return entries.filter((entry) => !entry.isDisabled);
  }

  fieldOf(entry: Exported): Field {
    return { name: this.textOf(entry.at('key').text), value: this.textOf(entry.at('value').text) };
  }
}
