import { LRUCache } from "lru-cache";
import { scaledToMemory } from "../../base/memory.js";
import type { TypedUnit } from "../../frontend/types/typed-unit.js";
import { forgetModule } from "../../ir/ir-function.js";

/** Up to 450 MB of typed trees. */
const mostTokens = scaledToMemory(2_000_000);

/** In tokens. The index of its names costs about one for each of a unit's declarations, typed or not. */
export function weightOf({ items, typedTokens }: TypedUnit): number {
  return 1 + typedTokens() + items.length;
}

/**
 * Typed units that no program uses now, by their digests. The next check of a repository opens mostly the same units as
 * the last. An entry can only be had by someone who already holds the same text.
 */
export class SpareUnits {
  private readonly units = new LRUCache<string, TypedUnit>({ maxSize: mostTokens, sizeCalculation: weightOf });

  /** A unit serves one program at a time, since what is solved of it rests on that program. */
  take(digest: string): TypedUnit | undefined {
    const unit = this.units.get(digest);
    this.units.delete(digest);
    return unit;
  }

  leave(digest: string, unit: TypedUnit): void {
    forgetModule(unit);
    this.units.set(digest, unit);
  }
}
