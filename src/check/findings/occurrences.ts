/**
 * One cause is one finding, however many callers or uses lead to it. An occurrence is one of those ways to the cause:
 * the faulty code by itself, one call of a faulty helper, one use of a faulty macro, or one inclusion of a generic
 * header. A review compares occurrences, since a new use of an old cause is new.
 */
import { groupBy } from "../../base/collections.js";
import { levels } from "../../config/levels.js";
import type { Place } from "./finding.js";
import type { Observation } from "./observation.js";
import { placeKey } from "./places.js";

export interface Occurrence extends Pick<
  Observation,
  "rule" | "key" | "stem" | "use" | "visited" | "level" | "suppressedBy" | "unexplained"
> {
  /** The place of its fault. */
  readonly cause: Place;
  /** The place of its finding, where that is another fault's of the same series. */
  readonly toldAt?: Place;
  /** That of its finding. */
  readonly fingerprint: string;
  readonly targets: readonly string[];
}

/** Where it shows in the source: at the use if there is one. */
export function placeOfOccurrence({ use, cause }: Occurrence): Place {
  return use?.place ?? cause;
}

/** The same for one occurrence in any check of one commit, whichever files were checked. */
export function occurrenceKey({ rule, key, cause, use, visited, suppressedBy }: Occurrence): string {
  return JSON.stringify([rule, key, placeKey(cause), use && placeKey(use.place), visited, !suppressedBy]);
}

/** The occurrences that the observations of one finding show. */
export function occurrencesOf(observations: readonly Observation[], fingerprint: string): Occurrence[] {
  return mergeOccurrences(
    observations.map(({ rule, key, stem, place, use, visited, level, target, suppressedBy, unexplained }) => ({
      rule,
      key,
      stem,
      use,
      visited,
      level,
      suppressedBy,
      unexplained,
      cause: place,
      fingerprint,
      targets: [target],
    })),
  );
}

/** Makes one of those that several targets, units or checks have given. */
export function mergeOccurrences(occurrences: readonly Occurrence[]): Occurrence[] {
  return [...groupBy(occurrences, occurrenceKey).values()].map((same) => ({
    ...same[0]!,
    level: levels.find((level) => same.some((each) => each.level === level))!,
    targets: [...new Set(same.flatMap(({ targets }) => targets))],
  }));
}
