export function memoize<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const table = new Map<Key, Value>();
  return (key) => {
    let value = table.get(key);
    if (value === undefined && !table.has(key)) table.set(key, (value = compute(key)));
    return value as Value;
  };
}
