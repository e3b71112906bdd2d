import { deserialize, serialize } from "node:v8";
import { LRUCache } from "lru-cache";
import type { Store, Stores } from "./store.js";

/** What the heap spends on an entry beside its key and its bytes. */
const entryOverheadBytes = 300;

/**
 * All the scopes are under one bound. Room is always taken from the scope that has the most, so a large repository
 * cannot push a small one out.
 */
export class MemoryStores implements Stores {
  private readonly scopes = new Map<string, LRUCache<string, Buffer>>();
  private sizeBytes = 0;

  constructor(private readonly mostBytes: number) {}

  storeFor(scope: string): Store {
    return {
      get: <T>(key: string) => {
        const bytes = this.scopes.get(scope)?.get(key);
        return bytes && (deserialize(bytes) as T);
      },
      set: (key, value) => this.set(scope, key, serialize(value)),
      flush: () => Promise.resolve(),
    };
  }

  private set(scope: string, key: string, bytes: Buffer): void {
    const entries = this.scopes.get(scope) ?? new LRUCache<string, Buffer>({ maxSize: this.mostBytes });
    this.scopes.set(scope, entries);
    this.resize(scope, () => entries.set(key, bytes, { size: bytes.length + key.length + entryOverheadBytes }));
    while (this.sizeBytes > this.mostBytes) {
      const [largest, itsEntries] = [...this.scopes].reduce((a, b) =>
        b[1].calculatedSize > a[1].calculatedSize ? b : a,
      );
      this.resize(largest, () => itsEntries.pop());
    }
  }

  private resize(scope: string, change: () => void): void {
    const entries = this.scopes.get(scope)!;
    this.sizeBytes -= entries.calculatedSize;
    change();
    this.sizeBytes += entries.calculatedSize;
    if (entries.size === 0) this.scopes.delete(scope);
  }
}
