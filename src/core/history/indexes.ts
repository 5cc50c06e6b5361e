/** A branded index. The compiler accepts a plain number for any kind of index, but not an index of another kind. */
export type Index<Kind extends string> = number & { readonly kind?: Kind };

/** An `Int32Array` that holds indexes of one kind. Only its values are type-checked, not its subscripts. */
export interface Indexes<Held extends number> extends Int32Array {
  [at: number]: Held;
}

/** An index into a history's entries, oldest first. */
export type EntryIndex = Index<'entry'>;
/** An index into `History.commands`. */
export type CommandId = Index<'command'>;
