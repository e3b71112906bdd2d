/**
 * Keeps plain data under keys: objects, arrays, maps, sets and typed arrays, but no class instance or function.
 * A store is bounded and only ever an aid. It may forget any entry, and a damaged or unwritable one is an empty one.
 *
 * A key must name all that its value depends on, including the kind of value, so that `T` is what was stored.
 */
export interface Store {
  /** A copy of what was stored. */
  get<T>(key: string): Promise<T | undefined> | T | undefined;
  /** Takes a copy at once, which `get` gives from then on. */
  set(key: string, value: unknown): void;
  /** Makes what was set outlast the process, if this store can. Never rejects. */
  flush(): Promise<void>;
}

/** One store for each scope, such as an installation. No scope can read another's entries. */
export interface Stores {
  storeFor(scope: string): Store;
}

export interface ScopedStore extends Store {
  /** Equal for two that have the same entries. */
  readonly id: string;
}

/** Entries of one section are mostly read together, so a store may keep them together. */
export function keyIn(section: string, name: string): string {
  return `${section}\0${name}`;
}

export function sectionOf(key: string): string {
  return key.split("\0", 1)[0]!;
}
