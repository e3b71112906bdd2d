/**
 * Solves equations that may refer to each other in circles, as loops and recursion make them, and only those that a
 * question needs. With monotone equations the least solution is unique, so it does not matter what was asked before.
 */
interface Equations<Key, Value> {
  readonly bottom: Value;
  /** Reads other keys through `Fixpoint.valueOf`. */
  evaluate(key: Key): Value;
  /** Returns `old` itself when `added` brings nothing new. */
  join(old: Value, added: Value): Value;
}

interface Unknown<Key, Value> {
  readonly key: Key;
  value: Value;
  isPending: boolean;
  readers: Set<Unknown<Key, Value>> | undefined;
}

export class Fixpoint<Key, Value> {
  private readonly unknowns = new Map<Key, Unknown<Key, Value>>();
  private readonly pending: Unknown<Key, Value>[] = [];
  private unsettled: Unknown<Key, Value>[] = [];
  private reader: Unknown<Key, Value> | undefined;

  constructor(private readonly equations: Equations<Key, Value>) {}

  /** The final value; within `evaluate`, the value so far. */
  valueOf(key: Key): Value {
    let unknown = this.unknowns.get(key);
    if (!unknown) {
      unknown = { key, value: this.equations.bottom, isPending: true, readers: new Set() };
      this.unknowns.set(key, unknown);
      this.pending.push(unknown);
      this.unsettled.push(unknown);
      if (!this.reader) this.solve();
    }
    if (this.reader) unknown.readers?.add(this.reader);
    return unknown.value;
  }

  private solve(): void {
    const { pending, equations } = this;
    try {
      for (let top = pending.at(-1); top; top = pending.at(-1)) {
        const depth = pending.length;
        this.reader = top;
        const evaluated = equations.evaluate(top.key);
        // It named keys that are new. It stays below them on the stack, and is evaluated again once they have values.
        if (pending.length > depth) continue;
        pending.pop();
        top.isPending = false;
        const value = equations.join(top.value, evaluated);
        if (value === top.value) continue;
        top.value = value;
        for (const reader of top.readers!) {
          if (!reader.isPending) pending.push(reader);
          reader.isPending = true;
        }
      }
    } finally {
      for (const unknown of this.unsettled) {
        if (pending.length > 0) this.unknowns.delete(unknown.key);
        unknown.readers = undefined;
      }
      this.unsettled = [];
      this.reader = undefined;
      pending.length = 0;
    }
  }
}
