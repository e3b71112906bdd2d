/**
 * Keeps all the entries of a section in one entry of another store. On disk, reading an entry costs more than working
 * out most of them again, and a review reads thousands.
 */
import { deserialize, serialize } from "node:v8";
import { groupBy } from "../../base/collections.js";
import { memoize } from "../../base/memoised.js";
import { buildStamp } from "./build-stamp.js";
import { sectionOf, type Store, type Stores } from "./store.js";
import { digestOf } from "./tracked-tree.js";

/** The entries that were written last come last. */
type Pack = Map<string, Uint8Array>;

/** A pack is read and written whole. */
const mostPackBytes = 24 * 1024 * 1024;

/** A store holds the packs that it has read, so take a new one for each piece of work. */
export function packedStores(inner: Store): Stores {
  return { storeFor: (scope) => packedStore(inner, scope) };
}

function packedStore(inner: Store, scope: string): Store {
  const unwritten: Pack = new Map();
  // Another build's pack is replaced, and not left to take up room.
  const keyOf = (section: string): string => `pack ${digestOf(JSON.stringify([scope, section]))}`;
  const packOf = memoize(async (section: string): Promise<Pack> => {
    const stored = await inner.get<{ build: string; pack: Pack }>(keyOf(section));
    return stored?.build === buildStamp() ? stored.pack : new Map();
  });
  return {
    async get<T>(key: string) {
      const pack = await packOf(sectionOf(key));
      const bytes = unwritten.get(key) ?? pack.get(key);
      return bytes && (deserialize(bytes) as T);
    },
    set: (key, value) => void unwritten.set(key, serialize(value)),
    async flush() {
      for (const [section, entries] of groupBy(unwritten, ([key]) => sectionOf(key))) {
        const pack = await packOf(section);
        for (const [key, bytes] of entries) {
          pack.delete(key);
          if (bytes.length <= mostPackBytes) pack.set(key, bytes);
          if (unwritten.get(key) === bytes) unwritten.delete(key);
        }
        trim(pack);
        inner.set(keyOf(section), { build: buildStamp(), pack });
      }
      await inner.flush();
    },
  };
}

function trim(pack: Pack): void {
  let sizeBytes = [...pack].reduce((sum, [key, bytes]) => sum + key.length + bytes.length, 0);
  for (const [key, bytes] of pack) {
    if (sizeBytes <= mostPackBytes) return;
    pack.delete(key);
    sizeBytes -= key.length + bytes.length;
  }
}
