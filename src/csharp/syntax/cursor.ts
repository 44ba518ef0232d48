import type { Tree } from './tree-sitter.cjs';

type Question =
  | 'new'
  | 'delete'
  | 'goto_first_child'
  | 'goto_next_sibling'
  | 'goto_parent'
  | 'start_index'
  | 'end_index'
  | 'current_field_id'
  | 'current_node_type_id'
  | 'current_node_is_named'
  | 'current_node_is_missing';

/** What tree-sitter's WebAssembly exports. Each function takes the address of a tree. */
export type Runtime = Record<`ts_tree_cursor_${Question}_wasm` | 'ts_tree_root_node_wasm', (tree: number) => number>;

/**
 * Walks a tree. The package's own cursor copies its state in and out of a shared buffer around every call, which
 * costs more than the walk. This one leaves it there, so nothing else may call tree-sitter until it is deleted.
 */
export class Cursor {
  private readonly address: number;

  constructor(
    private readonly runtime: Runtime,
    private readonly tree: Tree,
  ) {
    this.address = Reflect.get(tree, 0);
    runtime.ts_tree_root_node_wasm(this.address);
    runtime.ts_tree_cursor_new_wasm(this.address);
  }

  get typeId(): number {
    return this.runtime.ts_tree_cursor_current_node_type_id_wasm(this.address);
  }

  get type(): string {
    return this.tree.language.types[this.typeId] || 'ERROR';
  }

  get fieldName(): string | null {
    return this.tree.language.fields[this.runtime.ts_tree_cursor_current_field_id_wasm(this.address)] ?? null;
  }

  get isNamed(): boolean {
    return this.runtime.ts_tree_cursor_current_node_is_named_wasm(this.address) === 1;
  }

  get isMissing(): boolean {
    return this.runtime.ts_tree_cursor_current_node_is_missing_wasm(this.address) === 1;
  }

  get start(): number {
    return this.runtime.ts_tree_cursor_start_index_wasm(this.address);
  }

  get end(): number {
    return this.runtime.ts_tree_cursor_end_index_wasm(this.address);
  }

  gotoFirstChild(): boolean {
    return this.runtime.ts_tree_cursor_goto_first_child_wasm(this.address) === 1;
  }

  gotoNextSibling(): boolean {
    return this.runtime.ts_tree_cursor_goto_next_sibling_wasm(this.address) === 1;
  }

  gotoParent(): void {
    this.runtime.ts_tree_cursor_goto_parent_wasm(this.address);
  }

  delete(): void {
    this.runtime.ts_tree_cursor_delete_wasm(this.address);
  }
}
