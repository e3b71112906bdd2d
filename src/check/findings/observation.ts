/** What the rules report, before targets and units are merged. Plain data, so that a worker can send it and a cache keep it. */
import type { Level } from "../../config/settings.js";
import type { Fact, LinePlace } from "../result.js";
import type { ByteMap, Place, RelatedPlace, SuppressedFinding, Fix } from "./finding.js";

/** One report of one rule on one target. */
export interface Observation {
  /** The same for all the observations that make up one finding. */
  readonly id: string;
  readonly rule: string;
  /** Tells apart several faults of one rule at one place. */
  readonly key: string;
  /** The same for the like faults of one expression, which make one finding between them. */
  readonly series?: string;
  readonly target: string;
  readonly level: Level;
  readonly place: Place;
  readonly message: string;
  readonly where: string | undefined;
  readonly help: string;
  readonly related: readonly RelatedPlace[];
  readonly byteMaps?: readonly ByteMap[];
  /** The first part of its fingerprint. */
  readonly stem: string;
  /** The name of the declaration or macro that holds the place. */
  readonly owner: string;
  /** The name of the declaration whose visit gave it. */
  readonly visited: string;
  /** It came from the visit of another declaration than its owner, such as a caller. */
  readonly isIndirect: boolean;
  /** Where the visited declaration leads to the place, if that lies outside it. */
  readonly use: Use | undefined;
  readonly suppressedBy: SuppressedFinding["by"] | undefined;
  /** If only comments that give no reason silence it, all of those. */
  readonly unexplained: readonly LinePlace[];
  readonly candidates: readonly ProposedFix[];
}

/** A call of a faulty helper, or a use of a faulty macro or type. */
export interface Use {
  readonly place: Place;
  /** Stands for its code, as a fingerprint's stem does. */
  readonly stem: string;
}

/** A fix that has not been verified yet. Whether it needs its `headers` depends on the unit. */
export interface ProposedFix extends Fix {
  readonly headers: readonly string[];
}

export interface Observed {
  readonly observations: readonly Observation[];
  readonly facts: readonly Fact[];
}
