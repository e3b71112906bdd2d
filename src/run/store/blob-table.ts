import { LRUCache } from "lru-cache";
import { keyIn, type ScopedStore } from "./store.js";

/**
 * What has been worked out of files' contents alone, such as the words that they spell. A key holds a blob's id, which
 * is the hash of its content, so an entry is never stale. The process keeps the latest, and a store the rest.
 */
export class BlobTable<Value extends object> {
  private readonly recent: LRUCache<string, Value>;

  constructor(
    private readonly section: string,
    mostBytes: number,
    sizeOf: (value: Value) => number,
  ) {
    this.recent = new LRUCache({ maxSize: mostBytes, sizeCalculation: (value) => sizeOf(value) + 200 });
  }

  /** What is known of the keys. */
  async open(keys: readonly string[], store: ScopedStore | undefined): Promise<BlobValues<Value>> {
    const recentKey = (key: string): string => `${store?.id}\0${key}`;
    const known = new Map<string, Value>();
    const load = async (key: string): Promise<void> => {
      const value = await store?.get<Value>(keyIn(this.section, key));
      if (value) this.recent.set(recentKey(key), known.set(key, value).get(key));
    };
    const unknown = keys.filter((key) => {
      const value = this.recent.get(recentKey(key));
      if (value) known.set(key, value);
      return !value;
    });
    if (store) await Promise.all(unknown.map(load));
    return {
      get: (key) => known.get(key),
      set: (key, value) => {
        known.set(key, value);
        // A copy, since a slice of a file's text would keep all of it alive.
        this.recent.set(recentKey(key), structuredClone(value));
        store?.set(keyIn(this.section, key), value);
      },
    };
  }
}

export interface BlobValues<Value> {
  get(key: string): Value | undefined;
  set(key: string, value: Value): void;
}
