import { LRUCache } from "lru-cache";

/** A view of the cache. Nothing stored through one view can be had through another with a different scope. */
export interface CacheView {
  get<T extends object>(key: string): T | undefined;
  /** Without `lifeMs` the value stays until room is needed, which suits whatever is named by a SHA. */
  set(key: string, value: object, sizeBytes: number, lifeMs?: number): void;
}

/** What a key, and the bookkeeping around a value, take. */
const overheadBytes = 300;

/** Blobs and trees from GitHub, kept between jobs within a fixed size. */
export class ContentCache {
  readonly #values: LRUCache<string, object>;

  constructor(maxBytes: number) {
    this.#values = new LRUCache({ maxSize: Math.max(1, maxBytes) });
  }

  get sizeBytes(): number {
    return this.#values.calculatedSize;
  }

  view(scope: string): CacheView {
    return {
      get: <T extends object>(key: string) => this.#values.get(`${scope}\0${key}`) as T | undefined,
      set: (key, value, sizeBytes, lifeMs) =>
        void this.#values.set(`${scope}\0${key}`, value, { size: sizeBytes + overheadBytes, ttl: lifeMs }),
    };
  }
}
