/** Splits lists of integers by a key, in linear time and without hashing. Keys are below `keyCount`. */
export class Grouper {
  private readonly tally: Int32Array;

  constructor(keyCount: number) {
    this.tally = new Int32Array(keyCount);
  }

  /** The groups of at least `minimum` items, each in its first order. An item whose key is -1 is dropped. */
  split(items: Int32Array, keyOf: (item: number) => number, minimum: number): Int32Array[] {
    const { tally } = this;
    const keys = new Int32Array(items.length);
    const seen: number[] = [];
    for (let at = 0; at < items.length; at++) {
      const key = keyOf(items[at]!);
      keys[at] = key;
      if (key >= 0 && tally[key]!++ === 0) seen.push(key);
    }
    const sorted = new Int32Array(items.length);
    const groups: Int32Array[] = [];
    let next = 0;
    for (const key of seen) {
      const size = tally[key]!;
      tally[key] = size >= minimum ? next : -1;
      if (size < minimum) continue;
      groups.push(sorted.subarray(next, next + size));
      next += size;
    }
    for (let at = 0; at < items.length; at++) {
      const key = keys[at]!;
      if (key >= 0 && tally[key]! >= 0) sorted[tally[key]!++] = items[at]!;
    }
    for (const key of seen) tally[key] = 0;
    return groups;
  }
}

/** The numbers below `count` that pass. */
export function indexesWhere(count: number, passes: (index: number) => boolean): Int32Array {
  const indexes = new Int32Array(count);
  let size = 0;
  for (let index = 0; index < count; index++) if (passes(index)) indexes[size++] = index;
  return indexes.subarray(0, size);
}

/** The items by key, in their first order. */
export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function sum<T>(items: Iterable<T>, amount: (item: T) => number): number {
  let total = 0;
  for (const item of items) total += amount(item);
  return total;
}
