interface Table<Key, T> {
  get(key: Key): T | undefined;
  set(key: Key, value: T): unknown;
}

/** The entry of a `Map` or `WeakMap`, made on first use. Unlike a memo it is never made again. */
export function cached<Key, T>(table: Table<Key, T>, key: Key, make: () => NoInfer<T>): T {
  const known = table.get(key);
  if (known !== undefined) return known;
  const made = make();
  table.set(key, made);
  return made;
}

/** Adds to the list under a key, which is made on first use. */
export function append<Key, Entry>(lists: Map<Key, Entry[]>, key: Key, entry: Entry): void {
  cached(lists, key, () => []).push(entry);
}
