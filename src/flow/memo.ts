interface Table<Key, Value> {
  get(key: Key): Value | undefined;
  has(key: Key): boolean;
  set(key: Key, value: Value): unknown;
}

/** The table's value for a key, made on first use. */
export function entryOf<Key, Value>(table: Table<Key, Value>, key: Key, make: () => NoInfer<Value>): Value {
  const known = table.get(key);
  if (known !== undefined || table.has(key)) return known as Value;
  const value = make();
  table.set(key, value);
  return value;
}

export function memoize<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const table = new Map<Key, Value>();
  return (key) => {
    let value = table.get(key);
    if (value === undefined && !table.has(key)) table.set(key, (value = compute(key)));
    return value as Value;
  };
}

export function append<Key, Value>(table: Map<Key, Value[]>, key: Key, value: Value): void {
  entryOf(table, key, () => []).push(value);
}
