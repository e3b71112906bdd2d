/** What one unit gives, before targets and units are merged. Plain data, so that a worker can send it and a cache keep it. */
import type { Level } from "../config/settings.js";
import type {
  Fact,
  Fix,
  LinePlace,
  Place,
  ReachedError,
  RelatedPlace,
  SuppressedFinding,
  UncompiledLines,
} from "./result.js";

/** One report of one rule on one target. */
export interface Observation {
  /** The same for all the observations that make up one finding. */
  readonly id: string;
  readonly rule: string;
  readonly target: string;
  readonly level: Level;
  readonly place: Place;
  readonly message: string;
  readonly where: string | undefined;
  readonly help: string;
  readonly related: readonly RelatedPlace[];
  /** The first part of its fingerprint. */
  readonly stem: string;
  /** The name of the declaration or macro that holds the place. */
  readonly owner: string;
  /** The name of the declaration whose visit gave it. */
  readonly visited: string;
  /** It came from the visit of another declaration than its owner, such as a caller. */
  readonly isIndirect: boolean;
  readonly suppressedBy: SuppressedFinding["by"] | undefined;
  readonly candidates: readonly ProposedFix[];
}

/** A fix that has not been verified yet. Whether it needs its `headers` depends on the unit. */
export interface ProposedFix extends Fix {
  readonly headers: readonly string[];
}

export interface Counts {
  functions: number;
  functionsSkipped: number;
  conversions: number;
  conversionsUnknown: number;
  unparsed: number;
}

export interface Observed {
  readonly observations: readonly Observation[];
  readonly facts: readonly Fact[];
}

/** By observation id. A finding that is listed with no fix had none that survived the second check. */
export type Verdicts = readonly (readonly [id: string, fix: Fix | undefined])[];

export interface UnitResult extends Observed {
  readonly path: string;
  readonly targets: readonly string[];
  /** The repository's other files that it read, on any target. */
  readonly includes: readonly string[];
  /** By path, since a header is counted once however many units read it. */
  readonly counts: readonly (readonly [path: string, counts: Counts])[];
  readonly unread: readonly LinePlace[];
  readonly missingIncludes: readonly string[];
  readonly reachedErrors: readonly ReachedError[];
  readonly groups: readonly (UncompiledLines & { readonly isTaken: boolean })[];
  /** For the findings in the unit's own file. */
  readonly verdicts: Verdicts;
  readonly before?: Observed;
  /** The paths of the earlier commit on which `before` rests. */
  readonly earlierReads: readonly string[];
}

export function noCounts(): Counts {
  return { functions: 0, functionsSkipped: 0, conversions: 0, conversionsUnknown: 0, unparsed: 0 };
}

/** The larger of each count. */
export function mostOf(left: Counts, right: Counts): Counts {
  return {
    functions: Math.max(left.functions, right.functions),
    functionsSkipped: Math.max(left.functionsSkipped, right.functionsSkipped),
    conversions: Math.max(left.conversions, right.conversions),
    conversionsUnknown: Math.max(left.conversionsUnknown, right.conversionsUnknown),
    unparsed: Math.max(left.unparsed, right.unparsed),
  };
}

export function sumOfCounts(all: Iterable<Counts>): Counts {
  const sum = noCounts();
  for (const counts of all) {
    sum.functions += counts.functions;
    sum.functionsSkipped += counts.functionsSkipped;
    sum.conversions += counts.conversions;
    sum.conversionsUnknown += counts.conversionsUnknown;
    sum.unparsed += counts.unparsed;
  }
  return sum;
}
