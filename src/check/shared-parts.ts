import { entryOf } from "../base/maps.js";
import type { Observation } from "./findings/observation.js";

/**
 * The targets mostly say the same of a fault, and faults of one kind are told of in the same words. With thousands of
 * faults in a unit, the copies would be most of the memory.
 */
export class SharedParts {
  private readonly texts = new Map<string, string>();

  /** Puts equal ones in the place of `observations`. */
  share(observations: Observation[], ofAnotherTarget: readonly Observation[] = []): void {
    observations.forEach((each, index) => (observations[index] = this.merged(each, ofAnotherTarget[index])));
  }

  /** Equal to the plain data `part`, and made of `twin` wherever that is equal. */
  private merged<Part>(part: Part, twin: unknown): Part {
    if (typeof part === "string") return entryOf(this.texts, part, () => part) as Part;
    if (typeof part !== "object" || part === null || part === twin) return part;
    const other = (typeof twin === "object" && Array.isArray(twin) === Array.isArray(part) && twin) || undefined;
    const known: Readonly<Record<string, unknown>> = { ...other };
    const entries = Object.entries(part).map(([key, value]) => [key, this.merged(value, known[key])] as const);
    const isTwin =
      other &&
      entries.length === Object.keys(known).length &&
      entries.every(([key, value]) => key in known && value === known[key]);
    if (isTwin) return other as Part;
    return (Array.isArray(part) ? entries.map(([, value]): unknown => value) : Object.fromEntries(entries)) as Part;
  }
}
